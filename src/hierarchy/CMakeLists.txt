strata_module(hierarchy PUBLIC strata_graph)
