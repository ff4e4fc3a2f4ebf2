strata_module(cluster PUBLIC strata_hierarchy glm::glm PRIVATE Eigen3::Eigen)
target_include_directories(strata_cluster SYSTEM PRIVATE ${SPECTRA_INCLUDE_DIR})
