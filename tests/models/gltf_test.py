"""glTF in, the same glTF out, in marble."""

import subprocess
import unittest

import numpy as np
from checks import ModelTest, agreement
from gltf_builder import Builder, Gltf, png_of, tube

POSITIONS, NORMALS, UVS, TRIANGLES = tube()
POINTER = "KHR_animation_pointer"


def plain_tube(gltf, uvs=UVS, **more):
    attributes = {"POSITION": gltf.accessor(POSITIONS), "NORMAL": gltf.accessor(NORMALS)}
    if uvs is not None:
        attributes["TEXCOORD_0"] = gltf.accessor(uvs)
    return {"attributes": attributes, "indices": gltf.accessor(TRIANGLES.ravel(), "u2"), **more}


def statue(uvs):
    """A skinned and morphed tube that bends, on a mirrored plinth, with a camera and a light."""
    gltf = Builder()
    gltf.json["asset"]["copyright"] = "CC0"
    gltf.json["extensionsUsed"] = ["KHR_lights_punctual", "KHR_materials_clearcoat"]
    gltf.json["extensions"] = {"KHR_lights_punctual": {"lights": [{"type": "point"}]}}
    stone = {"name": "stone", "doubleSided": True, "extensions": {"KHR_materials_clearcoat": {}}}
    if uvs is not None:
        stone["normalTexture"] = {**gltf.texture("#8080ff"), "scale": 0.5}
        stone["pbrMetallicRoughness"] = {"baseColorTexture": gltf.texture("pink")}
    body = plain_tube(gltf, uvs, material=gltf.add("materials", **stone))
    upper = np.round(POSITIONS[:, 1] / 2 * 255)
    weights = np.stack([255 - upper, upper, 0 * upper, 0 * upper], axis=1)
    body["attributes"] |= {
        "JOINTS_0": gltf.accessor((weights > 0) * [0, 1, 0, 0], "u1"),
        "WEIGHTS_0": gltf.accessor(weights, "u1", normalized=True),
        "TANGENT": gltf.accessor(np.c_[np.cross([0, 1, 0], NORMALS), np.ones(len(NORMALS))]),
        "COLOR_0": gltf.accessor(np.tile([1, 0, 0], (len(NORMALS), 1))),
        "COLOR_1": gltf.accessor(np.abs(NORMALS)),
    }
    body["targets"] = [{"POSITION": gltf.accessor(NORMALS * (POSITIONS[:, 1:2] > 1.5), sparse=True)}]
    bronze = gltf.add("materials", name="bronze", pbrMetallicRoughness={"baseColorFactor": [1, 0.21586, 0, 1]})
    gltf.add("meshes", name="Body", primitives=[body], weights=[0.25], extras={"targetNames": ["Flare"]})
    gltf.add("meshes", name="Plinth", primitives=[plain_tube(gltf, None, material=bronze)])
    binds = [np.eye(4).ravel(), np.eye(4).ravel() - np.eye(16)[13]]
    gltf.add("skins", joints=[1, 2], inverseBindMatrices=gltf.accessor(binds))
    gltf.add("cameras", type="perspective", perspective={"yfov": 1, "znear": 0.1})
    gltf.add("nodes", name="Statue", mesh=0, skin=0, extras={"tags": []})
    gltf.add("nodes", name="Hips", translation=[0, 0.2, 0], children=[2])
    gltf.add("nodes", name="Chest", translation=[0, 1, 0])
    gltf.add("nodes", name="Plinth", mesh=1, scale=[-3, 0.1, 3], children=[4])
    gltf.add("nodes", name="Eye", camera=0, extensions={"KHR_lights_punctual": {"light": 0}})
    gltf.add("scenes", name="Hall", nodes=[0, 1, 3])
    times = gltf.accessor([0, 1])
    outputs = gltf.accessor([[0, 0, 0, 1], [0, 0, 0.6, 0.8]]), gltf.accessor([0.25, 1])
    gltf.add(
        "animations",
        name="Bow",
        samplers=[{"input": times, "output": output} for output in outputs],
        channels=[
            {"sampler": 0, "target": {"node": 2, "path": "rotation"}},
            {"sampler": 1, "target": {"node": 0, "path": "weights"}},
        ],
    )
    return gltf


