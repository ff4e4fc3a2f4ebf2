#pragma once

#include <optional>
#include <span>
#include <vector>

#include "scene/flight/stack_shape.hpp"

namespace strata {

/// How much of a viewport is covered at the left (x), by the legend, and at the right (y), by a panel.
using Insets = glm::vec2;

/// The camera as a document holds it.
struct SavedCamera {
    Viewpoint viewpoint;
    int entryPlane = 0;
    Insets insets{0};
};

std::vector<double> encodeCamera(const StackShape& shape, const SavedCamera& camera);
/// Nothing for numbers that are not a valid camera.
std::optional<SavedCamera> decodeCamera(const StackShape& shape, std::span<const double> numbers);

}  // namespace strata
