"""What the tests of shaders share: scenes, and ways to compare with the truth."""

import functools
import json
import os
import re
import tempfile
import unittest
from pathlib import Path

import numpy as np
from outside import ROOT, run, served
from PIL import Image

HERE = Path(__file__).resolve().parent
GALLERY = sorted(path.stem for path in (ROOT / "scenes").glob("*.yaml"))


# Bands across every axis, so that any motion shows.
GROUND = "{layers: {inks: [navy, white, teal], axis: [1, 1, 1], thickness: 0.19245}}"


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


def flow_textures(shader):
    """The entries of a shader's .json, each with its bytes."""
    listing = Path(f"{shader}.json")
    textures = json.loads(listing.read_text())["textures"] if listing.exists() else []
    return [{**texture, "bytes": (shader.parent / texture["file"]).read_bytes()} for texture in textures]


def picture_textures(shader):
    """The pictures beside a shader, each with its bytes as RGBA."""
    pictures = [Image.open(file).convert("RGBA") for file in sorted(shader.parent.glob(f"{shader.name}.picture*.png"))]
    return [
        {"uniform": f"marblePicture{n}", "size": picture.size, "bytes": picture.tobytes()}
        for n, picture in enumerate(pictures)
    ]


def textures_of(shader):
    return flow_textures(shader) + picture_textures(shader)


class ShaderTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.files = 0
        self.notes = ""
        self.address = ""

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
            yield word, self.scene(f"{{tile: {word != 'stretch' and tile}, steps: [{GROUND}, {step}]}}")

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

    def directed_scene(self):
        """A picture with colours and alpha, and every kind of mask, in nested groups."""
        logo, (y, x) = self.new_file(".png"), np.mgrid[:40, :56]
        alpha = np.clip(60 * (19 - np.hypot(x - 28, y - 20)), 0, 255)
        Image.fromarray(np.dstack([4 * x, 6 * y, 255 * (x // 7 % 2), alpha]).astype("u1")).save(logo)
        return self.scene(f"""{{steps: [{GROUND},
            {{picture: {{file: {logo.name}, width: 1.9, normal: [0, 1, 3]}}}},
            {{group: {{offset: [0, 0.1, 0], strength: 0.8, where: {{side: x, fade: 0.5}}, steps: [
                {{layers: {{inks: [gold], where: [{{picture: {{file: {logo.name}}}}}, {{clouds: {{octaves: 2}}}}]}}}},
                {{group: {{where: {{min: [0, -1, -1], max: [1, 0, 1], invert: true}}, steps: [
                    {{layers: {{inks: [red], where: {{path: [[0, -1, 0], [0.5, 0, 0], [0, 1, 0]], radius: 0.2}}}}}},
                    {{fragments: {{ink: none, lost: 0.3}}}}]}}}},
                {{twist: {{angle: 40}}}}]}}}}]}}""")

    def every_scene(self):
        yield from ((name, name) for name in GALLERY)
        yield "directed", self.directed_scene()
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
        self.address = self.address or self.enterContext(served(self.folder))
        return self.address
