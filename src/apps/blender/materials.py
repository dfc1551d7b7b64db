"""The finished material, from Blender's own nodes alone."""

import math
from collections.abc import Callable

import bpy
import marble3d
from bpy.types import Image, Material, NodeSocket, Object

from .block import Block
from .meshes import UV_MAP
from .nodes import MARK, Input, Nodes
from .textures import Images

Lookup = Callable[[Image, str], NodeSocket]
"""Adds the nodes that read the "Color" or the "Alpha" of an image at the shaded point."""

# Blender divides a subsurface radius by this to get the mean free path, which is what `translucency` is.
_RADIUS_PER_FREE_PATH = 4 * math.pi


def uv_lookup(nodes: Nodes) -> Lookup:
    uv = nodes.add("UVMap", uv_map=UV_MAP).outputs[0]
    textures: dict[Image, bpy.types.Node] = {}

    def lookup(image: Image, output: str) -> NodeSocket:
        if image not in textures:
            textures[image] = nodes.add("TexImage", {"Vector": uv}, image=image, extension="EXTEND")
        return textures[image].outputs[output]

    return lookup


def _finish(nodes: Nodes, images: Images, lookup: Lookup, ink: marble3d.Ink) -> dict[str | int, Input]:
    if "metallic-roughness" not in images:
        return {"Roughness": ink.roughness, "Metallic": ink.metallic}
    channels = nodes.add("SeparateColor", {"Color": lookup(images["metallic-roughness"], "Color")}).outputs
    return {"Roughness": channels["Green"], "Metallic": channels["Blue"]}


def _translucency(nodes: Nodes, images: Images, lookup: Lookup, block: Block) -> dict[str | int, Input]:
    radius: Input = _RADIUS_PER_FREE_PATH * block.unit * max(ink.translucency for ink in block.marble.inks)
    if radius == 0:
        return {}
    if "translucency" in images:
        radius = nodes.math("MULTIPLY", lookup(images["translucency"], "Color"), radius)
    return {"Subsurface Weight": 1, "Subsurface Radius": (1, 1, 1), "Subsurface Scale": radius}


def _relief(nodes: Nodes, images: Images, lookup: Lookup, block: Block) -> dict[str | int, Input]:
    if "normal" in images:
        return {
            "Normal": nodes.add("NormalMap", {"Color": lookup(images["normal"], "Color")}, uv_map=UV_MAP).outputs[0]
        }
    if "height" in images:
        heights = [0, *(ink.relief for ink in block.marble.inks)]
        depth = block.unit * (max(heights) - min(heights))
        return {
            "Normal": nodes.add("Bump", {"Height": lookup(images["height"], "Color"), "Distance": depth}).outputs[0]
        }
    return {}


def stone_material(name: str, block: Block, images: Images, make_lookup: Callable[[Nodes], Lookup]) -> Material:
    nodes = Nodes(name)
    lookup = make_lookup(nodes)
    inks = block.marble.inks
    inputs: dict[str | int, Input] = {"Base Color": lookup(images["color"], "Color")}
    inputs |= _finish(nodes, images, lookup, inks[0])
    inputs |= _translucency(nodes, images, lookup, block)
    inputs |= _relief(nodes, images, lookup, block)
    if any(ink.color[3] < 255 for ink in inks):
        inputs["Transmission Weight"] = nodes.math("SUBTRACT", 1, lookup(images["color"], "Alpha"))
        nodes.material.use_raytrace_refraction = True
    # A random walk would need a closed mesh, and EEVEE has only this method.
    material = nodes.finish("Surface", nodes.add("BsdfPrincipled", inputs, subsurface_method="BURLEY"))
    # Solid shading's Texture mode shows the active node.
    tree = material.node_tree
    tree.nodes.active = next(node for node in tree.nodes if getattr(node, "image", None) == images["color"])
    return material


def _retire(material: Material) -> None:
    """Blender does not save a material without users. An artist's own is kept, and an earlier marble is removed."""
    if material.users > 0:
        return
    if MARK not in material:
        material.use_fake_user = True
        return
    images = {node.image for node in material.node_tree.nodes if getattr(node, "image", None)}
    bpy.data.materials.remove(material)
    bpy.data.batch_remove([image for image in images if image.users == 0 and image.packed_file])


def assign(material: Material, target: Object) -> None:
    """Fills the object's own slots. So its mesh keeps any materials, and objects that share the mesh are left alone."""
    if not target.material_slots:
        target.data.materials.append(None)
    replaced = {slot.material for slot in target.material_slots} - {None}
    for slot in target.material_slots:
        slot.link = "OBJECT"
        slot.material = material
    for each in replaced:
        _retire(each)
