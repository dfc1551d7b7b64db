"""Float, RGB, sparse and compressed volumes, and their other arrays, through other programs' readers."""

import json
import struct
import subprocess
from pathlib import Path

import marble3d
import numpy as np
import pytest
import pyvista
from outside import run
from PIL import Image
from reading import image_in, premultiplied, srgb, voxel_centers

SIZE = 24, 16, 12

# Debian's OpenVDB is for Debian's own NumPy, so it runs in a process of its own.
READ_VDB = """
import json, sys, numpy, pyopenvdb
found = {}
for grid in pyopenvdb.readAll("a.vdb")[0]:
    values = numpy.zeros(json.loads(sys.argv[1]) + ([3] if grid.valueTypeName == "vec3s" else []), "f4")
    grid.copyToArray(values)
    found[grid.name] = {"type": grid.valueTypeName, "active": grid.activeVoxelCount(), "leaves": grid.leafCount(),
                        "values": values.swapaxes(0, 2).tolist(), "center": grid.transform.indexToWorld((3, 2, 1))}
print(json.dumps(found))
"""


def arrays_in(name, size=SIZE):
    data = pyvista.read(name).point_data
    return {key: np.array(data[key]).reshape(*size[::-1], -1).squeeze() for key in data}


def test_float_colours_are_the_8_bit_ones_in_linear_light(soft):
    points = voxel_centers(soft, SIZE)
    colors = soft.colors(points, dtype="float32")
    assert colors.dtype == np.float32
    is_painted = colors[..., 3] > 0
    np.testing.assert_allclose(255 * srgb(colors[is_painted]), soft.colors(points)[is_painted], atol=0.6)
    np.testing.assert_allclose(premultiplied(soft.volume(SIZE, dtype=np.float32)), premultiplied(colors), atol=2e-5)
    np.testing.assert_allclose(255 * srgb(soft.slice(30, dtype="f4")), soft.slice(30), atol=2.5)
    with pytest.raises(marble3d.InputError, match="uint8 or float32"):
        soft.volume(4, dtype="float64")


@pytest.mark.parametrize(("bits", "rgb"), [(32, False), (32, True), (8, True)])
def test_float_and_rgb_volumes_open_in_vtk_and_in_marble3d(soft, bits, rgb):
    dtype = "float32" if bits == 32 else "uint8"
    expected = soft.volume(SIZE, dtype=dtype)[..., : 3 if rgb else 4]
    for name, opened in ("a.vti", "a.vti"), ("a.pvti", "a.pvti"), ("a.raw", "a.mhd"):
        soft.write(name, SIZE, bits=bits, rgb=rgb)
        (found,) = arrays_in(opened).values()
        assert found.dtype == dtype
        np.testing.assert_array_equal(found, expected)
    assert pyvista.read("a.vti").point_data.active_vectors_name is None
    assert json.loads(Path("a.raw.json").read_text())["format"] == ("rgb" if rgb else "rgba") + (
        "8" if bits == 8 else "32f"
    )
    in_memory = pyvista.wrap(soft.to_vtk(SIZE, dtype=dtype, rgb=rgb))["color"]
    np.testing.assert_array_equal(in_memory.reshape(expected.shape), expected)
    run("volume", "a.vti", "-o", "b.raw")
    again = np.fromfile("b.raw", "u1").reshape(*SIZE[::-1], 4).astype(int)
    np.testing.assert_allclose(again[..., : 3 if rgb else 4], soft.volume(SIZE)[..., : 3 if rgb else 4], atol=2)


def finish_of(soft):
    """Within the drop, gold and the veil share each voxel, and alpha tells how."""
    alpha = soft.volume(SIZE, dtype="float32")[..., 3]
    gold = np.where(alpha > 0, (alpha - 128 / 255) / (127 / 255), 0)
    return {"roughness": np.where(alpha > 0, 0.9 - 0.6 * gold, 0.15), "metallic": gold}


def test_roughness_metalness_and_coverage_stand_beside_the_colour(soft):
    soft.write("a.vti", SIZE, maps=True, bits=32, fields=True, coverage="gold")
    arrays = arrays_in("a.vti")
    assert set(arrays) == {"color", "coverage", "roughness", "metallic", "ink", "displacement", "stretch"}
    np.testing.assert_allclose(arrays["coverage"], finish_of(soft)["metallic"], atol=1e-5)
    soft.write("a.raw", SIZE, maps=True)
    soft.write("a.png", SIZE, maps=True, rows=1)
    for kind, expected in finish_of(soft).items():
        np.testing.assert_allclose(arrays[kind], expected, atol=1e-5)
        (raw,) = arrays_in(f"a.{kind}.mhd").values()
        np.testing.assert_allclose(raw, 255 * expected, atol=0.51)
        np.testing.assert_array_equal(np.array(Image.open(f"a.{kind}.png")), np.hstack(raw))


def test_an_atlas_has_the_chosen_grid(soft):
    soft.write("a.png", SIZE, columns=1, rgb=True)
    np.testing.assert_array_equal(np.array(Image.open("a.png")), np.vstack(soft.volume(SIZE))[..., :3])
    with pytest.raises(marble3d.InputError, match="1, 2, 3, 4, 6 or 12"):
        soft.write("a.png", SIZE, rows=5)


