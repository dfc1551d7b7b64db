"""three.js, the page and the web build of Godot 4.6, in Chromium."""

import base64
import json
import os
import re
import shutil
import struct

import numpy as np
from outside import LOPSIDED, LOPSIDED_CENTER, browse, run, traced
from PIL import Image
from support import HERE, ShaderTest, picture_textures, plane_points, to_codes

SIDE = 64
# A slanting square within the usual bounds.
MIDDLE, RIGHT, UP = np.array([[0.05, 0, -0.03], [0.48, 0.24, -0.48], [0.24, 0.48, 0.48]])
POINTS = plane_points(SIDE, MIDDLE, RIGHT, UP)
RECOLOURED = LOPSIDED.replace("#d9a93f", "#ff00ff")


class BrowserTest(ShaderTest):
    def some_scenes(self):
        """Compiling is slow here, so all of them are left to scripts/test-languages."""
        if os.environ.get("MARBLE3D_EVERY_SCENE"):
            return list(self.every_scene())
        return [(name, name) for name in ("bouquet", "malachite", "nero-marquina")] + [
            ("directed", self.directed_scene())
        ]


class Three(BrowserTest):
    def draw(self, *jobs):
        """Each job is the steps, and perhaps a value to show."""
        shutil.copy(HERE / "three.html", self.folder)
        corners = np.array([MIDDLE + x * RIGHT + y * UP for y in (-1, 1) for x in (-1, 1)]).ravel().tolist()
        calls = [("evaluate", f"draw(...{json.dumps([steps, corners, SIDE, *shown])})") for steps, *shown in jobs]
        report = browse(("open", f"{self.serve()}/three.html"), ("until", "window.draw"), *calls)
        return np.array(report["values"]).reshape(-1, SIDE, SIDE, 4)

    def module_steps(self, scene, *options, more=""):
        module = self.shader(scene, ".js", "--engine", "three", *options)
        return f"""const material = new THREE.MeshStandardMaterial();
            const marble = (await import("./{module.name}")).applyMarble(material, {{smooth: false}}); {more}"""

    def test_the_module_agrees(self):
        scenes = self.some_scenes()
        for (name, scene), colors in zip(scenes, self.draw(*([self.module_steps(scene)] for _, scene in scenes))):
            with self.subTest(name):
                self.assert_agrees(to_codes(colors), traced(scene, POINTS))

    def test_the_module_has_flow_textures_inks_a_scale_and_a_finish(self):
        changes = 'marble.inks.gold.color.set("magenta"); marble.scale.value = 0.5;'
        steps = self.module_steps(self.scene(LOPSIDED), "--flow-texture", "--name", "stone", more=changes)
        colors, finish = self.draw(
            [steps],
            [steps + "material.customProgramCacheKey = () => 1;", "vec4(roughnessFactor, metalnessFactor, 0, 0)"],
        )
        truth = traced(self.scene(RECOLOURED), LOPSIDED_CENTER + 2 * POINTS)
        self.assert_agrees(to_codes(colors), truth, 0.98)
        np.testing.assert_allclose(np.median(finish[truth[..., 1] == 0], axis=0)[:2], [0.3, 1], atol=1e-5)

    def test_the_printed_steps_work_as_they_stand(self):
        scene, jobs = self.scene(LOPSIDED), []
        for extension in ".glsl", ".js":
            self.shader(scene, extension, "--engine", "three", "--flow-texture")
            steps = self.notes[self.notes.index("in three.js") :].split("\n", 1)[1]
            steps = re.sub(r"import (\{.*\}) from (.*);", r"const \1 = await import(\2);", steps)
            jobs.append([("" if extension == ".js" else "const material = new THREE.MeshStandardMaterial();") + steps])
        from_glsl, from_module = self.draw(*jobs)
        # They are smooth, so their edges differ from sharp points.
        self.assert_agrees(to_codes(from_glsl), traced(scene, LOPSIDED_CENTER + POINTS), 0.85)
        teal = self.scene(LOPSIDED.replace("#e8e0d0", "teal"))
        self.assert_agrees(to_codes(from_module), traced(teal, LOPSIDED_CENTER + POINTS), 0.85)


def godot_pack(files):
    """A .pck of version 2, with no checksums."""
    names = [f"res://{name}".encode() for name in files]
    head = b"GDPC" + struct.pack("<5IQ64xI", 2, 4, 6, 0, 0, 0, len(files))
    at = len(head) + sum(40 + len(name) for name in names)
    for name, content in zip(names, files.values()):
        head += struct.pack("<I", len(name)) + name + struct.pack("<2Q20x", at, len(content))
        at += len(content)
    return head + b"".join(files.values())


