strata_module(graph PUBLIC strata_base)
