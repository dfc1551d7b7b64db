"""Arrays and files, against the command and closed forms."""

import gc
import io
import logging
import pickle
import subprocess
import sys
from pathlib import Path

import marble3d
import numpy as np
import pytest
import pyvista
from outside import LOPSIDED_CENTER, run, traced
from PIL import Image

POINTS = LOPSIDED_CENTER + np.random.default_rng(1).uniform(-1.5, 1.5, (5, 7, 3))


def flags_of(options):
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-").replace("compression", "compress")
        words += [flag] if value is True else [flag, ",".join(map(str, np.atleast_1d(value)))]
    return words


@pytest.mark.parametrize(
    "options",
    [{}, {"until": 2.5, "method": "euler"}, {"palette": "ocean", "samples": 2}, {"precise": True, "threads": 1}],
)
def test_a_volume_is_the_bytes_of_a_raw(options):
    run("volume", "scene.yaml", "-o", "a.raw", "--size", 24, *flags_of(options))
    voxels = marble3d.Marble(Path("scene.yaml"), **options).volume(24)
    assert (voxels.shape, voxels.dtype) == ((12, 16, 24, 4), np.uint8)
    assert voxels.tobytes() == Path("a.raw").read_bytes()


def test_a_name_takes_a_seed_and_a_size_for_each_side():
    run("volume", "carrara", "-o", "a.raw", "--size", "9x7x5", "--seed", 2**64 - 1)
    assert (
        marble3d.Marble("carrara", seed=2**64 - 1).volume(np.array([9, 7, 5])).tobytes() == Path("a.raw").read_bytes()
    )
    assert "carrara" in marble3d.scenes() and "ocean" in marble3d.palettes()


def test_a_dict_draws_the_random_numbers_of_the_same_file():
    Path("a.yaml").write_text(
        "seed: 4\ninks: {é: red}\nsteps:\n"
        "  - scatter: {count: 5, rotate: true, steps: {drop: {center: [0, 0.1, 0], radius: 0.4, ink: é}}}\n"
        "  - turbulence: {strength: 0.00001}\n"
    )
    drop = {"center": np.array([0, 0.1, 0]), "radius": np.float64(0.4), "ink": "é"}
    steps = (
        {"scatter": {"count": np.int64(5), "rotate": True, "steps": {"drop": drop}}},
        {"turbulence": {"strength": 1e-5}},
    )
    made = marble3d.Marble({"steps": steps, "seed": 4, "inks": {"é": "red"}})
    assert np.array_equal(made.volume(12), marble3d.Marble("a.yaml").volume(12))
    assert (made.seed, made.step_count, made.inks[0].name, made.inks[0].color) == (4, 2, "é", (255, 0, 0, 255))
    assert (marble3d.Marble({"steps": []}, palette=["#123"]).volume(1) == [0x11, 0x22, 0x33, 255]).all()


@pytest.mark.parametrize(
    "plane",
    [{}, {"axis": "x", "at": 3.5, "repeat": 2}, {"normal": (1, 2, 3), "point": (4, 2, 0)}, {"top": (1, 0, 0)}],
)
def test_a_slice_is_the_commands(marble, plane):
    run("slice", "scene.yaml", "-o", "a.png", "--size", "40x30", *flags_of(plane))
    pixels = marble.slice((40, 30), **plane)
    assert np.array_equal(pixels, Image.open("a.png")) and not pixels.flags.owndata
    marble.write_slice("b.png", (40, 30), **plane)
    assert Path("b.png").read_bytes() == Path("a.png").read_bytes()


def test_colors_are_those_of_trace_for_any_layout(marble):
    expected = traced("scene.yaml", POINTS)
    assert np.array_equal(marble.colors(POINTS), expected)
    assert np.array_equal(marble.colors(POINTS.transpose(1, 0, 2)[::2]), expected.transpose(1, 0, 2)[::2])
    assert np.array_equal(marble.colors(POINTS[1, 2].tolist()), expected[1, 2])
    assert np.array_equal(marble.colors(np.broadcast_to(POINTS, (3000, 5, 7, 3)))[-1], expected)
    assert marble.colors(np.empty((0, 3), np.float32)).shape == (0, 4)


