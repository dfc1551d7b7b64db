# Sourced after common.sh, by the scripts that build marble3d for other people's computers. It builds
# the libraries that marble3d uses from Debian's source packages, as static libraries.

bundled_sources=$root/build/sources
# Each source package, and its CMake options. A package comes after those that it uses. One that is
# `plain` has no CMake project that suits, and is built by cmake/plain_library.
bundled_libraries=(
  "zlib plain"
  "giflib plain"
  "libdeflate plain"
  "libpng1.6 -DPNG_SHARED=OFF -DPNG_TESTS=OFF -DPNG_EXECUTABLES=OFF"
  "libzstd/build/cmake -DZSTD_BUILD_SHARED=OFF -DZSTD_BUILD_PROGRAMS=OFF -DZSTD_LEGACY_SUPPORT=OFF"
  "libsquish plain"
  "expat/expat -DEXPAT_SHARED_LIBS=OFF -DEXPAT_BUILD_TOOLS=OFF -DEXPAT_BUILD_EXAMPLES=OFF -DEXPAT_BUILD_TESTS=OFF
    -DEXPAT_BUILD_DOCS=OFF -DEXPAT_DTD=OFF"
  "yaml-cpp -DYAML_CPP_BUILD_TESTS=OFF -DYAML_CPP_BUILD_TOOLS=OFF -DYAML_CPP_BUILD_CONTRIB=OFF"
  "fmtlib -DFMT_TEST=OFF -DFMT_DOC=OFF"
  "highway -DHWY_ENABLE_CONTRIB=OFF -DHWY_ENABLE_EXAMPLES=OFF -DHWY_ENABLE_TESTS=OFF"
  "onetbb -DTBB_TEST=OFF -DTBB_STRICT=OFF -DTBBMALLOC_BUILD=OFF -DTBB_ENABLE_IPO=OFF"
  "tiff -Dtiff-tools=OFF -Dtiff-tests=OFF -Dtiff-contrib=OFF -Dtiff-docs=OFF -Dcxx=OFF -Dlibdeflate=OFF -Dzstd=OFF
    -Dwebp=OFF -Djpeg=OFF -Djbig=OFF -Dlzma=OFF -Dlerc=OFF"
  "imath"
  "openexr -DOPENEXR_BUILD_TOOLS=OFF -DOPENEXR_INSTALL_EXAMPLES=OFF"
  "meshoptimizer"
  "pugixml"
  "libzip -DBUILD_TOOLS=OFF -DBUILD_REGRESS=OFF -DBUILD_EXAMPLES=OFF -DBUILD_DOC=OFF -DENABLE_BZIP2=OFF
    -DENABLE_LZMA=OFF -DENABLE_OPENSSL=OFF -DENABLE_GNUTLS=OFF -DENABLE_MBEDTLS=OFF -DENABLE_WINDOWS_CRYPTO=OFF"
  "libwebp -DWEBP_BUILD_ANIM_UTILS=OFF -DWEBP_BUILD_CWEBP=OFF -DWEBP_BUILD_DWEBP=OFF -DWEBP_BUILD_GIF2WEBP=OFF
    -DWEBP_BUILD_IMG2WEBP=OFF -DWEBP_BUILD_VWEBP=OFF -DWEBP_BUILD_WEBPINFO=OFF -DWEBP_BUILD_WEBPMUX=OFF
    -DWEBP_BUILD_EXTRAS=OFF"
  "draco"
  "assimp -DASSIMP_BUILD_ALL_IMPORTERS_BY_DEFAULT=OFF -DASSIMP_BUILD_COLLADA_IMPORTER=ON -DASSIMP_NO_EXPORT=ON
    -DASSIMP_BUILD_TESTS=OFF -DASSIMP_BUILD_ASSIMP_TOOLS=OFF -DASSIMP_BUILD_ZLIB=OFF -DASSIMP_WARNINGS_AS_ERRORS=OFF"
  "embree -DEMBREE_STATIC_LIB=ON -DEMBREE_TUTORIALS=OFF -DEMBREE_ISPC_SUPPORT=OFF -DEMBREE_RAY_PACKETS=OFF
    -DEMBREE_FILTER_FUNCTION=OFF -DEMBREE_MAX_ISA=NONE -DEMBREE_ISA_SSE42=OFF -DEMBREE_ISA_AVX=ON
    -DEMBREE_ISA_AVX2=OFF -DEMBREE_ISA_AVX512=OFF -DEMBREE_GEOMETRY_QUAD=OFF -DEMBREE_GEOMETRY_CURVE=OFF
    -DEMBREE_GEOMETRY_SUBDIVISION=OFF -DEMBREE_GEOMETRY_USER=OFF -DEMBREE_GEOMETRY_INSTANCE=OFF
    -DEMBREE_GEOMETRY_GRID=OFF -DEMBREE_GEOMETRY_POINT=OFF"
)
# The header-only libraries, each as its Debian package and its place under /usr/include.
bundled_headers=(
  libeigen3-dev:eigen3 nlohmann-json3-dev:nlohmann libstb-dev:stb libutfcpp-dev:utf8cpp libcli11-dev:CLI
  libtinygltf-dev:tiny_gltf.h
)

