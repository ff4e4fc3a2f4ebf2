strata_module(geometry PUBLIC strata_base glm::glm)
