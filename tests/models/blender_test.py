"""Blender writes a skinned column in each of its formats, and plays and shades baked models."""

import unittest

import bpy
import numpy as np
from checks import ModelTest


def make_column():
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.mesh.primitive_cone_add(radius1=0.5, radius2=0.3, depth=2, location=(0, 0, 1))
    column = bpy.context.object
    bpy.ops.object.armature_add()
    rig = bpy.context.object
    column.parent = rig
    column.modifiers.new("skin", "ARMATURE").object = rig
    bpy.ops.object.mode_set(mode="EDIT")
    top = rig.data.edit_bones.new("Top")
    top.head, top.tail, top.parent = (0, 0, 1), (0, 0, 2), rig.data.edit_bones["Bone"]
    bpy.ops.object.mode_set(mode="OBJECT")
    for name, is_upper in ("Bone", False), ("Top", True):
        vertices = [vertex.index for vertex in column.data.vertices if (vertex.co.z > 0) == is_upper]
        column.vertex_groups.new(name=name).add(vertices, 1, "REPLACE")
    bone = rig.pose.bones["Top"]
    for frame, turn in (0, (1, 0, 0, 0)), (24, (0.8, 0.6, 0, 0)):
        bone.rotation_quaternion = turn
        bone.keyframe_insert("rotation_quaternion", frame=frame)
    rig.scale, rig.location, rig.rotation_euler = (0.5, 0.5, 0.5), (1, 2, 3), (0.3, 0, 0)
    bpy.context.scene.frame_start = 0
    bpy.context.scene.frame_set(0)


def box_at(frame):
    """Of the skinned mesh, with y up."""
    bpy.context.scene.frame_set(frame)
    (shape,) = (one for one in bpy.context.scene.objects if one.modifiers)
    shape = shape.evaluated_get(bpy.context.evaluated_depsgraph_get())
    points = np.array([shape.matrix_world @ vertex.co for vertex in shape.data.vertices])[:, [0, 2, 1]] * [1, 1, -1]
    return points.min(axis=0), points.max(axis=0)


def shading_inputs(name, folder):
    """What Cycles finds over a model that fills the unit square of z = 0, as Blender imports it."""
    bpy.ops.wm.read_factory_settings(use_empty=True)
    (bpy.ops.wm.obj_import if name.endswith(".obj") else bpy.ops.import_scene.gltf)(filepath=str(folder / name))
    tree = bpy.context.selected_objects[0].active_material.node_tree
    bpy.ops.object.camera_add(location=(0.5, -1, 0.5), rotation=(np.pi / 2, 0, 0))
    scene = bpy.context.scene
    scene.camera = bpy.context.object
    scene.camera.data.type, scene.camera.data.ortho_scale = "ORTHO", 1
    scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 1, False
    scene.render.resolution_x = scene.render.resolution_y = 64
    scene.render.image_settings.file_format = "OPEN_EXR"
    # An emission cannot be negative, so each input is shown as x + 1.
    plus_one = tree.nodes.new("ShaderNodeVectorMath")
    plus_one.inputs[1].default_value = 1, 1, 1
    by_type = {node.type: node for node in tree.nodes}
    tree.links.new(plus_one.outputs[0], by_type["OUTPUT_MATERIAL"].inputs["Surface"])
    found = {}
    for key in "Roughness", "Metallic", "Alpha", "Normal":
        tree.links.new(by_type["BSDF_PRINCIPLED"].inputs[key].links[0].from_socket, plus_one.inputs[0])
        scene.render.filepath = str(folder / f"{name}.{key}.exr")
        bpy.ops.render.render(write_still=True)
        found[key] = np.reshape(bpy.data.images.load(scene.render.filepath).pixels[:], (64, 64, 4))[2:-2, 2:-2, :3] - 1
    return found


