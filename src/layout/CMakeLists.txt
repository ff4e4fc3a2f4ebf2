strata_module(layout PUBLIC strata_cluster PRIVATE PkgConfig::highway)
