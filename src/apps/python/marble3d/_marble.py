"""The class Marble."""

from __future__ import annotations

import copy
import json
import os
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from marble3d import _checks as check
from marble3d import _native
from marble3d._checks import File, Progress
from marble3d._messages import InputError, log
from marble3d._scene_text import SceneText

if TYPE_CHECKING:
    from vtkmodules.vtkCommonDataModel import vtkImageData

Axis = Literal["x", "y", "z"]
Engine = Literal["unity", "unreal", "godot", "three", "blender"]
Triple = tuple[float, float, float]
Size = int | Sequence[int]
Palette = File | Sequence[str | Sequence[int]]
BookMatch = Literal["pair", "quad"]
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


def _palette_options(palette: Palette | None) -> dict[str, object]:
    if palette is None or isinstance(palette, str | os.PathLike):
        return {"palette": [], "palette_file": check.optional(check.file, "palette", palette)}
    if not check.is_list(palette) or len(palette) == 0:
        check.refuse_type("palette", "a name, a path or a list of colours", palette)
    return {"palette": [check.color("palette", color) for color in palette], "palette_file": None}


def _plane_options(
    size: Size,
    axis: Axis | None,
    at: float | None,
    normal: ArrayLike | None,
    point: ArrayLike | None,
    top: ArrayLike | None,
    repeat: int,
    book_match: BookMatch | None,
    window: Sequence[float] | None,
) -> dict[str, object]:
    if axis is not None and normal is not None:
        raise InputError("`axis` does not go with `normal`; leave one out")
    if check.optional(check.text, "axis", axis) not in (None, "x", "y", "z"):
        raise InputError(f"`axis` must be 'x', 'y' or 'z', not {axis!r}")
    return {
        "size": check.size(size, "wh"),
        "normal": check.optional(check.triple, "normal", normal) or [float(name == (axis or "z")) for name in "xyz"],
        "at": check.optional(check.number, "at", at),
        "point": check.optional(check.triple, "point", point),
        "top": check.optional(check.triple, "top", top),
        "repeat": check.count("repeat", repeat),
        "book_match": check.optional(check.text, "book_match", book_match),
        "window": check.optional(check.rectangle, "window", window),
    }