class Blender(ModelTest):
    def test_an_obj_is_shaded_as_the_glb_is(self):
        self.scene.write_text(
            "inks:\n  sand: {color: tan, roughness: 0.45, metallic: 0.3}\n"
            "  pit: {color: gray, roughness: 0.9, opacity: 0.4, relief: -0.2}\n"
            "background: sand\nsteps: [spot: {center: [0.2, 0.1, 0], radius: 0.8, softness: 1, ink: pit}]"
        )
        (self.folder / "quad.obj").write_text(
            "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4"
        )
        glb, obj = (
            shading_inputs(self.bake("quad.obj", name, "--size", 128), self.folder) for name in ("a.glb", "a.obj")
        )
        self.assertAlmostEqual(obj["Roughness"].min(), 0.45, delta=0.01)
        for key, expected in glb.items():
            with self.subTest(key):
                self.assertGreater(np.ptp(expected[..., 0]), 0.2)
                np.testing.assert_allclose(obj[key], expected, atol=0.015)

    def test_its_files_come_out_in_the_pose_that_it_shows_and_its_gltf_still_plays(self):
        make_column()
        rest, bent = box_at(0), box_at(24)
        self.assertGreater(np.abs(np.subtract(rest, bent)).max(), 0.1)
        exports = {
            "a.glb": (bpy.ops.export_scene.gltf, {}),
            "draco.glb": (bpy.ops.export_scene.gltf, {"export_draco_mesh_compression_enable": True}),
            "a.fbx": (bpy.ops.export_scene.fbx, {}),
            "z.fbx": (
                bpy.ops.export_scene.fbx,
                {"axis_up": "Z", "axis_forward": "X", "apply_scale_options": "FBX_SCALE_ALL"},
            ),
            "a.dae": (bpy.ops.wm.collada_export, {}),
            "a.obj": (bpy.ops.wm.obj_export, {}),
        }
        for name, (export, options) in exports.items():
            bpy.context.scene.frame_set(0)
            export(filepath=str(self.folder / name), **options)
        outputs = [self.bake(name, f"{name}.glb", "--size", 512, "--unwrap") for name in exports]
        self.assert_valid(*outputs[2:])
        for name, probed in zip(exports, self.probe(*outputs)):
            with self.subTest(name):
                np.testing.assert_allclose([probed["min"], probed["max"]], rest, atol=1e-3)
                self.assert_is_marble(probed)
        for output in outputs[:2]:
            bpy.ops.wm.read_factory_settings(use_empty=True)
            bpy.ops.import_scene.gltf(filepath=str(self.folder / output))
            np.testing.assert_allclose([box_at(0), box_at(24)], [rest, bent], atol=1e-3)

    def test_an_fbx_is_posed_wherever_its_mesh_was_bound(self):
        make_column()
        column = bpy.data.objects["Cone"]
        column.rotation_euler, column.scale = (0.2, 0.4, 0), (1, 2, 0.8)
        column.shape_key_add()
        flare = column.shape_key_add()
        flare.data[0].co.y += 3
        flare.value = 0.5
        for name, parent in ("child.fbx", column.parent), ("apart.fbx", None):
            column.parent = parent
            bent = box_at(24)
            bpy.ops.export_scene.fbx(filepath=str(self.folder / name), bake_anim=False)
            (probed,) = self.probe(self.bake(name, "a.glb", "--size", 64), points=0)
            np.testing.assert_allclose([probed["min"], probed["max"]], bent, atol=1e-3, err_msg=name)

    def test_two_rigs_whose_bones_share_names_stay_apart(self):
        make_column()
        low, high = box_at(0)
        bpy.ops.object.select_all(action="SELECT")
        bpy.ops.object.duplicate()
        bpy.data.objects["Armature.001"].location.x += 5
        bpy.data.objects["Cone"].name = "Top"
        bpy.ops.export_scene.fbx(filepath=str(self.folder / "a.fbx"))
        bpy.context.scene.frame_set(0)
        bpy.ops.wm.collada_export(filepath=str(self.folder / "a.dae"))
        for probed in self.probe(*(self.bake(name, f"{name}.glb", "--size", 64) for name in ("a.fbx", "a.dae"))):
            np.testing.assert_allclose([probed["min"], probed["max"]], [low, high + [5, 0, 0]], atol=1e-3)


if __name__ == "__main__":
    unittest.main()
