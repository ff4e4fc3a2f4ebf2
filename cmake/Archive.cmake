# The relocatable archive: the install component `archive`, which a plain install leaves out.
#
#   strata           the launcher
#   libexec/strata   the program
#   lib/             its libraries, for systems that lack them
#   share/           fonts, the manual and the copyright files
set(only_archive COMPONENT archive EXCLUDE_FROM_ALL)

configure_file(assets/archive/strata.in archive/strata @ONLY)
install(PROGRAMS ${PROJECT_BINARY_DIR}/archive/strata DESTINATION . ${only_archive})
install(TARGETS strata RUNTIME_DEPENDENCY_SET libraries DESTINATION libexec ${only_archive})

# Every Debian has the C and C++ libraries. The OpenGL driver is loaded at run time, so it is not among these.
install(RUNTIME_DEPENDENCY_SET libraries
  PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|pthread|rt|gcc_s|stdc\\+\\+)\\.so"
  LIBRARY DESTINATION lib ${only_archive})

set(inter /usr/share/fonts/opentype/inter)
install(FILES ${inter}/Inter-Regular.otf ${inter}/Inter-SemiBold.otf DESTINATION share/fonts ${only_archive})
install(FILES assets/archive/fonts.conf DESTINATION share ${only_archive})
install_manual(share/doc/strata ${only_archive})

install(CODE "set(architecture ${CMAKE_LIBRARY_ARCHITECTURE})" ${only_archive})
install(SCRIPT cmake/Copyrights.cmake ${only_archive})
