#pragma once

#include "io/census/census.hpp"

/// For each format, a way to count a graph without building it.
namespace strata::io {

struct Format;

void countDot(Census& census);
void countJson(Census& census);
/// GML, GraphML and GEXF, which share the words `node`, `source` and `target`.
void countKeyed(Census& census);
void countMatrixMarket(Census& census);
void countMetis(Census& census);
void countPajek(Census& census);
void countSif(Census& census);
/// `format` is null for a table of a kind yet to be found out.
void countTable(Census& census, const Format* format);
void countTlp(Census& census);

}  // namespace strata::io
