"""Scenes and renders for the tests of the extension."""

import math
from pathlib import Path

import bpy
import numpy as np

EEVEE = "BLENDER_EEVEE_NEXT" if bpy.app.version < (5, 0) else "BLENDER_EEVEE"
SIDE = 48


def use_scene(text):
    Path("石 scene.yaml").write_text(text, encoding="utf-8")
    settings = bpy.context.scene.marble3d
    settings.source, settings.file = "FILE", str(Path("石 scene.yaml").absolute())
    return "石 scene.yaml"


def add(kind, **options):
    getattr(bpy.ops.mesh, f"primitive_{kind}_add")(**options)
    return bpy.context.object


def apply(*targets):
    for each in bpy.context.view_layer.objects:
        each.select_set(each in targets)
    assert bpy.ops.marble3d.apply() == {"FINISHED"}


def shader_of(target):
    return next(node for node in target.active_material.node_tree.nodes if node.type == "BSDF_PRINCIPLED")


def show_input(target, name):
    """Makes the object glow with the value of one of its shader's inputs."""
    tree, socket = target.active_material.node_tree, shader_of(target).inputs[name]
    output = next(node for node in tree.nodes if node.type == "OUTPUT_MATERIAL")
    tree.links.new(socket.links[0].from_socket, output.inputs["Surface"])


def render(engine="CYCLES", samples=4, width=2, sky=1):
    """Linear light, from the front: x goes right and z goes up, about the origin. The bottom row comes first."""
    scene = bpy.context.scene
    if scene.camera is None:
        scene.camera = bpy.data.objects.new("camera", bpy.data.cameras.new("camera"))
        scene.collection.objects.link(scene.camera)
        scene.world = bpy.data.worlds.new("sky")
    scene.camera.location, scene.camera.rotation_euler = (0, -9, 0), (math.pi / 2, 0, 0)
    scene.camera.data.type, scene.camera.data.ortho_scale = "ORTHO", width
    scene.world.use_nodes = True
    scene.world.node_tree.nodes["Background"].inputs[0].default_value = (sky, sky, sky, 1)
    scene.render.engine, scene.cycles.use_denoising = engine, False
    scene.cycles.samples = scene.eevee.taa_render_samples = samples
    scene.cycles.filter_width = scene.render.filter_size = 0.01
    scene.eevee.volumetric_tile_size, scene.camera.data.clip_start, scene.camera.data.clip_end = "1", 5, 13
    scene.render.resolution_x = scene.render.resolution_y = SIDE
    scene.render.image_settings.file_format, scene.render.filepath = "OPEN_EXR", str(Path("a.exr").absolute())
    bpy.ops.render.render(write_still=True)
    image = bpy.data.images.load(scene.render.filepath)
    pixels = np.reshape(image.pixels[:], (SIDE, SIDE, 4))[..., :3]
    bpy.data.images.remove(image)
    return pixels


def pixel_places(width=2):
    """The x and the z of each pixel of render()."""
    return np.meshgrid(*[((np.arange(SIDE) + 0.5) / SIDE - 0.5) * width] * 2)
