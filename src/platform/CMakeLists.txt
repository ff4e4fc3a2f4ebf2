strata_module(platform PUBLIC strata_graph PRIVATE Threads::Threads)
