# What `cmake --install` copies, the Debian package and the archive. Shaders and the sample are inside the program.
include(GNUInstallDirs)

set(desktop ${PROJECT_SOURCE_DIR}/assets/desktop)
install(TARGETS strata)
install(FILES ${desktop}/strata.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${desktop}/strata.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ${desktop}/strata.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES ${desktop}/strata.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# Further arguments go to install().
function(install_manual folder)
  install(FILES README.md DESTINATION ${folder} ${ARGN})
  install(DIRECTORY docs DESTINATION ${folder} ${ARGN} PATTERN "*.py" EXCLUDE)
  install(FILES third_party/README.md third_party/packages.txt DESTINATION ${folder}/third_party ${ARGN})
endfunction()
install_manual(${CMAKE_INSTALL_DATADIR}/doc/strata)

include(cmake/Archive.cmake)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/cmake/PackageKinds.cmake)
set(CPACK_SYSTEM_NAME linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_NAME strata)
set(CPACK_PACKAGE_CONTACT "The Strata maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Strata clusters a graph into a hierarchy and shows its levels stacked in 3D.
It also writes the clusters as tables and draws figures, with no display.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)

# dpkg-shlibdeps finds what is linked; packages.txt names what is loaded later.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(packages ${PROJECT_SOURCE_DIR}/third_party/packages.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${packages})
file(STRINGS ${packages} runtime REGEX "^runtime ")
list(TRANSFORM runtime REPLACE "^runtime +" "")
string(REGEX REPLACE "[ ;]+" ", " CPACK_DEBIAN_PACKAGE_DEPENDS "${runtime}")

include(CPack)
