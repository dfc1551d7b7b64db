# marble3d::marble3d: textures, files and VTK, above the core.

marble3d_find_library_dependencies()
find_package(nlohmann_json REQUIRED)

marble3d_sources(library system encoding csv volume texture formats tracing shader export)
# The studio and the command each have their own part of system/.
list(FILTER library EXCLUDE REGEX "/system/(display|process)\\.cpp$")
if(NOT MARBLE3D_PYTHON_ONLY)
  marble3d_sources(with_vtk vtk)
endif()
marble3d_embed(library embeddedScripts src/formats/*.py)
marble3d_embed(library embeddedTemplates src/shader/templates/*)
marble3d_add_library(marble3d_library marble3d ${library} ${with_vtk})
set_target_properties(marble3d_library PROPERTIES OUTPUT_NAME marble3d)
target_link_libraries(marble3d_library
  PUBLIC marble3d_core
  PRIVATE TBB::tbb fmt::fmt EXPAT::EXPAT marble3d::deflate marble3d::squish marble3d::zstd
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
if(with_vtk)
  target_link_libraries(marble3d_library PUBLIC VTK::CommonDataModel VTK::CommonExecutionModel
                                         PRIVATE VTK::IOCore VTK::IOXML VTK::IOXMLParser)
endif()
