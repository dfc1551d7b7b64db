"""Baking, rendering and stored volumes in Python, against the command."""

import pickle
from pathlib import Path

import marble3d
import numpy as np
import pytest
from outside import ROOT, run

MESH = ROOT / "tests/models/cases/two-materials.obj"


def flags_of(options):
    words = []
    for name, value in options.items():
        words.append("--material" if name == "materials" else "--" + name.replace("_", "-"))
        words += [] if value is True else [",".join(map(str, value)) if isinstance(value, tuple) else value]
    return words


@pytest.mark.parametrize(
    ("name", "options"),
    [
        (
            "a.glb",
            {"size": 64, "unwrap": True, "move": (0.1, 0, 0), "turn": (0, 30, 0), "scale": 2, "engine": "unreal"},
        ),
        ("a.ply", {"edge": 0.2, "keep_coordinates": True, "up": "z", "units": "cm"}),
        ("a.tif", {"size": 32, "bits": 16, "dpi": 100, "uv_set": 0}),
        ("a.png", {"size": 32, "translucency": True}),
    ],
)
def test_a_bake_is_the_commands(marble, name, options):
    mesh = MESH.with_name("control.obj")
    run("bake", "scene.yaml", mesh, "-o", name, *flags_of(options))
    expected = {file: file.read_bytes() for file in Path().glob("a.*")}
    for file in expected:
        file.unlink()
    marble.bake(mesh, name, **options)
    assert {file: file.read_bytes() for file in Path().glob("a.*")} == expected


@pytest.mark.parametrize(
    "options",
    [
        {"size": 64, "shape": "cutaway", "azimuth": 70, "elevation": 10, "zoom": 1.3, "background": "teal", "seeds": 2},
        {"size": 24, "shape": MESH, "hide": "gold", "roughness": 0.6, "scale": 0.5},
        {"size": 16, "mode": "photo", "light": "back", "exposure": 1, "bits": 16},
    ],
)
def test_a_render_is_the_commands(marble, options):
    run("render", "scene.yaml", "-o", "a.png", *flags_of(options))
    marble.render("b.png", **options)
    assert Path("b.png").read_bytes() == Path("a.png").read_bytes()


def test_what_the_package_leaves_out_says_where_to_get_it(marble):
    with pytest.raises(marble3d.InputError, match="without VTK"):
        marble.render("a.png", mode="volume")
    with pytest.raises(marble3d.InputError, match="has no material"):
        marble.bake(MESH, "a.glb", materials=["none such"])


def test_a_vti_gives_its_voxels_and_its_recipe():
    made = marble3d.Marble("scene.yaml", seed=5)
    made.write("a.vti", 12, rgb=True, compression="none")
    stored = pickle.loads(pickle.dumps(marble3d.Marble("a.vti")))
    assert (stored.seed, stored.inks, stored.bounds) == (5, made.inks, made.bounds)
    np.testing.assert_array_equal(stored.volume(), made.volume(12))
    np.testing.assert_array_equal(stored.volume(20), made.volume(20))
    np.testing.assert_array_equal(stored.colors([3, 2, 1]), made.colors([3, 2, 1]))


def test_a_vti_without_its_scene_still_gives_its_voxels(marble):
    run("volume", "scene.yaml", "-o", "a.vti", "--size", 12, "--extent", "2,9,0,3,1,4")
    part = marble3d.Marble("a.vti")
    np.testing.assert_array_equal(part.volume(), marble.volume(12)[1:5, 0:4, 2:10])
    assert part.slice(8).shape == (4, 8, 4) and "a.vti" in repr(part)
    with pytest.raises(marble3d.InputError, match="does not describe it"):
        part.colors([0, 0, 0])


def test_a_slice_outlives_its_marble():
    pixels = marble3d.Marble("agate").slice(300)
    expected = pixels.copy()
    others = [marble3d.Marble("onyx").slice(300) for _ in range(3)]
    assert pixels.flags.writeable and np.array_equal(pixels, expected) and not np.array_equal(others[0], pixels)
