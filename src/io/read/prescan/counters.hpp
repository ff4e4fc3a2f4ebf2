#pragma once

#include "io/read/prescan/prescan.hpp"

/// For each format, a way to count a graph without building it.
namespace strata::io {

struct Format;

void countDot(Prescan& prescan);
void countJson(Prescan& prescan);
/// GML, GraphML and GEXF, which share the words `node`, `source` and `target`.
void countGmlOrXml(Prescan& prescan);
void countMatrixMarket(Prescan& prescan);
void countMetis(Prescan& prescan);
void countPajek(Prescan& prescan);
void countSif(Prescan& prescan);
/// `format` is null for a table whose kind is still unknown.
void countTable(Prescan& prescan, const Format* format);
void countTlp(Prescan& prescan);

}  // namespace strata::io
