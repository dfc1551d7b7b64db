# The command is two programs. Loading the libraries for rendering and meshes takes longer than a
# slice does, so `marble3d` goes without them, and hands those commands to `marble3d-studio`.

find_package(CLI11 REQUIRED)
if(MARBLE3D_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()

marble3d_sources(cli cli)
marble3d_sources(studio_cli cli/studio)
list(REMOVE_ITEM cli ${studio_cli} ${PROJECT_SOURCE_DIR}/src/cli/main.cpp)
add_library(marble3d_cli STATIC ${cli})
marble3d_configure(marble3d_cli)
target_link_libraries(marble3d_cli PUBLIC marble3d_core fmt::fmt TBB::tbb PRIVATE CLI11::CLI11)
if(MARBLE3D_MPI AND MPI_CXX_FOUND)
  target_link_libraries(marble3d_cli PRIVATE MPI::MPI_CXX)
  target_compile_definitions(marble3d_cli PRIVATE MARBLE3D_HAS_MPI)
endif()

add_executable(marble3d src/cli/main.cpp)
marble3d_configure(marble3d)
target_link_libraries(marble3d PRIVATE marble3d_cli)
target_link_options(marble3d PRIVATE LINKER:--as-needed)
set(programs marble3d)

if(MARBLE3D_STUDIO)
  set(vtk_rendering FiltersSources ImagingGeneral  InteractionStyle InteractionWidgets RenderingCore RenderingVolume
                    RenderingFreeType RenderingOpenGL2 RenderingUI RenderingVolumeOpenGL2)
  find_package(VTK 9 REQUIRED COMPONENTS IOXML ${vtk_rendering})
  list(TRANSFORM vtk_rendering PREPEND VTK::)
  # Embree's package file takes no range of versions.
  find_package(embree 4 QUIET)
  if(NOT embree_FOUND)
    find_package(embree 3 REQUIRED)
  endif()
  find_package(assimp REQUIRED)
  find_package(X11 REQUIRED)
  find_package(OpenGL REQUIRED COMPONENTS GLX)

  marble3d_sources(studio mesh bake deform raytrace opengl render viewer)
  add_library(marble3d_studio STATIC ${studio} src/system/display.cpp src/texture/color_source.cpp)
  marble3d_configure(marble3d_studio)
  target_compile_definitions(marble3d_studio PUBLIC MARBLE3D_EMBREE=${embree_VERSION_MAJOR})
  # X11 defines common words as macros.
  set_source_files_properties(src/system/display.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_link_libraries(marble3d_studio PUBLIC marble3d_core fmt::fmt TBB::tbb embree
    PRIVATE ${vtk_rendering} VTK::IOXML assimp::assimp nlohmann_json::nlohmann_json X11::X11
            OpenGL::GLX)
  vtk_module_autoinit(TARGETS marble3d_studio MODULES ${vtk_rendering})

  add_executable(marble3d-studio ${studio_cli})
  marble3d_configure(marble3d-studio)
  target_link_libraries(marble3d-studio PRIVATE marble3d_cli marble3d_studio)
  target_link_options(marble3d-studio PRIVATE LINKER:--as-needed)
  add_dependencies(marble3d marble3d-studio)
  list(APPEND programs marble3d-studio)
endif()
