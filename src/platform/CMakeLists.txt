strata_module(platform PUBLIC strata_base PRIVATE Threads::Threads)
