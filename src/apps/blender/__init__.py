"""The Blender extension: a panel in the 3D viewport's sidebar. The package marble3d computes every texel."""

import bpy

from . import stones
from .operators import AddVolume, ApplyMarble
from .panel import MarblePanel
from .settings import Settings

_register_classes, _unregister_classes = bpy.utils.register_classes_factory(
    (Settings, ApplyMarble, AddVolume, MarblePanel)
)


def register() -> None:
    stones.load()
    _register_classes()
    bpy.types.Scene.marble3d = bpy.props.PointerProperty(type=Settings)


def unregister() -> None:
    del bpy.types.Scene.marble3d
    _unregister_classes()
    stones.unload()
