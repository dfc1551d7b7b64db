"""Reading an object's surface, and giving its mesh one more UV map."""

import contextlib
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import bpy
import numpy as np
from bpy.types import Collection, Context, Material, Mesh, Object, bpy_prop_collection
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


@contextlib.contextmanager
def _evaluated(context: Context, target: Object) -> Iterator[tuple[Object, Mesh | None]]:
    """The object and its surface as the viewport shows them, after the modifiers."""
    graph = context.evaluated_depsgraph_get()
    evaluated = target.evaluated_get(graph)
    try:
        yield evaluated, evaluated.to_mesh(preserve_all_data_layers=True, depsgraph=graph)
    finally:
        evaluated.to_mesh_clear()


def triangles_of(context: Context, target: Object) -> Triangles:
    with _evaluated(context, target) as (_, mesh):
        if mesh is None:
            return Triangles(np.empty((0, 3, 3)), None)
        positions = _values(mesh.vertices, "co", 3, np.float32).astype(np.float64)
        corners = positions[_values(mesh.loop_triangles, "vertices", 3, np.int32)]
        uvs = uvs_of(mesh)
        loops = _values(mesh.loop_triangles, "loops", 3, np.int32)
        return Triangles(corners, None if uvs is None else uvs[loops].astype(np.float64))


def materials_of(context: Context, target: Object) -> set[Material | None]:
    """Those that its faces have after the modifiers."""
    with _evaluated(context, target) as (evaluated, mesh):
        slots = [slot.material and slot.material.original for slot in evaluated.material_slots] or [None]
        used = np.unique(_values(mesh.polygons, "material_index", 1, np.int32)) if mesh else ()
        return {slots[min(index, len(slots) - 1)] for index in used}


def collapsed_share(corners: Floats, uvs: Floats) -> float:
    """The share of the surface that has next to no room in the texture, such as the faces that a Boolean cuts."""
    edges, uv_edges = corners[:, 1:] - corners[:, :1], uvs[:, 1:] - uvs[:, :1]
    areas, uv_areas = np.linalg.norm(np.cross(edges[:, 0], edges[:, 1]), axis=-1), np.abs(np.linalg.det(uv_edges))
    is_collapsed = uv_areas * areas.sum() <= 1e-4 * areas * uv_areas.sum()
    return float(areas[is_collapsed].sum() / areas.sum()) if areas.any() else 1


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
        # It gets the object's proportions, at a size where Blender's tolerances hold.
        scale = np.abs(target.matrix_world.to_scale())
        size = (scale * np.ptp(_values(copy.vertices, "co", 3, np.float32), axis=0)).max()
        copy.transform(Matrix.Diagonal([*(scale / (size or 1)), 1]), shape_keys=True)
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
