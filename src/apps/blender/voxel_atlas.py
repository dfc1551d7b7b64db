"""A 3D texture, for surfaces that cannot have UVs of their own. Its layers are the tiles of an ordinary image."""

import math
from dataclasses import dataclass

import numpy as np
from bpy.types import Image, Node, NodeSocket

from .block import Floats
from .materials import Lookup
from .nodes import Nodes

_MARGIN = 2  # In voxels. Cubic filtering reads this far, and must not reach the next tile.
_MOST_ALONG_A_SIDE = 4096


@dataclass(frozen=True)
class VoxelAtlas:
    axes: list[int]
    """The object's axes that run along a tile's width, along its height, and through the layers."""
    origin: Floats
    sides: Floats
    """With `origin`, the box of the voxels in the object's coordinates, in the order of `axes`."""
    counts: tuple[int, int, int]

    @classmethod
    def around(cls, points: Floats, scale: Floats, voxels: int) -> "VoxelAtlas":
        """Has about so many voxels, which are cubes once the object is scaled."""
        least, greatest = points.min(axis=0), points.max(axis=0)
        scale = np.maximum(np.abs(scale), 1e-9)
        lengths = (greatest - least) * scale
        lengths = np.maximum(lengths, lengths.max() / 1000)
        edge = max((lengths.prod() / voxels) ** (1 / 3), lengths.max() / _MOST_ALONG_A_SIDE)
        axes = np.argsort(-lengths).tolist()
        width, height, depth = np.ceil(lengths[axes] / edge).astype(int).tolist()
        counts = (width + 2 * _MARGIN, height + 2 * _MARGIN, depth + 1)
        sides = np.array(counts) * edge / scale[axes]
        return cls(axes, (least + greatest)[axes] / 2 - sides / 2, sides, counts)

    @property
    def _tiles(self) -> tuple[int, int]:
        width, height, depth = self.counts
        columns = math.ceil(math.sqrt(depth * height / width))
        return columns, math.ceil(depth / columns)

    @property
    def image_size(self) -> tuple[int, int]:
        return self._tiles[0] * self.counts[0], self._tiles[1] * self.counts[1]

    def layers(self) -> tuple[Floats, Floats]:
        """The corners and UVs of two triangles through each layer. Baking them fills the atlas."""
        square = np.array([[[0, 0], [1, 0], [1, 1]], [[0, 0], [1, 1], [0, 1]]])
        layer = np.arange(self.counts[2]).reshape(-1, 1, 1, 1)
        within = np.empty((len(layer), 2, 3, 3))
        within[..., :2], within[..., 2:] = square, (layer + 0.5) / len(layer)
        corners = (self.origin + within * self.sides)[..., np.argsort(self.axes)]
        row, column = np.divmod(layer, self._tiles[0])
        uvs = (np.concatenate([column, row], axis=-1) + square) / self._tiles
        return corners.reshape(-1, 3, 3), uvs.reshape(-1, 3, 2)

    def _fractions(self, nodes: Nodes) -> list[NodeSocket]:
        """Where the shaded point is in the box, from 0 to 1 along each of `axes`."""
        position = nodes.add("SeparateXYZ", {0: nodes.add("TexCoord").outputs["Object"]}).outputs
        fractions = []
        for axis, origin, side, count, margin in zip(
            self.axes, self.origin, self.sides, self.counts, (_MARGIN, _MARGIN, 0.5)
        ):
            edge = margin / count
            low, high = origin + edge * side, origin + (1 - edge) * side
            mapped = nodes.add("MapRange", dict(enumerate([position[axis], low, high, edge, 1 - edge])))
            fractions.append(mapped.outputs[0])
        return fractions

    def lookup(self, nodes: Nodes) -> Lookup:
        columns, rows = self._tiles
        x, y, z = self._fractions(nodes)
        depth = nodes.math("MULTIPLY_ADD", z, self.counts[2], -0.5)
        below = nodes.add("Clamp", {0: nodes.math("FLOOR", depth), "Max": self.counts[2] - 2}).outputs[0]
        blend = nodes.math("SUBTRACT", depth, below)

        def uv_in(layer: NodeSocket) -> NodeSocket:
            row = nodes.math("FLOOR", nodes.math("MULTIPLY_ADD", layer, 1 / columns, 0.5 / columns))
            column = nodes.math("MULTIPLY_ADD", row, -columns, layer)
            u = nodes.math("DIVIDE", nodes.math("ADD", column, x), columns)
            v = nodes.math("DIVIDE", nodes.math("ADD", row, y), rows)
            return nodes.add("CombineXYZ", {"X": u, "Y": v}).outputs[0]

        uvs = uv_in(below), uv_in(nodes.math("ADD", below, 1))
        textures: dict[Image, list[Node]] = {}

        def lookup(image: Image, output: str) -> NodeSocket:
            if image not in textures:
                # With linear filtering EEVEE would use mipmaps, and draw a line wherever the layer changes.
                textures[image] = [
                    nodes.add("TexImage", {"Vector": uv}, image=image, interpolation="Cubic") for uv in uvs
                ]
            first, second = (texture.outputs[output] for texture in textures[image])
            return nodes.add("MixRGB", {0: blend, 1: first, 2: second}).outputs[0]

        return lookup
