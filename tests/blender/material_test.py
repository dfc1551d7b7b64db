"""What Blender renders, against marble3d's own colours at the same points and against closed forms."""

import math
import os
import subprocess
import sys

import bpy
import numpy as np
import pytest
from outside import LOPSIDED, LOPSIDED_CENTER, traced
from staging import EEVEE, add, apply, pixel_places, render, shader_of, show_input, use_scene

# The right half differs from the left in all that an ink has. In the middle is a smooth hill.
HALVES = """
inks:
  left: {color: "#808080", roughness: 0.2, translucency: 0.01}
  right: {color: "#c04020", roughness: 0.8, metallic: 1, translucency: 0.04, opacity: 0.2}
background: left
steps: [{spot: {center: [100, 0, 0], radius: 100, ink: right}}]
"""
HILL = """
inks: {flat: {color: white, translucency: 0}, high: {color: white, relief: 0.1}}
background: flat
steps: [{spot: {center: [0, 0, 1], radius: 0.8, softness: 1, ink: high}}]
"""


def share_like_scene(picture, scene, points, *options):
    """Of the pixels that are not beside an edge, which EEVEE blurs."""
    codes = traced(scene, points, *options)[..., :3] / 255
    expected = np.where(codes < 0.04045, codes / 12.92, ((codes + 0.055) / 1.055) ** 2.4)
    around = np.lib.stride_tricks.sliding_window_view(expected, (3, 3), axis=(0, 1))
    is_calm = np.ptp(around, axis=(-2, -1)).max(axis=-1) < 0.15
    assert is_calm.mean() > 0.4
    return np.mean(abs(picture - expected).max(axis=-1)[1:-1, 1:-1][is_calm] < 0.04)


def mirrored_cube():
    """Its halves share their UVs, so it needs a 3D texture."""
    cube = add("cube")
    for vertex in cube.data.vertices:
        vertex.co.x = max(vertex.co.x, 0)
    cube.modifiers.new("mirror", "MIRROR")
    return cube


KINDS = {"uvs": lambda: add("cube"), "voxels": mirrored_cube}


@pytest.mark.parametrize("engine", ["CYCLES", EEVEE])
@pytest.mark.parametrize("kind", KINDS)
def test_the_colour_is_the_stones_at_that_place_in_the_block(settings, kind, engine):
    scene = use_scene(LOPSIDED)
    cube = KINDS[kind]()
    cube.scale, cube.rotation_euler = (-1, 1, 0.5), (math.pi / 2, 0, 0)  # Its front is at y = -0.5.
    settings.fit, settings.size, settings.move, settings.rotate = False, 4, (0.3, -0.1, 0.2), (0, 0, math.pi / 2)
    settings.resolution = "1024"
    apply(cube)
    show_input(cube, "Base Color")
    x, z = pixel_places()
    # Undo the move and then the turn; go from z up to y up; and 6 of the scene's units are 4 m.
    x, y, z = x - 0.3, np.full_like(x, -0.5 + 0.1), z - 0.2
    points = LOPSIDED_CENTER + 1.5 * np.stack([y, z, x], axis=-1)
    assert share_like_scene(render(engine, 1), scene, points) > 0.98


def test_objects_are_cut_from_one_fitted_block_with_the_seed(settings):
    settings.seed, settings.resolution = 7, "1024"
    scene = use_scene("steps: [{clouds: {ink: black, size: 1, octaves: 2, softness: 1}}]")
    left, right = add("cube", location=(-1, 0, 0)), add("cube", size=1, location=(1, 0, 0))
    right.scale, left.scale.z, right.scale.z = (2, 2, 2), 2, 4
    apply(left, right)
    assert settings.size == pytest.approx(4)
    for each in left, right:
        show_input(each, "Base Color")
    x, z = pixel_places(4)
    picture, points = render(width=4), np.stack([x, z, np.ones_like(x)], axis=-1) / 2
    assert share_like_scene(picture, scene, points, "--seed", 7) > 0.95 > 0.7 > share_like_scene(picture, scene, points)


