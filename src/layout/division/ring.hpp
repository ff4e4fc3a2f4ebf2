#pragma once

#include "layout/division/siblings.hpp"

namespace strata::division {

/// The children around a ring, counter-clockwise.
struct Ring {
    std::vector<Vertex> order;
    /// By child: the angle of the middle of its arc.
    std::vector<float> angles;
};

/// Gives each child an arc in proportion to its entry in `arcs`, with linked children side by side, and turns
/// the ring to face their previous positions or their neighbours outside. A depth-first order, which has no
/// crossing in a tree or a cycle, is improved by barycentre sweeps (Gansner and Koren, 2006). O(links + n log
/// n).
Ring ringOf(const Siblings& siblings, std::span<const float> arcs);

}  // namespace strata::division
