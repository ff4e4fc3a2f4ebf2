#pragma once

#include "graph/graph.hpp"

namespace strata::io {

/// An edge whose ends' ids are plain numbers.
struct NumberedEdge {
    std::uint32_t source;
    std::uint32_t target;
    float weight;
    bool hasWeight;
};

/// Finds a growing graph's nodes by id, and adds the new ones in the order they come.
///
/// Most large files name nodes by small numbers, and an array finds those without hashing. On millions of
/// nodes each look-up is still a cache miss, so the ends of edges wait in a batch whose misses overlap.
class NodeIndex {
public:
    /// Numbers up to `largestNumber` get a place in the array.
    NodeIndex(Graph& graph, std::size_t largestNumber) : graph_(graph), largestNumber_(largestNumber) {}

    NodeId node(std::string_view id);
    /// Gives the graph's last edge its ends, now or by the next `flush`.
    void queueEnds(std::string_view source, std::string_view target);
    void flush();
    [[nodiscard]] std::size_t largestNumber() const { return largestNumber_; }
    /// Appends edges to the graph, and adds their new nodes. No number may be above `largestNumber`.
    void addEdges(std::span<const NumberedEdge> edges, bool directed);
    /// Flushes the queue and frees the array.
    void release();

private:
    struct QueuedEnds {
        std::size_t edge;
        std::uint32_t source;
        std::uint32_t target;
    };

    /// The id's place in the array, or kNoIndex.
    std::uint32_t placeOf(std::string_view id);
    NodeId nodeAt(std::uint32_t place);

    Graph& graph_;
    std::size_t largestNumber_;
    std::vector<NodeId> byNumber_;
    std::vector<QueuedEnds> queue_;
};

}  // namespace strata::io
