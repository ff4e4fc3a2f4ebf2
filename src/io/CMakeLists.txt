strata_module(io
  PUBLIC strata_layout strata_platform
  PRIVATE BZip2::BZip2 nlohmann_json::nlohmann_json pugixml::pugixml ZLIB::ZLIB
          PkgConfig::cgraph PkgConfig::glib PkgConfig::zip)
