#include "io/read/build/node_index.hpp"

#include <algorithm>
#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"

namespace strata::io {

/// Only the one plain spelling of a number counts, so that "007" is not "7".
std::uint32_t NodeIndex::placeOf(std::string_view id) {
    if (id.empty() || id.size() > 9 || (id[0] == '0' && id.size() > 1)) return kNoIndex;
    std::uint32_t number = 0;
    for (const char c : id) {
        if (!isDigit(c)) return kNoIndex;
        number = number * 10 + (c - '0');
    }
    if (number > largestNumber_) return kNoIndex;
    if (number >= byNumber_.size()) byNumber_.resize(number + 1);
    return number;
}

NodeId NodeIndex::nodeAt(std::uint32_t place) {
    if (!byNumber_[place].valid()) byNumber_[place] = NodeId(graph_.ids.intern(std::to_string(place)));
    return byNumber_[place];
}

NodeId NodeIndex::node(std::string_view id) {
    flush();
    if (const std::uint32_t place = placeOf(id); place != kNoIndex) return nodeAt(place);
    return NodeId(isValidText(id) ? graph_.ids.intern(id) : graph_.ids.intern(madeValid(id)));
}

void NodeIndex::queueEnds(std::string_view source, std::string_view target) {
    constexpr std::size_t kBatch = 64;
    const QueuedEnds ends{graph_.edges.size() - 1, placeOf(source), placeOf(target)};
    if (ends.source == kNoIndex || ends.target == kNoIndex) {
        graph_.edges.back().source = node(source);
        graph_.edges.back().target = node(target);
        return;
    }
    queue_.push_back(ends);
    if (queue_.size() == kBatch) flush();
}

void NodeIndex::flush() {
    for (const QueuedEnds& ends : queue_) {
        __builtin_prefetch(&byNumber_[ends.source]);
        __builtin_prefetch(&byNumber_[ends.target]);
    }
    for (const QueuedEnds& ends : queue_) {
        graph_.edges[ends.edge].source = nodeAt(ends.source);
        graph_.edges[ends.edge].target = nodeAt(ends.target);
    }
    queue_.clear();
}

void NodeIndex::addEdges(std::span<const NumberedEdge> edges, bool directed) {
    flush();
    std::uint32_t highest = 0;
    for (const NumberedEdge& edge : edges) highest = std::max({highest, edge.source, edge.target});
    if (highest >= byNumber_.size()) byNumber_.resize(highest + 1);
    std::vector<std::string> newIds;
    const auto nodeOf = [&](std::uint32_t number) {
        NodeId& node = byNumber_[number];
        if (!node.valid()) {
            node = NodeId(graph_.nodeCount() + newIds.size());
            newIds.push_back(std::to_string(number));
        }
        return node;
    };
    for (const NumberedEdge& edge : edges)
        graph_.edges.push_back(
            {nodeOf(edge.source), nodeOf(edge.target), edge.hasWeight ? edge.weight : 1, directed});
    graph_.ids.internAll(newIds);
}

void NodeIndex::release() {
    flush();
    byNumber_ = std::vector<NodeId>();
}

}  // namespace strata::io
