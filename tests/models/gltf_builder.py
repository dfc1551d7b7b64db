"""Puts a glTF together from arrays, for the tests."""

import base64
import io
import json

import numpy as np
from PIL import Image

COMPONENTS = {"i1": 5120, "u1": 5121, "i2": 5122, "u2": 5123, "u4": 5125, "f4": 5126}


def data_uri(data, kind="application/octet-stream"):
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def png_of(color):
    file = io.BytesIO()
    Image.new("RGB", (4, 4), color).save(file, "png")
    return file.getvalue()


def tube(rings=6, around=10):
    """Open, of radius 0.3, from y = 0 to 2. Gives its positions, normals, UVs and triangles."""
    v, u = (grid.ravel() for grid in np.mgrid[0 : 1 : (rings + 1) * 1j, 0 : 1 : (around + 1) * 1j])
    normals = np.stack([np.sin(2 * np.pi * u), 0 * u, np.cos(2 * np.pi * u)], axis=1)
    first = np.array([ring * (around + 1) + n for ring in range(rings) for n in range(around)])
    triangles = (first[:, None] + [0, 1, around + 2, 0, around + 2, around + 1]).reshape(-1, 3)
    return 0.3 * normals + np.outer(v, [0, 2, 0]), normals, np.stack([u, v], axis=1), triangles


class Builder:
    def __init__(self):
        self.json = {"asset": {"version": "2.0"}, "scene": 0}
        self.data = b""

    def add(self, kind, **entry):
        self.json.setdefault(kind, []).append(entry)
        return len(self.json[kind]) - 1

    def view(self, data):
        index = self.add("bufferViews", buffer=0, byteOffset=len(self.data), byteLength=len(data))
        self.data += data + bytes(-len(data) % 4)
        return index

    def accessor(self, values, component="f4", sparse=False, **more):
        values = np.array(values).astype(component).reshape(len(values), -1)
        if sparse:
            (rows,) = values.any(axis=1).nonzero()
            indices = {"bufferView": self.view(rows.astype("u2").tobytes()), "componentType": 5123}
            given = {"bufferView": self.view(values[rows].tobytes())}
            more["sparse"] = {"count": len(rows), "indices": indices, "values": given}
        else:
            more["bufferView"] = self.view(values.tobytes())
        kind = {1: "SCALAR", 16: "MAT4"}.get(values.shape[1], f"VEC{values.shape[1]}")
        extremes = {"min": values.min(axis=0).tolist(), "max": values.max(axis=0).tolist()}
        return self.add(
            "accessors", componentType=COMPONENTS[component], count=len(values), type=kind, **extremes, **more
        )

    def texture(self, color):
        return {"index": self.add("textures", source=self.add("images", uri=data_uri(png_of(color), "image/png")))}

    def write(self, path):
        buffers = [{"byteLength": len(self.data), "uri": data_uri(self.data)}]
        path.write_text(json.dumps({**self.json, "buffers": buffers}))
        return path.name


class Gltf:
    """A .glb, read back."""

    def __init__(self, path):
        data = path.read_bytes()
        end = 20 + int.from_bytes(data[12:16], "little")
        self.json, self.data = json.loads(data[20:end]), data[end + 8 :]

    def view(self, index):
        view = self.json["bufferViews"][index]
        return self.data[view["byteOffset"] :][: view["byteLength"]]

    def values(self, index):
        """Of an accessor whose elements lie tightly together."""
        accessor = self.json["accessors"][index]
        component = {number: name for name, number in COMPONENTS.items()}[accessor["componentType"]]
        return np.frombuffer(self.view(accessor["bufferView"]), component).reshape(accessor["count"], -1)

    def image(self, info):
        return self.view(self.json["images"][self.json["textures"][info["index"]]["source"]]["bufferView"])
