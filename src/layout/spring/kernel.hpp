#pragma once

#include <array>
#include <span>

#include "geometry/polygon.hpp"

namespace strata::spring {

/// How many bodies are handled together: the floats in the widest vector register.
inline constexpr std::size_t kLeafSize = 16;
using Lanes = std::array<float, kLeafSize>;

/// A body, or a far cell of them taken as one.
struct Source {
    Point at;
    float charge;
};

enum class Model {
    /// Edges pull with d² and vertices push with 1 / d (Fruchterman and Reingold, 1991). This reaches far and
    /// pulls folds open, but crowds the rim.
    Unfolding,
    /// Vertices push with 1 / d², which spaces them evenly. An edge that is longer than that spacing pulls
    /// only with d, so that a few long edges do not crush the communities between them.
    Spacing
};

struct PushLaw {
    Model model;
    /// Bodies closer than this push no harder.
    float softening;
};

struct LeafForces {
    Lanes x;
    Lanes y;
    /// The summed force per distance: how fast the push changes as the body moves.
    Lanes stiffness;
    /// The summed force times distance.
    Lanes work;
};

/// The push of the chosen sources on bodies at (x, y). A source does not push a body at its own place.
/// Uses the widest vectors that the processor has.
LeafForces repel(const Lanes& x, const Lanes& y, std::span<const Source> sources,
                 std::span<const std::uint32_t> chosen, PushLaw law);

}  // namespace strata::spring
