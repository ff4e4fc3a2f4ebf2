strata_module(cluster PUBLIC strata_hierarchy strata_geometry PRIVATE Eigen3::Eigen)
target_include_directories(strata_cluster SYSTEM PRIVATE ${SPECTRA_INCLUDE_DIR})
