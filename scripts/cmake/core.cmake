# marble3d::core: scenes, sampling, slices and shader text, all in memory.

marble3d_find_core_dependencies()
find_package(nlohmann_json REQUIRED)
find_path(MARBLE3D_UTFCPP utf8cpp/utf8.h REQUIRED)
find_path(MARBLE3D_STB stb/stb_image.h REQUIRED)

include(scripts/cmake/core_sources.cmake)
marble3d_add_library(marble3d_core core ${core})
target_compile_features(marble3d_core PUBLIC cxx_std_20)
target_include_directories(marble3d_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(marble3d_core SYSTEM PRIVATE ${MARBLE3D_UTFCPP} ${MARBLE3D_STB})
target_link_libraries(marble3d_core PUBLIC Eigen3::Eigen
                                    PRIVATE TBB::tbb fmt::fmt hwy::hwy yaml-cpp PNG::PNG
                                            $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # A kernel is one huge function, in which GCC's alias analysis takes long and finds nothing more.
  set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_OPTIONS -fno-ipa-modref -fno-gcse-after-reload
               --param=sccvn-max-alias-queries-per-access=100 --param=ipa-max-aa-steps=1000)
endif()
if(CMAKE_CXX_FLAGS MATCHES -fsanitize=)
  # The checks of pointers keep packs out of registers, and a kernel then takes ten minutes to compile.
  set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_OPTIONS -O2 -finline-functions
               -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr)
  # Among the other checks Clang fuses unevenly, and a point's last bit would depend on its company.
  set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_OPTIONS -ffp-contract=off)
endif()
