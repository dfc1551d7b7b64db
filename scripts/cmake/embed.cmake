# Copies the gallery, the palettes and the script for ParaView into a source file, named by built_in_source.

function(marble3d_embed result pattern)
  file(GLOB files CONFIGURE_DEPENDS ${pattern})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(entries "")
  foreach(file IN LISTS files)
    cmake_path(GET file STEM name)
    file(READ ${file} text)
    string(APPEND entries "      {\"${name}\", R\"file(${text})file\"},\n")
  endforeach()
  set(${result} "${entries}" PARENT_SCOPE)
endfunction()

marble3d_embed(scene_entries scenes/*.yaml)
marble3d_embed(palette_entries data/palettes/*.hex)
marble3d_embed(script_entries src/formats/*.py)
set(built_in_source ${PROJECT_BINARY_DIR}/generated/built_in_files.cpp)
configure_file(src/scene/built_in_files.cpp.in ${built_in_source} @ONLY)
