strata_module(scene PUBLIC strata_session PRIVATE PkgConfig::pango)
