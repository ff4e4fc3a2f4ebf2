strata_module(layout PUBLIC strata_cluster PRIVATE PkgConfig::highway)

# Highway includes these files once per instruction set, which a unity build would defeat.
set_source_files_properties(division/forces.cpp spring/kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
