# The library in WebAssembly, as marble3d_wasm.js and .wasm. scripts/build-web sets the two folders.

set(MARBLE3D_SOURCES "" CACHE PATH "A folder of unpacked Debian source packages")
set(MARBLE3D_HEADERS "" CACHE PATH "A folder of the libraries that are only headers")
set(from ${MARBLE3D_SOURCES})
set(generated ${PROJECT_BINARY_DIR}/generated)

add_compile_options(-msimd128 -fwasm-exceptions)
include_directories(SYSTEM ${MARBLE3D_HEADERS} ${generated} ${from}/yaml-cpp/include ${from}/zlib ${from}/libpng1.6
                    ${from}/libdeflate ${from}/libsquish ${from}/libzstd/lib ${from}/expat/expat/lib)
# Without Z_HAVE_UNISTD_H, zlib's offsets would have one width in C and another in C++.
add_compile_definitions(FMT_HEADER_ONLY MARBLE3D_SERIAL Z_HAVE_UNISTD_H)

# Debian has no builds of these for WebAssembly.
file(GLOB outside ${from}/yaml-cpp/src/*.cpp ${from}/zlib/*.c ${from}/libpng1.6/png*.c ${from}/libsquish/*.cpp
     ${from}/libdeflate/lib/*.c ${from}/libzstd/lib/common/*.c ${from}/libzstd/lib/compress/*.c
     ${from}/expat/expat/lib/xml*.c)
list(FILTER outside EXCLUDE REGEX "/(gz[a-z_]*|pngtest|xmltok_[a-z]*|example|minigzip)\\.c$")
configure_file(${from}/libpng1.6/scripts/pnglibconf.h.prebuilt ${generated}/pnglibconf.h COPYONLY)
file(CONFIGURE OUTPUT ${generated}/expat_config.h CONTENT
     "#define BYTEORDER 1234\n#define XML_GE 1\n#define XML_CONTEXT_BYTES 1024\n#define XML_DEV_URANDOM\n")
add_library(marble3d_outside STATIC ${outside})
target_compile_options(marble3d_outside PRIVATE -w -Os $<$<COMPILE_LANGUAGE:CXX>:-include cstdint>)

include(scripts/cmake/core_sources.cmake)
marble3d_setup_sources(core io src/io/system/* src/io/system/posix/* src/io/encoding/* src/io/files/* src/io/images/*
                       src/io/volumes/* src/io/shaders/* src/io/inputs/* src/io/absent/* src/vtk/absent/images)
marble3d_embed(core embeddedScripts src/io/volumes/*.py)
marble3d_setup_sources(core javascript src/apps/json/* src/apps/javascript/*)
add_executable(marble3d_wasm ${core})
marble3d_configure(marble3d_wasm)
target_include_directories(marble3d_wasm PRIVATE include)
target_link_libraries(marble3d_wasm PRIVATE marble3d_outside)
set(functions AddPart Answer PartData PartSize ClearParts)
list(TRANSFORM functions PREPEND _marble3d)
list(JOIN functions , functions)
# The glue asks nothing of its environment: its caller instantiates the module. Linking at -O2
# would run wasm-opt, and the one that comes with this Emscripten is too old for it. A call with the
# wrong signature is only a warning to the linker, but a crash when it runs.
target_link_options(marble3d_wasm PRIVATE -O1 -Wno-version-check -fwasm-exceptions --no-entry -sMODULARIZE -sEXPORT_ES6
  -sENVIRONMENT=web,worker -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile -sDYNAMIC_EXECUTION=0
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=4MB -Wl,--stack-first,--fatal-warnings -sALLOW_TABLE_GROWTH
  -sEXPORTED_FUNCTIONS=${functions} -sEXPORTED_RUNTIME_METHODS=HEAPU8,addFunction)
