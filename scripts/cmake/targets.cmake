# How every target of the project is compiled.

set(libraries "")

# The folders of this name hold the calls to the operating system.
set(system posix)
if(WIN32)
  set(system windows)
endif()

find_program(MARBLE3D_CCACHE ccache DOC "The compiler cache. Set it to OFF to use none")
if(MARBLE3D_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${MARBLE3D_CCACHE})
endif()

# These are added to their targets by name. A pipeline includes itself once for each instruction
# set, X11 defines common words as macros, tinygltf is another project's code, only one of the two
# programs has cli/main.cpp, and the baseline has its own flags.
set(compiled_alone cpu/[a-z]+_pipeline|system/display|gltf/tinygltf|cli/main|benchmark/baseline)

# marble3d_sources(LIST NAME PATTERN...) adds the source files that match these patterns to a list.
# With MARBLE3D_UNITY they are compiled as one file of that name, since Eigen and VTK take longer to
# compile than they do.
function(marble3d_sources list name)
  list(TRANSFORM ARGN REPLACE ".+" "${PROJECT_SOURCE_DIR}/\\0.cpp")
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  list(FILTER files EXCLUDE REGEX "/(${compiled_alone})\\.cpp$")
  # A file belongs to the first group of its list that matches it.
  list(REMOVE_ITEM files "" ${${list}_grouped})
  set(${list}_grouped ${${list}_grouped} ${files} PARENT_SCOPE)
  if(MARBLE3D_UNITY)
    list(TRANSFORM files REPLACE ".+" "#include \"\\0\"\n")
    string(JOIN "" text ${files})
    set(files ${PROJECT_BINARY_DIR}/unity/${name}.cpp)
    file(CONFIGURE OUTPUT ${files} CONTENT "${text}" @ONLY)
  endif()
  set(${list} ${${list}} ${files} PARENT_SCOPE)
endfunction()

# The same for code that runs once for each command, and not for each voxel, pixel or triangle.
# Optimising it fully would only lengthen the first build.
function(marble3d_setup_sources list name)
  set(earlier ${${list}})
  marble3d_sources(${list} ${name} ${ARGN})
  set(added ${${list}})
  list(REMOVE_ITEM added "" ${earlier})
  set_source_files_properties(${added} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
  set(${list} ${${list}} PARENT_SCOPE)
  set(${list}_grouped ${${list}_grouped} PARENT_SCOPE)
endfunction()

set(MARBLE3D_WARNINGS -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast
    -Wnon-virtual-dtor -Woverloaded-virtual CACHE INTERNAL "For MARBLE3D_STRICT, and for scripts/lint")

function(marble3d_configure target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # Packs have a fixed width, which rules out the scalable vectors of ARM and RISC-V.
  target_compile_definitions(${target} PRIVATE MARBLE3D_VERSION="${PROJECT_VERSION}"
    "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
  target_compile_options(${target} PRIVATE -fno-math-errno -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
  if(WIN32)
    target_compile_definitions(${target} PRIVATE WIN32_LEAN_AND_MEAN NOGDI _USE_MATH_DEFINES)
  endif()
  if(MARBLE3D_STRICT)
    target_compile_options(${target} PRIVATE -Werror ${MARBLE3D_WARNINGS})
  endif()
  # Only kernels may fuse multiplies and adds. A scene must expand alike on every platform, and a
  # triangle with two equal corners must have no area at all.
  target_compile_options(${target} PRIVATE -ffp-contract=off)
endfunction()

# A static library that users link with as marble3d::NAME.
function(marble3d_add_library target name)
  add_library(${target} STATIC ${ARGN})
  add_library(marble3d::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  marble3d_configure(${target})
  set(libraries ${libraries} ${target} PARENT_SCOPE)
endfunction()
