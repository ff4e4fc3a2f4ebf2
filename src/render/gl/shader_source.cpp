#include "render/gl/shader_source.hpp"

#include <fmt/core.h>

#include <array>

#include "embedded/appearance_glsl.hpp"
#include "embedded/border_vert.hpp"
#include "embedded/common_glsl.hpp"
#include "embedded/curve_vert.hpp"
#include "embedded/disc_frag.hpp"
#include "embedded/disc_vert.hpp"
#include "embedded/edge_vert.hpp"
#include "embedded/fill_frag.hpp"
#include "embedded/fill_vert.hpp"
#include "embedded/mark_frag.hpp"
#include "embedded/mark_vert.hpp"
#include "embedded/mask_frag.hpp"
#include "embedded/plane_glsl.hpp"
#include "embedded/region_vert.hpp"
#include "embedded/ring_vert.hpp"
#include "embedded/sprite_frag.hpp"
#include "embedded/sprite_vert.hpp"
#include "embedded/stroke_frag.hpp"
#include "embedded/stroke_vert.hpp"
#include "embedded/style_hpp.hpp"
#include "embedded/wall_vert.hpp"
#include "render/gl/style_constants.hpp"

namespace strata {
namespace {

std::string styleInGlsl() {
    std::string constants;
    for (const auto& [type, name, value] : styleConstantsIn(embedded::style_hpp))
        constants += fmt::format("const {0} {1} = {0}({2});\n", type, name, value);
    return constants;
}

}  // namespace

ShaderSource shaderSource(ShaderProgram program, ShaderDialect dialect) {
    using namespace embedded;
    constexpr std::array<std::array<std::string_view, 2>, static_cast<std::size_t>(ShaderProgram::Count)>
        kStages{{
            {fill_vert, fill_frag},
            {stroke_vert, stroke_frag},
            {disc_vert, disc_frag},
            {sprite_vert, sprite_frag},
            {sprite_vert, mask_frag},
            {region_vert, fill_frag},
            {border_vert, stroke_frag},
            {wall_vert, fill_frag},
            {curve_vert, stroke_frag},
            {edge_vert, stroke_frag},
            {mark_vert, mark_frag},
            {ring_vert, disc_frag},
        }};
    // LINEAR marks what needs no correction for perspective, which saves time on a software driver.
    const std::string_view version = dialect == ShaderDialect::OpenGl33
                                         ? "#version 330 core\n#define LINEAR noperspective"
                                         : "#version 300 es\n#define LINEAR\nprecision highp "
                                           "float;\nprecision highp int;\nprecision highp usampler2D;";
    const std::string common = fmt::format("{}\n{}{}", version, styleInGlsl(), common_glsl);
    const std::string plane = program < ShaderProgram::Region
                                  ? ""
                                  : fmt::format("#define SHARED\nconst uint kTableWidth = {}U;\n{}{}",
                                                kTableWidth, appearance_glsl, plane_glsl);
    const auto [vertex, fragment] = kStages.at(static_cast<std::size_t>(program));
    return {fmt::format("{}{}{}", common, plane, vertex), fmt::format("{}{}", common, fragment)};
}

}  // namespace strata
