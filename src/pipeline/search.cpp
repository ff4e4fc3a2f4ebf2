#include "pipeline/search.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "base/text_match.hpp"

namespace strata {
namespace {

enum class Match : std::uint8_t { None, Attribute, Part, Start, Whole };

/// Without letter case and accents, with a space for each underscore and hyphen, and with one kind of
/// apostrophe.
std::string searchKey(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kAlike{{{"\u2019", "'"},
                                                                                   {"\u2018", "'"},
                                                                                   {"\u02BC", "'"},
                                                                                   {"\u2010", " "},
                                                                                   {"\u2013", " "},
                                                                                   {"\u2014", " "}}};
    std::string key = folded(text);
    std::ranges::replace_if(
        key, [](char c) { return c == '_' || c == '-'; }, ' ');
    if (std::ranges::all_of(key, [](unsigned char byte) { return byte < 0x80; })) return key;
    for (const auto& [variant, plain] : kAlike) {
        for (std::size_t at = 0; (at = key.find(variant, at)) != std::string::npos;)
            key.replace(at, variant.size(), plain);
    }
    return key;
}

Match labelMatch(std::string_view label, std::string_view needle, std::size_t offset) {
    if (label == needle || afterQualifier(label) == needle) return Match::Whole;
    const bool startsWord =
        offset == 0 || label[offset - 1] == ' ' || afterQualifier(label).starts_with(needle);
    return startsWord ? Match::Start : Match::Part;
}

}  // namespace

void SearchIndex::Column::add(std::string_view value) {
    text += searchKey(value);
    text += '\0';
    starts.push_back(text.size());
}

void SearchIndex::Column::scan(std::string_view needle, auto&& found) const {
    std::size_t index = 0;
    for (std::size_t at = text.find(needle); at != std::string::npos;
         at = text.find(needle, starts[index + 1])) {
        while (starts[index + 1] <= at) ++index;
        found(index, std::string_view(text).substr(starts[index], starts[index + 1] - starts[index] - 1),
              at - starts[index]);
    }
}

SearchIndex::SearchIndex(const Graph& graph) : graph_(graph) {
    for (const NodeId node : graph.nodes()) labels_.add(graph.label(node));
    for (const Attribute& attribute : graph.nodeAttributes) {
        Column& column = attributes_.emplace_back();
        for (std::uint32_t value = 0; value < attribute.values.size(); ++value)
            column.add(attribute.values[value]);
    }
}

std::vector<NodeId> SearchIndex::find(std::string_view query, std::size_t rankedCount) const {
    const std::string needle = searchKey(query);
    if (needle.empty()) return {};
    IdVector<NodeId, Match> matches(graph_.nodeCount(), Match::None);
    for (std::size_t column = 0; column < attributes_.size(); ++column) {
        const Attribute& attribute = graph_.nodeAttributes[column];
        std::vector<bool> hit(attribute.values.size());
        attributes_[column].scan(
            needle, [&](std::size_t value, std::string_view, std::size_t) { hit[value] = true; });
        for (const NodeId node : graph_.nodes()) {
            const std::uint32_t code = attribute.code(node.index);
            if (code != kNoIndex && hit[code]) matches[node] = Match::Attribute;
        }
    }
    labels_.scan(needle, [&](std::size_t node, std::string_view label, std::size_t offset) {
        matches[NodeId(node)] = labelMatch(label, needle, offset);
    });
    if (const NodeId byId(graph_.ids.find(query)); byId.valid()) matches[byId] = Match::Whole;

    std::vector<NodeId> found;
    for (const NodeId node : graph_.nodes()) {
        if (matches[node] != Match::None) found.push_back(node);
    }
    const auto merit = [&](NodeId node) {
        return std::tuple(matches[node], graph_.adjacency.degree(node.index), ~node.index);
    };
    const auto ranked = static_cast<std::ptrdiff_t>(std::min(rankedCount, found.size()));
    std::ranges::partial_sort(found, found.begin() + ranked, std::greater(), merit);
    return found;
}

std::vector<ClusterId> findClusters(const Names& names, const Hierarchy& hierarchy, std::string_view query,
                                    std::span<const NodeId> matches, std::size_t most) {
    constexpr std::size_t kMostTopClusters = 500;
    std::set<ClusterId> candidates;
    for (const auto& [cluster, name] : hierarchy.tree().names) candidates.insert(cluster);
    for (const NodeId node : matches) {
        for (ClusterId above = hierarchy.parent(node); above.valid(); above = hierarchy.parent(above))
            candidates.insert(above);
    }
    for (const Item top : hierarchy.children(hierarchy.root())) {
        if (top.isCluster() && candidates.size() < kMostTopClusters) candidates.insert(top.cluster());
    }
    const std::string needle = searchKey(query);
    std::vector<ClusterId> found;
    std::ranges::copy_if(candidates, std::back_inserter(found), [&](ClusterId cluster) {
        return cluster != hierarchy.root() &&
               searchKey(names.full(cluster)).find(needle) != std::string::npos;
    });
    std::ranges::stable_sort(found, std::greater(),
                             [&](ClusterId cluster) { return hierarchy.size(cluster); });
    found.resize(std::min(found.size(), most));
    return found;
}

}  // namespace strata
