# What each library links with. The build and the installed package both read this.

# For those that come without package files, or with ones that need their tools installed too.
macro(marble3d_find_plain_libraries)
  foreach(marble3d_name ${ARGN})
    if(NOT TARGET marble3d::${marble3d_name})
      find_library(MARBLE3D_LIBRARY_${marble3d_name} ${marble3d_name} REQUIRED)
      add_library(marble3d::${marble3d_name} UNKNOWN IMPORTED GLOBAL)
      set_target_properties(marble3d::${marble3d_name} PROPERTIES
                            IMPORTED_LOCATION ${MARBLE3D_LIBRARY_${marble3d_name}})
    endif()
  endforeach()
endmacro()

macro(marble3d_find_core_dependencies)
  find_package(Eigen3 3.4 REQUIRED NO_MODULE GLOBAL)
  find_package(TBB REQUIRED GLOBAL)
  find_package(fmt REQUIRED GLOBAL)
  find_package(hwy REQUIRED GLOBAL)
  find_package(yaml-cpp REQUIRED GLOBAL)
  find_package(PNG REQUIRED GLOBAL)
endmacro()

macro(marble3d_find_library_dependencies)
  if(MARBLE3D_VTK)
    find_package(VTK 9 REQUIRED GLOBAL
                 COMPONENTS CommonDataModel CommonExecutionModel IOCore IOXML IOXMLParser)
  endif()
  # Only the installed package sets this, to those that its build found.
  if(marble3d_image_libraries MATCHES TIFF)
    find_package(TIFF REQUIRED GLOBAL)
  endif()
  if(marble3d_image_libraries MATCHES OpenEXR)
    find_package(OpenEXR REQUIRED GLOBAL CONFIG)
  endif()
  find_package(EXPAT REQUIRED GLOBAL)
  find_package(ZLIB REQUIRED GLOBAL)
  marble3d_find_plain_libraries(deflate squish zstd)
endmacro()

macro(marble3d_find_studio_dependencies)
  # Embree's package file takes no range of versions.
  find_package(embree 4 QUIET GLOBAL)
  if(NOT embree_FOUND)
    find_package(embree 3 REQUIRED GLOBAL)
  endif()
  find_package(assimp REQUIRED GLOBAL)
  marble3d_find_plain_libraries(draco meshoptimizer pugixml zip gif webp webpmux)
  if(MARBLE3D_VTK)
    set(marble3d_vtk_rendering FiltersSources ImagingGeneral InteractionStyle InteractionWidgets
        RenderingCore RenderingVolume RenderingFreeType RenderingOpenGL2 RenderingUI
        RenderingVolumeOpenGL2)
    find_package(VTK 9 REQUIRED GLOBAL COMPONENTS IOXML ${marble3d_vtk_rendering})
    list(TRANSFORM marble3d_vtk_rendering PREPEND VTK::)
    find_package(X11 REQUIRED GLOBAL)
    find_package(OpenGL REQUIRED GLOBAL COMPONENTS GLX)
  endif()
endmacro()
