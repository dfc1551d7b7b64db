"""The two buttons."""

import collections
import contextlib
import logging.handlers
from collections.abc import Iterator
from pathlib import Path

import bpy
import marble3d
import numpy as np
from bpy.types import Context, Event, Object, Operator, PropertyGroup
from bpy_extras.io_utils import ExportHelper

from . import meshes, stones, volumes
from .block import Block, Floats, transformed
from .carving import Carving
from .settings import RELATIVE_PATHS

_SURFACE_TYPES = {"MESH", "CURVE", "SURFACE", "FONT", "META"}


def _selected_surfaces(context: Context) -> list[Object]:
    return [each for each in context.selected_objects if each.type in _SURFACE_TYPES]


def _world_box(context: Context, target: Object) -> Floats | None:
    """The least and the greatest corner, or None if the object has no faces."""
    points = transformed(meshes.triangles_of(context, target).corners.reshape(-1, 3), np.array(target.matrix_world))
    if len(points) == 0 or not np.ptp(points, axis=0).any():
        return None
    return np.array([points.min(axis=0), points.max(axis=0)])


def _name_of(settings: PropertyGroup) -> str:
    return str(settings.stone) if settings.source == "STONE" else Path(bpy.path.abspath(settings.file)).stem


def _block_around(operator: Operator, settings: PropertyGroup, corners: Floats) -> Block:
    """Opens the chosen scene, and reports what marble3d notes about it."""
    if settings.source == "FILE" and not settings.file:
        raise marble3d.InputError("Choose a scene file")
    scene = settings.stone if settings.source == "STONE" else Path(bpy.path.abspath(settings.file)).absolute()
    notes, log = logging.handlers.BufferingHandler(capacity=1000), logging.getLogger("marble3d")
    log.addHandler(notes)
    try:
        marble = marble3d.Marble(scene, seed=settings.seed or None)
    finally:
        log.removeHandler(notes)
    for note in notes.buffer:
        operator.report({"WARNING"}, note.getMessage())
    return Block.around(corners, marble, stones.title_of(_name_of(settings)), settings)


@contextlib.contextmanager
def _working(operator: Operator, context: Context, steps: int) -> Iterator[None]:
    """Shows progress on the cursor, and reports a failure in place of a traceback."""
    context.window_manager.progress_begin(0, steps)
    try:
        yield
    except (marble3d.Error, OSError) as error:
        operator.report({"ERROR"}, str(error))
    except MemoryError:
        operator.report({"ERROR"}, "There is not enough memory. Choose a lower resolution")
    finally:
        context.window_manager.progress_end()


class ApplyMarble(Operator):
    """Give the selected objects a material, as if they were all carved from one block of the stone"""

    bl_idname = "marble3d.apply"
    bl_label = "Apply Marble"
    bl_options = {"REGISTER", "UNDO"}

    @classmethod
    def poll(cls, context: Context) -> bool:
        cls.poll_message_set("Select a mesh, a curve or text, in Object Mode")
        return context.mode == "OBJECT" and bool(_selected_surfaces(context))

    def execute(self, context: Context) -> set[str]:
        boxes = self._boxes_of_targets(context)
        if not boxes:
            self.report({"ERROR"}, "Nothing that is selected can take marble")
            return {"CANCELLED"}
        settings, has_begun = context.scene.marble3d, False
        with _working(self, context, len(boxes)):
            block = _block_around(self, settings, np.concatenate(list(boxes.values())))
            has_begun = True  # From here on, even a failure needs a step to undo.
            settings.size = block.size
            self._carve(context, list(boxes), block)
        return {"FINISHED" if has_begun else "CANCELLED"}

    def _boxes_of_targets(self, context: Context) -> dict[Object, Floats]:
        boxes = {}
        for target in _selected_surfaces(context):
            if any(data.library or data.override_library for data in (target, target.data)):
                self.report({"WARNING"}, f"{target.name} is linked from another file. Make it local to give it marble")
            elif (box := _world_box(context, target)) is not None:
                boxes[target] = box
            elif target.type != "META":  # The first metaball of a family has the surface of them all.
                self.report({"WARNING"}, f"{target.name} has no faces, so it got no marble")
        return boxes

    def _carve(self, context: Context, targets: list[Object], block: Block) -> None:
        resolution = int(context.scene.marble3d.resolution)
        waiting = collections.Counter(target.data for target in targets)
        for number, target in enumerate(targets):
            data = target.data
            # New UVs would scramble the marble of another object that shares the mesh.
            is_first_of_all_users = waiting[data] == data.users - data.use_fake_user
            may_change_uvs = is_first_of_all_users or meshes.UV_MAP not in getattr(data, "uv_layers", ())
            waiting[data] -= 1

            def progress(done: float, start: int = number) -> None:
                context.window_manager.progress_update(start + done)

            for warning in Carving(context, target, block, resolution, progress).run(may_change_uvs):
                self.report({"WARNING"}, warning)


class AddVolume(Operator, ExportHelper):
    """Save the block as an OpenVDB file, and add it as a volume, around the selection or else at the 3D cursor"""

    bl_idname = "marble3d.add_volume"
    bl_label = "Add as Volume"
    bl_options = {"UNDO"}

    filename_ext = ".vdb"
    filepath: bpy.props.StringProperty(name="File Path", subtype="FILE_PATH", options=RELATIVE_PATHS)
    filter_glob: bpy.props.StringProperty(default="*.vdb", options={"HIDDEN"})
    voxels: bpy.props.IntProperty(
        name="Voxels", description="The number of voxels along the block's longest side", default=192, min=2, max=1024
    )

    @classmethod
    def poll(cls, context: Context) -> bool:
        return bool(context.mode == "OBJECT")

    def invoke(self, context: Context, event: Event) -> set[str]:
        self.filepath = str(Path(bpy.data.filepath).parent / f"{_name_of(context.scene.marble3d)}.vdb")
        return set(ExportHelper.invoke(self, context, event))

    def execute(self, context: Context) -> set[str]:
        boxes = [box for each in _selected_surfaces(context) if (box := _world_box(context, each)) is not None]
        corners = np.concatenate(boxes) if boxes else np.array([context.scene.cursor.location])
        file = Path(bpy.path.abspath(self.filepath)).absolute()
        with _working(self, context, 1):
            if file.suffix.lower() != ".vdb":
                raise marble3d.InputError(f"{file}: a volume's name must end in .vdb")
            block = _block_around(self, context.scene.marble3d, corners)
            volumes.write_vdb(block.marble, file, self.voxels, context.window_manager.progress_update)
            volumes.add_volume(context, block, file)
            return {"FINISHED"}
        return {"CANCELLED"}
