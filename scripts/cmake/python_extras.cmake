# The Python package bakes and renders, and comes with the command, if the libraries for those are found.

set(MARBLE3D_COMMAND ON)
foreach(header embree*/rtcore.h assimp/scene.h draco/compression/decode.h meshoptimizer.h pugixml.hpp zip.h
               gif_lib.h webp/mux.h tiny_gltf.h CLI/CLI.hpp)
  string(MAKE_C_IDENTIFIER "MARBLE3D_HAS_${header}" found)
  string(REPLACE * 3 older ${header})
  string(REPLACE * 4 newer ${header})
  find_path(${found} NAMES ${newer} ${older} NO_CACHE)
  if(NOT ${found})
    message(STATUS "There is no ${newer}, so the package will not bake or render, and has no command")
    set(MARBLE3D_COMMAND OFF)
  endif()
endforeach()
set(MARBLE3D_STUDIO ${MARBLE3D_COMMAND})
set(MARBLE3D_MPI OFF)
