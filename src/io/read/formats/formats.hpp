#pragma once

#include "io/read/build/builder.hpp"

/// One reader for each format that is not a table. Each gets decoded text, and fills the builder or fails.
namespace strata::io {

void readCx(Input& input, GraphBuilder& builder);
void readDl(Input& input, GraphBuilder& builder);
void readDot(Input& input, GraphBuilder& builder);
void readGdf(Input& input, GraphBuilder& builder);
void readGexf(Input& input, GraphBuilder& builder);
void readGml(Input& input, GraphBuilder& builder);
void readGraphml(Input& input, GraphBuilder& builder);
void readInfomapTree(Input& input, GraphBuilder& builder);
void readJson(Input& input, GraphBuilder& builder);
void readJsonLines(Input& input, GraphBuilder& builder);
void readLgl(Input& input, GraphBuilder& builder);
void readMatrixMarket(Input& input, GraphBuilder& builder);
void readMetis(Input& input, GraphBuilder& builder);
void readPajek(Input& input, GraphBuilder& builder);
void readSif(Input& input, GraphBuilder& builder);
void readTlp(Input& input, GraphBuilder& builder);
void readTriples(Input& input, GraphBuilder& builder);
void readVosviewer(Input& input, GraphBuilder& builder);
void readXgmml(Input& input, GraphBuilder& builder);

bool looksLikeCx(std::string_view text);
bool looksLikeDl(std::string_view text);
bool looksLikeGdf(std::string_view text);
bool looksLikeInfomapTree(std::string_view text);
bool looksLikeJsonLines(std::string_view text);
bool looksLikeLgl(std::string_view text);
bool looksLikeTriples(std::string_view text);
bool looksLikeVosviewer(std::string_view text);
bool looksLikeXgmml(std::string_view text);
/// METIS has no signature, but its first line must agree with the counts of lines and numbers below.
bool looksLikeMetis(std::string_view text);

}  // namespace strata::io
