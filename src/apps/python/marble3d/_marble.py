"""The class Marble."""

from __future__ import annotations

import contextlib
import copy
import functools
import json
import os
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from marble3d import _checks as check
from marble3d._checks import File, Progress
from marble3d._files import FileWriter
from marble3d._messages import InputError, log
from marble3d._native import Call
from marble3d._options import Axis, BookMatch, Palette, Size, palette_options, plane_options
from marble3d._scene_text import SceneText

if TYPE_CHECKING:
    from vtkmodules.vtkCommonDataModel import vtkImageData

Triple = tuple[float, float, float]
Colors = NDArray[Any]  # Of uint8 or float32, as `dtype` says.


@dataclass(frozen=True)
class Ink:
    """One of a scene's inks. Its colour is red, green, blue and alpha, from 0 to 255."""

    name: str
    color: tuple[int, int, int, int]
    roughness: float
    metallic: float
    translucency: float
    relief: float


class Trace(NamedTuple):
    """The origins, inks and colours of the points passed to Marble.trace()."""

    origins: NDArray[np.float64]
    """Where each point was when it was painted, or before the first step if it was never painted."""
    inks: NDArray[np.int32]
    """Indices into Marble.inks. Where soft paints mix, the ink with the largest share."""
    colors: NDArray[np.uint8]


