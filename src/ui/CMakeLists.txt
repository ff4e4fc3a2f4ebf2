strata_module(ui PUBLIC strata_render PRIVATE PkgConfig::imgui PkgConfig::glib)
