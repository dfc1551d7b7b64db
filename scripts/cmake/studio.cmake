# marble3d::studio: rendering, the viewer and meshes.

marble3d_find_studio_dependencies()

set(studio "")
marble3d_sources(studio model_formats src/studio/model/gltf/* src/studio/model/formats/*)
marble3d_sources(studio bake src/studio/model/* src/studio/bake/* src/studio/bake/unwrap/* src/studio/deform/*)
marble3d_sources(studio render src/studio/render/* src/studio/render/*/* src/studio/animation/*)
if(MARBLE3D_VTK)
  marble3d_sources(studio vtk_rendering src/vtk/rendering/* src/vtk/viewer/*)
  list(APPEND studio src/io/system/display.cpp)
else()
  list(APPEND studio src/vtk/absent/rendering.cpp)
endif()
marble3d_add_library(marble3d_studio studio ${studio} src/studio/model/gltf/tinygltf.cpp)
target_compile_definitions(marble3d_studio PRIVATE MARBLE3D_EMBREE=${embree_VERSION_MAJOR})
# Otherwise position-independent code inlines no function that has a public name.
target_compile_options(marble3d_studio PRIVATE -fno-semantic-interposition)
find_path(MARBLE3D_TINYGLTF tiny_gltf.h REQUIRED)
target_include_directories(marble3d_studio SYSTEM PRIVATE ${MARBLE3D_TINYGLTF})
# It only parses a little JSON, and takes long to optimise.
set_source_files_properties(src/studio/model/gltf/tinygltf.cpp PROPERTIES COMPILE_OPTIONS -O1)
target_link_libraries(marble3d_studio PUBLIC marble3d_library
  PRIVATE fmt::fmt TBB::tbb embree assimp::assimp marble3d::draco marble3d::meshoptimizer marble3d::zip
          marble3d::gif marble3d::webpmux marble3d::webp marble3d::pugixml
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
if(MARBLE3D_VTK)
  target_link_libraries(marble3d_studio PRIVATE ${marble3d_vtk_rendering} VTK::IOXML X11::X11 OpenGL::GLX)
  vtk_module_autoinit(TARGETS marble3d_studio MODULES ${marble3d_vtk_rendering})
endif()
