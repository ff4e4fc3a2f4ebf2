# strata_embed(TARGET NAME FILE) gives TARGET the header "embedded/NAME.hpp", in which
# strata::embedded::NAME is the file's bytes. The build runs this same file as a script to write it.
if(CMAKE_SCRIPT_MODE_FILE)
  file(READ ${INPUT} hex HEX)
  file(SIZE ${INPUT} size)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
  file(WRITE ${OUTPUT} "#pragma once\n#include <string_view>\n#pragma GCC system_header\n"
    "namespace strata::embedded {\ninline constexpr std::string_view ${NAME}{\"${bytes}\", ${size}};\n}\n")
  return()
endif()

add_custom_target(strata_generated)

function(strata_embed target name file)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/generated/embedded/${name}.hpp)
  add_custom_command(OUTPUT ${output} DEPENDS ${file} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    COMMAND ${CMAKE_COMMAND} -DINPUT=${file} -DOUTPUT=${output} -DNAME=${name} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE})
  add_custom_target(embed_${name} DEPENDS ${output})
  add_dependencies(${target} embed_${name})
  add_dependencies(strata_generated embed_${name})
  target_include_directories(${target} SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
endfunction()
