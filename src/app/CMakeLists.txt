strata_module(app PUBLIC strata_ui PRIVATE CLI11::CLI11 glfw nlohmann_json::nlohmann_json PNG::PNG)
strata_embed(strata_app icon ${PROJECT_SOURCE_DIR}/assets/desktop/strata.png)
target_compile_definitions(strata_app PRIVATE STRATA_VERSION="${PROJECT_VERSION}")

add_executable(strata main.cpp)
# A sanitizer needs its own allocation functions.
if(NOT STRATA_SANITIZE)
  target_sources(strata PRIVATE allocation.cpp)
  set_source_files_properties(allocation.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
target_link_libraries(strata PRIVATE strata_app strata_warnings)
set_target_properties(strata PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
