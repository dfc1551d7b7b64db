"""What the artist chooses. The settings are saved with Blender's scene, as `scene.marble3d`."""

import bpy
from bpy.props import BoolProperty, EnumProperty, FloatProperty, FloatVectorProperty, IntProperty, StringProperty

from . import stones

RELATIVE_PATHS = {"PATH_SUPPORTS_BLEND_RELATIVE"} if bpy.app.version >= (4, 5) else set()
_SOURCES = [
    ("STONE", "Stone", "One of the built-in stones and marbling patterns"),
    ("FILE", "Scene File", "A .yaml file, such as the marble3d editor saves"),
]
_RESOLUTIONS = [(str(side), str(side), "", side) for side in (512, 1024, 2048, 4096, 8192)]


class Settings(bpy.types.PropertyGroup):
    source: EnumProperty(name="Source", items=_SOURCES)
    stone: EnumProperty(name="Stone", items=stones.items, default=stones.number_of("carrara"))
    file: StringProperty(name="Scene File", subtype="FILE_PATH", options=RELATIVE_PATHS)
    seed: IntProperty(name="Seed", description="Picks another variation of the stone. 0 keeps the scene's own", min=0)
    fit: BoolProperty(
        name="Fit to Selection", description="Make the block just large enough for the selected objects", default=True
    )
    size: FloatProperty(
        name="Size",
        description="The longest side of the block. A larger block has a larger pattern",
        default=2,
        min=1e-5,
        soft_min=0.01,
        subtype="DISTANCE",
    )
    move: FloatVectorProperty(
        name="Move", description="Move the block, from the centre of the selected objects", subtype="TRANSLATION"
    )
    rotate: FloatVectorProperty(name="Rotate", description="Rotate the block about its centre", subtype="EULER")
    resolution: EnumProperty(
        name="Texture", description="The width of each object's textures, in pixels", items=_RESOLUTIONS, default="2048"
    )
