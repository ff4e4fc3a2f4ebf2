strata_module(graph PUBLIC strata_base PRIVATE strata_platform)
