"""Giving one object its marble: baked to UVs if it can have them, and otherwise as a 3D texture."""

import functools
from dataclasses import dataclass

import marble3d
import numpy as np
from bpy.types import Context, Material, Object

from . import meshes, textures
from .block import Block
from .caveats import caveats_of
from .materials import assign, stone_material, uv_lookup
from .voxel_atlas import VoxelAtlas

# The second angle makes smaller islands, for shapes such as a spiral, whose large islands overlap themselves.
_ISLAND_DEGREES = (60, 25)
_MOST_COLLAPSED = 2e-5  # As a share of the surface. It lets slivers through.
_ATLAS_SIDE = 4096  # A 3D texture has four times the texels of a bake, up to this many squared.


@dataclass(frozen=True)
class Carving:
    context: Context
    target: Object
    block: Block
    resolution: int
    progress: textures.Progress

    def run(self, may_change_uvs: bool) -> list[str]:
        """Returns warnings for the artist."""
        baked = self._with_new_uvs() if may_change_uvs else self._with_present_uvs()
        material = baked or self._as_voxels()
        assign(material, self.target)
        material.name = self._name  # The name is free, now that the earlier marble is gone.
        warnings = list(caveats_of(self.context, self.target, material))
        if baked is None:
            mend = "use Object > Convert > Mesh" if may_change_uvs else "select every object that shares its mesh"
            warnings.append(
                f"{self.target.name} got a 3D texture, since its faces cannot all have UVs of their own. For marble "
                f"that is sharper and can be exported, {mend}, and apply the marble again"
            )
        return warnings

    @property
    def _name(self) -> str:
        return f"{self.block.name} ({self.target.name})"

    @property
    def _bake(self) -> "functools.partial[textures.Images]":
        return functools.partial(textures.bake, self.block.marble, name=self._name, progress=self.progress)

    def _with_present_uvs(self) -> Material | None:
        corners, uvs = meshes.triangles_of(self.context, self.target)
        if uvs is None:
            return None
        placed = self.block.from_object(corners, self.target.matrix_world)
        if meshes.collapsed_share(placed, uvs) > _MOST_COLLAPSED:
            return None
        try:
            images = self._bake(placed, uvs, (self.resolution, self.resolution), relief_as="normal")
        except marble3d.InputError as error:
            if "UVs" not in str(error):
                raise
            return None
        return stone_material(self._name, self.block, images, uv_lookup)

    def _with_new_uvs(self) -> Material | None:
        mesh = self.target.data
        if self.target.type != "MESH" or not mesh.polygons or not meshes.has_room_for_uvs(mesh):
            return None
        earlier, material = meshes.uvs_of(mesh), None
        try:
            for degrees in _ISLAND_DEGREES:
                meshes.set_uvs(mesh, meshes.unwrapped(self.context, self.target, degrees))
                if material := self._with_present_uvs():
                    break
        finally:
            if material is None:
                meshes.set_uvs(mesh, earlier)
        return material

    def _as_voxels(self) -> Material:
        points = meshes.triangles_of(self.context, self.target).corners.reshape(-1, 3)
        side = max(self.resolution, min(2 * self.resolution, _ATLAS_SIDE))
        atlas = VoxelAtlas.around(points, np.array(self.target.matrix_world.to_scale()), side**2)
        corners, uvs = atlas.layers()
        placed = self.block.from_object(corners, self.target.matrix_world)
        images = self._bake(placed, uvs, atlas.image_size, relief_as="height")
        return stone_material(self._name, self.block, images, atlas.lookup)
