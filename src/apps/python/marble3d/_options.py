"""Groups of options that several methods take, checked and converted for the library."""

import os
from collections.abc import Sequence
from typing import Literal

from numpy.typing import ArrayLike

from marble3d import _checks as check
from marble3d._checks import File
from marble3d._messages import InputError

Axis = Literal["x", "y", "z"]
Size = int | Sequence[int]
Palette = File | Sequence[str | Sequence[int]]
BookMatch = Literal["pair", "quad"]
Units = Literal["mm", "cm", "m", "in"]


def palette_options(palette: Palette | None) -> dict[str, object]:
    if palette is None or isinstance(palette, str | os.PathLike):
        return {"palette_file": check.optional(check.path, "palette", palette)}
    if not check.is_list(palette) or len(palette) == 0:
        check.refuse_type("palette", "a name, a path or a list of colours", palette)
    return {"palette": [check.color("palette", color) for color in palette]}


def plane_options(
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


def placement_options(
    move: ArrayLike | None,
    turn: ArrayLike | None,
    scale: float | None,
    keep_coordinates: bool,
    up: Axis | None,
    units: Units | None,
) -> dict[str, object]:
    return {
        **check.each(check.triple, move=move, turn=turn),
        **check.each(check.number, scale=scale),
        **check.each(check.text, up=up, units=units),
        **check.flags(keep_coordinates=keep_coordinates),
    }
