# A user's project. It finds an installed marble3d or, given MARBLE3D_URL, fetches one.
cmake_minimum_required(VERSION 3.25)
project(example CXX)

if(MARBLE3D_URL)
  include(FetchContent)
  FetchContent_Declare(marble3d GIT_REPOSITORY ${MARBLE3D_URL} GIT_TAG ${MARBLE3D_TAG})
  FetchContent_MakeAvailable(marble3d)
else()
  find_package(marble3d 1.0 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE marble3d::marble3d)
