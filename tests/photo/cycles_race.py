"""Races photos against Cycles' random-walk subsurface, on the same ball baked: see scripts/benchmark-photo.

Neither is denoised. Noise comes from two pictures with unrelated paths, and falls with the root of their number.
"""

import sys
import time
from pathlib import Path

import bpy
import mathutils
import numpy as np
from compare import camera_for, linear, photo, write_sky
from outside import run
from PIL import Image

WORK = Path(sys.argv[1])
SIZE, ZOOM, WANTED = 400, 1, 0.03
TRANSLUCENCIES = {"carrara": 0.01, "onyx": 0.03}


def to_blender(vector):
    return mathutils.Vector((vector[0], -vector[2], vector[1]))


def write_ball():
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.mesh.primitive_uv_sphere_add(segments=96, ring_count=48)
    bpy.ops.object.shade_smooth()
    bpy.ops.export_scene.gltf(filepath=str(WORK / "ball.glb"))


def set_up_cycles(translucency):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.import_scene.gltf(filepath=str(WORK / "baked.glb"))
    scene = bpy.context.scene
    stone = next(node for node in bpy.data.materials[0].node_tree.nodes if node.type == "BSDF_PRINCIPLED")
    stone.subsurface_method = "RANDOM_WALK"
    for name, value in {"Weight": 1, "Radius": (1, 1, 1), "Scale": translucency}.items():
        stone.inputs[f"Subsurface {name}"].default_value = value

    origin, target, angle = camera_for(0.7 + 0.3 * np.sqrt(3), ZOOM)
    bpy.ops.object.camera_add(location=to_blender(origin))
    scene.camera = bpy.context.object
    scene.camera.rotation_euler = to_blender(target - origin).to_track_quat("-Z", "Y").to_euler()
    scene.camera.data.angle = np.radians(angle)

    scene.world = bpy.data.worlds.new("sky")
    scene.world.use_nodes = True
    nodes = scene.world.node_tree.nodes
    sky = nodes.new("ShaderNodeTexEnvironment")
    sky.image = bpy.data.images.load(str(WORK / "sky.hdr"))
    sky.texture_mapping.rotation[2] = -np.pi / 2  # Its middle looks along x.
    scene.world.node_tree.links.new(sky.outputs[0], nodes["Background"].inputs[0])

    scene.render.engine = "CYCLES"
    scene.render.resolution_x = scene.render.resolution_y = SIZE
    scene.render.film_transparent = True
    scene.render.dither_intensity = 0
    scene.view_settings.view_transform = "Standard"
    scene.cycles.pixel_filter_type = "BOX"
    scene.cycles.use_denoising = scene.cycles.use_adaptive_sampling = False


def cycles(side):
    scene = bpy.context.scene
    scene.cycles.samples, scene.cycles.seed, scene.render.filepath = side * side, side, str(WORK / "cycles.png")
    bpy.ops.render.render(write_still=True)
    pixels = np.array(Image.open(WORK / "cycles.png"))
    return linear(pixels[..., :3]), pixels[..., 3] == 255


def measure(render):
    """Gives the noise at 64 paths a pixel, the seconds for those, and the seconds to reach the wanted noise."""
    runs = []
    for side in (3, 8):
        start = time.perf_counter()
        runs.append((*render(side), time.perf_counter() - start))
    (few, mask, short), (many, other_mask, long) = runs
    mask &= other_mask
    variance = np.mean((few - many)[mask] ** 2) / many[mask].mean() ** 2 / (1 / 9 + 1 / 64)
    per_path = (long - short) / (64 - 9)
    return np.sqrt(variance / 64), long, long + per_path * (variance / WANTED**2 - 64)


write_ball()
write_sky(WORK / "sky.hdr")
lines = [
    f"| Scene | Renderer | Noise at 64 paths | Seconds for those | Seconds to {WANTED:.0%} noise |",
    "|---" * 5 + "|",
]
for name, translucency in TRANSLUCENCIES.items():
    run("bake", name, WORK / "ball.glb", "-o", WORK / "baked.glb", "--unwrap")
    set_up_cycles(translucency)
    options = name, WORK / "ours.png", "--shape", WORK / "ball.glb", "--light", WORK / "sky.hdr"
    options += "--exposure", 0, "--size", SIZE
    for title, render in {
        "marble3d": lambda side, own=options: photo(*own, "--samples", side),
        "Cycles": cycles,
    }.items():
        noise, seconds, needed = measure(render)
        lines.append(f"| {name} | {title} | {noise:.1%} | {seconds:.1f} | {needed:.0f} |")
(WORK / "table.md").write_text("\n".join(lines) + "\n")
