strata_module(render PUBLIC strata_scene PRIVATE glad nlohmann_json::nlohmann_json PNG::PNG ZLIB::ZLIB PkgConfig::egl PkgConfig::imgui PkgConfig::pango)

file(GLOB_RECURSE shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*)
file(GLOB page CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/page/*.js ${PROJECT_SOURCE_DIR}/page/*.html)
foreach(shader ${shaders} ${page} ${PROJECT_SOURCE_DIR}/src/scene/flight/flight_style.hpp
    ${PROJECT_SOURCE_DIR}/src/scene/style.hpp ${PROJECT_SOURCE_DIR}/src/scene/frame/appearance.glsl)
  cmake_path(GET shader FILENAME name)
  string(MAKE_C_IDENTIFIER ${name} name)
  strata_embed(strata_render ${name} ${shader})
endforeach()
