strata_module(engine PUBLIC strata_io Threads::Threads PRIVATE PkgConfig::glib)
strata_embed(strata_engine sample ${PROJECT_SOURCE_DIR}/assets/java-desktop.gml.gz)
