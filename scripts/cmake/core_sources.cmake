# Lists the source files of the core in `core`, and its SIMD kernels in `kernels`.

set(core src/core/cpu/fast_pipeline.cpp src/core/cpu/precise_pipeline.cpp)
list(TRANSFORM core PREPEND ${PROJECT_SOURCE_DIR}/)
marble3d_sources(core cpu src/core/cpu/*)
set(kernels ${core})
marble3d_setup_sources(core scene src/core/document/* src/core/scene/* src/core/scene/*/*)
marble3d_setup_sources(core shader src/core/shader/* src/core/shader/recording/* src/core/texture/recipe)
marble3d_sources(core sampling src/core/base/* src/core/math/* src/core/sampling/* src/core/texture/*
                 src/core/shader/flows/*)
marble3d_sources(core host src/io/host/*)
marble3d_embed(core embeddedTemplates src/core/shader/templates/*)
marble3d_embed(core embeddedScenes scenes/*.yaml)
marble3d_embed(core embeddedPalettes data/palettes/*.hex)
