strata_module(io
  PUBLIC strata_layout strata_platform
  PRIVATE BZip2::BZip2 nlohmann_json::nlohmann_json pugixml::pugixml ZLIB::ZLIB
          PkgConfig::cgraph PkgConfig::glib PkgConfig::zip)

# An object file of its own, which the fuzzers replace.
set_source_files_properties(read/limits.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
