"""Building a material's nodes."""

import collections
from typing import TypeAlias

import bpy
from bpy.types import Node, NodeSocket

MARK = "marble3d"
"""The custom property of the materials that this extension made."""

Input: TypeAlias = NodeSocket | float | str | tuple[float, ...]


class Nodes:
    def __init__(self, name: str) -> None:
        self.material = bpy.data.materials.new(name)
        self.material[MARK] = True
        if self.material.node_tree is None:  # From Blender 5, every material has nodes.
            self.material.use_nodes = True
        self._tree = self.material.node_tree
        self._tree.nodes.clear()

    def add(self, kind: str, inputs: dict[str | int, Input] | None = None, **properties: object) -> Node:
        node = self._tree.nodes.new(f"ShaderNode{kind}")
        for name, setting in properties.items():
            setattr(node, name, setting)
        for key, value in (inputs or {}).items():
            if isinstance(value, NodeSocket):
                self._tree.links.new(value, node.inputs[key])
            else:
                node.inputs[key].default_value = value
        return node

    def math(self, operation: str, *operands: Input) -> NodeSocket:
        return self.add("Math", dict(enumerate(operands)), operation=operation).outputs[0]

    def finish(self, output: str, shader: Node) -> bpy.types.Material:
        """Connects the shader, and lays the nodes out in columns from right to left."""
        columns = {self.add("OutputMaterial", {output: shader.outputs[0]}): 0}
        # A node is added after all that feed it.
        for link in reversed(self._tree.links):
            columns[link.from_node] = max(columns.get(link.from_node, 0), columns.get(link.to_node, 0) + 1)
        rows: collections.Counter[int] = collections.Counter()
        for node in self._tree.nodes:
            column = columns.get(node, 0)
            node.location, node.select = (-300 * column, -290 * rows[column]), False
            rows[column] += 1
        return self.material
