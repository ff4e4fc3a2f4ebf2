strata_module(session PUBLIC strata_pipeline Threads::Threads)
