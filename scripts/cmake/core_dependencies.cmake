# What the core library links with. The build and the installed package both read this.

find_package(Eigen3 3.4 REQUIRED NO_MODULE GLOBAL)
find_package(VTK 9 REQUIRED GLOBAL
             COMPONENTS CommonDataModel CommonExecutionModel IOCore IOXML IOXMLParser)
find_package(TBB REQUIRED GLOBAL)
find_package(fmt REQUIRED GLOBAL)
find_package(hwy REQUIRED GLOBAL)
find_package(yaml-cpp REQUIRED GLOBAL)
find_package(EXPAT REQUIRED GLOBAL)
find_package(PNG REQUIRED GLOBAL)

# These come without package files of their own.
foreach(marble3d_library deflate squish zstd)
  if(NOT TARGET marble3d::${marble3d_library})
    find_library(MARBLE3D_LIBRARY_${marble3d_library} ${marble3d_library} REQUIRED)
    add_library(marble3d::${marble3d_library} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(marble3d::${marble3d_library} PROPERTIES
                          IMPORTED_LOCATION ${MARBLE3D_LIBRARY_${marble3d_library}})
  endif()
endforeach()
