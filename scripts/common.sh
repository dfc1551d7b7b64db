# Sourced by the other scripts. All that it prints goes to standard error.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
version=$(sed -n 's/^project(marble3d VERSION \([0-9.]*\).*/\1/p' "$root/CMakeLists.txt")
export PYTHONPATH=$root/tests/support

# All that the Python package needs.
portable_packages=(
  libeigen3-dev libtbb-dev libhwy-dev libyaml-cpp-dev libfmt-dev nlohmann-json3-dev libexpat1-dev
  libdeflate-dev libsquish-dev libzstd-dev libpng-dev libstb-dev libutfcpp-dev libtiff-dev libopenexr-dev
  libcli11-dev zlib1g-dev libembree-dev libassimp-dev libtinygltf-dev libdraco-dev libmeshoptimizer-dev
  libpugixml-dev libzip-dev libgif-dev libwebp-dev
)
library_packages=("${portable_packages[@]}" libvtk9-dev libgl-dev libopenmpi-dev)
build_packages=(g++ cmake ninja-build "${library_packages[@]}" openmpi-bin xvfb libgl1-mesa-dri)
test_packages=(libopenvdb-dev libgtest-dev libgmock-dev libbenchmark-dev xdotool xauth)
shader_packages=(python3-moderngl python3-numpy python3-pil libegl1 libegl-mesa0)
python_test_wheels=(
  numpy==2.4.6 pillow pytest==9.2.0 vtk==9.7.2 pyvista==0.49.3 pyyaml OpenImageIO==3.2.3.0 MaterialX==1.39.5 tifffile
)

blender_packages=(libxi6 libxkbcommon0 libsm6 libxrender1 libxfixes3)
blender_wheel=bpy==4.5.18

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Runs apt-get as root. While another program holds one of apt's locks, as a fresh machine's updater
# often does, it waits for up to half an hour. apt's own timeout covers only the lock of dpkg.
apt_get() {
  local output status tries
  for ((tries = 0; ; ++tries)); do
    status=0
    output=$(as_root env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get "$@" 2>&1) || status=$?
    [[ $status != 0 && $output == *"Could not get lock"* && $tries -lt 900 ]] || break
    ((tries > 0)) || echo "Waiting for another program to finish with apt" >&2
    sleep 2
  done
  ((status == 0)) || echo "$output" >&2
  return "$status"
}

# Installs those of the named Debian packages that are missing.
require_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian, so nothing is installed. These are needed: $*" >&2
    return
  fi
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing: ${missing[*]}" >&2
  apt_get update -qq
  apt_get install -y -qq --no-install-recommends "${missing[@]}"
}

# Chromium, and the npm packages of tests/readers.
require_browser() {
  local packages=(chromium)
  command -v npm >/dev/null || packages+=(nodejs npm)
  require_packages "${packages[@]}"
  # Godot's web build comes in a package for React, which is not needed.
  (cd "$root/tests/readers" && npm ci --no-audit --no-fund --ignore-scripts --legacy-peer-deps) >&2
}

# require_python NAME PACKAGE...: Debian's Python with these from PyPI, in build/python/NAME.
require_python() {
  local folder=$root/build/python/$1
  shift
  require_packages python3-venv
  [[ -x $folder/bin/pip ]] || /usr/bin/python3 -m venv --system-site-packages "$folder"
  "$folder/bin/pip" install --quiet --disable-pip-version-check "$@" >&2
}

debian_release() (source /etc/os-release && echo "$VERSION_CODENAME")

debian_mirror() {
  # shellcheck disable=SC2016
  apt-get indextargets --no-release-info --format '$(REPO_URI)' "Release: $(debian_release)" \
    'Component: main' | sed -n 1p
}

# require_sources FOLDER PACKAGE...: unpacks Debian's source packages as FOLDER/PACKAGE, for a cross
# build. apt gets lists of its own, so the system's are left alone.
require_sources() (
  local folder=$1 package missing=()
  shift
  for package in "$@"; do [[ -d $folder/$package ]] || missing+=("$package"); done
  ((${#missing[@]} > 0)) || return 0
  require_packages dpkg-dev
  local work=$folder/.apt
  rm -rf "$work"
  mkdir -p "$work/lists/partial"
  echo "deb-src $(debian_mirror) $(debian_release) main" >"$work/sources.list"
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources.list" -o Dir::Etc::SourceParts=-
    -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work" -o APT::Sandbox::User="$(id -un)")
  "${apt[@]}" update
  cd "$work"
  for package in "${missing[@]}"; do
    "${apt[@]}" source --download-only "$package"
    dpkg-source -q --no-check -x "$package"_*.dsc unpacked
    mv unpacked "../$package"
  done
  rm -rf "$work"
) >&2

# require_conda FOLDER PACKAGE...: programs from conda-forge, in FOLDER/bin. With CONDA_SUBDIR set, they are for
# that platform.
require_conda() {
  local folder=$1
  shift
  [[ $(cat "$folder/.packages" 2>/dev/null) != "$*" ]] || return 0
  echo "Installing from conda-forge: $*" >&2
  rm -rf "$folder"
  if command -v micromamba >/dev/null; then
    micromamba create -q -y -p "$folder" --override-channels -c conda-forge ${CONDA_SUBDIR:+--platform "$CONDA_SUBDIR"} "$@" >&2
  else
    require_python conda py-rattler==0.30.0
    "$root/build/python/conda/bin/python" "$root/scripts/install_conda.py" "$folder" "$@" >&2
  fi
  echo "$*" >"$folder/.packages"
}

# Adds the Python package to the build of the tests. Its tools are in build/python/module.
configure_python() {
  require_packages "${build_packages[@]}" "${test_packages[@]}" python3-openvdb python3-numpy
  require_python module "${python_test_wheels[@]}" jsonschema mypy==2.5.0
  (cd "$root" && cmake --preset test -DMARBLE3D_PYTHON=ON --log-level=WARNING) >/dev/null
}

# build PRESET [TARGET...]: configures if need be, and builds. Quiet if there is nothing to do.
build() (
  local preset=$1 folder=build
  shift
  cd "$root"
  [[ $preset == release || $preset == test ]] || folder=build/$preset
  if [[ ! -e $folder/build.ninja ]] ||
    { [[ $preset == test ]] && ! grep -q '^MARBLE3D_TESTS:BOOL=TRUE' build/CMakeCache.txt; }; then
    cmake --preset "$preset" --log-level=WARNING
  fi
  # A compiler takes up to 2 GiB. In a container, /proc/meminfo shows the host's memory.
  local jobs
  jobs=$({
    awk '/^MemAvailable/ { printf "%.0f\n", $2 * 1024 }' /proc/meminfo
    cat /sys/fs/cgroup/memory.max /sys/fs/cgroup/memory/memory.limit_in_bytes 2>/dev/null || true
  } | awk -v jobs="$(nproc)" '/^[0-9]/ && $1 / 2^31 < jobs { jobs = int($1 / 2^31) }
                              END { print jobs < 1 ? 1 : jobs }')
  ninja -C "$folder" -j "$jobs" "$@" |
    sed -u -e '/^ninja: \(Entering\|no work\)/d' -e '/Re-checking globbed/d'
) >&2 </dev/null
