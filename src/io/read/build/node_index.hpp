#pragma once

#include "graph/edge_list.hpp"
#include "io/read/build/cell.hpp"

namespace strata::io {

/// An edge whose ends' ids are plain numbers.
struct NumberedEdge {
    std::uint32_t source;
    std::uint32_t target;
    /// 1 if it has none.
    float weight;
    bool hasWeight;
};

/// Finds a growing graph's nodes by id, and adds the new ones in the order they come. Most large files name
/// nodes by small numbers, and an array finds those without hashing.
class NodeIndex {
public:
    /// Numbers up to `largestNumber` get a place in the array.
    NodeIndex(StringTable& ids, std::size_t largestNumber) : ids_(ids), largestNumber_(largestNumber) {}

    NodeId node(const Cell& id);
    /// Appends the edges to `list`, and adds their new nodes. No number may be above `largestNumber`.
    void addEdges(std::span<const NumberedEdge> edges, bool directed, EdgeList& list);
    /// Frees the array.
    void release() { byNumber_ = std::vector<NodeId>(); }

    [[nodiscard]] const StringTable& ids() const { return ids_; }
    [[nodiscard]] std::size_t largestNumber() const { return largestNumber_; }
    /// If the id has a place in the array, gives the cell that number and prefetches the place.
    bool prefetchNumbered(Cell& id) const;
    /// For such a cell. Invalid if the array does not know the node yet.
    [[nodiscard]] NodeId findNumbered(const Cell& id) const {
        const auto place = static_cast<std::uint32_t>(id.number);
        return place < byNumber_.size() ? byNumber_[place] : NodeId();
    }
    /// For a cell that was looked up and not found.
    void prefetchForAdding(const Cell& id) const;

private:
    /// The id's place in the array, or kNoIndex.
    [[nodiscard]] std::uint32_t placeOf(std::string_view id) const;
    void makeRoomFor(std::uint32_t place);

    StringTable& ids_;
    std::size_t largestNumber_;
    std::vector<NodeId> byNumber_;
};

}  // namespace strata::io
