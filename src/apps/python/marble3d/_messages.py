"""What the library throws and notes, in Python's terms."""

import logging
import re

log = logging.getLogger("marble3d")


class Error(Exception):
    """Anything that marble3d fails to do, such as writing to a full disk."""

    __module__ = "marble3d"


class InputError(Error, ValueError):
    """A fault in an argument or an input file. The message names the place and the cause."""

    __module__ = "marble3d"


class InputTypeError(InputError, TypeError):
    """An argument of the wrong type, which Python's users expect to be a TypeError too."""

    __module__ = "marble3d._messages"


def with_keywords(message: str) -> str:
    """The library names an option as `flowTexture`, which here is `flow_texture`."""
    return re.sub(r"`[a-z][A-Za-z]*`", lambda name: re.sub("[A-Z]", r"_\g<0>", name[0]).lower(), message)


def log_note(note: str) -> None:
    log.info("%s", with_keywords(note))
