cmake_minimum_required(VERSION 3.25)
# VTK's package files need C to be enabled.
project(marble3d VERSION 1.0.0 DESCRIPTION "Solid marble from ink, fluid and styluses" LANGUAGES C CXX)

option(MARBLE3D_COMMAND "Build the marble3d command" ${PROJECT_IS_TOP_LEVEL})
option(MARBLE3D_STUDIO "Give the command rendering, the viewer and meshes" ON)
option(MARBLE3D_MPI "Let the command run under mpirun, if MPI is found" ON)
option(MARBLE3D_TESTS "Build the tests and the benchmark" OFF)
option(MARBLE3D_FUZZERS "Build the fuzzers (needs Clang)" OFF)
option(MARBLE3D_STRICT "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(GNUInstallDirs)
include(scripts/cmake/targets.cmake)
include(scripts/cmake/core_dependencies.cmake)
find_package(nlohmann_json REQUIRED)

# The core library. Its kernels are compiled once for each instruction set.
marble3d_sources(kernels simd)
marble3d_sources(core base math scene sampling system volume texture encoding csv formats export vtk)
list(FILTER core EXCLUDE REGEX "/(display|color_source).cpp$")
include(scripts/cmake/embed.cmake)
add_library(marble3d_core STATIC ${kernels} ${core} ${built_in_source})
add_library(marble3d::marble3d ALIAS marble3d_core)
set_target_properties(marble3d_core PROPERTIES OUTPUT_NAME marble3d EXPORT_NAME marble3d)
marble3d_configure(marble3d_core)
target_compile_features(marble3d_core PUBLIC cxx_std_20)
target_include_directories(marble3d_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(marble3d_core
  PUBLIC Eigen3::Eigen VTK::CommonDataModel VTK::CommonExecutionModel
  PRIVATE VTK::IOCore VTK::IOXML VTK::IOXMLParser
          TBB::tbb fmt::fmt hwy::hwy yaml-cpp EXPAT::EXPAT PNG::PNG
          marble3d::deflate marble3d::squish marble3d::zstd
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
# Only kernels may fuse multiplies and adds: a scene must expand alike on every platform.
target_compile_options(marble3d_core PRIVATE -ffp-contract=off)
set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS -ffp-contract=fast
                                                  SKIP_UNITY_BUILD_INCLUSION ON)

if(CMAKE_CXX_FLAGS MATCHES -fsanitize=)
  # The checks of pointers keep packs out of registers, and a kernel then takes ten minutes to compile.
  set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_OPTIONS -O2 -finline-functions
               -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr)
endif()

if(MARBLE3D_COMMAND)
  include(scripts/cmake/command.cmake)
endif()
if(MARBLE3D_TESTS OR MARBLE3D_FUZZERS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(scripts/cmake/package.cmake)
endif()
