#pragma once

#include <cmath>
#include <glm/common.hpp>
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include "scene/style.hpp"

/// The functions of appearance.glsl, compiled as C++.
namespace strata::appearance {

using namespace style;
using glm::clamp, glm::max, glm::min, glm::smoothstep, glm::uint, glm::vec2, glm::vec4;
using std::abs, std::exp2, std::sqrt;

#define SHARED inline
#include "scene/frame/appearance.glsl"
#undef SHARED

}  // namespace strata::appearance
