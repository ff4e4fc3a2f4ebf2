#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "hierarchy/names/names.hpp"

namespace strata {

/// Finds nodes by any part of a label or an attribute, in any letter case and with or without accents.
class SearchIndex {
public:
    /// The graph must outlive the index.
    explicit SearchIndex(const Graph& graph);

    /// Every match. The first `rankedCount` are the best, in order: a whole name, the start of a name, any
    /// part of one, then an attribute; and among equals the best connected. One pass over the text.
    [[nodiscard]] std::vector<NodeId> find(std::string_view query, std::size_t rankedCount) const;

private:
    /// Folded strings end to end, so that one scan searches them all.
    struct Column {
        std::string text;
        std::vector<std::size_t> starts{0};

        void add(std::string_view value);
        /// Calls `found(index, value, offset)` once for each string that has the needle.
        void scan(std::string_view needle, auto&& found) const;
    };

    const Graph& graph_;
    Column labels_;
    std::vector<Column> attributes_;
};

/// The largest clusters whose names have the query. An automatic name comes from a member, so only the
/// ancestors of `matches`, the best nodes for the query, are tried for those.
std::vector<ClusterId> findClusters(const Names& names, const Hierarchy& hierarchy, std::string_view query,
                                    std::span<const NodeId> matches, std::size_t most);

}  // namespace strata
