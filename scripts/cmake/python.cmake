# The extension module of the Python package. It takes nothing from the library's vtk/ folder, so it
# links with no VTK, and any VTK can share its process.

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

set(python "")
marble3d_sources(python python src/apps/python/*)
nanobind_add_module(marble3d_python NB_SUPPRESS_WARNINGS ${python})
marble3d_configure(marble3d_python)
target_link_libraries(marble3d_python PRIVATE marble3d_library TBB::tbb)
target_link_options(marble3d_python PRIVATE LINKER:--as-needed LINKER:--exclude-libs,ALL)
set_target_properties(marble3d_python PROPERTIES OUTPUT_NAME _native)
if(optional_modules)
  add_dependencies(marble3d_python ${optional_modules})
endif()

if(MARBLE3D_PYTHON_ONLY)
  set_target_properties(marble3d_python PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS marble3d_python ${optional_modules} LIBRARY DESTINATION marble3d)
else()
  # A package that can be imported where it is, for the tests.
  set(package ${PROJECT_BINARY_DIR}/python/package/marble3d)
  set_target_properties(marble3d_python PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
  file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/src/apps/python/marble3d src/apps/python/marble3d/*.py)
  file(MAKE_DIRECTORY ${package})
  foreach(module IN LISTS optional_modules)
    file(CREATE_LINK ${PROJECT_BINARY_DIR}/${module}.so ${package}/${module}.so SYMBOLIC)
  endforeach()
  foreach(module IN LISTS modules)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/src/apps/python/marble3d/${module} ${package}/${module} SYMBOLIC)
  endforeach()
endif()
