"""The built-in stones as the items of a menu, with the thumbnails that scripts/build-blender renders."""

import zlib
from pathlib import Path

import bpy.utils.previews
import marble3d
from bpy.types import Context, PropertyGroup

Item = tuple[str, str, str, int, int]

# Blender reads the strings of these items without owning them, so the list must stay alive.
_items: list[Item] = []
_thumbnails: list[bpy.utils.previews.ImagePreviewCollection] = []


def number_of(name: str) -> int:
    """A .blend stores this in place of the name, so it must not change when stones are added."""
    return zlib.crc32(name.encode()) & 0xFFFFFF


def title_of(name: str) -> str:
    return name.replace("-", " ").title()


def items(_settings: PropertyGroup, _context: Context) -> list[Item]:
    return _items


def load() -> None:
    _thumbnails.append(bpy.utils.previews.new())
    for name, summary in marble3d.scenes().items():
        thumbnail = _thumbnails[0].load(name, str(Path(__file__).with_name("thumbnails") / f"{name}.png"), "IMAGE")
        _items.append((name, title_of(name), summary.rstrip("."), thumbnail.icon_id, number_of(name)))


def unload() -> None:
    _items.clear()
    bpy.utils.previews.remove(_thumbnails.pop())
