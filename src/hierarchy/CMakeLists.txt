strata_module(hierarchy PUBLIC strata_graph PRIVATE PkgConfig::glib)
