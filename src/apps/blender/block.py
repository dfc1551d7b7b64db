"""The block of marble, and where it lies in Blender's world."""

import math
from dataclasses import dataclass

import marble3d
import numpy as np
from bpy.types import PropertyGroup
from mathutils import Matrix, Vector
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_Y_UP_TO_Z_UP = Matrix.Rotation(math.pi / 2, 4, "X")


def transformed(points: Floats, matrix: Floats) -> Floats:
    moved: Floats = points @ matrix[:3, :3].T + matrix[:3, 3]
    return moved


@dataclass(frozen=True)
class Block:
    marble: marble3d.Marble
    name: str
    size: float
    """The longest side, in Blender's units."""
    unit: float
    """The length of the marble's unit, in Blender's units."""
    to_world: Matrix

    @classmethod
    def around(cls, corners: Floats, marble: marble3d.Marble, name: str, settings: PropertyGroup) -> "Block":
        """Centres the block on some points of the world, and then moves it as the settings say."""
        least, greatest = np.array(marble.bounds)
        sides = greatest - least
        fitting = float((np.ptp(corners, axis=0) / sides[[0, 2, 1]]).max())
        unit = fitting if settings.fit and fitting > 0 else settings.size / sides.max()
        center = Vector((corners.min(axis=0) + corners.max(axis=0)) / 2) + settings.move
        placed = Matrix.LocRotScale(center, settings.rotate, (unit, unit, unit))
        to_world = placed @ _Y_UP_TO_Z_UP @ Matrix.Translation(-(least + greatest) / 2)
        return cls(marble, name, unit * sides.max(), unit, to_world)

    def from_object(self, points: Floats, object_to_world: Matrix) -> Floats:
        """Converts an object's coordinates to the marble's."""
        return transformed(points, np.linalg.inv(np.array(self.to_world)) @ np.array(object_to_world))
