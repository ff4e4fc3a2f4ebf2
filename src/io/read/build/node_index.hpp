#pragma once

#include "graph/ids.hpp"
#include "io/read/build/cell.hpp"

namespace strata::io {

/// Finds a growing graph's nodes by id, and adds the new ones in the order they come. Most large files name
/// nodes by small numbers, and an array finds those without hashing.
class NodeIndex {
public:
    /// Numbers up to `largestNumber` get a place in the array.
    NodeIndex(StringTable& ids, std::size_t largestNumber) : ids_(ids), largestNumber_(largestNumber) {}

    NodeId node(const Cell& id);
    /// Frees the array.
    void release() { byNumber_ = std::vector<NodeId>(); }

    [[nodiscard]] const StringTable& ids() const { return ids_; }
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

    StringTable& ids_;
    std::size_t largestNumber_;
    std::vector<NodeId> byNumber_;
};

}  // namespace strata::io
