strata_module(graph PUBLIC fmt::fmt TBB::tbb)
