find_package(Catch2 REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(strata_test_support STATIC ${support})
target_include_directories(strata_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(strata_test_support PUBLIC STRATA_FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")
# Tests take longer to optimise fully than to run.
if(STRATA_SANITIZE)
  target_compile_options(strata_test_support PUBLIC -O0)
else()
  target_compile_options(strata_test_support PUBLIC -O1)
endif()
target_link_libraries(strata_test_support PUBLIC Catch2::Catch2 strata_hierarchy strata_warnings)

# One program per module, from the folder of the same name.
set(launcher_app ${CMAKE_CURRENT_SOURCE_DIR}/app/on_private_display.sh)
foreach(module base platform geometry graph hierarchy cluster layout io pipeline session scene render ui app)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${module}/*.cpp)
  if(sources)
    add_executable(test_${module} ${sources})
    target_include_directories(test_${module} PRIVATE ${module})
    target_link_libraries(test_${module} PRIVATE strata_${module} strata_test_support)
    add_test(NAME ${module} COMMAND ${launcher_${module}} $<TARGET_FILE:test_${module}>)
  endif()
endforeach()

target_link_libraries(test_pipeline PRIVATE strata_session)
target_link_libraries(test_render PRIVATE glad PNG::PNG pugixml::pugixml)
# The interface is tested inside the viewer, so that a click is followed to its effect.
target_link_libraries(test_ui PRIVATE strata_app PkgConfig::imgui)
target_link_libraries(test_app PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(test_app PRIVATE STRATA_PROGRAM="$<TARGET_FILE:strata>")
add_dependencies(test_app strata)

if(NOT STRATA_SANITIZE)
  add_test(NAME page COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/page/page_test.py $<TARGET_FILE:strata>)
endif()

# In a parallel run, the longest test starts first.
set_tests_properties(ui PROPERTIES COST 100)

set(suppressions suppressions=${CMAKE_CURRENT_SOURCE_DIR}/sanitize)
set_tests_properties(scene render ui app PROPERTIES ENVIRONMENT
  "LSAN_OPTIONS=${suppressions}/leaks.txt:print_suppressions=0;TSAN_OPTIONS=${suppressions}/races.txt")
if(STRATA_SANITIZE MATCHES address)
  target_sources(strata PRIVATE sanitize/keep_libraries.cpp)
endif()
