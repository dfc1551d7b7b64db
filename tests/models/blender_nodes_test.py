"""The steps that marble3d prints for Blender: a .vdb in colour, and each object's piece of the block."""

import tempfile
import unittest
from pathlib import Path

import bpy
import numpy as np
from outside import run

BALLS = """
background: transparent
steps:
  - spot: {center: [-0.5, 0.5, 0], radius: 0.35, ink: "#d03020"}
  - spot: {center: [0.5, -0.5, 0], radius: 0.35, ink: "#2050d0"}
"""


class BlenderNodes(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        bpy.ops.wm.read_factory_settings(use_empty=True)
        self.material = bpy.data.materials.new("marble")
        self.material.use_nodes = True
        self.tree = self.material.node_tree
        self.tree.nodes.remove(self.tree.nodes["Principled BSDF"])

    def render(self, socket, output, samples):
        """The square from -1 to 1 from above, under a white sky, with the bottom row first."""
        bpy.context.object.data.materials.append(self.material)
        self.tree.links.new(socket, self.tree.nodes["Material Output"].inputs[output])
        scene = bpy.context.scene
        bpy.ops.object.camera_add(location=(0, 0, 3))
        scene.camera, scene.world = bpy.context.object, bpy.data.worlds.new("sky")
        scene.camera.data.type, scene.camera.data.ortho_scale, scene.world.color = "ORTHO", 2, (1, 1, 1)
        scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", samples, False
        scene.cycles.volume_bounces, scene.cycles.filter_width = 8, 0.01
        scene.render.resolution_x = scene.render.resolution_y = 32
        scene.render.image_settings.file_format, scene.render.filepath = "OPEN_EXR", str(self.folder / "a.exr")
        bpy.ops.render.render(write_still=True)
        return np.reshape(bpy.data.images.load(scene.render.filepath).pixels[:], (32, 32, 4))[..., :3]

    def test_a_vdb_renders_in_colour_and_in_its_place(self):
        (self.folder / "balls.yaml").write_text(BALLS)
        run("volume", self.folder / "balls.yaml", "-o", self.folder / "a.vdb", "--size", "48x32x40")
        bpy.ops.object.volume_import(filepath=str(self.folder / "a.vdb"))
        volume = self.tree.nodes.new("ShaderNodeVolumePrincipled")
        for name, value in ("Color Attribute", "color"), ("Color", (1, 1, 1, 1)), ("Density", 20):
            volume.inputs[name].default_value = value
        picture = self.render(volume.outputs[0], "Volume", 64)
        red, blue = picture[22:26, 6:10].mean(axis=(0, 1)), picture[6:10, 22:26].mean(axis=(0, 1))
        self.assertGreater(red[0], 5 * red[2])
        self.assertGreater(blue[2], 5 * blue[0])
        np.testing.assert_allclose(picture[18:, 18:], 1, atol=1e-3)

    def test_an_objects_properties_place_it_in_the_block_unstretched(self):
        bpy.ops.mesh.primitive_plane_add(size=1)
        plane = bpy.context.object
        plane.scale, plane["marble_offset"], plane["marble_rotation"] = (2, 5, 1), [3.0, 4.0, 5.0], [0, 0, np.pi / 2]
        mapping = self.tree.nodes.new("ShaderNodeMapping")
        self.tree.links.new(self.tree.nodes.new("ShaderNodeTexCoord").outputs["Object"], mapping.inputs["Vector"])
        for key, name in ("Location", "marble_offset"), ("Rotation", "marble_rotation"), ("Scale", "scale"):
            attribute = self.tree.nodes.new("ShaderNodeAttribute")
            attribute.attribute_type, attribute.attribute_name = "OBJECT", name
            self.tree.links.new(attribute.outputs["Vector"], mapping.inputs[key])
        x, y = np.meshgrid(*[(np.arange(32) + 0.5) / 16 - 1] * 2)
        expected = np.stack([3 - y, 4 + x, 5 + 0 * x], axis=-1)
        np.testing.assert_allclose(self.render(mapping.outputs[0], "Surface", 1), expected, atol=0.01)
