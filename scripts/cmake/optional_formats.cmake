# TIFF, OpenEXR and OpenVDB. Each is built if its library is found, and otherwise its files are refused
# with a message that says how to get it.

option(MARBLE3D_TIFF "Write .tif, if libtiff 4.5 is found" ON)
option(MARBLE3D_OPENEXR "Write .exr, if OpenEXR 3.1.3 is found" ON)
option(MARBLE3D_OPENVDB "Write .vdb, if OpenVDB is found" ON)

# Installing one of them then makes the next build configure again.
file(GLOB installed_formats CONFIGURE_DEPENDS /usr/include/openvdb/openvdb.h /usr/include/OpenEXR/ImfIO.h
     /usr/include/${CMAKE_LIBRARY_ARCHITECTURE}/tiffio.h)

set(image_formats src/io/absent/tiff src/io/absent/exr)
set(image_libraries "")
if(MARBLE3D_TIFF)
  find_package(TIFF 4.5 QUIET GLOBAL)
  if(TIFF_FOUND)
    list(TRANSFORM image_formats REPLACE absent/tiff optional/tiff)
    list(APPEND image_libraries TIFF::TIFF)
  endif()
endif()
if(MARBLE3D_OPENEXR)
  find_package(OpenEXR 3.1.3 QUIET GLOBAL CONFIG)
  if(OpenEXR_FOUND)
    list(TRANSFORM image_formats REPLACE absent/exr optional/exr)
    list(APPEND image_libraries OpenEXR::OpenEXR)
  endif()
endif()

set(optional_modules "")
if(MARBLE3D_OPENVDB)
  find_path(MARBLE3D_OPENVDB_HEADERS openvdb/openvdb.h)
  find_library(MARBLE3D_LIBRARY_openvdb openvdb)
endif()
if(MARBLE3D_OPENVDB AND MARBLE3D_OPENVDB_HEADERS AND MARBLE3D_LIBRARY_openvdb)
  add_library(marble3d-vdb MODULE src/io/optional/vdb_module.cpp)
  marble3d_configure(marble3d-vdb)
  set_target_properties(marble3d-vdb PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_include_directories(marble3d-vdb PRIVATE include)
  target_include_directories(marble3d-vdb SYSTEM PRIVATE ${MARBLE3D_OPENVDB_HEADERS})
  # OpenVDB's headers take long to optimise.
  target_compile_options(marble3d-vdb PRIVATE $<$<CONFIG:Release>:-O1> -fno-semantic-interposition)
  target_link_libraries(marble3d-vdb PRIVATE ${MARBLE3D_LIBRARY_openvdb} Eigen3::Eigen TBB::tbb)
  set(optional_modules marble3d-vdb)
endif()
