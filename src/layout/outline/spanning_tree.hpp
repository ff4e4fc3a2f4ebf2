#pragma once

#include <vector>

#include "hierarchy/levels/cut_graph.hpp"

/// The parts of the outline layout.
namespace strata::outline {

/// A breadth-first tree over one component of a cut graph.
struct SpanningTree {
    struct Knot {
        /// Its entry in the cut graph.
        Vertex entry = 0;
        /// A place in `knots`; kNoIndex for the centre.
        std::uint32_t parent = kNoIndex;
        /// The nodes of the entry, and of its whole subtree.
        std::uint32_t size = 0;
        std::uint32_t mass = 0;
        /// The layers below it.
        std::uint32_t height = 0;
    };

    /// Layer by layer. Siblings are side by side, in the order of their parents.
    std::vector<Knot> knots;
    /// Where each layer begins, and last the number of knots.
    std::vector<std::uint32_t> starts;

    /// Whether a knot other than the centre carries most of what hangs from its parent.
    [[nodiscard]] bool isTrunk(const Knot& knot) const {
        return 2 * knot.mass > knots[knot.parent].mass - knots[knot.parent].size;
    }
    [[nodiscard]] std::uint32_t layerCount() const { return size32(starts) - 1; }
    [[nodiscard]] std::span<const Knot> layer(std::uint32_t depth) const {
        return {knots.data() + starts[depth], knots.data() + starts[depth + 1]};
    }
};

/// One tree per component, each grown from the first of `centres` that lies in it. An entry hangs from its
/// heaviest link to the layer before. Among siblings, the trunk is in the middle and tall branches near it.
std::vector<SpanningTree> spanningTrees(const CutGraph& cutGraph, std::span<const Vertex> centres);

}  // namespace strata::outline
