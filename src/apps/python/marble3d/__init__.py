"""Solid (3D) marble textures as NumPy arrays, made by drawing styluses through ink in a fluid.

>>> import marble3d
>>> marble3d.Marble("carrara", seed=3).volume(16).shape
(16, 16, 16, 4)
"""

from marble3d import _native
from marble3d._marble import Ink, Marble, Trace
from marble3d._messages import Diagnostic, Error, InputError

__all__ = ["Diagnostic", "Error", "Ink", "InputError", "Marble", "Trace", "palettes", "scenes"]
__version__: str = _native.VERSION


def scenes() -> dict[str, str]:
    """The names of the built-in scenes, each with a line that describes it."""
    return dict(_native.Call("catalog", {}).result["scenes"])


def palettes() -> dict[str, str]:
    """The names of the built-in palettes, each with a line that describes it."""
    return dict(_native.Call("catalog", {}).result["palettes"])
