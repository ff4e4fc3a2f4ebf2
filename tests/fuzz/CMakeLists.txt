# libFuzzer targets, which .ci/sanitize runs briefly. For a long run:
#
#   CXX=clang++ CC=clang cmake -B build-fuzz -G Ninja -DSTRATA_FUZZ=ON -DSTRATA_SANITIZE=address,undefined
#   ninja -C build-fuzz fuzzers
#   mkdir corpus && build-fuzz/tests/fuzz/fuzz_gml corpus tests/fixtures/inputs tests/fuzz/seeds \
#       -dict=tests/fuzz/words.dict -max_len=4096 -timeout=5 -malloc_limit_mb=256
#
# seeds/ has a start for what mutation would not find by itself: the parts of a workbook, a site and an archive, a
# JSON export, and a document with the optional sections.

# Without STRATA_FUZZ these are never built, but tell clang-tidy and editors how the files compile.
foreach(part invariants read_fuzzer document_fuzzer filter_fuzzer)
  add_library(fuzzing_${part} OBJECT EXCLUDE_FROM_ALL ${part}.cpp)
  set_target_properties(fuzzing_${part} PROPERTIES UNITY_BUILD OFF)
  target_link_libraries(fuzzing_${part} PUBLIC
    strata_io strata_warnings nlohmann_json::nlohmann_json pugixml::pugixml PkgConfig::archive)
endforeach()
if(NOT STRATA_FUZZ)
  return()
endif()

target_compile_options(strata_io PRIVATE -fsanitize=fuzzer-no-link)
target_compile_options(strata_graph PRIVATE -fsanitize=fuzzer-no-link)
# See kFuzzing in io/read/limits.hpp.
add_library(fuzzing_limits OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/src/io/read/limits.cpp)
target_compile_definitions(fuzzing_limits PRIVATE FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
target_link_libraries(fuzzing_limits PRIVATE strata_io)

add_custom_target(fuzzers)
function(strata_fuzzer name entry)
  add_executable(fuzz_${name})
  target_link_libraries(fuzz_${name} PRIVATE fuzzing_${entry} fuzzing_invariants fuzzing_limits)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
endfunction()

# The readers' fuzzer takes the format from its own name, so one program with a link per format is enough.
strata_fuzzer(any read_fuzzer)
foreach(format csv adjacency-list adjacency-matrix node-table xlsx gml graphml gexf dot pajek matrix-market
               metis sif tlp json gdf xgmml cx vosviewer json-lines dl lgl n-triples infomap incidence-matrix
               archive site levels)
  file(CREATE_LINK fuzz_any ${CMAKE_CURRENT_BINARY_DIR}/fuzz_${format} SYMBOLIC)
endforeach()
strata_fuzzer(document document_fuzzer)
strata_fuzzer(filter filter_fuzzer)