bundled_packages() { printf '%s\n' "${bundled_libraries[@]%%[ /]*}"; }

mend_embree() (
  cd "$1"
  # In a static build, Embree 3 tries to install a TBB that is not its own.
  : >common/cmake/installTBB.cmake
  # The rest is for Windows. Embree takes every Clang there for one with Microsoft's options, its version
  # resource is in UTF-16, and two functions that nothing calls print members that do not exist.
  sed -i 's/^IF (WIN32)/IF (MSVC)/' common/cmake/clang.cmake
  : >kernels/embree.rc
  sed -i -E 's/return cout << .*(a\.u\.lower|line\.v0).*/return cout;/' kernels/{subdiv/bezier_curve,geometry/pointi}.h
)

# bundle_libraries FOLDER CMAKE-OPTION...: installs them all in FOLDER/prefix, and their licences in
# FOLDER/licences. The options name the compiler. Each library is built once.
bundle_libraries() (
  local work=$1 prefix=$1/prefix entry name source options
  shift
  require_packages cmake ninja-build pkg-config "${bundled_headers[@]%%:*}"
  # shellcheck disable=SC2046
  require_sources "$bundled_sources" $(bundled_packages)
  mkdir -p "$prefix/include" "$work/licences"
  # /usr/include as a whole would hide the other system's C library.
  for entry in "${bundled_headers[@]}"; do
    cp -rLp "/usr/include/${entry#*:}" "$prefix/include"
    cp "/usr/share/doc/${entry%%:*}/copyright" "$work/licences/${entry%%:*}.txt"
  done
  (cd /usr && cp -r --parents share/{eigen3/cmake,cmake/nlohmann_json,cmake/CLI11} "$prefix")
  ln -sf utf8cpp/utf8.h utf8cpp/utf8 "$prefix/include"
  # Highway's functions are only a header, but it installs them only with its slow-building sorts.
  install -pD -t "$prefix/include/hwy/contrib/math" "$bundled_sources/highway/hwy/contrib/math/math-inl.h"
  # Debian's copyright files only point to these.
  cp /usr/share/common-licenses/{Apache-2.0,MPL-2.0,GPL-3,CC0-1.0} "$work/licences"

  mend_embree "$bundled_sources/embree"
  # Assimp has an older pugixml of its own, and one program must not mix the two.
  cp -p "$bundled_sources"/pugixml/src/*.hpp "$bundled_sources/assimp/contrib/pugixml/src"

  export PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig
  for entry in "${bundled_libraries[@]}"; do
    read -rd '' source options <<<"$entry" || true
    name=${source%%/*}
    cp "$bundled_sources/$name/debian/copyright" "$work/licences/$name.txt"
    [[ $(cat "$work/built/$name" 2>/dev/null) != "$entry" ]] || continue
    echo "Building $name"
    source=$bundled_sources/$source
    if [[ ${options%% *} == plain ]]; then
      options="-DSOURCE=$source -DPACKAGE=$name" source=$root/scripts/cmake/plain_library
    fi
    # shellcheck disable=SC2086
    if ! { cmake -S "$source" -B "$work/$name" -G Ninja -DCMAKE_BUILD_TYPE=Release -DBUILD_SHARED_LIBS=OFF \
      -DBUILD_TESTING=OFF -DCMAKE_POSITION_INDEPENDENT_CODE=ON "-DCMAKE_INSTALL_PREFIX=$prefix" \
      -DCMAKE_INSTALL_LIBDIR=lib "-DMARBLE3D_BUNDLED=$prefix" "$@" $options &&
      ninja -C "$work/$name" -j "$(nproc)" install; } >"$work/$name.log" 2>&1; then
      tail -30 "$work/$name.log"
      exit 1
    fi
    # A static TBB's package names a target that it does not look for. The toolchain links with threads anyway.
    [[ $name != onetbb ]] || sed -i 's/Threads::Threads//' "$prefix/lib/cmake/TBB/TBBTargets.cmake"
    mkdir -p "$work/built" && echo "$entry" >"$work/built/$name"
    rm -rf "${work:?}/$name" "$work/$name.log"
  done
) >&2

# build_wheel FOLDER TOOLCHAIN-FILE OUT: builds marble3d in FOLDER/marble3d with those libraries, and leaves
# its wheel alone in OUT.
build_wheel() {
  require_python wheel auditwheel patchelf build scikit-build-core
  rm -rf "$3"
  CMAKE_BUILD_PARALLEL_LEVEL=$(nproc) "$root/build/python/wheel/bin/python" -m build --wheel --no-isolation \
    --outdir "$3" "$root" "-Cbuild-dir=$1/marble3d" "-Ccmake.define.CMAKE_TOOLCHAIN_FILE=$2" \
    "-Ccmake.define.MARBLE3D_BUNDLED=$1/prefix" >&2
}