class Whole(ModelTest):
    def test_a_statue_keeps_everything_and_its_bronze_plinth(self):
        source = statue(np.abs(2 * UVS - 1))
        name = source.write(self.folder / "statue.gltf")
        self.bake(name, "a.glb", "--material", "stone", "--size", 512)
        self.assertIn("not kept: KHR_materials_clearcoat; vertex colours", self.notes)
        self.assert_valid("a.glb")
        baked = Gltf(self.folder / "a.glb")
        for key in "asset", "nodes", "scenes", "cameras", "extensions":
            self.assertEqual(baked.json[key], source.json[key], key)
        self.assertEqual(baked.json["meshes"][0]["extras"], {"targetNames": ["Flare"]})
        self.assertEqual(baked.json["extensionsUsed"], ["KHR_lights_punctual"])
        stone, bronze = baked.json["materials"]
        self.assertEqual(bronze, source.json["materials"][1])
        self.assertEqual((stone["name"], stone["doubleSided"], stone["normalTexture"]["scale"]), ("stone", True, 0.5))
        self.assertNotIn("texCoord", stone["normalTexture"])
        self.assertNotIn(png_of("pink"), baked.data)
        body = baked.json["meshes"][0]["primitives"][0]
        old_uvs = baked.values(body["attributes"]["TEXCOORD_1"])
        np.testing.assert_allclose(
            old_uvs[baked.values(body["indices"]).ravel()], np.abs(2 * UVS - 1)[TRIANGLES.ravel()], atol=1e-7
        )

        before, after, before_bowing, after_bowing = self.probe(name, "a.glb", (name, 0.9), ("a.glb", 0.9))
        self.assert_same_shape(after, before)
        self.assert_same_shape(after_bowing, before_bowing)
        self.assertLess(after_bowing["min"][0], after["min"][0] - 0.1)
        is_stone = np.array(after["materials"]) == "stone"
        self.assertGreater(agreement(self.scene, after)[is_stone].mean(), 0.95)
        self.assertEqual(np.unique(np.array(after["colors"])[~is_stone], axis=0).tolist(), [[255, 128, 0]])

    def test_vertex_colours_follow_the_skin_and_the_morph_too(self):
        name = statue(None).write(self.folder / "statue.gltf")
        self.bake(name, "a.glb", "--edge", 0.03)
        self.assert_valid("a.glb")
        before, after, before_bowing, after_bowing = self.probe(name, "a.glb", (name, 0.9), ("a.glb", 0.9))
        self.assert_same_shape(after, before)
        self.assert_is_marble(after, 0.8)
        for key in "min", "max", "centroid":
            np.testing.assert_allclose(after_bowing[key], before_bowing[key], atol=0.02)

    def test_each_instance_is_its_own_piece_of_the_marble(self):
        gltf = Builder()
        gltf.json["extensionsUsed"] = gltf.json["extensionsRequired"] = ["EXT_mesh_gpu_instancing"]
        gltf.add("meshes", primitives=[plain_tube(gltf)])
        gltf.add("nodes", mesh=0)
        gltf.add("nodes", mesh=0, translation=[1, 0, 0], scale=[-1, 1, 1])
        places = {
            "TRANSLATION": gltf.accessor([[2, 0, 0], [3, 0, 1]]),
            "ROTATION": gltf.accessor([[0, 0, 0, 1], [0.6, 0, 0, 0.8]]),
        }
        gltf.add("nodes", mesh=0, scale=[1, 0.5, 1], extensions={"EXT_mesh_gpu_instancing": {"attributes": places}})
        gltf.add("nodes", mesh=0, scale=[0, 0, 0], translation=[50, 0, 0])
        gltf.add("nodes", mesh=0, translation=[0, 50, 0])
        gltf.add("scenes", nodes=[0, 1, 2, 3])
        gltf.add("scenes", nodes=[4])
        name = gltf.write(self.folder / "many.gltf")
        self.bake(name, "a b#.gltf", "--size", 1024)
        self.assert_valid("a b#.gltf")
        before, after = self.probe(name, "a b#.gltf")
        self.assert_same_shape(after, before)
        self.assert_is_marble(after)

    def test_strips_and_fans_are_baked_and_lines_keep_their_material(self):
        gltf = Builder()
        gltf.add("materials", name="shared", pbrMetallicRoughness={"baseColorFactor": [1, 0, 0, 1]})
        strip = gltf.accessor([[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0.3], [0, 2, 0]])
        fan = gltf.accessor([[2, 0, 1], [3, 0, 1], [3, 1, 1], [2, 1, 0.5]])
        parts = [
            {"attributes": {"POSITION": places}, "mode": mode, "material": 0}
            for places, mode in ((strip, 5), (fan, 6), (fan, 3))
        ]
        gltf.add("scenes", nodes=[gltf.add("nodes", mesh=gltf.add("meshes", primitives=parts))])
        name = gltf.write(self.folder / "modes.gltf")
        self.assert_valid(self.bake(name, "a.glb", "--size", 512))
        before, after = self.probe(name, "a.glb")
        self.assert_same_shape(after, before)
        self.assert_is_marble(after)
        baked = Gltf(self.folder / "a.glb").json
        self.assertEqual(baked["materials"][baked["meshes"][0]["primitives"][2]["material"]], gltf.json["materials"][0])

    def test_what_cannot_be_kept_is_named(self):
        gltf = Builder()
        gltf.json["extensionsUsed"] = [POINTER]
        gone = {"index": gltf.add("textures", source=gltf.add("images", uri="gone.png"))}
        gltf.add(
            "materials", occlusionTexture=gone, emissiveFactor=[1, 0, 0], alphaMode="MASK", pbrMetallicRoughness={}
        )
        gltf.add(
            "scenes", nodes=[gltf.add("nodes", mesh=gltf.add("meshes", primitives=[plain_tube(gltf, material=0)]))]
        )
        sampler = {"input": gltf.accessor([0, 1]), "output": gltf.accessor([[0, 0, 0], [1, 1, 1]])}
        for pointer in "/materials/0/emissiveFactor", "/nodes/0/translation":
            target = {"path": "pointer", "extensions": {POINTER: {"pointer": pointer}}}
            gltf.add("animations", name=pointer, samplers=[sampler], channels=[{"sampler": 0, "target": target}])
        self.bake(gltf.write(self.folder / "lossy.gltf"), "a.glb", "--size", 64)
        for lost in "animations of the materials", "cut-outs", "glow", "maps whose images cannot be read":
            self.assertIn(lost, self.notes)
        self.assert_valid("a.glb")
        self.assertEqual(
            [one["name"] for one in Gltf(self.folder / "a.glb").json["animations"]], ["/nodes/0/translation"]
        )

        self.bake(statue(UVS).write(self.folder / "statue.gltf"), "a.obj", "--size", 64)
        for lost in "morph targets", "skins", "animations", "cameras", "node hierarchy", "copyright", "maps":
            self.assertIn(lost, self.notes)

    def test_an_unknown_extension_finds_what_it_refers_to_in_its_old_place(self):
        gltf = statue(np.abs(2 * UVS - 1))
        gltf.json["extensionsUsed"].append("EXT_notes")
        gltf.json["extensions"]["EXT_notes"] = {"numbers": gltf.accessor([4, 5, 6])}
        self.bake(gltf.write(self.folder / "statue.gltf"), "a.glb", "--size", 64)
        baked = Gltf(self.folder / "a.glb")
        self.assertEqual(baked.values(baked.json["extensions"]["EXT_notes"]["numbers"]).ravel().tolist(), [4, 5, 6])

    def test_draco_is_decoded(self):
        subprocess.run(
            ["draco_encoder", "-i", "loose-edge.obj", "-o", "a.drc", "--skip", "NORMAL"],
            cwd=self.folder,
            check=True,
            capture_output=True,
        )
        gltf = Builder()
        gltf.json["extensionsUsed"] = gltf.json["extensionsRequired"] = ["KHR_draco_mesh_compression"]
        packed = {
            "bufferView": gltf.view((self.folder / "a.drc").read_bytes()),
            "attributes": {"POSITION": 0, "TEXCOORD_0": 1},
        }
        primitive = {
            "attributes": {
                "POSITION": gltf.add(
                    "accessors", componentType=5126, count=325, type="VEC3", min=[-2] * 3, max=[2] * 3
                ),
                "TEXCOORD_0": gltf.add("accessors", componentType=5126, count=325, type="VEC2"),
            },
            "indices": gltf.add("accessors", componentType=5123, count=1728, type="SCALAR"),
            "extensions": {"KHR_draco_mesh_compression": packed},
        }
        gltf.add("scenes", nodes=[gltf.add("nodes", mesh=gltf.add("meshes", primitives=[primitive]))])
        name = gltf.write(self.folder / "draco.gltf")
        self.assert_valid(self.bake(name, "a.glb", "--size", 512), self.bake(name, "b.glb", "--size", 512, "--unwrap"))
        before, *baked = self.probe(name, "a.glb", "b.glb")
        for after in baked:
            self.assert_same_shape(after, before)
            self.assert_is_marble(after)

    def test_a_mirrored_skin_faces_outwards_in_other_formats_too(self):
        gltf = statue(UVS)
        gltf.json["scenes"][0]["nodes"] = [gltf.add("nodes", scale=[-1, 1, 1], children=[0, 1, 3])]
        gltf.json["meshes"][0]["primitives"][0]["targets"] = [{"COLOR_0": gltf.accessor(0 * NORMALS)}]
        name = gltf.write(self.folder / "mirrored.gltf")
        self.assert_valid(self.bake(name, "a.glb", "--size", 64))
        before, *baked = self.probe(name, "a.glb", self.bake(name, "a.obj", "--size", 64))
        for after in baked:
            self.assert_same_shape(after, before)

    def test_up_and_units_turn_and_scale_the_whole_of_it(self):
        name = statue(UVS).write(self.folder / "statue.gltf")
        self.bake(name, "a.glb", "--size", 512, "--up", "z", "--units", "cm")
        self.assert_valid("a.glb")
        before, after = self.probe(name, "a.glb")
        x, y, z = before["centroid"]
        np.testing.assert_allclose(after["centroid"], np.array([x, z, -y]) / 100, atol=1e-6)
        self.assert_is_marble(after)


if __name__ == "__main__":
    unittest.main()
