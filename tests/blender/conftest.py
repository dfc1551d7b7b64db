"""Installs the extension's zip as Blender's preferences do, among user files of its own: see scripts/test-blender."""

import os
import tempfile

import pytest
from outside import ROOT

USER_FILES = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
os.environ["BLENDER_USER_RESOURCES"] = USER_FILES.name

import bpy  # noqa: E402  (It reads that variable as it starts.)


@pytest.fixture(scope="session", autouse=True)
def installed():
    (package,) = (ROOT / "build/blender").glob("marble3d-*.zip")
    bpy.ops.extensions.package_install_files(filepath=str(package), repo="user_default", enable_on_install=True)
    # Otherwise Mesa 22's software renderer filters even the lookups that name their mipmap level.
    bpy.context.preferences.system.anisotropic_filter = "FILTER_0"


@pytest.fixture(autouse=True)
def settings(installed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    bpy.ops.wm.read_homefile(use_empty=True)
    bpy.context.scene.marble3d.resolution = "512"
    return bpy.context.scene.marble3d
