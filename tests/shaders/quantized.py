"""One square as a glTF, quantized in each of the ways that gltfpack and glTF-Transform have."""

import base64
import json

import numpy as np

# Once unpacked, it is about this point, with sides of 1.5.
CENTER, HALF = np.array([0.125, -0.0625, 0.25]), 0.75
CORNERS = np.array([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, -1, 0], [1, 1, 0], [-1, 1, 0]])
COMPONENTS = {"i1": 5120, "u1": 5121, "i2": 5122, "u2": 5123, "f4": 5126}
QUARTER_TURN = [0, 0, 0.5**0.5, 0.5**0.5]


class Gltf:
    def __init__(self):
        self.parts = {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "scene": 0}
        self.parts["extensionsUsed"] = ["KHR_mesh_quantization"]

    def add(self, kind, item):
        self.parts.setdefault(kind, []).append(item)
        return len(self.parts[kind]) - 1

    def accessor(self, rows, component="f4", **more):
        rows = np.asarray(rows).astype(component)
        kind = {3: "VEC3", 4: "VEC4", 16: "MAT4"}[rows.shape[1]]
        # A row must take a multiple of four bytes.
        padded = np.pad(rows, [(0, 0), (0, 1)]) if rows[0].nbytes % 4 else rows
        uri = "data:application/octet-stream;base64," + base64.b64encode(padded.tobytes()).decode()
        buffer = self.add("buffers", {"byteLength": padded.nbytes, "uri": uri})
        view = self.add("bufferViews", {"buffer": buffer, "byteLength": padded.nbytes, "byteStride": padded[0].nbytes})
        layout = {"bufferView": view, "componentType": COMPONENTS[component], "count": len(rows), "type": kind}
        return self.add("accessors", {**layout, "min": rows.min(0).tolist(), "max": rows.max(0).tolist(), **more})


def square(component="u2", normalized=False, held_by="node"):
    """The text of the file. `held_by` is what has the scale and the offset that unpack it."""
    gltf, most = Gltf(), np.iinfo(component).max
    unit = most if normalized else 1
    if component.startswith("i"):
        stored, scale, offset = CORNERS * most, HALF * unit / most, CENTER
    else:
        stored, scale, offset = (CORNERS > 0) * most, 2 * HALF * unit / most, CENTER - [HALF, HALF, 0]
    pieces = np.split(stored, 2 if held_by == "parts" else 1)
    attributes = [{"POSITION": gltf.accessor(piece, component, normalized=normalized)} for piece in pieces]
    unpacking = {"translation": offset.tolist(), "scale": [scale] * 3}
    nodes = [{"mesh": 0, **unpacking}]
    if held_by == "turned node":
        # The node's own rotation is folded in, and its parent turns it back.
        folded = {"rotation": QUARTER_TURN, "translation": [-offset[1], offset[0], offset[2]]}
        nodes = [{"children": [1], "rotation": [0, 0, -QUARTER_TURN[2], QUARTER_TURN[3]]}, nodes[0] | folded]
    elif held_by == "instances":
        columns = {name.upper(): gltf.accessor([row]) for name, row in unpacking.items()}
        nodes = [{"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": columns}}}]
    elif held_by == "skin":
        attributes[0]["JOINTS_0"] = gltf.accessor([[0] * 4] * 6, "u2")
        attributes[0]["WEIGHTS_0"] = gltf.accessor([[1, 0, 0, 0]] * 6)
        matrix = np.diag([scale, scale, scale, 1.0])
        matrix[3, :3] = offset - [0, 1, 0]
        gltf.add("skins", {"joints": [2], "inverseBindMatrices": gltf.accessor([matrix.ravel()])})
        nodes = [{"children": [1, 2]}, {"mesh": 0, "skin": 0}, {"translation": [0, 1, 0]}]
    gltf.add("meshes", {"primitives": [{"attributes": each} for each in attributes]})
    return json.dumps(gltf.parts | {"nodes": nodes})
