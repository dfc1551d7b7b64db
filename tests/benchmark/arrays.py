"""Times a 256³ array against the command that writes it as .raw. Each includes reading the scene."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial

import marble3d


def seconds_for(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def array_of(scene: str) -> object:
    return marble3d.Marble(scene).volume(256)


print("| Scene | Array, seconds | Command, seconds | Ratio |\n|---|---|---|---|")
with tempfile.TemporaryDirectory() as folder:
    for scene in sys.argv[2:] or ["glass-marble", "agate", "bouquet", "carrara"]:
        command = partial(subprocess.check_call, [sys.argv[1], "volume", scene, "-o", f"{folder}/a.raw"])
        rounds = [(seconds_for(partial(array_of, scene)), seconds_for(command)) for _ in range(5)]
        array, raw = map(statistics.median, zip(*rounds))
        print(f"| {scene} | {array:.2f} | {raw:.2f} | {array / raw:.2f} |")
