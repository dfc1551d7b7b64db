"""Reading an object's surface, and giving its mesh one more UV map."""

import contextlib
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import bpy
import numpy as np
from bpy.types import Collection, Context, Mesh, Object, bpy_prop_collection
from mathutils import Matrix
from numpy.typing import DTypeLike, NDArray

from .block import Floats

UV_MAP = "marble3d"

_GAP_BETWEEN_ISLANDS = 0.002  # As a fraction of the texture's width.


class Triangles(NamedTuple):
    corners: Floats
    """Indexed [triangle, corner, axis], in the object's coordinates."""
    uvs: Floats | None


def _values(items: bpy_prop_collection, name: str, width: int, dtype: DTypeLike) -> NDArray[Any]:
    values = np.empty(len(items) * width, dtype)
    items.foreach_get(name, values)
    return values.reshape(-1, width)


def uvs_of(mesh: Mesh) -> NDArray[np.float32] | None:
    layer = mesh.uv_layers.get(UV_MAP)
    return None if layer is None else _values(layer.uv, "vector", 2, np.float32)


def triangles_of(context: Context, target: Object) -> Triangles:
    """The surface that the viewport shows, after the modifiers."""
    evaluated = target.evaluated_get(context.evaluated_depsgraph_get())
    try:
        mesh = evaluated.to_mesh(preserve_all_data_layers=True, depsgraph=context.evaluated_depsgraph_get())
        if mesh is None:
            return Triangles(np.empty((0, 3, 3)), None)
        positions = _values(mesh.vertices, "co", 3, np.float32).astype(np.float64)
        corners = positions[_values(mesh.loop_triangles, "vertices", 3, np.int32)]
        uvs = uvs_of(mesh)
        loops = _values(mesh.loop_triangles, "loops", 3, np.int32)
        return Triangles(corners, None if uvs is None else uvs[loops].astype(np.float64))
    finally:
        evaluated.to_mesh_clear()


def has_room_for_uvs(mesh: Mesh) -> bool:
    most_maps = 8
    return UV_MAP in mesh.uv_layers or len(mesh.uv_layers) < most_maps


def set_uvs(mesh: Mesh, uvs: NDArray[np.float32] | None) -> None:
    """Fills our UV map, or with None removes it. The maps that are active stay so."""
    layer = mesh.uv_layers.get(UV_MAP)
    if uvs is not None:
        (layer or mesh.uv_layers.new(name=UV_MAP, do_init=False)).uv.foreach_set("vector", uvs.ravel())
    elif layer is not None:
        mesh.uv_layers.remove(layer)
    mesh.update()


def add_as_selection(context: Context, collection: Collection, added: Object) -> None:
    """Links a new object as Blender's Add menu does: visible in local view too, and alone selected."""
    for each in list(context.view_layer.objects.selected):
        each.select_set(False)
    collection.objects.link(added)
    context.view_layer.update()
    if getattr(context.space_data, "local_view", None):
        added.local_view_set(context.space_data, True)
    added.select_set(True)
    context.view_layer.objects.active = added


@contextlib.contextmanager
def _editing(context: Context, mesh: Mesh) -> Iterator[None]:
    """Has only this mesh in Edit Mode, and afterwards restores the selection."""
    objects = context.view_layer.objects
    selected, active = list(objects.selected), objects.active
    holder = bpy.data.objects.new(mesh.name, mesh)
    try:
        add_as_selection(context, context.scene.collection, holder)
        bpy.ops.object.mode_set(mode="EDIT")
        yield
    finally:
        if holder.mode == "EDIT":
            bpy.ops.object.mode_set(mode="OBJECT")
        bpy.data.objects.remove(holder)
        for each in selected:
            each.select_set(True)
        objects.active = active


def unwrapped(context: Context, target: Object, degrees: float) -> NDArray[np.float32] | None:
    """New UVs, from Smart UV Project on a copy of the mesh. Unlike marble3d's unwrapper, it never splits a quad."""
    copy = target.data.copy()
    try:
        copy.transform(Matrix.Diagonal([*map(abs, target.matrix_world.to_scale()), 1]), shape_keys=True)
        if UV_MAP not in copy.uv_layers:
            copy.uv_layers.new(name=UV_MAP)
        copy.uv_layers.active = copy.uv_layers[UV_MAP]
        with _editing(context, copy):
            bpy.ops.mesh.reveal()
            bpy.ops.mesh.select_all(action="SELECT")
            bpy.ops.uv.smart_project(
                angle_limit=math.radians(degrees),
                margin_method="FRACTION",
                island_margin=_GAP_BETWEEN_ISLANDS,
                correct_aspect=False,
                scale_to_bounds=True,
            )
        return uvs_of(copy)
    finally:
        bpy.data.meshes.remove(copy)
