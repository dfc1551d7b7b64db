"""What the library throws and notes, in Python's terms."""

import logging
import re
from typing import NamedTuple

log = logging.getLogger("marble3d")


class Diagnostic(NamedTuple):
    """One error in a scene."""

    file: str
    line: int
    column: int
    message: str
    path: tuple[str | int, ...]
    """The keys and list indices that lead to the value."""
    fix: str | None
    """What `marble3d check --fix` would do, if it can correct the error."""


class Error(Exception):
    """Anything that marble3d fails to do, such as writing to a full disk."""

    __module__ = "marble3d"


class InputError(Error, ValueError):
    """A fault in an argument or an input file. The message names the place and the cause."""

    __module__ = "marble3d"
    diagnostics: tuple[Diagnostic, ...] = ()
    """Every error in the scene's text, if that is where the fault is."""


class InputTypeError(InputError, TypeError):
    """An argument of the wrong type, which Python's users expect to be a TypeError too."""

    __module__ = "marble3d._messages"


def with_keywords(message: str) -> str:
    """The library names an option as `flowTexture`, which here is `flow_texture`."""
    return re.sub(r"`[a-z][A-Za-z]*`", lambda name: re.sub("[A-Z]", r"_\g<0>", name[0]).lower(), message)


def log_note(note: str) -> None:
    log.info("%s", with_keywords(note))
