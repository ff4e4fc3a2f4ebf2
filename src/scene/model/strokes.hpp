#pragma once

#include <optional>

#include "scene/model/plane.hpp"

namespace strata {

struct Model;

/// The stroke for the link between two marks, in the colour of the second, with its arrowheads. Nothing if an
/// end is out of view, or if the user hides edges as dissimilar as this one.
std::optional<Stroke> strokeBetween(const Model& model, const Plane& plane, Vertex from, Vertex to);

/// Nothing if an end is out of view.
std::optional<Stroke> inclusionLink(const Plane& plane, Vertex child, const Plane& above);

/// Fills in the plane's edges, its inclusion links to `above`, which may be null, and its rings. O(links).
void addStrokes(const Model& model, Plane& plane, const Plane* above);

}  // namespace strata
