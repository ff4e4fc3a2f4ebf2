strata_module(render PUBLIC strata_scene PRIVATE glad PNG::PNG PkgConfig::egl PkgConfig::imgui PkgConfig::pango)

file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*)
foreach(shader ${shaders})
  cmake_path(GET shader FILENAME name)
  string(MAKE_C_IDENTIFIER ${name} name)
  strata_embed(strata_render ${name} ${shader})
endforeach()
