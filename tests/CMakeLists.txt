if(MARBLE3D_FUZZERS)
  add_executable(marble3d_fuzzer fuzz/fuzzer.cpp fuzz/readers.cpp)
  marble3d_configure(marble3d_fuzzer)
  target_link_libraries(marble3d_fuzzer PRIVATE marble3d_studio fmt::fmt TBB::tbb)
  target_link_options(marble3d_fuzzer PRIVATE -fsanitize=fuzzer)
  return()
endif()

if(WIN32)
  add_subdirectory(windows)
  return()
endif()

if(NOT TARGET marble3d-studio OR NOT MARBLE3D_VTK)
  message(FATAL_ERROR "The tests need MARBLE3D_COMMAND, MARBLE3D_STUDIO and MARBLE3D_VTK.")
endif()
find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
find_package(VTK 9 REQUIRED COMPONENTS CommonColor FiltersCore ImagingCore IOImage IOPLY IOXML)

marble3d_sources(support support tests/support/* tests/support/posix/* tests/support/vtk/*)
add_library(marble3d_support STATIC ${support})
marble3d_configure(marble3d_support)
target_include_directories(marble3d_support PUBLIC .)
target_compile_definitions(marble3d_support PRIVATE MARBLE3D_ROOT="${PROJECT_SOURCE_DIR}"
                                                    MARBLE3D_PROGRAM="$<TARGET_FILE:marble3d>")
target_link_libraries(marble3d_support PUBLIC marble3d_library fmt::fmt TBB::tbb hwy::hwy
                                              VTK::ImagingCore VTK::IOImage VTK::IOXML)

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM folders REPLACE "/.*" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  marble3d_sources(tests test_${folder} tests/${folder}/*_test)
endforeach()
add_executable(marble3d_tests ${tests} fuzz/readers.cpp)
marble3d_configure(marble3d_tests)
# The tests spend their time in the library, and optimising them would double the time to build.
target_compile_options(marble3d_tests PRIVATE -O0)
target_link_libraries(marble3d_tests PRIVATE marble3d_support marble3d_studio GTest::gmock_main VTK::FiltersCore
  VTK::CommonColor VTK::IOPLY nlohmann_json::nlohmann_json marble3d::zstd yaml-cpp)
if(MARBLE3D_MPI AND MPI_CXX_FOUND)
  target_compile_definitions(marble3d_tests PRIVATE MARBLE3D_MPIEXEC="${MPIEXEC_EXECUTABLE}")
endif()

# The programs of the docs, each with only the library that it claims to need.
set(examples core document example textures studio)
set(example_libraries core core marble3d marble3d studio)
foreach(name library IN ZIP_LISTS examples example_libraries)
  add_executable(marble3d_example_${name} package/${name}.cpp)
  target_compile_options(marble3d_example_${name} PRIVATE -O0)
  target_link_libraries(marble3d_example_${name} PRIVATE marble3d::${library})
  add_dependencies(marble3d_tests marble3d_example_${name})
endforeach()

target_sources(marble3d_example_document PRIVATE package/no_host.cpp)
target_include_directories(marble3d_example_document PRIVATE ../src)

# The command as a build without VTK links it. The stand-ins come first, so the linker takes nothing
# of vtk/ from the libraries.
marble3d_sources(stand_ins vtk_stand_ins src/io/inputs/* src/vtk/absent/*)
add_executable(marble3d_without_vtk ${studio_cli} ${stand_ins})
marble3d_configure(marble3d_without_vtk)
target_compile_options(marble3d_without_vtk PRIVATE -O0)
target_link_libraries(marble3d_without_vtk PRIVATE marble3d_cli marble3d_studio)
target_link_options(marble3d_without_vtk PRIVATE LINKER:--as-needed)
add_dependencies(marble3d_tests marble3d_without_vtk)

include(GoogleTest)
set(most_seconds 600)
if(CMAKE_CXX_FLAGS MATCHES -fsanitize=)
  set(most_seconds 3600)  # A photo takes about a hundred times as long.
endif()
gtest_discover_tests(marble3d_tests NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                     PROPERTIES TIMEOUT ${most_seconds})

marble3d_sources(benchmarks benchmark tests/benchmark/*)
add_executable(marble3d_benchmark ${benchmarks} benchmark/baseline.cpp)
marble3d_configure(marble3d_benchmark)
set_source_files_properties(benchmark/baseline.cpp PROPERTIES
  COMPILE_OPTIONS "-O3;-march=native;-ffp-contract=fast")
target_link_libraries(marble3d_benchmark PRIVATE marble3d_support marble3d_studio benchmark::benchmark ${CMAKE_DL_LIBS})

# Never built: it tells clang-tidy how to read the code that no other target shows it.
set(lint_source ${CMAKE_CURRENT_BINARY_DIR}/lint.cpp)
file(GLOB javascript CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/apps/javascript/*.cpp)
set(lint_lines ${kernels} ${javascript} ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/fuzzer.cpp)
list(TRANSFORM lint_lines REPLACE ".+" "#include \"\\0\"\n")
string(JOIN "" lint_text ${lint_lines})
file(CONFIGURE OUTPUT ${lint_source} CONTENT "${lint_text}")
add_library(marble3d_lint OBJECT EXCLUDE_FROM_ALL ${lint_source})
marble3d_configure(marble3d_lint)
target_compile_definitions(marble3d_lint PRIVATE HWY_COMPILE_ONLY_STATIC)
target_link_libraries(marble3d_lint PRIVATE marble3d_support)