class GodotTest(BrowserTest):
    def draw(self, *jobs):
        """Each job is a shader or a material, its parameters, and perhaps more keys for godot_main.gd."""
        square = {"middle": MIDDLE.tolist(), "right": RIGHT.tolist(), "up": UP.tolist(), "side": SIDE}
        described = [{"file": file, "parameters": values, **square, **dict(*more)} for file, values, *more in jobs]
        paths = [path for pattern in ("*.gdshader", "*.tres", "*.png") for path in self.folder.glob(pattern)]
        files = {path.name: path.read_bytes() for path in paths} | {
            "project.godot": b'config_version=5\n[application]\nrun/main_scene="res://main.tscn"\n',
            "main.tscn": b'[gd_scene format=3]\n[ext_resource type="Script" path="res://main.gd" id="1"]\n'
            b'[node name="Main" type="Node"]\nscript = ExtResource("1")\n',
            ".godot/global_script_class_cache.cfg": b"list=[]\n",
            "main.gd": (HERE / "godot_main.gd").read_bytes(),
            "jobs.json": json.dumps(described).encode(),
        }
        (self.folder / "project.pck").write_bytes(godot_pack(files))
        shutil.copy(HERE / "godot.html", self.folder)
        lines = browse(("open", f"{self.serve()}/godot.html"), ("until", "window.isDone"))["console"]
        self.assertIn("Godot Engine v4.6", "".join(lines))
        self.textures = [line[14:] for line in lines if line.startswith("texture res://")]
        pixels = b"".join(base64.b64decode(line[7:]) for line in lines if line.startswith("pixels "))
        return np.frombuffer(pixels, "u1").reshape(len(jobs), SIDE, SIDE, 3)[:, ::-1].astype(int)

    def without_metal(self, scene, *options):
        """The unshaded view shows only diffuse colour, of which a metal has none."""
        shader = self.shader(scene, ".gdshader", *options)
        shader.write_text(shader.read_text().replace("METALLIC = metallic;", ""))
        return shader


class Godot(GodotTest):
    def test_the_material_agrees(self):
        # What is behind a translucent ink shows through it, so that one is compiled but not compared.
        scenes = self.some_scenes()
        shaders = [self.without_metal(scene) for _, scene in scenes]
        names = [f"{file.name}.tres" if os.path.exists(f"{file}.tres") else file.name for file in shaders]
        jobs = [(name, {"marble_smooth": False}) for name in names]
        for (name, scene), codes in zip(scenes, self.draw(*jobs)):
            with self.subTest(name):
                if name != "glass-marble":
                    self.assert_agrees(codes, traced(scene, POINTS))

    def test_flow_textures_inks_scale_smoothing_and_metal(self):
        scene, points = self.scene(LOPSIDED), LOPSIDED_CENTER + 2 * POINTS
        stone = self.without_metal(scene, "--engine", "godot", "--flow-texture", "--name", "stone")
        changed, as_written, sharp, untextured = self.draw(
            (f"{stone.name}.tres", {"stone_smooth": False, "stone_scale": 0.5, "stone_ink_gold": "#ff00ff"}),
            (self.shader(scene, ".gdshader").name, {"marble_scale": 0.5}),
            (self.shader(scene, ".gdshader").name, {"marble_scale": 0.5, "marble_smooth": False}),
            (stone.name, {}),
        )
        self.assert_agrees(changed, traced(self.scene(RECOLOURED), points), 0.98)
        self.assert_agrees(as_written, traced(self.scene(LOPSIDED.replace("#d9a93f", "black")), points), 0.8)
        colors = [len(np.unique(codes.reshape(-1, 3), axis=0)) for codes in (as_written, sharp)]
        self.assertGreater(colors[0], 2 * colors[1], "edges are blended")
        self.assertLessEqual(np.abs(untextured - [255, 0, 255]).max(), 3)


