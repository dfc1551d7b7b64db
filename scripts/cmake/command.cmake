# The command is two programs. Loading the libraries for rendering and meshes takes longer than a
# slice does, so `marble3d` goes without them, and hands those commands to `marble3d-studio`.

find_package(CLI11 REQUIRED)
if(MARBLE3D_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()

marble3d_setup_sources(cli cli src/apps/cli/*)
marble3d_setup_sources(studio_cli studio_cli src/apps/cli/studio/*)
add_library(marble3d_cli STATIC ${cli})
marble3d_configure(marble3d_cli)
target_link_libraries(marble3d_cli PUBLIC marble3d_library fmt::fmt TBB::tbb PRIVATE CLI11::CLI11)
if(MARBLE3D_MPI AND MPI_CXX_FOUND)
  target_link_libraries(marble3d_cli PRIVATE MPI::MPI_CXX)
  target_compile_definitions(marble3d_cli PRIVATE MARBLE3D_HAS_MPI)
endif()

add_executable(marble3d src/apps/cli/main.cpp)
marble3d_configure(marble3d)
target_link_libraries(marble3d PRIVATE marble3d_cli)
target_link_options(marble3d PRIVATE LINKER:--as-needed)
set(programs marble3d)

if(MARBLE3D_STUDIO)
  add_executable(marble3d-studio ${studio_cli})
  marble3d_configure(marble3d-studio)
  target_link_libraries(marble3d-studio PRIVATE marble3d_cli marble3d_studio)
  target_link_options(marble3d-studio PRIVATE LINKER:--as-needed)
  add_dependencies(marble3d marble3d-studio)
  list(APPEND programs marble3d-studio)
endif()