def test_the_maps_of_a_drop_are_its_closed_form():
    drop = marble3d.Marble({"steps": [{"drop": {"radius": 0.5, "ink": "red"}}]}, precise=True)
    points = np.random.default_rng(2).normal(size=(5000, 3))
    r = np.linalg.norm(points, axis=-1, keepdims=True)
    carried = drop.forward(points)
    np.testing.assert_allclose(carried, points * np.cbrt(r**3 + 0.5**3) / r, atol=1e-12)
    np.testing.assert_allclose(drop.trace(carried).origins, points, atol=1e-8)
    names = np.array([ink.name for ink in drop.inks])
    assert np.array_equal(names[drop.trace(points).inks], np.where(r[:, 0] < 0.5, "red", "white"))


@pytest.mark.parametrize(
    "name, options",
    [
        ("a.vti", {"fields": True, "velocity": 1, "compression": "none"}),
        ("a.ktx2", {"mipmaps": True, "compression": "zstd"}),
        ("a.dds", {"compression": "bc1", "mipmaps": True}),
        ("a.raw", {"ink_index": True}),
        ("a.png", {"coverage": "gold", "engine": "godot"}),
    ],
)
def test_a_volume_file_is_the_commands(marble, name, options):
    run("volume", "scene.yaml", "-o", name, "--size", 24, *flags_of(options))
    expected = Path(name).read_bytes()
    Path(name).unlink()
    marble.write(name, size=24, **options)
    assert Path(name).read_bytes() == expected


def test_a_shader_is_the_commands_and_its_notes_are_logged(marble, caplog):
    said = run("shader", "scene.yaml", "-o", "a.hlsl", "--name", "slab", "--engine", "unity").stderr
    expected = Path("a.hlsl").read_text()
    Path("a.hlsl").unlink()
    with caplog.at_level(logging.INFO, "marble3d"):
        marble.write_shader("a.hlsl", name="slab", engine="unity")
    assert Path("a.hlsl").read_text() == expected
    assert "\n".join(caplog.messages) == said.strip().replace("--name", "`name`")


def test_an_image_is_what_vtk_reads_from_a_file(marble):
    marble.write("a.vti", 24)
    stored, made = pyvista.read("a.vti"), pyvista.wrap(marble.to_vtk(24))
    gc.collect()
    assert np.array_equal(made.active_scalars, stored["color"]) and made.active_scalars_name == "color"
    np.testing.assert_allclose(made.points, stored.points, atol=1e-12)


@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc")
def test_it_loads_no_vtk_of_its_own():
    script = "import marble3d; marble3d.Marble('agate').write('a.vti', 4); print(open('/proc/self/maps').read())"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert "_native" in loaded and "libvtk" not in loaded


def test_a_notebook_gets_a_picture(marble):
    assert np.array_equal(Image.open(io.BytesIO(marble._repr_png_())), marble.slice(384))
    assert marble.bounds == ((1, 0, -1), (7, 4, 2)) and marble.tiled_axes == (False, False, False)


def test_a_pickle_needs_none_of_the_files(tmp_path):
    Image.radial_gradient("L").save(tmp_path / "logo.png")
    (tmp_path / "inks.hex").write_text("102030\nc08040\n")
    (tmp_path / "a.yaml").write_text("palette: inks.hex\nsteps: [layers: {inks: palette}, picture: {file: logo.png}]")
    marble = marble3d.Marble(tmp_path / "a.yaml")
    for file in tmp_path.iterdir():
        file.unlink()
    twice = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(marble))))
    assert np.array_equal(twice.volume(8), marble.volume(8))


def test_a_pickle_is_the_same_marble():
    scene = {"steps": [{"turbulence": {"strength": np.longdouble(0.1)}}, {"veins": {"ink": "red", "width": 0.2}}]}
    marble = marble3d.Marble(scene, seed=3, palette=[ink.color for ink in marble3d.Marble("agate").inks])
    scene.clear()
    assert np.array_equal(pickle.loads(pickle.dumps(marble)).volume(8), marble.volume(8))
