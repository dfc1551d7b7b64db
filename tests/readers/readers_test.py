"""Other people's readers open what marble3d writes. scripts/test-readers runs this."""

import functools
import http.server
import io
import json
import os
import shutil
import struct
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path

from PIL import Image, ImageChops, ImageStat

HERE = Path(__file__).resolve().parent
WIDTH, HEIGHT, DEPTH = 24, 16, 12

# No turn or mirror image of this is like it.
SCENE = """
bounds: {min: [0, 0, 0], max: [6, 4, 3]}
inks: {gold: {color: "#d9a93f", metallic: 1}}
background: "#e8e0d0"
steps:
  - spot: {center: [1, 1, 0.6], radius: 1.2, ink: "#b02820"}
  - spot: {center: [4.8, 3, 0.9], radius: 1, ink: "#204890"}
  - spot: {center: [2, 3, 2.4], radius: 1.1, ink: "#307850"}
  - spot: {center: [5, 1, 2.2], radius: 0.8, ink: gold}
"""

TETRAHEDRON = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n"
UVS = "vt 0 0\nvt 0.5 0\nvt 1 0\nvt 0 0.5\nvt 0.5 0.5\nvt 0 1\n"


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class Readers(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "scene.yaml").write_text(SCENE)
        # The slices one under another, each with j = 0 at the top.
        self.slices = Image.frombytes("RGBA", (WIDTH, HEIGHT * DEPTH), self.volume("a.raw"))

    def marble3d(self, *words):
        subprocess.run([os.environ["MARBLE3D"], *words, "--quiet"], cwd=self.folder, check=True)

    def volume(self, name, *more):
        self.marble3d("volume", "scene.yaml", "-o", name, "--size", str(WIDTH), *more)
        return (self.folder / name).read_bytes()

    def slice(self, k):
        return self.slices.crop((0, k * HEIGHT, WIDTH, (k + 1) * HEIGHT))

    def inspect(self, name):
        return json.loads(subprocess.check_output(["node", HERE / "inspect.mjs", self.folder / name]))

    def test_pillow_reads_the_atlas(self):
        atlas = Image.open(io.BytesIO(self.volume("a.png")))
        columns = json.loads((self.folder / "a.png.json").read_text())["columns"]
        for k in range(DEPTH):
            left, top = k % columns * WIDTH, k // columns * HEIGHT
            cell = atlas.crop((left, top, left + WIDTH, top + HEIGHT))
            self.assertEqual(cell.tobytes(), self.slice(k).tobytes())

    def test_pillow_reads_the_dds(self):
        def as_one_tall_picture(dds):  # Pillow stops after the first slice.
            return bytearray(dds[:12] + struct.pack("<I", HEIGHT * DEPTH) + dds[16:])

        plain = self.volume("a.dds", "--mipmaps")
        self.assertEqual(Image.open(io.BytesIO(plain)).tobytes(), self.slice(0).tobytes())
        tall = Image.open(io.BytesIO(as_one_tall_picture(plain)))
        self.assertEqual(tall.tobytes(), self.slices.tobytes())

        # It knows BC1 only by its oldest name, under which the blocks follow at once.
        bc1 = as_one_tall_picture(self.volume("b.dds", "--compress", "bc1"))
        decoded = Image.open(io.BytesIO(bc1[:84] + b"DXT1" + bc1[88:128] + bc1[148:]))
        self.assertLess(max(ImageStat.Stat(ImageChops.difference(decoded, self.slices)).rms), 8)

    def test_ktx_parse_reads_the_levels_and_the_colour_space(self):
        for more, channels, transfer in ([], 4, 2), (["--coverage", "gold"], 1, 1):
            self.volume("a.ktx2", "--mipmaps", *more)
            ktx = self.inspect("a.ktx2")
            self.assertEqual([level["levelData"] / channels for level in ktx["levels"]], [4608, 576, 72, 6, 1])
            self.assertEqual(ktx["dataFormatDescriptor"][0]["transferFunction"], transfer)
            self.assertEqual(len(ktx["dataFormatDescriptor"][0]["samples"]), channels)

    def test_ktx_parse_finds_the_blocks_of_the_dds(self):
        for more, vk_format, model, block in (["bc1"], 134, 128, 8), (["bc7"], 146, 134, 16), (["bc4", "--coverage", "gold"], 139, 131, 8):
            dds, ktx2 = (self.volume(name, "--mipmaps", "--compress", *more) for name in ("a.dds", "a.ktx2"))
            ktx = self.inspect("a.ktx2")
            described = ktx["dataFormatDescriptor"][0]
            self.assertEqual((ktx["vkFormat"], described["colorModel"], described["bytesPlane"][0]), (vk_format, model, block))
            self.assertEqual((described["texelBlockDimension"], described["samples"][0]["bitLength"]), ([3, 3, 0, 0], 8 * block - 1))
            self.assertEqual([level["levelData"] / block for level in ktx["levels"]], [288, 36, 6, 1, 1])
            places = [struct.unpack_from("<2Q", ktx2, 80 + 24 * level) for level in range(5)]
            self.assertEqual(b"".join(ktx2[at : at + size] for at, size in places), dds[148:])
            self.assertEqual({at % block for at, _ in places}, {0})

    def test_the_khronos_validator_passes_every_kind_of_model(self):
        (self.folder / "uv.obj").write_text(TETRAHEDRON + UVS + "f 3/2 2/5 4/4\nf 1/1 3/2 4/4\nf 1/3 2/5 3/2\nf 1/6 4/4 2/5\n")
        (self.folder / "bare.obj").write_text(TETRAHEDRON + "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n")
        for words, textured in (
            (["bake", "scene.yaml", "uv.obj", "--size", "64"], True),
            (["bake", "glass-marble", "uv.obj", "--size", "64"], True),
            (["bake", "scene.yaml", "bare.obj", "--edge", "0.1"], False),
            (["deform", "bouquet", "bare.obj", "--triangles", "500"], False),
        ):
            self.marble3d(*words, "-o", "a.glb")
            report = self.inspect("a.glb")
            self.assertEqual([m for m in report["issues"]["messages"] if m["severity"] < 2], [], words)
            self.assertEqual(report["info"]["hasTextures"], textured)

    def screenshot(self, address):
        flags = """--headless --use-angle=swiftshader --enable-unsafe-swiftshader --hide-scrollbars
            --no-first-run --disable-background-networking --disable-component-update --disable-sync
            --disable-quic --virtual-time-budget=30000 --window-size=600,900""".split()
        flags += ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []  # It will not start as root with one.
        picture = self.folder / "screenshot.png"
        picture.unlink(missing_ok=True)
        subprocess.run(
            ["chromium", *flags, f"--user-data-dir={self.folder}/profile", f"--screenshot={picture}", address],
            check=True, capture_output=True, timeout=180)
        return Image.open(picture).convert("RGBA")

    def test_three_draws_the_expected_colours_in_the_expected_places(self):
        shutil.copy(HERE.parents[1] / "docs/three.html", self.folder)
        (self.folder / "node_modules").symlink_to(HERE / "node_modules")
        handler = functools.partial(QuietHandler, directory=self.folder)
        server = self.enterContext(http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler))
        threading.Thread(target=server.serve_forever).start()
        self.addCleanup(server.shutdown)

        self.volume("plain.ktx2", "--engine", "three")
        self.volume("packed.ktx2", "--engine", "three", "--compress", "zstd", "--mipmaps")
        for name, k in ("a.raw", 2), ("plain.ktx2", 9), ("packed.ktx2", 3):
            page = self.screenshot(
                f"http://127.0.0.1:{server.server_port}/three.html?texture={name}&cut={(k + 0.5) / DEPTH}")
            drawn = page.crop((0, 100, 600, 500)).resize((WIDTH, HEIGHT), Image.Resampling.NEAREST)
            difference = ImageChops.difference(drawn, self.slice(k).transpose(Image.Transpose.FLIP_TOP_BOTTOM))
            self.assertLess(max(ImageStat.Stat(difference).rms), 1.5, name)


if __name__ == "__main__":
    unittest.main()
