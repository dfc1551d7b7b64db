# marble3d::marble3d: output files and VTK images, above the core.

include(scripts/cmake/optional_formats.cmake)
marble3d_find_library_dependencies()

set(library "")
marble3d_sources(library io src/io/system/* src/io/encoding/* src/io/files/* src/io/images/*
                 src/io/volumes/* src/io/shaders/* ${image_formats})
marble3d_setup_sources(library system src/io/system/${system}/*)
if(MARBLE3D_VTK)
  marble3d_sources(library vtk_images src/io/inputs/* src/vtk/images/*)
else()
  marble3d_sources(library no_vtk_images src/io/inputs/* src/vtk/absent/images)
endif()
marble3d_embed(library embeddedScripts src/io/volumes/*.py)
marble3d_add_library(marble3d_library marble3d ${library})
set_target_properties(marble3d_library PROPERTIES OUTPUT_NAME marble3d)
target_link_libraries(marble3d_library
  PUBLIC marble3d_core
  PRIVATE TBB::tbb fmt::fmt EXPAT::EXPAT ZLIB::ZLIB marble3d::deflate marble3d::squish marble3d::zstd
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_link_libraries(marble3d_library PRIVATE ${image_libraries} ${CMAKE_DL_LIBS})
file(RELATIVE_PATH modules_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/marble3d)
if(NOT MARBLE3D_PYTHON_ONLY)  # pip's prefix is a temporary folder.
  set(installed_modules ${CMAKE_INSTALL_FULL_LIBDIR}/marble3d)
endif()
target_compile_definitions(marble3d_library PRIVATE MARBLE3D_MODULES="${installed_modules}"
                                                    MARBLE3D_MODULES_FROM_PROGRAM="${modules_from_program}")
if(MARBLE3D_VTK)
  target_link_libraries(marble3d_library PUBLIC VTK::CommonDataModel VTK::CommonExecutionModel
                                         PRIVATE VTK::IOCore VTK::IOXML VTK::IOXMLParser)
endif()
