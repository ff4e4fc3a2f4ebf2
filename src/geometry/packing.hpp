#pragma once

#include <glm/vec2.hpp>
#include <span>
#include <vector>

namespace strata {

/// Centres at which discs of the given positive radii lie close together without overlap, for laying a
/// graph's components side by side. The first disc is at the origin. The largest of the others settle as near
/// to it as they can, and the rest fill rings around it. For gaps, pass larger radii. O(n log n).
std::vector<glm::dvec2> packDiscs(std::span<const double> radii);

}  // namespace strata
