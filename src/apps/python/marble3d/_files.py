"""The methods of Marble that write files."""

from __future__ import annotations

import abc
from collections.abc import Sequence
from typing import Literal

from numpy.typing import ArrayLike

from marble3d import _checks as check
from marble3d._checks import File, Progress
from marble3d._native import Call
from marble3d._options import Axis, BookMatch, Size, Units, placement_options, plane_options

Engine = Literal["unity", "unreal", "godot", "three", "blender"]


class FileWriter(abc.ABC):
    @abc.abstractmethod
    def _call(self, name: str, progress: Progress = None, /, **options: object) -> Call: ...

    def write(
        self,
        file: File,
        size: Size | None = None,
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
        self._call(
            "writeVolume",
            progress,
            file=check.path("file", file),
            size=None if size is None else check.size(size, "xyz"),
            **check.each(check.count, velocity=velocity, bits=bits, rows=rows, columns=columns),
            **check.each(check.text, coverage=coverage, engine=engine, compression=compression),
            **check.flags(fields=fields, ink_index=ink_index, mipmaps=mipmaps, stack=stack),
            **check.flags(paraview=paraview, resume=resume, rgb=rgb, maps=maps),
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
        self._call(
            "writeSlice",
            progress,
            file=check.path("file", file),
            **plane_options(size, axis, at, normal, point, top, repeat, book_match, window),
            **check.each(check.text, engine=engine),
            **check.each(check.count, bits=bits),
            **check.each(check.number, dpi=dpi),
            **check.flags(maps=maps, orm=orm, materialx=materialx),
        )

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
        self._call(
            "writeShader",
            progress,
            file=check.path("file", file),
            name=check.text("name", name),
            **check.each(check.text, engine=engine),
            **check.flags(flow_texture=flow_texture, instances=instances),
        )

    def bake(
        self,
        mesh: File,
        file: File,
        size: Size | None = None,
        *,
        unwrap: bool = False,
        uv_set: int | None = None,
        materials: str | Sequence[str] = (),
        engine: Engine | None = None,
        vertex_colors: bool = False,
        edge: float | None = None,
        filaments: int | None = None,
        move: ArrayLike | None = None,
        turn: ArrayLike | None = None,
        scale: float | None = None,
        keep_coordinates: bool = False,
        up: Axis | None = None,
        units: Units | None = None,
        bits: int | None = None,
        dpi: float | None = None,
        translucency: bool = False,
        progress: Progress = None,
    ) -> None:
        """Textures a mesh as if it were carved from the marble, with the options of `marble3d bake`."""
        self._call(
            "bake",
            progress,
            mesh=check.path("mesh", mesh),
            file=check.path("file", file),
            size=None if size is None else check.size(size, "wh"),
            uv_set=None if uv_set is None else check.whole("uv_set", uv_set, 0, check.LARGEST_INT),
            materials=check.names("materials", materials),
            **placement_options(move, turn, scale, keep_coordinates, up, units),
            **check.each(check.text, engine=engine),
            **check.each(check.count, filaments=filaments, bits=bits),
            **check.each(check.number, edge=edge, dpi=dpi),
            **check.flags(unwrap=unwrap, vertex_colors=vertex_colors, translucency=translucency),
        )

    def render(
        self,
        file: File,
        size: Size | None = None,
        *,
        mode: Literal["surface", "photo"] = "surface",
        shape: File = "cube",
        light: File | None = None,
        exposure: float | None = None,
        roughness: float | None = None,
        hide: str | Sequence[str] = (),
        seeds: int | None = None,
        background: str | Sequence[int] | None = None,
        azimuth: float | None = None,
        elevation: float | None = None,
        zoom: float | None = None,
        move: ArrayLike | None = None,
        turn: ArrayLike | None = None,
        scale: float | None = None,
        keep_coordinates: bool = False,
        up: Axis | None = None,
        units: Units | None = None,
        bits: int | None = None,
        dpi: float | None = None,
        progress: Progress = None,
    ) -> None:
        """Writes a lit picture as a .png, .tif or .exr, with the options and the defaults of `marble3d render`."""
        self._call(
            "render",
            progress,
            file=check.path("file", file),
            size=None if size is None else check.size(size, "wh"),
            mode=check.text("mode", mode),
            hide=check.names("hide", hide),
            **placement_options(move, turn, scale, keep_coordinates, up, units),
            **check.each(check.word_or_path, shape=shape, light=light),
            **check.each(check.color, background=background),
            **check.each(check.count, seeds=seeds, bits=bits),
            **check.each(check.number, exposure=exposure, roughness=roughness, dpi=dpi),
            **check.each(check.number, azimuth=azimuth, elevation=elevation, zoom=zoom),
        )
