"""Slabs, baked relief and photographs' palettes, through other programs' readers and writers."""

import io
import json
import struct
from pathlib import Path

import marble3d
import numpy as np
import pytest
import pyvista
from outside import ROOT, run
from PIL import Image

# A drop's rim ink has the share r² / R², so this is a bowl that is 0.2 · (r² / 0.64 - 1) deep.
BOWL = """
inks:
  stone: {color: ivory, roughness: 0.2}
  deep: {color: gold, roughness: 0.6, metallic: 1, relief: -0.2}
background: stone
steps: [drop: {center: [0.1, 0.15, 0], radius: 0.8, ink: deep, rim: stone}]
"""


def numbers_in(name):
    """By VTK, since Pillow cuts RGB to eight bits. The top row comes first."""
    image = pyvista.read(name)
    codes = np.array(image.active_scalars).reshape(*image.dimensions[1::-1], -1)[::-1]
    return codes.squeeze() / np.iinfo(codes.dtype).max, codes.dtype


def bowl(size):
    x, y = np.meshgrid((np.arange(size) + 0.5) * 2 / size - 1.1, 0.85 - (np.arange(size) + 0.5) * 2 / size)
    normal = np.dstack([-0.4 * x / 0.64, -0.4 * y / 0.64, np.ones_like(x)])
    return (x * x + y * y) / 0.64, normal / np.linalg.norm(normal, axis=-1, keepdims=True)


@pytest.mark.parametrize("engine", ["godot", "unreal", "unity"])
def test_a_slabs_maps_are_those_of_its_inks(engine):
    Path("bowl.yaml").write_text(BOWL)
    said = run("slice", "bowl.yaml", "-o", "a.png", "--size", 200, "--maps", "--engine", engine).stderr
    assert "from -0.1 to 0 of its width" in said
    assert np.array_equal(Image.open("a.png"), marble3d.Marble("bowl.yaml").slice(200))
    outward, normal = bowl(200)
    inside = outward < 0.9
    truths = {
        "height": (outward, np.uint16, 2e-4),
        "normal": (0.5 + 0.5 * normal * [1, -1 if engine == "unreal" else 1, 1], np.uint16, 2e-4),
        "roughness": (0.6 - 0.4 * outward, np.uint8, 3e-3),
        "metallic": (1 - outward, np.uint8, 3e-3),
    }
    for kind, (truth, depth, tolerance) in truths.items():
        found, its_depth = numbers_in(f"a.{kind}.png")
        assert its_depth == depth and np.abs(found - truth)[inside].max() < tolerance, kind
    assert Path("a.metallic-smoothness.png").exists() == (engine == "unity")


def test_the_maps_of_a_tiling_scene_have_no_seam():
    stone = marble3d.Marble("travertine", samples=2)
    stone.write_slice("one.png", 128, maps=True)
    stone.write_slice("four.png", 256, maps=True, repeat=2)
    for kind in ("height", "normal"):
        one, four = numbers_in(f"one.{kind}.png")[0], numbers_in(f"four.{kind}.png")[0]
        assert one.std() > 0.005
        assert np.quantile(np.abs(one[:, -1] - four[:128, 127]), 0.98) < 0.003
        assert np.quantile(np.abs(one[0] - four[128, :128]), 0.98) < 0.003


def test_a_book_match_mirrors_colours_and_slopes():
    Path("bowl.yaml").write_text(BOWL)
    marble = marble3d.Marble("bowl.yaml")
    leaf = marble.slice(32)
    assert np.array_equal(marble.slice(64, book_match="pair"), np.hstack([leaf, leaf[:, ::-1]]))
    marble.write_slice("a.png", (63, 64), book_match="quad", maps=True)
    colors, normal = np.array(Image.open("a.png")), 2 * numbers_in("a.normal.png")[0] - 1
    assert colors.shape == (64, 63, 4) and np.array_equal(colors, colors[::-1, ::-1])
    np.testing.assert_allclose(normal[::-1], normal * [1, -1, 1], atol=1e-4)
    np.testing.assert_allclose(normal[:, :31:-1], normal[:, :31] * [-1, 1, 1], atol=1e-4)


def test_a_bake_has_the_slabs_relief():
    Path("bowl.yaml").write_text(BOWL)
    corners = "v -5 -5 0\nv 5 -5 0\nv 5 5 0\nv -5 5 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
    Path("square.obj").write_text(corners + "f 1/1 2/2 3/3 4/4\n")
    assert "from -1 to 0 in the mesh's" in run("bake", "bowl.yaml", "square.obj", "-o", "a.png", "--size", 200).stderr
    outward, normal = bowl(200)
    assert np.abs(numbers_in("a.height.png")[0] - outward)[outward < 0.9].max() < 2e-4
    run("bake", "bowl.yaml", "square.obj", "-o", "b.obj", "--size", 200)
    assert "norm b.normal.png" in Path("b.mtl").read_text()

    run("bake", "bowl.yaml", "square.obj", "-o", "c.glb", "--size", 200)
    glb = Path("c.glb").read_bytes()
    length = struct.unpack_from("<I", glb, 12)[0]
    model = json.loads(glb[20 : 20 + length])
    image = model["images"][model["textures"][model["materials"][0]["normalTexture"]["index"]]["source"]]
    in_glb = np.array(
        Image.open(io.BytesIO(glb[28 + length + model["bufferViews"][image["bufferView"]]["byteOffset"] :]))
    )
    for found in (numbers_in("a.normal.png")[0], numbers_in("b.normal.png")[0], in_glb[..., :3] / 255):
        assert np.abs(2 * found - 1 - normal)[outward < 0.9].max() < 0.01


def test_a_models_own_normal_map_stays():
    said = run("bake", "travertine", ROOT / "tests/models/cases/normal-map.gltf", "-o", "a.gltf", "--size", 64).stderr
    assert "where there is a normal map already" in said
    assert "TANGENT" in json.loads(Path("a.gltf").read_text())["meshes"][0]["primitives"][0]["attributes"]


@pytest.mark.parametrize("name, options", [("a.jpg", {}), ("b.JPEG", {"progressive": True}), ("c.png", {})])
def test_a_photograph_gives_its_main_colours(name, options):
    truth = np.array(
        [
            [230, 220, 200],
            [150, 40, 30],
            [20, 50, 90],
            [60, 140, 70],
            [210, 160, 40],
            [10, 10, 10],
            [120, 60, 150],
            [130, 130, 130],
        ]
    )
    stripes = np.broadcast_to(truth.repeat(64, axis=0), (300, 512, 3))
    Image.fromarray(
        (stripes + np.random.default_rng(3).normal(0, 2, stripes.shape)).clip(0, 255).astype(np.uint8)
    ).save(name, **options)
    found = marble3d.Marble(
        {"palette": name, "background": "none", "inks": {"none": "#0000"}, "steps": [{"layers": {"inks": "palette"}}]}
    )
    colors = np.array([ink.color[:3] for ink in found.inks[1:]])
    assert len(colors) == 8 and np.abs(colors[:, None] - truth).max(axis=-1).min(axis=0).max() <= 3

    Path(name).write_bytes(Path(name).read_bytes()[:2000])
    with pytest.raises(marble3d.InputError, match="damaged"):
        marble3d.Marble("carrara", palette=name)