class Marble(FileWriter):
    """A scene, compiled for this processor. A Marble is immutable and safe to share between threads.

    Colours have straight alpha. They are 8-bit sRGB, or with `dtype="float32"`, linear light from 0 to 1. Long calls
    release the GIL and stop on Ctrl-C. Their optional `progress` callback receives the fraction that is done, and can
    stop the work by raising an exception.

    Args:
        scene: The name of a built-in scene, the path of a scene file, or a dict with a scene's keys. It may also be a
            .vti that marble3d wrote, whose voxels are used whenever they are enough.
        seed: Overrides the random seed, which gives another variation of the scene.
        until: Stops the scene part way: 2.5 means two steps and half of the third.
        palette: Recolours the inks from a built-in palette, a file or photograph, or a list of colours.
        method: Overrides the integration method of every stroke, line and circle.
        samples: The number of samples along each axis of a voxel or pixel; 1 samples only the centre. By default, edges
            get adaptive anti-aliasing.
        precise: Computes in double precision and integrates the flows to convergence, which is far slower.
        threads: The maximum number of threads. The default is one for each core.
    """

    __module__ = "marble3d"

    def __init__(
        self,
        scene: File | Mapping[str, Any],
        *,
        seed: int | None = None,
        until: float | None = None,
        palette: Palette | None = None,
        method: Literal["exact", "euler", "symmetric"] | None = None,
        samples: int | None = None,
        precise: bool = False,
        threads: int | None = None,
    ) -> None:
        whole_seed = check.optional(check.seed, "seed", seed)
        options = {
            "seed": None if whole_seed is None else str(whole_seed),
            "tool_method": check.optional(check.text, "method", method),
            "files": vars(self).pop("_files", None),
            **check.each(check.number, until=until),
            **check.each(check.count, samples=samples, threads=threads),
            **check.flags(precise=precise),
            **palette_options(palette),
        }
        text = SceneText(scene) if isinstance(scene, Mapping) else None
        if text is None and not isinstance(scene, str | os.PathLike):
            check.refuse_type("scene", "a name, a path or a dict", scene)
        self._name = "a dict" if text else check.file("scene", scene)
        with_places = text.with_places if text else str
        try:
            source = {"text": text.encode()} if text else {"file": os.fsencode(self._name)}
            self._opened = Call("open", options | source)
        except InputError as error:
            error.args = (with_places(str(error)),)
            raise
        given = {"seed": seed, "until": until, "palette": palette, "method": method, "samples": samples}
        self._scene = json.loads(text.encode()) if text else self._name
        self._options: dict[str, Any] = copy.deepcopy({**given, "precise": precise, "threads": threads})
        for note in self._facts["notes"] if self._opened.result["hasScene"] else ():
            log.warning("%s", with_places(note))

    def _call(self, name: str, progress: Progress = None, /, **options: object) -> Call:
        return Call(name, {"marble": self._opened.result["marble"], **options}, check.progress(progress))

    @functools.cached_property
    def _facts(self) -> Any:
        """Raises InputError for a volume that has no scene."""
        return self._call("facts").result

    @property
    def bounds(self) -> tuple[Triple, Triple]:
        """The minimum and maximum corners of the box that a volume fills."""
        least, greatest = self._opened.result["bounds"]
        return tuple(least), tuple(greatest)

    @property
    def inks(self) -> tuple[Ink, ...]:
        """The named inks in the order written, then the colours that were used in place of an ink."""
        return tuple(Ink(name, tuple(color), *finish) for name, color, *finish in self._facts["inks"])

    @property
    def seed(self) -> int:
        return int(self._facts["seed"])

    @property
    def step_count(self) -> int:
        """The number of top-level steps, which is also the `until` value that gives the finished marble."""
        return int(self._facts["stepCount"])

    @property
    def tiled_axes(self) -> tuple[bool, bool, bool]:
        """Whether the marble tiles seamlessly along each of x, y and z."""
        x, y, z = self._facts["tiledAxes"]
        return x, y, z

    def volume(self, size: Size | None = None, *, dtype: DTypeLike = "uint8", progress: Progress = None) -> Colors:
        """Returns the voxels that fill the bounds, indexed [z, y, x, channel], in the same layout as a .raw file.

        `size` is the longest side, or (x, y, z). The default is 256, or a .vti's own size.
        """
        given = None if size is None else check.size(size, "xyz")
        x, y, z = given if isinstance(given, tuple) else self._call("sizeFor", size=given).result
        is_float = check.is_float(dtype)
        voxels = _empty_voxels(x, y, z, np.dtype(np.float32 if is_float else np.uint8))
        self._call("fill", progress, voxels=voxels, size=(x, y, z), is_float=is_float)
        return voxels

    def slice(
        self,
        size: Size = 1024,
        *,
        axis: Axis | None = None,
        at: float | None = None,
        normal: ArrayLike | None = None,
        point: ArrayLike | None = None,
        top: ArrayLike | None = None,
        repeat: int = 1,
        book_match: BookMatch | None = None,
        window: Sequence[float] | None = None,
        dtype: DTypeLike = "uint8",
        progress: Progress = None,
    ) -> Colors:
        """Returns a flat slice of the marble, indexed [row, column, channel] from the top left.

        The plane is perpendicular to `axis` or `normal`, and to z by default. The plane lies at the distance `at` along
        its normal, or passes through `point`, or by default through the origin. `size` is the longer side, or
        (width, height). `repeat` shows an area that many times as wide and high as the bounds, to check tiling.
        `book_match` places the slice beside its mirror images. `top` is the direction that is up in the picture.
        `window` shows only the rectangle (left, right, bottom, top), in the scene's units.
        """
        plane = plane_options(size, axis, at, normal, point, top, repeat, book_match, window)
        is_float = check.is_float(dtype)
        call = self._call("slice", progress, is_float=is_float, **plane)
        return call.array(call.result["pixels"], np.float32 if is_float else np.uint8).reshape(call.result["shape"])

    def colors(self, points: ArrayLike, *, dtype: DTypeLike = "uint8", progress: Progress = None) -> Colors:
        """Returns the RGBA colours, of shape (..., 4), at points of shape (..., 3).

        Sampling is fastest when neighbours in the array are also close together in space.
        """
        if not check.is_float(dtype):
            return self._trace(points, progress, only_colors=True).colors
        places = check.points("points", points)
        colors = np.empty((*places.shape[:-1], 4), np.float32)
        self._call("floatColors", progress, points=places, colors=colors)
        return colors

    def trace(self, points: ArrayLike, *, progress: Progress = None) -> Trace:
        """Traces points of shape (..., 3) backward through the steps, to find their origins, inks and colours."""
        return self._trace(points, progress, only_colors=False)

    def _trace(self, points: ArrayLike, progress: Progress, only_colors: bool) -> Trace:
        places = check.points("points", points)
        shape = (0,) if only_colors else places.shape[:-1]
        found = Trace(np.empty((*shape, 3)), np.empty(shape, np.int32), np.empty((*places.shape[:-1], 4), np.uint8))
        self._call("trace", progress, points=places, **found._asdict())
        return found

    def forward(self, points: ArrayLike, *, progress: Progress = None) -> NDArray[np.float64]:
        """Returns the positions to which the scene's steps move points of shape (..., 3)."""
        places = check.points("points", points)
        carried = np.empty(places.shape)
        self._call("forward", progress, points=places, carried=carried)
        return carried

    def to_vtk(
        self, size: Size | None = None, *, dtype: DTypeLike = "uint8", rgb: bool = False, progress: Progress = None
    ) -> vtkImageData:
        """Returns the volume as VTK point data at the voxel centres, with the scalars "color".

        `pyvista.wrap` accepts the result. `rgb` leaves out alpha.
        """
        try:
            from vtkmodules.util.numpy_support import numpy_to_vtk
            from vtkmodules.vtkCommonDataModel import vtkImageData
        except ImportError as error:
            raise ImportError("to_vtk() needs VTK: pip install vtk") from error
        channels = 3 if check.flag("rgb", rgb) else 4
        voxels = np.ascontiguousarray(self.volume(size, dtype=dtype, progress=progress)[..., :channels])
        sides = voxels.shape[2::-1]
        least, greatest = np.array(self.bounds)
        spacing = (greatest - least) / sides
        scalars = numpy_to_vtk(voxels.reshape(-1, channels))  # It shares the voxels, and keeps them alive.
        scalars.SetName("color")
        image = vtkImageData()
        image.SetDimensions(*sides)
        image.SetSpacing(*spacing)
        image.SetOrigin(*(least + spacing / 2))
        image.GetPointData().SetScalars(scalars)
        return image

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickles the constructor's arguments, and the content of the files that the scene was read from."""
        if self._name.lower().endswith(".vti"):  # It is opened again from its path.
            return _unpickle, (self._scene, self._options, None)
        call = self._call("files")
        texts = [call.array(memory, np.uint8).tobytes() for memory in call.result]
        return _unpickle, (self._scene, self._options, list(zip(texts[::2], texts[1::2], strict=True)))

    def __copy__(self) -> Marble:
        return self

    def __deepcopy__(self, _memo: object) -> Marble:
        return self

    def __repr__(self) -> str:
        seed = f", seed {self.seed}" if self._opened.result["hasScene"] else ""
        return f"<marble3d.Marble of {self._name}{seed}>"

    def _repr_png_(self) -> bytes:
        """Returns the preview that a notebook shows: a slice perpendicular to z."""
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "slice.png")
            self.write_slice(file, 384)
            return file.read_bytes()


def _empty_voxels(x: int, y: int, z: int, dtype: np.dtype[Any]) -> Colors:
    # Linux may promise more memory than it has. Windows refuses at once.
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") if hasattr(os, "sysconf") else sys.maxsize
    with contextlib.suppress(MemoryError):
        if 4 * dtype.itemsize * x * y * z <= memory:
            return np.empty((z, y, x, 4), dtype)
    raise InputError(f"{x}x{y}x{z} voxels need more memory than there is; lower `size`, or write() a file")


def _unpickle(
    scene: File | Mapping[str, Any], options: dict[str, Any], files: list[tuple[bytes, bytes]] | None
) -> Marble:
    marble = Marble.__new__(Marble)
    vars(marble)["_files"] = files  # The constructor reads these in place of the disk.
    Marble.__init__(marble, scene, **options)
    return marble
