# The C++ tests for Windows: every test file that needs neither VTK nor POSIX.

set(INSTALL_GTEST OFF CACHE BOOL "")
add_subdirectory(/usr/src/googletest googletest EXCLUDE_FROM_ALL SYSTEM)

file(GLOB all CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ../*/*_test.cpp)
set(folders "")
foreach(file IN LISTS all)
  file(STRINGS ${PROJECT_SOURCE_DIR}/${file} needs REGEX "<vtk|<unistd|readImage|makeImage|Process\\(|symlink|projectFile\\(.src")
  if(NOT needs)
    string(REGEX MATCH "(tests/([a-z]+)/.*)\\.cpp" matched ${file})
    list(APPEND folders ${CMAKE_MATCH_2})
    list(APPEND portable_${CMAKE_MATCH_2} ${CMAKE_MATCH_1})
  endif()
endforeach()
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  marble3d_sources(tests test_${folder} ${portable_${folder}})
endforeach()
marble3d_sources(tests support tests/support/*)

add_executable(marble3d_tests EXCLUDE_FROM_ALL ${tests} ../support/windows/process.cpp ../fuzz/readers.cpp)
marble3d_configure(marble3d_tests)
target_include_directories(marble3d_tests PRIVATE ..)
target_compile_options(marble3d_tests PRIVATE -O0)
target_compile_definitions(marble3d_tests PRIVATE MARBLE3D_ROOT="${PROJECT_SOURCE_DIR}"
                                                  MARBLE3D_PROGRAM="$<TARGET_FILE:marble3d>")
target_link_libraries(marble3d_tests PRIVATE marble3d_studio gmock_main fmt::fmt TBB::tbb hwy::hwy yaml-cpp
                                             nlohmann_json::nlohmann_json)
