strata_module(layout PUBLIC strata_cluster PRIVATE PkgConfig::highway)

# Highway includes this file once per instruction set, which a unity build would defeat.
set_source_files_properties(division/forces.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
