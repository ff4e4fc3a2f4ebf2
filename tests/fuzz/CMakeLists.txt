# libFuzzer targets, outside the test run:
#
#   CXX=clang++ CC=clang cmake -B build-fuzz -G Ninja -DSTRATA_FUZZ=ON -DSTRATA_SANITIZE=address,undefined
#   ninja -C build-fuzz fuzzers
#   mkdir corpus && build-fuzz/tests/fuzz/fuzz_gml corpus tests/fixtures/inputs -dict=tests/fuzz/words.dict
#
# Graphviz's parser leaks on syntax errors, so give fuzz_dot and fuzz_any ASAN_OPTIONS=detect_leaks=0.
if(NOT STRATA_FUZZ)
  # Never built: it tells clang-tidy and editors how these files compile.
  add_library(fuzzer_sources OBJECT EXCLUDE_FROM_ALL read_fuzzer.cpp document_fuzzer.cpp)
  set_target_properties(fuzzer_sources PROPERTIES UNITY_BUILD OFF)
  target_compile_definitions(fuzzer_sources PRIVATE STRATA_FUZZED_FORMAT="any")
  target_link_libraries(fuzzer_sources PRIVATE strata_io strata_warnings PkgConfig::zip)
  return()
endif()

target_compile_options(strata_io PRIVATE -fsanitize=fuzzer-no-link)
# Lowers one limit, so that a short input cannot spend seconds on nodes that it only declares.
target_compile_definitions(strata_io PRIVATE FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)

add_custom_target(fuzzers)
function(strata_fuzzer name source)
  add_executable(fuzz_${name} ${source})
  target_compile_definitions(fuzz_${name} PRIVATE STRATA_FUZZED_FORMAT="${name}")
  target_link_libraries(fuzz_${name} PRIVATE strata_io strata_warnings PkgConfig::zip)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
endfunction()

foreach(format any csv adjacency-list adjacency-matrix node-table xlsx gml graphml gexf dot pajek matrix-market
               metis sif tlp json)
  strata_fuzzer(${format} read_fuzzer.cpp)
endforeach()
strata_fuzzer(document document_fuzzer.cpp)
