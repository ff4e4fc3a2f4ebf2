strata_module(pipeline PUBLIC strata_io)
strata_embed(strata_pipeline sample ${PROJECT_SOURCE_DIR}/assets/java-desktop.gml.gz)
