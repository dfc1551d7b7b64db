"""Calls into the C++ library, through the C interface of library.cpp."""

import atexit
import ctypes
import json
import math
import os
import weakref
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from marble3d._checks import Progress
from marble3d._messages import Diagnostic, Error, InputError, log_note, with_keywords

_library = ctypes.CDLL(str(Path(__file__).with_name("_native_library" + (".dll" if os.name == "nt" else ".so"))))


def _function(name: str, result: Any, *arguments: Any) -> Callable[..., Any]:
    return ctypes.CFUNCTYPE(result, *arguments)((name, _library))


_new_work = _function("marble3dNewWork", ctypes.c_void_p)
_start = _function("marble3dStart", ctypes.c_bool, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_bool)
_next_event = _function("marble3dNextEvent", ctypes.c_char_p, ctypes.c_void_p)
_stop = _function("marble3dStop", None, ctypes.c_void_p)
_release = _function("marble3dRelease", None, ctypes.c_void_p)

VERSION: str = _function("marble3dVersion", ctypes.c_char_p)().decode()

_running: set["Call"] = set()


@atexit.register
def _stop_daemon_threads_work() -> None:
    """Otherwise that work would go on while the library's globals are destroyed."""
    for call in list(_running):
        _stop(call.work)


def _error_of(event: dict[str, Any]) -> Exception:
    message = with_keywords(event["message"])
    if event["error"] != "input":
        return MemoryError() if event["error"] == "memory" else Error(message)
    error = InputError(message)
    error.diagnostics = tuple(
        Diagnostic(file, line, column, text, tuple(path), fix)
        for file, line, column, text, path, fix in event["diagnostics"]
    )
    return error


class Call:
    """One finished call. The memory that its `result` refers to lasts as long as the Call does.

    Options of None are left out. Bytes and arrays are not copied, and the library may write into an array.
    """

    def __init__(self, name: str, options: Mapping[str, object], progress: Progress = None) -> None:
        self.work: int = _new_work()
        if not self.work:
            raise MemoryError
        weakref.finalize(self, _release, self.work).atexit = False
        request = json.dumps({"call": name, **_request_of(options)}, default=_memory_of)
        try:
            _running.add(self)
            if not _start(self.work, request.encode(), progress is not None):
                raise Error("no thread could be started")
            self.result: Any = self._follow(progress)
        finally:
            _stop(self.work)
            _running.discard(self)

    def _follow(self, progress: Progress) -> Any:
        while True:
            event = json.loads(_next_event(self.work) or "{}")
            if "result" in event:
                return event["result"]
            if "error" in event:
                raise _error_of(event)
            if "note" in event:
                log_note(event["note"])
            if "progress" in event and progress is not None:
                progress(event["progress"])

    def array(self, memory: list[int], dtype: DTypeLike) -> NDArray[Any]:
        """Returns a part of the result without copying it. The array keeps the Call alive."""
        address, size = memory
        owner: Any = (ctypes.c_char * size).from_address(address)
        owner.call = self
        return np.frombuffer(owner, dtype)


def _request_of(options: Mapping[str, object]) -> dict[str, object]:
    request = {}
    for name, value in options.items():
        numbers = value if isinstance(value, tuple) else (value,)
        if any(isinstance(number, float) and not math.isfinite(number) for number in numbers):
            raise InputError(f"`{name}` must be finite, not {value}")
        first, *others = name.split("_")
        if value is not None:
            request[first + "".join(map(str.title, others))] = value
    return request


def _memory_of(value: bytes | NDArray[Any]) -> tuple[int, int]:
    array = np.frombuffer(value, np.uint8) if isinstance(value, bytes) else value
    return array.ctypes.data, array.nbytes
