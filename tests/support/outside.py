"""What the tests in other programs share: the command, its truth, and a browser."""

import contextlib
import csv
import functools
import http.server
import io
import json
import os
import shutil
import subprocess
import threading
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
NODE_MODULES = ROOT / "tests/readers/node_modules"

# No turn or mirror image of this is like it, and its bounds are neither centred nor of unit size.
LOPSIDED = """
bounds: {min: [1, 0, -1], max: [7, 4, 2]}
inks:
  ivory: {color: "#e8e0d0", roughness: 0.6}
  gold: {color: "#d9a93f", metallic: 1, roughness: 0.3}
background: ivory
steps:
  - layers: {axis: [1, 2, 3], inks: [ivory, "#b02820", gold, "#204890"], thickness: 0.5}
  - drop: {center: [3, 3, 0.4], radius: 0.9, ink: "#307850"}
  - stroke: {from: [2, 1, 0], to: [5, 2, 1], reach: 0.8}
  - comb: {direction: y, spacing: 2, distance: 0.5, reach: 0.3}
  - line: {from: [5, 0.5, 0], to: [5, 2, 0], axis: z, reach: 0.7}
"""
LOPSIDED_CENTER = np.array([4, 2, 0.5])


def run(*words, **more):
    command = [os.environ["MARBLE3D"], *map(str, words)]
    done = subprocess.run(command, capture_output=True, text=True, check=False, **more)
    assert done.returncode == 0, done.stderr
    return done


def traced(scene, points, *options):
    rows = "".join(f"{x!r},{y!r},{z!r}\n" for x, y, z in points.reshape(-1, 3).tolist())
    table = csv.DictReader(io.StringIO(run("trace", scene, "-", *options, input=rows).stdout))
    codes = [[int(row[name]) for name in ("red", "green", "blue", "alpha")] for row in table]
    return np.array(codes).reshape(*points.shape[:-1], 4)


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextlib.contextmanager
def served(folder):
    """Gives the folder's address on the loopback."""
    (folder / "node_modules").symlink_to(NODE_MODULES)
    handler = functools.partial(QuietHandler, directory=folder)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def browse(*actions):
    order = json.dumps({"executablePath": shutil.which("chromium"), "actions": actions})
    report = json.loads(subprocess.check_output(["node", ROOT / "tests/support/browser.mjs"], input=order, text=True))
    assert not report["errors"], report["errors"]
    return report
