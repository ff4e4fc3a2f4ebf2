strata_module(app PUBLIC strata_ui PRIVATE CLI11::CLI11 glfw nlohmann_json::nlohmann_json PNG::PNG)
strata_embed(strata_app icon ${PROJECT_SOURCE_DIR}/assets/desktop/strata.png)
target_compile_definitions(strata_app PRIVATE STRATA_VERSION="${PROJECT_VERSION}")

add_executable(strata main.cpp)
target_link_libraries(strata PRIVATE strata_app strata_warnings)
set_target_properties(strata PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
