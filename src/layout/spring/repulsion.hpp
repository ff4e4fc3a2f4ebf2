#pragma once

#include <vector>

#include "base/progress.hpp"
#include "layout/spring/kernel.hpp"

namespace strata::spring {

struct Force {
    Point vector{0};
    /// How fast the force changes as the body moves. The force over it is a safe step.
    float stiffness = 0;
};

/// The push of all bodies on each other, after Barnes and Hut (1986), in O(n log n).
///
/// A k-d tree gives full leaves, one vector each, however uneven the picture is. Each leaf has a list of the
/// near bodies and far cells that push it. Making the lists costs as much as using them several times, so
/// they are kept while the bodies move a little.
class Repulsion {
public:
    void rebuild(std::span<const Point> positions, const Progress& progress);
    /// Returns the sum over all pairs of their force times their distance.
    double compute(std::span<const Point> positions, std::span<const float> charges, PushLaw law,
                   std::span<Force> forces, const Progress& progress);

private:
    struct Body {
        Point at;
        std::uint32_t vertex;
    };
    /// Cells are in preorder, so the first child of a cell follows it.
    struct Cell {
        Box box;
        std::uint32_t firstLeaf = 0;
        std::uint32_t leafCount = 0;

        [[nodiscard]] std::uint32_t descendants() const { return 2 * leafCount - 2; }
    };

    void divide(std::uint32_t cell, std::uint32_t firstLeaf, std::span<Body> bodies,
                const Progress& progress);
    void listSources(const Cell& leaf);
    void updateSources(std::span<const Point> positions, std::span<const float> charges);
    [[nodiscard]] std::span<const Body> bodiesOf(std::size_t leaf) const;

    std::vector<Body> bodies_;
    std::vector<Cell> cells_;
    /// The bodies in the tree's order, then the cells.
    std::vector<Source> sources_;
    /// By leaf: indices of its sources.
    std::vector<std::vector<std::uint32_t>> lists_;
};

}  // namespace strata::spring
