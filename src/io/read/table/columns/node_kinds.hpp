#pragma once

#include "io/read/build/builder.hpp"
#include "io/read/table/columns/column_profile.hpp"

/// Decides whether a table's sources and targets are two kinds of node, as users and films are.
namespace strata::io {

/// Whether the name is that of a thing which graphs often have as nodes, such as "user" or "movie_id".
bool namesEntity(const ColumnName& name);
/// Whether it names a node by its relation to another of the same kind, such as "friend" or "parent_id".
bool namesPartner(const ColumnName& name);
/// Whether it names a property of a node, such as "age" or "is_active", and so no node.
bool namesMeasurement(const ColumnName& name);
/// "movie" for "movieId". Empty if nothing is left.
std::string kindName(const ColumnName& name);

enum class KindVerdict {
    One,
    /// Two, unless some id turns out to be in both columns.
    TwoIfDisjoint,
    /// Two, going by names that Strata does not know.
    LikelyTwo,
    Two
};

/// What `--bipartite` says, if it was given. Fails for a value other than yes or no.
std::optional<bool> askedBipartite(const Input& input);
KindVerdict judgeKinds(const ColumnProfile& source, const ColumnProfile& target);

}  // namespace strata::io