class Marble:
    """A scene, compiled for this processor. A Marble is immutable and safe to share between threads.

    Colours have straight alpha. They are 8-bit sRGB, or with `dtype="float32"`, linear light from 0 to 1. Long calls
    release the GIL and stop on Ctrl-C. Their optional `progress` callback receives the fraction that is done, and can
    stop the work by raising an exception.

    Args:
        scene: The name of a built-in scene, the path of a scene file, or a dict with a scene's keys.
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
        options = {
            "seed": check.optional(check.seed, "seed", seed),
            "until": check.optional(check.number, "until", until),
            "method": check.optional(check.text, "method", method),
            "samples": check.optional(check.count, "samples", samples) or 0,
            "precise": check.flag("precise", precise),
            "threads": check.optional(check.count, "threads", threads),
            "files": vars(self).pop("_files", None),
            **_palette_options(palette),
        }
        text = SceneText(scene) if isinstance(scene, Mapping) else None
        if text is None and not isinstance(scene, str | os.PathLike):
            check.refuse_type("scene", "a name, a path or a dict", scene)
        self._name = "a dict" if text else check.file("scene", scene)
        if self._name.lower().endswith((".vti", ".pvti")):
            raise InputError(f"{self._name}: is a volume, which VTK reads; give its scene")
        with_places = text.with_places if text else str
        try:
            self._native = _native.Marble(text.encode() if text else self._name, **options)
        except InputError as error:
            error.args = (with_places(str(error)),)
            raise
        self._facts = self._native.facts()
        given = {"seed": seed, "until": until, "palette": palette, "method": method, "samples": samples}
        self._scene = json.loads(text.encode()) if text else self._name
        self._options: dict[str, Any] = copy.deepcopy({**given, "precise": precise, "threads": threads})
        for note in self._facts["notes"]:
            log.warning("%s", with_places(note))

    @property
    def bounds(self) -> tuple[Triple, Triple]:
        """The minimum and maximum corners of the box that a volume fills."""
        least, greatest = self._facts["bounds"]
        return least, greatest

    @property
    def inks(self) -> tuple[Ink, ...]:
        """The named inks in the order written, then the colours that were used in place of an ink."""
        return tuple(Ink(*ink) for ink in self._facts["inks"])

    @property
    def seed(self) -> int:
        return int(self._facts["seed"])

    @property
    def step_count(self) -> int:
        """The number of top-level steps, which is also the `until` value that gives the finished marble."""
        return int(self._facts["step_count"])

    @property
    def tiled_axes(self) -> tuple[bool, bool, bool]:
        """Whether the marble tiles seamlessly along each of x, y and z."""
        x, y, z = self._facts["tiled_axes"]
        return x, y, z

    def volume(self, size: Size = 256, *, dtype: DTypeLike = "uint8", progress: Progress = None) -> Colors:
        """Returns the voxels that fill the bounds, indexed [z, y, x, channel], in the same layout as a .raw file.

        `size` is the longest side, or (x, y, z).
        """
        given = check.size(size, "xyz")
        x, y, z = self._native.size_for(given) if isinstance(given, int) else given
        channel = np.dtype(np.float32 if check.is_float(dtype) else np.uint8)
        if 4 * channel.itemsize * x * y * z > os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"):
            raise InputError(f"{x}x{y}x{z} voxels need more memory than there is; lower `size`, or write() a file")
        voxels: Colors = np.empty((z, y, x, 4), channel)
        self._native.fill(voxels, check.progress(progress))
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
        plane = _plane_options(size, axis, at, normal, point, top, repeat, book_match, window)
        draw = self._native.float_slice if check.is_float(dtype) else self._native.slice
        return draw(check.progress(progress), **plane)

    def colors(self, points: ArrayLike, *, dtype: DTypeLike = "uint8", progress: Progress = None) -> Colors:
        """Returns the RGBA colours, of shape (..., 4), at points of shape (..., 3).

        Sampling is fastest when neighbours in the array are also close together in space.
        """
        if not check.is_float(dtype):
            return self._trace(points, progress, only_colors=True).colors
        places = check.points("points", points)
        colors = np.empty((*places.shape[:-1], 4), np.float32)
        self._native.float_colors(places.reshape(-1, 3), colors.reshape(-1, 4), check.progress(progress))
        return colors

    def trace(self, points: ArrayLike, *, progress: Progress = None) -> Trace:
        """Traces points of shape (..., 3) backward through the steps, to find their origins, inks and colours."""
        return self._trace(points, progress, only_colors=False)

    def _trace(self, points: ArrayLike, progress: Progress, only_colors: bool) -> Trace:
        places = check.points("points", points)
        shape = (0,) if only_colors else places.shape[:-1]
        found = Trace(np.empty((*shape, 3)), np.empty(shape, np.int32), np.empty((*places.shape[:-1], 4), np.uint8))
        rows = found.colors.reshape(-1, 4), found.origins.reshape(-1, 3), found.inks.reshape(-1)
        self._native.trace(places.reshape(-1, 3), *rows, check.progress(progress))
        return found

    def forward(self, points: ArrayLike, *, progress: Progress = None) -> NDArray[np.float64]:
        """Returns the positions to which the scene's steps move points of shape (..., 3)."""
        places = check.points("points", points)
        carried = np.empty(places.shape)
        self._native.forward(places.reshape(-1, 3), carried.reshape(-1, 3), check.progress(progress))
        return carried

    def to_vtk(
        self, size: Size = 256, *, dtype: DTypeLike = "uint8", rgb: bool = False, progress: Progress = None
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

    def write(
        self,
        file: File,
        size: Size = 256,
        *,
        fields: bool = False,
        velocity: int | None = None,
        ink_index: bool = False,
        coverage: str | None = None,
        engine: Engine | None = None,
        compression: Literal["none", "zlib", "zstd", "bc1", "bc4", "bc7"] | None = None,
        mipmaps: bool = False,
        stack: bool = False,
        paraview: bool = False,
        resume: bool = False,
        bits: int | None = None,
        rgb: bool = False,
        maps: bool = False,
        rows: int | None = None,
        columns: int | None = None,
        progress: Progress = None,
    ) -> None:
        """Writes a .vti, .pvti, .raw, .png, .dds, .ktx2 or .vdb, with the options of `marble3d volume`."""
        flags = {
            "fields": fields,
            "ink_index": ink_index,
            "mipmaps": mipmaps,
            "stack": stack,
            "paraview": paraview,
            "resume": resume,
            "rgb": rgb,
            "maps": maps,
        }
        counts = {"velocity": velocity, "bits": bits, "rows": rows, "columns": columns}
        words = {"coverage": coverage, "engine": engine, "compression": compression}
        self._native.write(
            check.file("file", file),
            check.progress(progress),
            size=check.size(size, "xyz"),
            **{name: check.optional(check.count, name, value) for name, value in counts.items()},
            **{name: check.flag(name, value) for name, value in flags.items()},
            **{name: check.optional(check.text, name, value) for name, value in words.items()},
        )

    def write_slice(
        self,
        file: File,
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
        maps: bool = False,
        engine: Engine | None = None,
        bits: int | None = None,
        dpi: float | None = None,
        orm: bool = False,
        materialx: bool = False,
        progress: Progress = None,
    ) -> None:
        """Writes slice() as a .png, .tif or .exr, with the options of `marble3d slice`."""
        plane = _plane_options(size, axis, at, normal, point, top, repeat, book_match, window)
        plane |= {
            "maps": check.flag("maps", maps),
            "engine": check.optional(check.text, "engine", engine),
            "bits": check.optional(check.count, "bits", bits),
            "dpi": check.optional(check.number, "dpi", dpi),
            "orm": check.flag("orm", orm),
            "materialx": check.flag("materialx", materialx),
        }
        self._native.write_slice(check.file("file", file), check.progress(progress), **plane)

    def write_shader(
        self,
        file: File,
        *,
        name: str = "marble",
        flow_texture: bool = False,
        engine: Engine | None = None,
        instances: bool = False,
        progress: Progress = None,
    ) -> None:
        """Writes a .glsl, .hlsl, .wgsl, .gdshader, .osl, .js or .html, with the options of `marble3d shader`."""
        self._native.write_shader(
            check.file("file", file),
            check.progress(progress),
            name=check.text("name", name),
            flow_texture=check.flag("flow_texture", flow_texture),
            engine=check.optional(check.text, "engine", engine),
            instances=check.flag("instances", instances),
        )

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickles the constructor's arguments, and the content of the files that the scene was read from."""
        return _unpickle, (self._scene, self._options, self._native.files())

    def __copy__(self) -> Marble:
        return self

    def __deepcopy__(self, _memo: object) -> Marble:
        return self

    def __repr__(self) -> str:
        return f"<marble3d.Marble of {self._name}, seed {self.seed}>"

    def _repr_png_(self) -> bytes:
        """Returns the preview that a notebook shows: a slice perpendicular to z."""
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "slice.png")
            self.write_slice(file, 384)
            return file.read_bytes()


def _unpickle(scene: File | Mapping[str, Any], options: dict[str, Any], files: list[tuple[Path, bytes]]) -> Marble:
    marble = Marble.__new__(Marble)
    vars(marble)["_files"] = files  # The constructor reads these in place of the disk.
    Marble.__init__(marble, scene, **options)
    return marble
