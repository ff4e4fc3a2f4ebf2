#pragma once

#include "io/read/build/builder.hpp"
#include "io/read/table/columns/edge_columns.hpp"

namespace strata::io {

/// What SNAP's and KONECT's comments say of the graph.
struct CommentHints {
    std::optional<bool> directed;
    /// KONECT numbers each side from 1.
    bool bipartite = false;

    explicit CommentHints(const Table& table);
};

/// Only by the line that KONECT's files begin with, such as `% sym unweighted`.
bool looksLikeKonect(std::string_view text);
void readEdgeTable(const Table& table, const Header& header, GraphBuilder& builder);

/// Only by the three comment lines that NetworkX writes in front.
bool looksLikeAdjacencyList(std::string_view text);
/// The id of the node whose neighbours a row lists, without the colon of `a: b c`.
std::string_view rowOwnerId(const Cells& row, const Dialect& dialect);
/// Each row is a node and then its neighbours.
void readAdjacencyList(const Table& table, GraphBuilder& builder);

/// Rows and columns are two kinds of node. The entries must be mostly zeros and ones, or sparse counts.
bool looksLikeIncidenceMatrix(const Table& table);
void readIncidenceMatrix(const Table& table, GraphBuilder& builder);

bool looksLikeMatrix(const Table& table);
/// For a table that is some matrix: whether its rows are named otherwise than its columns, or outnumber them.
bool hasTwoKinds(const Table& table);
void readMatrix(const Table& table, GraphBuilder& builder);

bool looksLikeNodeTable(const Table& table, const Header& header);
/// Makes a node of each row.
void readNodeTable(const Table& table, const Header& header, GraphBuilder& builder);
/// Gives the rows' cells to the nodes that the builder has, and warns of the rest. Returns the name of the
/// column that `label` names or numbers, if the table has it.
std::string joinNodeTable(const Table& table, std::string_view label, GraphBuilder& builder);

/// Reads the entries of a Python dictionary, as NetworkX writes one, as values of the last edge.
void readDictionary(std::string_view text, Input& input, GraphBuilder& builder);

}  // namespace strata::io
