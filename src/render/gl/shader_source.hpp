#pragma once

#include <string>

namespace strata {

/// The width in texels of the textures that hold tables.
inline constexpr int kTableWidth = 4096;

/// The first five draw flat records, and the others the parts of a plane.
enum class ShaderProgram {
    Fill,
    Stroke,
    Disc,
    Sprite,
    Mask,
    Region,
    Border,
    Wall,
    Curve,
    Edge,
    Mark,
    Ring,
    Count
};
enum class ShaderDialect { OpenGl33, WebGl2 };

struct ShaderSource {
    std::string vertex;
    std::string fragment;
};

/// The complete text of both stages, with the style table's constants and the shared functions.
ShaderSource shaderSource(ShaderProgram program, ShaderDialect dialect);

}  // namespace strata
