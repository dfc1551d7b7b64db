# How every target of the project is compiled.

set(libraries "")

# Lists the source files in these folders of src/, and in their subfolders.
function(marble3d_sources result)
  list(TRANSFORM ARGN REPLACE ".+" "${PROJECT_SOURCE_DIR}/src/\\0/*.cpp")
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${ARGN})
  set(${result} ${files} PARENT_SCOPE)
endfunction()

function(marble3d_configure target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # Packs have a fixed width, which rules out the scalable vectors of ARM and RISC-V.
  target_compile_definitions(${target} PRIVATE MARBLE3D_VERSION="${PROJECT_VERSION}"
    "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
  target_compile_options(${target} PRIVATE -fno-math-errno -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
  if(MARBLE3D_STRICT)
    target_compile_options(${target} PRIVATE -Werror -Wall -Wextra -Wpedantic -Wshadow -Wconversion
      -Wno-sign-conversion -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual)
  endif()
  # Only kernels may fuse multiplies and adds. A scene must expand alike on every platform, and a
  # triangle with two equal corners must have no area at all.
  target_compile_options(${target} PRIVATE -ffp-contract=off)

  # The files of a folder, or of a few small ones, are compiled as one, since Eigen and VTK take
  # longer to compile than they do.
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    foreach(together base|math|sampling scene|palettes system|encoding|csv volume|texture
formats|export tracing|shader gltf|models mesh|unwrap|bake|deform
raytrace|photo opengl|render|animation|viewer)
      if(group MATCHES "^(${together})$")
        string(REPLACE | _ group ${together})
      endif()
    endforeach()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${MARBLE3D_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# A static library that users link with as marble3d::NAME.
function(marble3d_add_library target name)
  add_library(${target} STATIC ${ARGN})
  add_library(marble3d::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  marble3d_configure(${target})
  set(libraries ${libraries} ${target} PARENT_SCOPE)
endfunction()
