strata_module(scene PUBLIC strata_engine PRIVATE PkgConfig::pango)
