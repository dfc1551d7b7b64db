"""The block as a Volume object. Blender's own OpenVDB writes the file, since the marble3d wheel has none."""

import importlib.machinery
import importlib.util
import secrets
import sys
from pathlib import Path
from types import ModuleType

import bpy
import marble3d
import numpy as np
from bpy.types import Context, Material

from .block import Block
from .meshes import add_as_selection
from .nodes import Input, Nodes
from .textures import Progress

# An ink's opacity is that of a layer one hundredth as thick as the block.
_LAYERS_IN_A_BLOCK = 100
# By default both renderers scatter light only once, which leaves dense stone nearly black. This share of its
# colour is emitted, in place of the rest.
_GLOW = 0.4


def _openvdb() -> ModuleType:
    """Blender as a Python module keeps its bundled modules off the search path. Before 4.4 this had another name."""
    bundled = map(str, Path(bpy.utils.resource_path("LOCAL"), "python").glob("lib/**/site-packages"))
    folders = [*sys.path, *bundled]
    for name in "openvdb", "pyopenvdb":
        if name in sys.modules:
            return sys.modules[name]
        if (spec := importlib.machinery.PathFinder.find_spec(name, folders)) and spec.loader:
            module = sys.modules[name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            return module
    raise marble3d.Error("This build of Blender lacks the Python module openvdb. The builds from blender.org have it")


def write_vdb(marble: marble3d.Marble, file: Path, side: int, progress: Progress) -> None:
    """Writes the grids that `marble3d volume` puts in a .vdb."""
    openvdb = _openvdb()
    voxels = marble.volume(side, dtype="float32", progress=progress).transpose(2, 1, 0, 3)
    least, greatest = np.array(marble.bounds)
    spacing = (greatest - least) / voxels.shape[:3]
    index_to_scene = np.diag([*spacing, 1])
    index_to_scene[3, :3] = least + spacing / 2

    density, color = openvdb.FloatGrid(), openvdb.Vec3SGrid()
    density.gridClass = openvdb.GridClass.FOG_VOLUME
    for grid, name, values in (density, "density", voxels[..., 3]), (color, "color", voxels[..., :3]):
        grid.name, grid.transform = name, openvdb.createLinearTransform(index_to_scene.tolist())
        grid.copyFromArray(np.ascontiguousarray(values))
    draft = file.with_name(f".marble3d-{secrets.token_hex(8)}.tmp")
    try:
        openvdb.write(str(draft), grids=[density, color])
        draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)


def _volume_material(block: Block) -> Material:
    nodes = Nodes(f"{block.name} volume")
    density = _LAYERS_IN_A_BLOCK * block.unit / block.size
    color = nodes.add("Attribute", attribute_name="color").outputs["Color"]
    glow = nodes.math("MULTIPLY", nodes.add("Attribute", attribute_name="density").outputs["Fac"], _GLOW * density)
    inputs: dict[str | int, Input] = {
        "Color": color,
        "Density": density,
        "Emission Color": color,
        "Emission Strength": glow,
    }
    return nodes.finish("Volume", nodes.add("VolumePrincipled", inputs))


def add_volume(context: Context, block: Block, file: Path) -> None:
    for other in bpy.data.volumes:
        other.grids.unload()  # Otherwise Blender would keep the voxels of a file that was just replaced.
    volume = bpy.data.volumes.new(block.name)
    is_beside_blend = bpy.data.is_saved and file.is_relative_to(Path(bpy.data.filepath).parent)
    volume.filepath = bpy.path.relpath(str(file)) if is_beside_blend else str(file)
    if not volume.grids.load():
        bpy.data.volumes.remove(volume)
        raise marble3d.Error(
            f"{file}: Blender cannot read it back. On Windows, choose a path with only English letters"
        )
    volume.materials.append(_volume_material(block))
    added = bpy.data.objects.new(block.name, volume)
    added.matrix_world = block.to_world
    add_as_selection(context, context.collection, added)
