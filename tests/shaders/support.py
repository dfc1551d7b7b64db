"""What the tests of shaders share: the command, scenes, the truth, and ways to compare with it."""

import contextlib
import csv
import functools
import http.server
import io
import json
import os
import re
import shutil
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
NODE_MODULES = ROOT / "tests/readers/node_modules"
GALLERY = sorted(path.stem for path in (ROOT / "scenes").glob("*.yaml"))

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

# Bands across every axis, so that any motion shows.
GROUND = "{layers: {inks: [navy, white, teal], axis: [1, 1, 1], thickness: 0.19245}}"


def run(*words, **more):
    command = [os.environ["MARBLE3D"], *map(str, words)]
    done = subprocess.run(command, capture_output=True, text=True, check=False, **more)
    assert done.returncode == 0, done.stderr
    return done


@functools.cache
def word_examples():
    """The example of each word in the reference, as a step."""
    reference = (ROOT / "docs/reference.md").read_text()
    examples = dict(re.findall(r"^- (\w+): (\{.*\})$", reference, re.MULTILINE))
    assert len(examples) > 20
    return {word: f"{{{word}: {keys}}}" for word, keys in examples.items()}


def to_codes(linear):
    """From RGBA in linear light."""
    rgb = np.clip(linear[..., :3], 0, 1)
    srgb = np.where(rgb <= 0.0031308, 12.92 * rgb, 1.055 * rgb ** (1 / 2.4) - 0.055)
    return np.round(255 * np.concatenate([srgb, linear[..., 3:]], axis=-1))


def random_points(side=48, center=0.0, half=1.0):
    """A picture of points. They are floats, so that the shader and the truth get the same."""
    return (center + half * np.random.default_rng(1).uniform(-1, 1, (side, side, 3))).astype("f4")


def plane_points(side, center, right, up):
    """The middles of the pixels of a square, from its bottom row up."""
    steps = (np.arange(side) + 0.5) / side * 2 - 1
    return center + steps[None, :, None] * np.array(right) + steps[:, None, None] * np.array(up)


def traced(scene, points, *options):
    rows = "".join(f"{x!r},{y!r},{z!r}\n" for x, y, z in points.reshape(-1, 3).tolist())
    table = csv.DictReader(io.StringIO(run("trace", scene, "-", *options, input=rows).stdout))
    codes = [[int(row[name]) for name in ("red", "green", "blue", "alpha")] for row in table]
    return np.array(codes).reshape(*points.shape[:-1], 4)


def flow_textures(shader):
    """The entries of a shader's .json, each with its bytes."""
    listing = Path(f"{shader}.json")
    textures = json.loads(listing.read_text())["textures"] if listing.exists() else []
    return [{**texture, "bytes": (shader.parent / texture["file"]).read_bytes()} for texture in textures]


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
    report = json.loads(subprocess.check_output(["node", HERE / "browser.mjs"], input=order, text=True))
    assert not report["errors"], report["errors"]
    return report


class ShaderTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.files = 0
        self.notes = ""

    def new_file(self, extension):
        self.files += 1
        return self.folder / f"f{self.files}{extension}"

    def scene(self, text):
        path = self.new_file(".yaml")
        path.write_text(text)
        return path

    def shader(self, scene, extension, *options):
        path = self.new_file(extension)
        self.notes = run("shader", scene, "-o", path, *options).stderr
        return path

    def word_scenes(self, tile):
        for word, step in word_examples().items():
            yield word, self.scene(f"{{tile: {tile}, steps: [{GROUND}, {step}]}}")

    def method_scenes(self):
        """Every tool by every method. The wide ones tile with copies that disturb each other."""
        for tile, reach in ("false", 0.2), ("true", 0.06), ("true", 0.2):
            for method in "exact", "euler", "symmetric":
                keys = f"reach: {reach}, method: {method}"
                yield (
                    f"{method} {reach} {tile}",
                    self.scene(f"""{{tile: {tile}, steps: [{GROUND},
                    {{stroke: {{from: [-0.4, 0.1, 0], to: [0.3, 0.2, 0.1], {keys}}}}},
                    {{line: {{from: [0.1, -0.3, 0], to: [0.2, 0.3, 0], axis: z, {keys}}}}},
                    {{circle: {{from: [0, 0, -0.3], to: [0.1, 0, 0.2], radius: 0.3, {keys}}}}}]}}"""),
                )

    def every_scene(self):
        yield from ((name, name) for name in GALLERY)
        yield from self.word_scenes("false")
        yield from ((f"tiling {word}", scene) for word, scene in self.word_scenes("true"))
        yield from self.method_scenes()

    def show(self, figure):
        if os.environ.get("MARBLE3D_SHOW_FIGURES"):
            print(figure, self._subtest or self, flush=True)

    def assert_agrees(self, codes, truth, least=0.99):
        share = (np.abs(codes - truth[..., : codes.shape[-1]]).max(axis=-1) <= 3).mean()
        self.show(f"{100 * share:.2f}%")
        self.assertGreaterEqual(share, least)
        self.assertGreater(len(np.unique(truth.reshape(-1, 4), axis=0)), 1, "one colour proves little")

    def serve(self):
        return self.enterContext(served(self.folder))
