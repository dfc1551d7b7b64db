"""Checks the types of arguments and converts them for the extension module. The C++ library checks their ranges."""

import numbers
import os
import reprlib
from collections.abc import Callable, Sequence
from typing import Any, NoReturn, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from marble3d._messages import InputError, InputTypeError

T = TypeVar("T")
File = str | os.PathLike[str]
Progress = Callable[[float], object] | None
LARGEST_INT = 2**31 - 1


def refuse_type(name: str, wanted: str, value: object) -> NoReturn:
    raise InputTypeError(f"`{name}` must be {wanted}, not {reprlib.repr(value)}")


def optional(check: Callable[[str, Any], T], name: str, value: object) -> T | None:
    return None if value is None else check(name, value)


def whole(name: str, value: object, least: int, most: int) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        refuse_type(name, "a whole number", value)
    if not least <= int(value) <= most:
        raise InputError(
            f"`{name}` must be at {f'least {least}' if int(value) < least else f'most {most}'}, not {value}"
        )
    return int(value)


def count(name: str, value: object) -> int:
    return whole(name, value, 1, LARGEST_INT)


def seed(name: str, value: object) -> int:
    return whole(name, value, 0, 2**64 - 1)


def number(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        refuse_type(name, "a number", value)
    try:
        return float(value)
    except OverflowError:
        raise InputError(f"`{name}` is too large") from None


def flag(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        refuse_type(name, "True or False", value)
    return bool(value)


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        refuse_type(name, "a string", value)
    return value.encode(errors="replace").decode()


def color(name: str, value: Any) -> str:
    """Returns a colour as the text that a scene file would use."""
    if not is_list(value):
        return text(name, value)
    if len(value) not in (3, 4):
        refuse_type(name, "colours of three or four numbers", value)
    return "#" + bytes(whole(name, channel, 0, 255) for channel in value).hex()


def file(name: str, value: object) -> str:
    if not isinstance(value, str | os.PathLike):
        refuse_type(name, "a path", value)
    path = os.fsdecode(value)
    if "\0" in path:
        raise InputError(f"`{name}` has a null character: {path!r}")
    return path


def path(name: str, value: object) -> bytes:
    """Returns a path as the library takes it: the system's own bytes, which on Windows are UTF-8."""
    return os.fsencode(file(name, value))


def word_or_path(name: str, value: object) -> str | bytes:
    """A string is a path if it has an extension."""
    is_word = isinstance(value, str) and not os.path.splitext(value)[1]
    return text(name, value) if is_word else path(name, value)


def names(name: str, value: Any) -> list[str]:
    """Takes one name, or a list of them."""
    return [text(name, item) for item in (value if is_list(value) else [value])]


def each(check: Callable[[str, Any], T], **values: object) -> dict[str, T | None]:
    """Checks several options of one kind. Any may be None."""
    return {name: optional(check, name, value) for name, value in values.items()}


def flags(**values: object) -> dict[str, bool]:
    return {name: flag(name, value) for name, value in values.items()}


def progress(value: Progress) -> Progress:
    if value is not None and not callable(value):
        refuse_type("progress", "a function of the fraction that is done", value)
    return value


def is_list(value: object) -> bool:
    return (
        value.ndim > 0
        if isinstance(value, np.ndarray)
        else isinstance(value, Sequence) and not isinstance(value, str | bytes)
    )


def size(value: Any, order: str) -> int | tuple[int, ...]:
    """Returns a size: either the longest side, or one side for each letter of `order`."""
    if not is_list(value):
        return count("size", value)
    if len(value) != len(order):
        raise InputError(f"`size` must be one number or ({', '.join(order)}), not {reprlib.repr(value)}")
    return tuple(count("size", side) for side in value)


def points(name: str, value: ArrayLike) -> NDArray[np.float64]:
    """Returns the points as an array of shape (..., 3). An array of contiguous doubles is not copied."""
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise InputError(f"`{name}` must have the shape (..., 3), but its rows differ in length") from error
    if array.dtype.kind not in "fiu":
        raise InputTypeError(f"`{name}` must be real numbers, not {array.dtype}: {reprlib.repr(value)}")
    if array.shape[-1:] != (3,):
        raise InputError(f"`{name}` must have the shape (..., 3), not {array.shape}")
    if np.ma.is_masked(value):
        raise InputError(f"`{name}` has masked values; leave those points out")
    doubles = np.require(array, np.float64, ["C_CONTIGUOUS", "ALIGNED"])
    if not np.isfinite(doubles).all():
        index = tuple(np.argwhere(~np.isfinite(doubles))[0].tolist())
        raise InputError(f"`{name}` must be finite, but {name}{list(index)} is {doubles[index]}")
    return doubles


def triple(name: str, value: ArrayLike) -> tuple[float, ...]:
    array = points(name, value)
    if array.ndim != 1:
        raise InputError(f"`{name}` must be three numbers, not the shape {array.shape}")
    return tuple(array.tolist())


def rectangle(name: str, value: Any) -> tuple[float, ...]:
    if not is_list(value) or len(value) != 4:
        refuse_type(name, "four numbers: left, right, bottom and top", value)
    return tuple(number(name, side) for side in value)


def is_float(dtype: Any) -> bool:
    """Returns whether a type of colour channel is float32. The only other is uint8."""
    try:
        return {"uint8": False, "float32": True}[str(np.dtype(dtype))]
    except (KeyError, TypeError, ValueError):
        refuse_type("dtype", "uint8 or float32", dtype)