class WebGpu(BrowserTest):
    def test_chromiums_compiler_has_nothing_to_say(self):
        """It is stricter than wgpu about where derivatives may be taken."""
        sources = []
        for _, scene in self.some_scenes():
            shader = self.shader(scene, ".wgsl")
            names = [picture["uniform"] for picture in picture_textures(shader)]
            bindings = "".join(f"@group(0) @binding({n}) var {name}: texture_2d<f32>;" for n, name in enumerate(names))
            entry = "@fragment fn pixel(@location(0) p: vec3f) -> @location(0) vec4f"
            sources.append(f"{shader.read_text()}{bindings}{entry} {{ return marbleSmooth(p, {', '.join(names)}); }}")
        (self.folder / "sources.json").write_text(json.dumps([*sources, "fn broken("]))
        (self.folder / "empty.html").write_text('<link rel="icon" href="data:,">')
        compile_all = """(async () => {
            const device = await (await navigator.gpu.requestAdapter()).requestDevice();
            const sources = await (await fetch("sources.json")).json();
            const modules = sources.map((code) => device.createShaderModule({ code }));
            const infos = await Promise.all(modules.map((module) => module.getCompilationInfo()));
            return infos.map((info) => info.messages.map(({ message }) => message).join());
        })()"""
        report = browse(("open", f"{self.serve()}/empty.html"), ("evaluate", compile_all))
        *messages, of_broken = report["values"][0]
        self.assertEqual(messages, [""] * len(sources))
        self.assertNotEqual(of_broken, "")


class Page(BrowserTest):
    def look(self):
        self.pictures.append(self.new_file(".png"))
        return [
            ("until", "document.querySelector('canvas').ariaBusy === 'false'"),
            ("screenshot", str(self.pictures[-1])),
        ]

    def setUp(self):
        super().setUp()
        self.pictures = []

    def seen(self):
        """The middle of each canvas, which is 400 pixels square, from its bottom row up."""
        return [np.asarray(Image.open(path).convert("RGB"), int)[150:250, 150:250][::-1] for path in self.pictures]

    def test_it_turns_zooms_cuts_and_recolours_offline(self):
        scene = self.scene(LOPSIDED)
        page = self.shader(scene, ".html", "--flow-texture")
        report = browse(
            ("open", page.as_uri()),
            ("evaluate", "document.querySelector('form').style.height = '200px'"),
            ("click", "[name=lit]"),
            ("click", "[name=front]"),
            *self.look(),
            ("fill", "[name=cut]", "0.5"),
            *self.look(),
            ("wheel", 200, 200, -500),
            *self.look(),
            ("fill", "[title=gold]", "#ff00ff"),
            *self.look(),
            ("drag", 200, 100, 350, 100),
            *self.look(),
        )
        self.assertEqual(report["requests"], [page.as_uri()])

        def truth(source, z, zoom):
            """The eye is three longest sides away, and half the window has a slope of 0.36."""
            half = (18 - z) * 0.36 / 4 / zoom
            return traced(source, plane_points(100, LOPSIDED_CENTER + [0, 0, z], [half, 0, 0], [0, half, 0]))

        front, cut, zoomed, recoloured, turned = self.seen()
        # Its edges are anti-aliased.
        self.assert_agrees(front, truth(scene, 1.5, 1), 0.85)
        self.assert_agrees(cut, truth(scene, 0, 1), 0.85)
        self.assert_agrees(zoomed, truth(scene, 0, np.e), 0.9)
        self.assert_agrees(recoloured, truth(self.scene(RECOLOURED), 0, np.e), 0.9)
        self.assertGreater(np.abs(turned - recoloured).mean(), 3)

    def test_it_holds_its_pictures(self):
        scene = self.directed_scene()
        page = self.shader(scene, ".html")
        browse(
            ("open", page.as_uri()),
            ("evaluate", "document.querySelector('form').style.height = '200px'"),
            ("until", "document.querySelector('#inks input')"),
            ("click", "[name=lit]"),
            ("click", "[name=front]"),
            *self.look(),
        )
        half = 5 * 0.36 / 4
        self.assert_agrees(self.seen()[0], traced(scene, plane_points(100, [0, 0, 1], [half, 0, 0], [0, half, 0])), 0.7)

    def test_names_stay_text(self):
        name = '</script><b>`${alert(1)}`\\ "*/ é\n'
        scene = self.scene(json.dumps({"inks": {name: "red"}, "steps": [{"drop": {"radius": 0.9, "ink": name}}]}))
        page = self.folder / "<i>&amp;é.html"
        run("shader", scene, "-o", page)
        report = browse(
            ("open", page.as_uri()),
            *self.look(),
            ("evaluate", "[document.title, document.querySelector('#inks input').title]"),
        )
        self.assertEqual(report["values"], [["<i>&amp;é", name]])
