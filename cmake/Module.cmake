# strata_module(NAME [PUBLIC libraries...] [PRIVATE libraries...])
#
# Makes the current folder the library strata_NAME. Its headers are reached through a link of its own in the
# build tree, not through src/, so including a module that is not linked fails to compile.
function(strata_module name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "PUBLIC;PRIVATE")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.hpp)
  list(FILTER sources EXCLUDE REGEX "/app/(main|allocation)\\.cpp$")

  set(headers ${PROJECT_BINARY_DIR}/modules/${name})
  file(MAKE_DIRECTORY ${headers})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${headers}/${name} SYMBOLIC)

  add_library(strata_${name} STATIC ${sources})
  set_target_properties(strata_${name} PROPERTIES LINKER_LANGUAGE CXX)
  target_include_directories(strata_${name} PUBLIC ${headers})
  target_link_libraries(strata_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE} strata_warnings)
endfunction()