def test_the_surface_is_baked_where_the_modifiers_put_it(settings):
    scene = use_scene(LOPSIDED)
    plane = add("plane", rotation=(math.pi / 2, 0, 0))
    plane.modifiers.new("split", "SUBSURF").subdivision_type = "SIMPLE"
    lift = plane.modifiers.new("lift", "DISPLACE")
    lift.mid_level, lift.strength = 0, 0.4
    flat = add("plane", size=0.01, location=(0, 0.4, 0))  # It keeps the block's centre at the origin.
    settings.fit, settings.size = False, 6
    apply(plane, flat)
    assert "marble3d" in plane.data.uv_layers
    show_input(plane, "Base Color")
    x, z = pixel_places()
    points = LOPSIDED_CENTER + np.stack([x, z, np.full_like(x, 0.4)], axis=-1)
    assert share_like_scene(render(), scene, points) > 0.98


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("name", "left", "right"),
    [
        ("Roughness", 0.2, 0.8),
        ("Metallic", 0, 1),
        ("Transmission Weight", 0, 0.8),
        ("Subsurface Scale", 4 * math.pi * 0.01 * 3, 4 * math.pi * 0.04 * 3),
    ],
)
def test_each_ink_has_its_own_finish(settings, kind, name, left, right):
    use_scene(HALVES)
    settings.fit, settings.size = False, 6
    cube = KINDS[kind]()
    apply(cube)
    assert shader_of(cube).inputs["Subsurface Weight"].default_value == 1
    show_input(cube, name)
    picture = render()
    np.testing.assert_allclose([picture[:, :20].mean(), picture[:, 28:].mean()], [left, right], atol=0.01)


@pytest.mark.parametrize("engine", ["CYCLES", EEVEE])
@pytest.mark.parametrize("kind", KINDS)
def test_relief_tilts_the_normals_by_its_slope(kind, engine):
    use_scene(HILL)
    cube = KINDS[kind]()
    apply(cube)
    tree = cube.active_material.node_tree
    positive = tree.nodes.new("ShaderNodeVectorMath")
    positive.inputs[1].default_value = (1, 1, 1)
    tree.links.new(shader_of(cube).inputs["Normal"].links[0].from_socket, positive.inputs[0])
    tree.links.new(positive.outputs[0], shader_of(cube).inputs["Normal"])
    show_input(cube, "Normal")
    x, y, z = np.moveaxis(render(engine) - 1, -1, 0)
    # From the picture's edge to its middle, the slopes add up to the hill's height. A median over some rows leaves
    # out the pixels where two triangles meet, which come out wrong with Debian 12's software OpenGL.
    tilts = (x / y)[20:29, :24], (-x / y)[20:29, 24:], (-z / y)[24:, 20:29].T
    rises = [np.median(tilt, axis=0).sum() * 2 / 48 for tilt in tilts]
    np.testing.assert_allclose(rises, 0.1, rtol=0.15)


@pytest.mark.parametrize("engine", ["CYCLES", EEVEE])
def test_light_spreads_into_a_shadow_as_far_as_the_translucency_says(engine):
    use_scene('translucency: 0.04\nbackground: "#e7e7e7"')
    apply(add("cube"))
    add("cube", location=(2, -3.5, 0), scale=(2, 0.1, 9)).visible_camera = False
    bpy.ops.object.light_add(type="SUN", rotation=(math.pi / 4, 0, 0))
    bpy.context.object.data.angle = bpy.context.scene.cycles.diffuse_bounces = 0
    light = render(engine, 64, width=1.5, sky=0)[8:-8].mean(axis=(0, 2))
    spread = light[24:].sum() / light[:6].mean() * 1.5 / 48
    # Christensen and Burley's profile, for an albedo of 0.8, has a mean radius of 2.5 / 1.1 free paths.
    expected = 2.5 / 1.1 * 0.04 / math.pi
    within = 1.25 if engine == "CYCLES" else 5  # EEVEE only blurs the picture, and in 4.2 much too widely.
    assert expected / within < spread < expected * within


def test_text_gets_marble_too():
    use_scene(HALVES)
    bpy.ops.object.text_add(rotation=(math.pi / 2, 0, 0))
    text = bpy.context.object
    text.data.body, text.data.align_x, text.data.align_y, text.data.size = "HH", "CENTER", "CENTER", 1.4
    apply(text)
    show_input(text, "Metallic")
    picture = render(sky=0)
    assert picture[:, :22].max() < 0.05 and picture[:, 26:].max() > 0.95 and text.type == "FONT"


def test_the_blend_renders_alike_without_the_extension(settings, tmp_path):
    settings.stone = "travertine"
    apply(add("monkey", location=(-1, 0, 0)), mirrored_cube())
    expected = render(width=4)
    bpy.ops.wm.save_as_mainfile(filepath=str(tmp_path / "a.blend"))
    script = """
import importlib.util, os, bpy, numpy, staging
bpy.ops.wm.open_mainfile(filepath=os.path.abspath("a.blend"))
assert importlib.util.find_spec("marble3d") is None and not hasattr(bpy.context.scene, "marble3d")
numpy.save("a.npy", staging.render(width=4))
"""
    bare = os.environ | {"BLENDER_USER_RESOURCES": str(tmp_path / "nobody"), "PYTHONPATH": os.path.dirname(__file__)}
    subprocess.run([sys.executable, "-B", "-c", script], env=bare, check=True)
    np.testing.assert_allclose(np.load("a.npy"), expected, atol=1e-3)
    assert expected[..., 0].mean() > expected[..., 2].mean() + 0.02  # A missing image would be magenta.
