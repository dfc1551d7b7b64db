# The toolchain for 64-bit Windows: Debian's Clang, with conda-forge's MinGW-w64 libraries for the Universal C
# Runtime. It finds libraries only there and in the folder MARBLE3D_BUNDLED, which scripts/bundled.sh fills.
#
# The compiler is Clang because GCC for Windows does not align the stack for AVX (GCC bug 54412). The C++
# library is GCC's because its paths are UTF-8 in any program that loads us, whatever that one's code page.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(triple x86_64-w64-mingw32)
cmake_path(SET tools NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../../build/windows-build/toolchain)
file(GLOB gcc ${tools}/lib/gcc/${triple}/*)
set(CMAKE_SYSROOT ${tools}/${triple}/sysroot/usr)
set(CMAKE_C_COMPILER clang-19)
set(CMAKE_CXX_COMPILER clang++-19)
set(CMAKE_RC_COMPILER llvm-windres-19)
set(CMAKE_RC_FLAGS_INIT -I${CMAKE_SYSROOT}/include)
foreach(language C CXX)
  set(CMAKE_${language}_COMPILER_TARGET ${triple})
  set(CMAKE_${language}_FLAGS_INIT "-ffunction-sections -fdata-sections -Wno-cpp -Wno-unused-command-line-argument")
endforeach()
string(APPEND CMAKE_CXX_FLAGS_INIT " -femulated-tls")  # As GCC's library has it, for std::call_once.
# For libzip, Draco and Embree.
string(APPEND CMAKE_C_FLAGS_INIT " -Wno-incompatible-function-pointer-types")
string(APPEND CMAKE_CXX_FLAGS_INIT " -include stdint.h")
set(EMBREE_IGNORE_CMAKE_CXX_FLAGS OFF CACHE BOOL "")
foreach(folder "" /${triple} /backward)
  string(APPEND CMAKE_CXX_FLAGS_INIT " -stdlib++-isystem ${gcc}/include/c++${folder}")
endforeach()
foreach(kind EXE MODULE SHARED)
  set(CMAKE_${kind}_LINKER_FLAGS_INIT "-fuse-ld=lld -static -pthread -B${gcc} -L${gcc} -Wl,--gc-sections -s")
endforeach()
# As much stack as Linux gives.
string(APPEND CMAKE_EXE_LINKER_FLAGS_INIT " -Wl,--stack,8388608")
set(CMAKE_CROSSCOMPILING_EMULATOR wine)
set(CMAKE_FIND_ROOT_PATH ${MARBLE3D_BUNDLED})
set(CMAKE_PREFIX_PATH ${MARBLE3D_BUNDLED})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
foreach(kind LIBRARY INCLUDE PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()
