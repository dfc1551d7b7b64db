"""Baking triangles with marble3d, into images that are packed in the .blend."""

import tempfile
import zlib
from collections.abc import Callable
from pathlib import Path

import bpy
import marble3d
import numpy as np
from bpy.types import Image

from .block import Floats

Progress = Callable[[float], None]
Images = dict[str, Image]
"""By kind: "color", and those of "metallic-roughness", "translucency", "normal" and "height" that the inks need."""


def _write_ply(file: Path, corners: Floats, uvs: Floats) -> None:
    faces = np.zeros(len(corners), [("count", "u1"), ("corners", "<i4", 3)])
    faces["count"], faces["corners"] = 3, np.arange(3 * len(corners)).reshape(-1, 3)
    header = [
        "ply",
        "format binary_little_endian 1.0",
        f"element vertex {3 * len(corners)}",
        *(f"property double {name}" for name in "xyzst"),
        f"element face {len(corners)}",
        "property list uchar int vertex_indices",
        "end_header\n",
    ]
    vertices = np.concatenate([corners, uvs], axis=-1).astype("<f8")
    file.write_bytes("\n".join(header).encode() + vertices.tobytes() + faces.tobytes())


def _packed(file: Path, name: str, is_color: bool) -> Image:
    image = bpy.data.images.load(str(file))
    image.name = name
    image.alpha_mode = "CHANNEL_PACKED"  # Clear ink keeps its colour.
    image.colorspace_settings.is_data = not is_color
    image.pack()
    # File > External Data > Unpack puts it here, unless a file of that name is there already. So the name has a hash.
    unpacked = f"//textures/{bpy.path.clean_name(name)}_{zlib.crc32(file.read_bytes()):08x}.png"
    image.filepath_raw = image.packed_files[0].filepath = unpacked
    return image


def bake(
    marble: marble3d.Marble,
    corners: Floats,
    uvs: Floats,
    size: tuple[int, int],
    *,
    name: str,
    relief_as: str,
    progress: Progress,
) -> Images:
    """The corners are in the marble's coordinates. Raises InputError if the UVs overlap or are collapsed."""
    with tempfile.TemporaryDirectory(prefix="marble3d-") as folder:
        mesh = Path(folder, "mesh.ply")
        _write_ply(mesh, corners, uvs)
        files = {"color": Path(folder, "marble.png")}
        varies = len({ink.translucency for ink in marble.inks}) > 1
        marble.bake(mesh, files["color"], size, keep_coordinates=True, translucency=varies, progress=progress)
        files |= {
            kind: Path(folder, f"marble.{kind}.png") for kind in ("metallic-roughness", "translucency", relief_as)
        }
        return {kind: _packed(file, f"{name} {kind}", kind == "color") for kind, file in files.items() if file.exists()}
