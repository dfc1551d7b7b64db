# Sourced after common.sh, by the scripts that run the Windows builds under Wine.
require_packages wine wine64
export WINEPREFIX=$root/build/windows-build/wine WINEDEBUG=-all LC_ALL=C.UTF-8
mkdir -p "$WINEPREFIX"
wineserver --persistent # Otherwise every command would start Wine's services again.
trap 'wineserver --kill' EXIT
wineboot --init

# pip_for_windows FOLDER ARGUMENT...: installs conda-forge's Python for Windows there, and then these packages.
pip_for_windows() {
  local folder=$1
  shift
  CONDA_SUBDIR=win-64 require_conda "$folder" python=3.11
  require_python pip pip
  "$root/build/python/pip/bin/pip" install --quiet --platform win_amd64 --python-version 3.11 --only-binary :all: \
    --no-warn-conflicts --target "$folder/Lib/site-packages" "$@"
}

# pytest_in_wine FOLDER ARGUMENT...: that Python comes with Microsoft's C runtime, which NumPy needs in place of Wine's.
pytest_in_wine() {
  local folder=$1
  shift
  MARBLE3D=$root/build/windows/marble3d.exe PYTHONUTF8=1 WINEDLLOVERRIDES=ucrtbase=n,b \
    wine "$folder/python.exe" -B -m pytest -q -p no:cacheprovider "$@" </dev/null 2>&1 | cat
}
