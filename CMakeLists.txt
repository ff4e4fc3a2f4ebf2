cmake_minimum_required(VERSION 3.22)
project(Strata VERSION 0.1.0 DESCRIPTION "Fly through the cluster levels of large graphs" LANGUAGES C CXX)

option(STRATA_TESTS "Build the tests" ON)
option(STRATA_FUZZ "Build the libFuzzer targets; needs Clang" OFF)
option(STRATA_WERROR "Treat compiler warnings as errors" OFF)
set(STRATA_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

include(cmake/Toolchain.cmake)
include(cmake/Module.cmake)
include(cmake/Embed.cmake)
include(third_party/Libraries.cmake)

# In order of dependency: a module may link only those before it.
foreach(module base platform geometry graph hierarchy cluster layout io pipeline session scene render ui app)
  add_subdirectory(src/${module})
endforeach()

# Sanitized code is slow to optimise, and the tests spend little time in these modules.
if(STRATA_SANITIZE)
  foreach(module pipeline session ui app)
    target_compile_options(strata_${module} PRIVATE -O0)
  endforeach()
endif()

if(STRATA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

add_subdirectory(tests/fuzz)

include(cmake/Package.cmake)
