#pragma once

#include "graph/ids.hpp"

namespace strata {

/// A node or a cluster: anything that has a place in the tree. The default is neither.
class Item {
public:
    constexpr Item() = default;
    constexpr Item(NodeId node) : bits_(node.index) {}
    constexpr Item(ClusterId cluster) : bits_(cluster.index | kClusterBit) {}

    [[nodiscard]] constexpr bool valid() const { return bits_ != kNoIndex; }
    [[nodiscard]] constexpr bool isNode() const { return (bits_ & kClusterBit) == 0; }
    [[nodiscard]] constexpr bool isCluster() const { return valid() && !isNode(); }
    [[nodiscard]] constexpr NodeId node() const { return NodeId(bits_); }
    [[nodiscard]] constexpr ClusterId cluster() const { return ClusterId(bits_ & ~kClusterBit); }
    /// Distinct for distinct items, for hashing.
    [[nodiscard]] constexpr std::uint32_t key() const { return bits_; }

    constexpr auto operator<=>(const Item&) const = default;  // NOLINT(modernize-use-nullptr)

private:
    static constexpr std::uint32_t kClusterBit = 1U << 31U;
    std::uint32_t bits_ = kNoIndex;
};

/// One value for each node and each cluster.
template <class Value>
struct PerItem {
    IdVector<NodeId, Value> nodes;
    IdVector<ClusterId, Value> clusters;

    PerItem() = default;
    PerItem(std::size_t nodeCount, std::size_t clusterCount, const Value& value = {})
        : nodes(nodeCount, value), clusters(clusterCount, value) {}

    Value& operator[](Item item) { return item.isNode() ? nodes[item.node()] : clusters[item.cluster()]; }
    const Value& operator[](Item item) const {
        return item.isNode() ? nodes[item.node()] : clusters[item.cluster()];
    }
    bool operator==(const PerItem&) const = default;
};

}  // namespace strata