@pytest.mark.parametrize(("options", "tolerance"), [({}, 0), ({"bits": 16, "compression": "zlib"}, 5e-4)])
def test_a_vdb_is_sparse_and_in_its_place(soft, options, tolerance):
    size = [44, 20, 41]
    soft.write("a.vdb", size, maps=True, **options)
    grids = json.loads(subprocess.check_output(["/usr/bin/python3", "-c", READ_VDB, str(size)]))
    assert {name: grid["type"] for name, grid in grids.items()} == {"color": "vec3s"} | dict.fromkeys(
        ["density", "roughness", "metallic"], "float"
    )
    colors = soft.volume(size, dtype="float32")
    is_painted = colors[..., 3] > 0
    np.testing.assert_allclose(grids["density"]["values"], colors[..., 3], atol=tolerance)
    np.testing.assert_allclose(np.array(grids["color"]["values"])[is_painted], colors[is_painted, :3], atol=tolerance)
    assert np.max(grids["metallic"]["values"]) > 0.9
    for grid in grids.values():
        assert grid["active"] == is_painted.sum()
        assert grid["leaves"] == len(np.unique(np.argwhere(is_painted) // 8, axis=0))
        np.testing.assert_allclose(grid["center"], voxel_centers(soft, size)[1, 2, 3])


def blocks_in(name, size):
    """OpenImageIO decodes only flat pictures, so the slices are put one under another."""
    dds = bytearray(Path(name).read_bytes())
    struct.pack_into("<I", dds, 8, struct.unpack_from("<I", dds, 8)[0] & ~0x800000)
    struct.pack_into("<I", dds, 12, size[1] * size[2])
    struct.pack_into("<I", dds, 24, 0)
    struct.pack_into("<I", dds, 112, 0)
    struct.pack_into("<I", dds, 132, 3)
    Path("flat.dds").write_bytes(dds)
    return 255 * image_in("flat.dds")[0].reshape(*size[::-1], -1).squeeze()


def rms(difference):
    return np.sqrt(np.mean(np.square(difference)))


@pytest.mark.parametrize("scene", ["carrara", "bouquet", "soft.yaml"])
def test_bc7_is_closer_than_bc1(soft, scene):
    marble, size, errors = marble3d.Marble(scene), (64, 64, 8), {}
    truth = marble.volume(size)
    for compression in "bc1", "bc7":
        marble.write("a.dds", size, compression=compression)
        decoded = blocks_in("a.dds", size)
        errors[compression] = rms(decoded - truth)
    assert errors["bc7"] < min(0.7 * errors["bc1"], 5)
    assert scene == "soft.yaml" or decoded[..., 3].min() == 255


def test_the_maps_of_a_compressed_volume_are_bc4(soft):
    soft.write("a.dds", SIZE, compression="bc7", maps=True)
    assert Path("a.roughness.dds").stat().st_size == 148 + np.prod(SIZE) // 2
    assert rms(blocks_in("a.roughness.dds", SIZE) - 255 * finish_of(soft)["roughness"]) < 3


def velocities_of(*steps, tool=1):
    marble = marble3d.Marble({"steps": list(steps)})
    marble.write("a.vti", SIZE, velocity=tool)
    return arrays_in("a.vti")["velocity"], voxel_centers(marble, SIZE)


def test_the_velocities_of_steady_flows_have_their_closed_forms():
    rake = {"rake": {"direction": "y", "distance": -0.4, "reach": 0.3, "blades": "x", "tines": [[0.2, 0, 0]]}}
    stir = {"stir": {"axis": "z", "radius": 0.5, "reach": 0.2, "angle": 70}}
    vortex = {"vortex": {"axis": "z", "radius": 0.4, "angle": -200}}
    stroke = {"stroke": {"from": [0, 0, 0], "to": [1, 0, 0], "reach": 0.2}}
    found, points = velocities_of(rake, stroke, stir, vortex, tool=2)  # Strokes keep the first numbers.
    np.testing.assert_allclose(found, -np.exp(-abs(points[..., :1] - 0.2) / 0.3) * [0, 1, 0], atol=1e-5)
    around, rho = np.cross([0, 0, 1], points), np.linalg.norm(points[..., :2], axis=-1, keepdims=True)
    np.testing.assert_allclose(velocities_of(stir)[0], around / 0.5 * np.exp(-abs(rho - 0.5) / 0.2), atol=1e-5)
    np.testing.assert_allclose(
        velocities_of(stir, vortex, tool=2)[0], -around / 0.4 * (1 + (rho / 0.4) ** 1.5) ** (-4 / 3), atol=1e-5
    )


def test_a_swaying_combs_velocity_is_how_it_starts_to_move_the_fluid():
    comb = {"direction": "y", "spacing": 0.7, "reach": 0.2, "sway": 0.1, "wavelength": 0.9}
    found, points = velocities_of({"comb": {**comb, "distance": 0.5}})
    nudge = marble3d.Marble({"steps": [{"comb": {**comb, "distance": 1e-5}}]}, precise=True)
    assert abs(found[..., 0]).max() > 0.3
    np.testing.assert_allclose(found, (nudge.forward(points) - points) / 1e-5, atol=1e-3)
