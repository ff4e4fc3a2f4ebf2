strata_module(base PUBLIC fmt::fmt TBB::tbb PRIVATE PkgConfig::glib)

if(STRATA_SANITIZE MATCHES thread)
  # oneTBB's task scheduling would be reported as races. The work that it runs is still checked.
  set_source_files_properties(parallel.cpp PROPERTIES
    COMPILE_OPTIONS -fno-sanitize=thread COMPILE_DEFINITIONS STRATA_THREAD_SANITIZER)
endif()
