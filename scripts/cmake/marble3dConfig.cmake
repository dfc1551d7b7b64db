if(NOT TARGET marble3d::marble3d)
  enable_language(C)  # VTK's package files need it.
  include(${CMAKE_CURRENT_LIST_DIR}/core_dependencies.cmake)
  include(${CMAKE_CURRENT_LIST_DIR}/marble3dTargets.cmake)
endif()
