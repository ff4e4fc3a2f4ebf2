# Runs while the archive is installed. It copies the copyright file of each Debian package that the archive has code or
# fonts from, and lists the source packages, as the LGPL and the EPL ask.
set(prefix $ENV{DESTDIR}${CMAKE_INSTALL_PREFIX})
set(copyrights ${prefix}/share/doc/strata/third_party)

# These are compiled into the program, or are fonts.
set(packages fonts-inter libcli11-dev libeigen3-dev libglm-dev libimgui-dev libspectra-dev nlohmann-json3-dev python3-glad)

# dpkg knows some libraries under /lib and some under /usr/lib.
file(GLOB libraries RELATIVE ${prefix}/lib ${prefix}/lib/*)
list(TRANSFORM libraries PREPEND "*/lib/${architecture}/")
execute_process(COMMAND dpkg-query --search ${libraries} OUTPUT_VARIABLE owners COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "[^\n]+" owners "${owners}")
list(TRANSFORM owners REPLACE ": .*" "")
list(APPEND packages ${owners})
list(REMOVE_DUPLICATES packages)

execute_process(
  COMMAND dpkg-query --show [[--showformat=${Package}: Debian's source package ${source:Package} ${source:Version}\n]] ${packages}
  OUTPUT_FILE ${copyrights}/sources.txt COMMAND_ERROR_IS_FATAL ANY)
list(TRANSFORM packages REPLACE ":.*" "")
foreach(package IN LISTS packages)
  file(COPY_FILE /usr/share/doc/${package}/copyright ${copyrights}/${package}.copyright)
endforeach()
