strata_module(io
  PUBLIC strata_layout strata_platform
  PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml ZLIB::ZLIB
          PkgConfig::archive PkgConfig::cgraph PkgConfig::glib PkgConfig::gumbo PkgConfig::uriparser)

# An object file of its own, which the fuzzers replace.
set_source_files_properties(read/limits.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
