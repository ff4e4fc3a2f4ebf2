strata_module(render PUBLIC strata_scene PRIVATE glad PNG::PNG PkgConfig::egl PkgConfig::imgui PkgConfig::pango)

file(GLOB_RECURSE shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*)
foreach(shader ${shaders} ${PROJECT_SOURCE_DIR}/src/scene/style.hpp ${PROJECT_SOURCE_DIR}/src/scene/frame/appearance.glsl)
  cmake_path(GET shader FILENAME name)
  string(MAKE_C_IDENTIFIER ${name} name)
  strata_embed(strata_render ${name} ${shader})
endforeach()
