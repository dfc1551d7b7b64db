# cmake --install, find_package(marble3d) and the Debian packages.

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/marble3d)
write_basic_package_version_file(marble3dConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
configure_file(scripts/cmake/marble3dConfig.cmake marble3dConfig.cmake @ONLY)

foreach(target IN LISTS libraries)
  get_target_property(name ${target} EXPORT_NAME)
  install(TARGETS ${target} EXPORT ${name}Targets)
  install(EXPORT ${name}Targets NAMESPACE marble3d:: DESTINATION ${package_folder})
endforeach()
install(DIRECTORY include/marble3d TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/marble3dConfig.cmake scripts/cmake/dependencies.cmake
              ${PROJECT_BINARY_DIR}/marble3dConfigVersion.cmake DESTINATION ${package_folder})
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY data/pictures DESTINATION ${CMAKE_INSTALL_DOCDIR}/data)
if(optional_modules)
  install(TARGETS ${optional_modules} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/marble3d)
endif()
if(programs)
  install(TARGETS ${programs})
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The marble3d project")
set(CPACK_PACKAGE_DESCRIPTION "Makes 3D marble textures and volumes: a command and a C++ library.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "xvfb, libgl1-mesa-dri")
# Only those who link with the library need these.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libvtk9-dev, libeigen3-dev, libtbb-dev, libfmt-dev, libhwy-dev, \
libyaml-cpp-dev, libexpat1-dev, libpng-dev, libdeflate-dev, libsquish-dev, libzstd-dev, libembree-dev, \
libassimp-dev, libdraco-dev, libmeshoptimizer-dev, libpugixml-dev, libzip-dev, libgif-dev, libwebp-dev, \
libtiff-dev, libopenexr-dev, openmpi-bin")
include(CPack)
