#pragma once

#include "scene/draw_list.hpp"

namespace strata {

/// Projects a plane on the CPU and appends the result to the layer, cut to the layer's clip box. It is the
/// counterpart of the shaders, for the software path and for SVG and PDF. Costs what the ranges hold.
void flatten(const PlaneDraw& plane, float parallax, Layer& layer);

/// A copy of the layer in which its plane has become flat records, with Bézier curves for its bundles.
Layer flattened(Layer layer);

}  // namespace strata
