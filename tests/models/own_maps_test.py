"""A glTF's own normal and occlusion maps look the same in three.js after it has been unwrapped."""

import io
import json
import unittest

import numpy as np
from checks import ModelTest
from gltf_builder import Builder, Gltf, data_uri, tube
from outside import browse
from PIL import Image

POSITIONS, NORMALS, UVS, TRIANGLES = tube(12, 40)
TANGENTS = np.c_[np.cross([0, 1, 0], NORMALS), -np.ones(len(NORMALS))]


def waves(kind, is_of_normals):
    """An image that tiles, and that is the same under no turn or mirroring."""
    v, u = 2 * np.pi * (np.mgrid[:128, :128] + 0.5) / 128
    tilts = np.dstack([0.3 + 0.5 * np.sin(2 * u + v), 0.6 * np.sin(2 * v + 1) - 0.2, np.ones_like(u)])
    if is_of_normals:
        values = 0.5 + 0.5 * tilts / np.linalg.norm(tilts, axis=2, keepdims=True)
    else:
        values = np.dstack([0.5 + 0.45 * np.sin(u + 2 * v), 0 * u, 0 * u + 1])
    file = io.BytesIO()
    Image.fromarray(np.uint8(np.round(255 * values))).save(file, kind, lossless=True, quality=95, subsampling=0)
    return data_uri(file.getvalue(), f"image/{kind}")


def column(uv_sets=(UVS,), kind="png", info=None, sampler=None, node=None, **given):
    """`given` has more attributes, or None for one that is left out."""
    gltf = Builder()
    gltf.json["extensionsUsed"] = list((info or {}).get("extensions", [])) + ["EXT_texture_webp"] * (kind == "webp")
    attributes = {"POSITION": POSITIONS, "NORMAL": NORMALS, **given}
    attributes |= {f"TEXCOORD_{n}": uvs for n, uvs in enumerate(uv_sets)}
    material = {}
    for key, factor in ("normalTexture", "scale"), ("occlusionTexture", "strength"):
        source = {"source": gltf.add("images", uri=waves(kind, key == "normalTexture"))}
        texture = {"extensions": {"EXT_texture_webp": source}} if kind == "webp" else source
        index = gltf.add("textures", sampler=gltf.add("samplers", **sampler or {}), **texture)
        material[key] = {"index": index, factor: 0.9, **(info or {})}
    primitive = {
        "attributes": {name: gltf.accessor(values) for name, values in attributes.items() if values is not None},
        "indices": gltf.accessor(TRIANGLES.ravel(), "u2"),
        "material": gltf.add("materials", **material),
    }
    gltf.add("scenes", nodes=[gltf.add("nodes", mesh=gltf.add("meshes", primitives=[primitive]), **node or {})])
    return gltf


class OwnMaps(ModelTest):
    def shade(self, *names):
        calls = [("evaluate", f"shade({json.dumps(name)})") for name in names]
        views = browse(("open", f"{self.address}/probe.html"), ("until", "window.shade"), *calls)["values"]
        return np.reshape(views, (len(names), 2, -1, 4))

    def test_they_move_to_the_first_uv_set_and_look_the_same(self):
        turned = {"KHR_texture_transform": {"rotation": 1, "scale": [2, 2], "offset": [0.2, 0.1]}}
        cases = {
            "plain": column(),
            "tangents": column(TANGENT=TANGENTS),
            "four sets": column([UVS[:, ::-1], UVS, UVS, 1 - UVS], info={"texCoord": 3}),
            "transformed": column(info={"extensions": turned}),
            "mirrored uvs": column([np.abs(2 * UVS - 1)], kind="jpeg"),
            "wrapped": column([2 * UVS - 0.6], kind="webp", sampler={"wrapS": 33648, "wrapT": 33071}),
            "stretched": column(TANGENT=TANGENTS, node={"scale": [3, 1, 1.5], "rotation": [0, 0, 0.6, 0.8]}),
            "mirrored node": column(node={"scale": [-1, 1, 1]}),
            "flat": column(NORMAL=None),
        }
        sources = [gltf.write(self.folder / f"{name}.gltf") for name, gltf in cases.items()]
        outputs = [self.bake(name, f"{name}.glb", "--unwrap", "--size", 512) for name in sources]
        self.assert_valid(*outputs[:-2])
        for name, output, before, after in zip(cases, outputs, self.shade(*sources), self.shade(*outputs)):
            with self.subTest(name):
                baked = Gltf(self.folder / output).json
                self.assertNotIn("texCoord", json.dumps(baked["materials"]))
                attributes = baked["meshes"][0]["primitives"][0]["attributes"]
                self.assertNotIn("TEXCOORD_4", attributes)
                self.assertEqual("TANGENT" in attributes, name not in ("mirrored node", "flat"))
                is_shown = before[1, :, 3] > 0
                self.assertGreater(before[1, is_shown, 0].std(), 20, "a blank picture proves nothing")
                errors = np.abs(after - before)[:, is_shown].max(axis=2)
                # In levels of 255. Where a file has no tangents, three.js's own are a little skewed.
                np.testing.assert_array_less(np.percentile(errors, 90, axis=1), [12, 8])

    def test_a_map_that_cannot_be_decoded_follows_the_old_uvs(self):
        gltf = column()
        gltf.json["images"][0]["uri"] = data_uri(b"\xabKTX 20\xbb" + bytes(99), "image/ktx2")
        self.bake(gltf.write(self.folder / "a.gltf"), "a.glb", "--unwrap", "--size", 64)
        self.assertIn("stays on its old UVs", self.notes)
        (material,) = Gltf(self.folder / "a.glb").json["materials"]
        self.assertEqual([material[key].get("texCoord") for key in ("normalTexture", "occlusionTexture")], [1, None])


if __name__ == "__main__":
    unittest.main()
