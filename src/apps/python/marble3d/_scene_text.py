"""Converts a dict to scene text, and maps line numbers in that text back to the dict's keys."""

import json
import os
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from marble3d._messages import InputTypeError


def _plain(value: object) -> object:
    if isinstance(value, np.floating):
        return float(value)
    if isinstance(value, np.ndarray | np.integer | np.bool_):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    raise TypeError(f"it cannot hold a {type(value).__name__}")


class SceneText:
    """JSON with each key and each step on a line of its own."""

    def __init__(self, scene: Mapping[str, Any]) -> None:
        self._lines: list[tuple[str, str]] = [("scene", "{")]
        for key, value in scene.items():
            place = f"scene[{key!r}]"
            if key == "steps" and isinstance(value, list | tuple):
                self._lines.append((place, '"steps": ['))
                for n, step in enumerate(value):
                    self._add(f"{place}[{n}]", step, "")
                self._close(place, "],")
            else:
                self._add(place, value, json.dumps(str(key)) + ": ")
        self._close("scene", "}")

    def _add(self, place: str, value: object, label: str) -> None:
        try:
            self._lines.append((place, f"{label}{json.dumps(value, default=_plain, ensure_ascii=False)},"))
        except (TypeError, ValueError) as error:
            raise InputTypeError(f"{place}: {error}") from None

    def _close(self, place: str, bracket: str) -> None:
        last_place, last_line = self._lines.pop()
        self._lines += [(last_place, last_line.removesuffix(",")), (place, bracket)]

    def encode(self) -> bytes:
        return "".join(line + "\n" for _, line in self._lines).encode(errors="replace")

    def with_places(self, message: str) -> str:
        """Replaces the line and column in a library message with a dict path such as scene['steps'][2]."""
        last = len(self._lines)
        return re.sub(r"(?m)^scene:(\d+):\d+", lambda at: self._lines[min(int(at[1]), last) - 1][0], message)
