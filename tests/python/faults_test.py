"""Bad input, and work that is stopped."""

import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import marble3d
import numpy as np
import pytest
from marble3d import InputError, Marble

DROP = {"drop": {"radius": 0.5, "ink": "red"}}


@pytest.mark.parametrize(
    "work, words",
    [
        (lambda _: Marble("carara"), "did you mean 'carrara'"),
        (lambda _: Marble(7), "`scene` must be a name, a path or a dict"),
        (lambda _: Marble("a\0b"), "null character"),
        (lambda _: Marble("\udcff.yaml"), ".yaml"),
        (lambda _: Marble("a.vti"), "a.vti: cannot be read"),
        (
            lambda _: Marble({"steps": [DROP, {"drop": {"radius": np.nan, "ink": "red"}}]}),
            "scene['steps'][1]: 'radius'",
        ),
        (lambda _: Marble({"steps": [DROP], "tiles": True}), "scene['tiles']: unknown key"),
        (lambda _: Marble({"steps": [{"drop": {1, 2}}]}), "scene['steps'][0]: it cannot hold a set"),
        (lambda _: Marble("agate", seed=-1), "`seed` must be at least 0"),
        (lambda _: Marble("agate", seed=1.5), "`seed` must be a whole number"),
        (lambda _: Marble("agate", until=np.nan), "`until` must be finite"),
        (lambda _: Marble("agate", samples=0), "`samples` must be at least 1"),
        (lambda _: Marble("agate", method="eular"), "did you mean 'euler'"),
        (lambda _: Marble("agate", palette=["red", "rde"]), "not rde"),
        (lambda _: Marble("agate", precise="no"), "True or False"),
        (lambda marble: marble.volume(0), "`size` must be at least 1"),
        (lambda _: Marble("agate", until=10**400), "too large"),
        (lambda _: Marble("agate", palette=[(0, 0, 256)]), "at most 255"),
        (lambda marble: marble.volume((4, 4)), "(x, y, z)"),
        (lambda marble: marble.volume("64"), "whole number"),
        (lambda marble: marble.volume(16000), "more memory"),
        (lambda marble: marble.volume(4, progress=True), "`progress`"),
        (lambda marble: marble.slice(axis="w"), "`axis` must be"),
        (lambda marble: marble.slice(axis="x", normal=(1, 0, 0)), "does not go with"),
        (lambda marble: marble.slice(normal=(0, 0, 0)), "`normal` is zero"),
        (lambda marble: marble.colors(np.zeros((3, 2))), "(..., 3), not (3, 2)"),
        (lambda marble: marble.colors([[0, 0, 0], [0, 0]]), "differ in length"),
        (lambda marble: marble.colors(["0", "0", "0"]), "real numbers"),
        (lambda marble: marble.colors(np.zeros(3, complex)), "real numbers"),
        (lambda marble: marble.colors(np.ma.masked_equal([0, 1, 2], 1)), "masked"),
        (lambda marble: marble.forward([[0, 0, 0], [0, np.nan, 0]]), "points[1, 1] is nan"),
        (lambda marble: marble.write("a.raw", 4, mipmaps=True), "`mipmaps` needs a .dds"),
        (lambda marble: marble.write("a.raw", 4, ink_index=True, coverage="gold"), "`ink_index`"),
        (lambda marble: marble.write_shader("a.txt"), "a.txt"),
    ],
)
def test_a_fault_is_an_input_error(marble, work, words):
    with pytest.raises(ValueError) as caught:
        work(marble)
    assert isinstance(caught.value, InputError) and words in str(caught.value)


def test_other_failures_are_not(marble):
    with pytest.raises(marble3d.Error, match="does not exist") as caught:
        marble.write("missing/a.raw", 4)
    assert not isinstance(caught.value, ValueError)


def test_a_scenes_notes_are_warnings(caplog):
    Marble({"tile": True, "steps": [{"clouds": {"ink": "red", "size": 1.5}}]})
    assert [(record.levelname, record.message[:26]) for record in caplog.records] == [
        ("WARNING", "scene['steps'][0]: 'size' ")
    ]


LONG_CALLS = {
    "volume": lambda marble, progress: marble.volume((16, 16, 512), progress=progress),
    "slice": lambda marble, progress: marble.slice((8, 1024), progress=progress),
    "colors": lambda marble, progress: marble.colors(np.zeros((100_000, 3)), progress=progress),
    "forward": lambda marble, progress: marble.forward(np.zeros((100_000, 3)), progress=progress),
    "write": lambda marble, progress: marble.write("a.raw", (8, 8, 256), progress=progress),
}


@pytest.mark.parametrize("call", LONG_CALLS)
def test_progress_rises_on_the_callers_thread_and_can_stop_the_work(call):
    marble = Marble("scene.yaml", threads=2)
    seen = []
    with pytest.raises(ZeroDivisionError):
        LONG_CALLS[call](marble, lambda done: seen.append(done) or 1 / 0)
    assert len(seen) == 1 and not Path("a.raw").exists()

    seen.clear()
    threads = set()
    LONG_CALLS[call](marble, lambda done: seen.append(done) or threads.add(threading.get_ident()))
    assert len(seen) > 1 and seen == sorted(seen) and seen[-1] == 1
    assert threads == {threading.get_ident()}


def test_ctrl_c_stops_work_that_would_take_days():
    """The timer can send it only if the GIL is free."""
    marble = Marble("stone-pattern", precise=True, samples=16)
    Path("a.raw").write_text("earlier")
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A shell's background job ignores it.
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        marble.write("a.raw", 256)
    assert sorted(os.listdir()) == ["a.raw", "scene.yaml"] and Path("a.raw").read_text() == "earlier"


def test_python_exits_cleanly_while_a_daemon_thread_works():
    script = """
import threading, marble3d
begun = threading.Event()
marble = marble3d.Marble("agate")
threading.Thread(target=lambda: marble.volume(700, progress=lambda _: begun.set()), daemon=True).start()
begun.wait()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
