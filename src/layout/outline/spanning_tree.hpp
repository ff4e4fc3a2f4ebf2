#pragma once

#include <algorithm>
#include <vector>

#include "hierarchy/levels/cut_graph.hpp"

/// The parts of the outline layout.
namespace strata::outline {

/// A breadth-first tree over one component of a cut graph.
struct SpanningTree {
    struct TreeVertex {
        /// Its entry in the cut graph.
        Vertex entry = 0;
        /// A place in `vertices`; kNoIndex for the centre.
        std::uint32_t parent = kNoIndex;
        /// The nodes of the entry, and of its whole subtree.
        std::uint32_t size = 0;
        std::uint32_t subtreeSize = 0;
        /// The layers below it.
        std::uint32_t height = 0;
    };

    /// Layer by layer. Siblings are side by side, in the order of their parents.
    std::vector<TreeVertex> vertices;
    /// Where each layer begins, and last the number of vertices.
    std::vector<std::uint32_t> starts;

    /// Whether a vertex other than the centre holds more than half of the nodes below its parent.
    [[nodiscard]] bool isTrunk(const TreeVertex& vertex) const {
        return 2 * vertex.subtreeSize > vertices[vertex.parent].subtreeSize - vertices[vertex.parent].size;
    }
    /// Whether most of the nodes lie behind one neighbour of the centre.
    [[nodiscard]] bool hasTrunk() const {
        return layerCount() > 1 &&
               std::ranges::any_of(layer(1), [&](const TreeVertex& vertex) { return isTrunk(vertex); });
    }
    [[nodiscard]] std::uint32_t layerCount() const { return size32(starts) - 1; }
    [[nodiscard]] std::span<const TreeVertex> layer(std::uint32_t depth) const {
        return {vertices.data() + starts[depth], vertices.data() + starts[depth + 1]};
    }
};

/// One tree per component, each grown from the first of `centres` that lies in it. An entry hangs from its
/// heaviest link to the layer before. Among siblings, the trunk is in the middle and tall branches near it.
std::vector<SpanningTree> spanningTrees(const CutGraph& cutGraph, std::span<const Vertex> centres);

}  // namespace strata::outline
