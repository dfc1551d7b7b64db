"""Has Cycles run OSL shaders at the points of FOLDER/points.npy, and writes FOLDER/colors.npy."""

import importlib
import json
import sys
from pathlib import Path

import bpy
import numpy as np

# As a module, Blender leaves out its own packages, one of which reads a shader's parameters.
sys.path += map(str, Path(bpy.utils.resource_path("LOCAL")).glob("python/lib/*/site-packages"))

folder = Path(sys.argv[1])
points = np.load(folder / "points.npy")
side = len(points)

bpy.ops.wm.read_factory_settings(use_empty=True)
scene = bpy.context.scene
scene.render.engine = "CYCLES"
scene.render.resolution_x = scene.render.resolution_y = side
scene.render.image_settings.file_format = "OPEN_EXR"
scene.render.filepath = str(folder / "render.exr")
scene.cycles.shading_system = True
scene.cycles.samples = 1
scene.cycles.use_denoising = False
scene.cycles.filter_width = 0.01

bpy.ops.object.camera_add(location=(0, 0, 1))
scene.camera = bpy.context.object
scene.camera.data.type = "ORTHO"
scene.camera.data.ortho_scale = 2

# A square for each pixel, which carries its point.
bpy.ops.mesh.primitive_grid_add(x_subdivisions=side, y_subdivisions=side, size=2)
mesh = bpy.context.object.data
cells = ((np.array([face.center[:2] for face in mesh.polygons]) + 1) / 2 * side).astype(int)
attribute = mesh.attributes.new("given", "FLOAT_VECTOR", "FACE")
attribute.data.foreach_set("vector", points[cells[:, 1], cells[:, 0]].ravel())


def material_for(job):
    material = bpy.data.materials.new("marble")
    material.use_nodes = True
    nodes, links = material.node_tree.nodes, material.node_tree.links
    given, script, glow = (nodes.new(f"ShaderNode{kind}") for kind in ("Attribute", "Script", "Emission"))
    given.attribute_name = "given"
    script.mode = "EXTERNAL"
    script.filepath = job["shader"]
    # With no window, nothing else asks for it to be compiled.
    importlib.import_module("cycles.osl").update_script_node(script, lambda _, message: print(message))
    for name, value in job["inputs"].items():
        script.inputs[name].default_value = value
    links.new(given.outputs["Vector"], script.inputs["Position"])
    links.new(script.outputs["Color"], glow.inputs["Color"])
    links.new(glow.outputs[0], nodes["Material Output"].inputs["Surface"])
    material.cycles.emission_sampling = "NONE"
    return material


pictures = []
for job in json.load(sys.stdin):
    mesh.materials.clear()
    mesh.materials.append(material_for(job))
    bpy.ops.render.render(write_still=True)
    picture = bpy.data.images.load(scene.render.filepath)
    pictures.append(np.array(picture.pixels).reshape(side, side, 4))
    bpy.data.images.remove(picture)
np.save(folder / "colors.npy", pictures)
