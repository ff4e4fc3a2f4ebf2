#pragma once

#include "io/read/build/builder.hpp"

/// One reader for each format that is not a table. Each gets decoded text, and fills the builder or fails.
namespace strata::io {

void readDot(Input& input, GraphBuilder& builder);
void readGexf(Input& input, GraphBuilder& builder);
void readGml(Input& input, GraphBuilder& builder);
void readGraphml(Input& input, GraphBuilder& builder);
void readJson(Input& input, GraphBuilder& builder);
void readMatrixMarket(Input& input, GraphBuilder& builder);
void readMetis(Input& input, GraphBuilder& builder);
void readPajek(Input& input, GraphBuilder& builder);
void readSif(Input& input, GraphBuilder& builder);
void readTlp(Input& input, GraphBuilder& builder);

/// METIS has no signature, but its first line must agree with the counts of lines and numbers below.
bool looksLikeMetis(std::string_view text);

}  // namespace strata::io
