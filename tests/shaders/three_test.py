"""The module for three.js in a program: clones, hooks, quantized models and WebGPURenderer."""

import json
import os
import re
import shutil

import numpy as np
import quantized
from outside import LOPSIDED, LOPSIDED_CENTER, browse, traced
from support import GALLERY, HERE, ShaderTest, plane_points, to_codes
from wgsl_test import variable_bytes

SIDE = 64


class FilmTest(ShaderTest):
    """Runs a program under WebGLRenderer, and under WebGPURenderer with each of its back ends."""

    RENDERERS = "WebGLRenderer", "WebGPU", "fallback"
    SQUARE = plane_points(SIDE, [0, 0, 0], [0.5, 0, 0], [0, 0.5, 0])
    # Cheap to compile, and unlike itself wherever it is moved.
    PLAIN = """{inks: {rose: "#e06080"}, steps: [{layers: {axis: [1, 2, 3], inks: [rose, navy, tan], thickness: 0.13}},
        {drop: {center: [0.2, 0.1, 0.1], radius: 0.3, ink: teal}}]}"""

    def film(self, steps, renderers=RENDERERS):
        """Gives each renderer's name and its pictures, in linear light."""
        shutil.copy(HERE / "three.html", self.folder)
        calls = [("evaluate", f"film(...{json.dumps([name, steps, SIDE])})") for name in renderers]
        report = browse(("open", f"{self.serve()}/three.html"), ("until", "window.film"), *calls)
        self.wgsl = [code for value in report["values"] for code in value["wgsl"]]
        for name, value in zip(renderers, report["values"]):
            yield name, np.array(value["pictures"], "u2").view("f2").reshape(-1, SIDE, SIDE, 4).astype(float)

    def imported(self, scene, *options, name="carve"):
        """A statement that makes a function of that name, which gives a material the sharp marble."""
        return f"""const {name}Module = await import("./{self.shader(scene, ".js", *options).name}");
            const {name} = (material, more) => {name}Module.applyMarble(material, {{ smooth: false, ...more }});"""

    def assert_films(self, steps, truths, least=0.98, renderers=RENDERERS):
        for name, pictures in self.film(steps, renderers):
            self.assertEqual(len(pictures), len(truths))
            for (what, truth), picture in zip(truths.items(), pictures):
                with self.subTest(what, renderer=name):
                    self.assert_agrees(to_codes(picture)[..., :3], truth, least)

    def printed_carver(self, scene, *changes):
        """The like, from the steps that are printed for GLSL."""
        self.shader(scene, ".glsl", "--engine", "three")
        steps = "\n".join(re.findall("^  .*", self.notes, re.MULTILINE))
        for old, new in ("SurfaceSmooth", "Surface"), *changes:
            steps = steps.replace(old, new)
        return f"const carve = async (material, mesh) => {{ {steps} }};"


class Materials(FilmTest):
    def test_clones_share_the_marble_until_they_get_their_own(self):
        scene, other = self.scene(self.PLAIN), self.scene(LOPSIDED)
        steps = f"""{self.imported(scene)} {self.imported(other, "--flow-texture", "--name", "stone", name="recarve")}
            const first = new THREE.MeshBasicMaterial();
            const marble = carve(first);
            const [shared, own, unlike] = [first.clone().clone(), first.clone(), first.clone()].map(square);
            await show(shared);
            carve(own.material).scale.value = 0.5;
            marble.inks.rose.color.set("lime");
            marble.center.value.x = 0.25;
            await show(shared);
            await show(own);
            await show(shared.clone());
            recarve(unlike.material).scale.value = 0.25;
            await show(square(unlike.material.clone()));"""
        changed = traced(self.scene(self.PLAIN.replace("#e06080", "lime")), self.SQUARE + [0.25, 0, 0])
        truths = {
            "a clone of a clone": traced(scene, self.SQUARE),
            "changed through the first": changed,
            "with its own": traced(scene, 2 * self.SQUARE),
            "a clone of the mesh": changed,
            "with another marble": traced(other, LOPSIDED_CENTER + 4 * self.SQUARE),
        }
        self.assert_films(steps, truths)

    def test_a_hook_that_the_material_has_is_kept_and_cloned(self):
        scene = self.scene(self.PLAIN)
        truth = traced(scene, self.SQUARE)
        masks = {"red": [1, 0, 0, 1], "green": [0, 1, 0, 1], "blue": [0, 0, 1, 1], "cyan": [0, 1, 1, 1]}
        steps = """const tint = (shader, color) => { shader.fragmentShader = shader.fragmentShader.replace(
                "#include <color_fragment>", `diffuseColor.rgb *= vec3(${color});`); };
            const keyed = (color) => ({
                onBeforeCompile: (shader) => tint(shader, color), customProgramCacheKey: () => color });
            for (const hooks of [{ onBeforeCompile: (shader) => tint(shader, "1, 0, 0") },
                                 { onBeforeCompile: (shader) => tint(shader, "0, 1, 0") },
                                 keyed("0, 0, 1"), keyed("0, 1, 1")]) {
                const material = Object.assign(new THREE.MeshBasicMaterial(), hooks);
                carve(material);
                carve(material);
                await show(square(hooks.customProgramCacheKey ? material.clone() : material));
            }"""
        truths = {name: truth * mask for name, mask in masks.items()}
        self.assert_films(self.imported(scene) + steps, truths, renderers=self.RENDERERS[:1])

    def test_the_printed_steps_keep_a_hook_and_unpack_a_model(self):
        scene = self.scene(self.PLAIN)
        (self.folder / "0.gltf").write_text(quantized.square())
        steps = """const material = new THREE.MeshStandardMaterial({ onBeforeCompile(shader) {
                shader.fragmentShader = shader.fragmentShader.replace(
                    "#include <dithering_fragment>", "gl_FragColor = diffuseColor * vec4(1, 0, 1, 1);"); } });
            const [mesh] = (await load("0.gltf", material)).children;
            mesh.updateMatrix();
            await carve(material, mesh);
            await show(mesh);"""
        start = self.printed_carver(scene, ("Matrix4()", "Matrix4().copy(mesh.matrix)"))
        truth = traced(scene, self.SQUARE + [0, 0, quantized.CENTER[2]]) * [1, 0, 1, 1]
        self.assert_films(start + steps, {"tinted": truth}, renderers=self.RENDERERS[:1])

    def test_a_node_material_keeps_its_colour_node(self):
        scene = self.scene(self.PLAIN)
        steps = """const material = new THREE.MeshBasicNodeMaterial({ colorNode: THREE.TSL.vec3(1, 0, 1) });
            carve(material);
            await show(square(material));
            await show(square(material.clone()));"""
        truths = dict.fromkeys(["itself", "its clone"], traced(scene, self.SQUARE) * [1, 0, 1, 1])
        self.assert_films(self.imported(scene) + steps, truths, renderers=self.RENDERERS[1:])

    def test_a_quantized_model_has_the_pattern_of_the_same_unpacked(self):
        scene = self.scene(self.PLAIN)
        kinds = {
            "whole numbers": {},
            "bytes": {"component": "u1"},
            "normalized": {"normalized": True},
            "signed": {"component": "i2", "normalized": True, "held_by": "turned node"},
            "several materials": {"component": "i2", "normalized": True, "held_by": "parts"},
            "skinned": {"held_by": "skin"},
            "instanced": {"held_by": "instances"},
        }
        for number, keys in enumerate(kinds.values()):
            (self.folder / f"{number}.gltf").write_text(quantized.square(**keys))
        steps = f"""const material = new THREE.MeshBasicMaterial();
            carve(material);
            for (let number = 0; number < {len(kinds)}; ++number) {{
                const model = await load(`${{number}}.gltf`, material);
                model.position.z = 2;
                await show(model);
            }}
            const [mesh] = (await load("0.gltf", material)).children;
            await show(mesh);
            mesh.position.x += 0.125;
            await show(mesh);
            const ordinary = square(material);
            ordinary.position.set(0.5, 0, 1);
            await show(mesh.clone(), ordinary);"""
        points = self.SQUARE + [0, 0, quantized.CENTER[2]]
        moved = points - [0.125, 0, 0]
        truths = dict.fromkeys([*kinds, "before it is moved"], traced(scene, points)) | {
            "moved": traced(scene, moved),
            "beside an ordinary mesh": traced(scene, np.where(points[..., :1] < 0, moved, self.SQUARE - [0.5, 0, 0])),
        }
        self.assert_films(self.imported(scene) + steps, truths)

    def test_whole_numbers_can_stay_as_they_are(self):
        scene = self.scene(self.PLAIN)
        steps = """const corners = new THREE.Int16BufferAttribute([-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0], 3);
            for (const [unpack, size] of [[false, 0.5], [true, 1]]) {
                const geometry = new THREE.BufferGeometry().setIndex([0, 1, 3, 0, 3, 2]);
                const mesh = new THREE.Mesh(geometry.setAttribute("position", corners), new THREE.MeshBasicMaterial());
                mesh.scale.setScalar(size);
                carve(mesh.material, { unpack });
                await show(mesh);
            }"""
        truths = {"when asked": traced(scene, 2 * self.SQUARE), "when unscaled": traced(scene, self.SQUARE)}
        self.assert_films(self.imported(scene) + steps, truths)

    def test_it_is_lit_and_blended_like_plain_materials_of_its_inks(self):
        inks = {
            "left": {"color": "#d9a93f", "metallic": 1, "roughness": 0.4},
            "right": {"color": "#2080c080", "roughness": 0.7},
        }
        drop = {"drop": {"center": [5, 0, 0], "radius": 5, "ink": "right"}}
        module = self.shader(self.scene(json.dumps({"inks": inks, "background": "left", "steps": [drop]})), ".js")
        steps = f"""const material = new THREE.MeshStandardMaterial();
            (await import("./{module.name}")).applyMarble(material);
            const sun = new THREE.DirectionalLight("white", 1);
            sun.position.set(1, 0, 2);
            await show(sun, square(material));
            for (const plain of [{{ color: "#d9a93f", metalness: 1, roughness: 0.4 }},
                                 {{ color: "#2080c0", roughness: 0.7, transparent: true, opacity: 128 / 255 }}])
                await show(sun, square(new THREE.MeshStandardMaterial(plain)));"""
        for name, (marble, left, right) in self.film(steps):
            with self.subTest(name):
                self.assertGreater(min(left[..., 2].min(), right[..., 2].min()), 0.01, "it is lit")
                np.testing.assert_allclose(marble[:, :24], left[:, :24], rtol=0.01)
                np.testing.assert_allclose(marble[:, 40:], right[:, 40:], rtol=0.01)

    def test_an_ink_is_found_by_any_name(self):
        names = ["__proto__", "proto", "constructor", "toString", "hasOwnProperty", "10", "2", "a b", "é%41"]
        colors = [f"{16 * n + 16:02x}0000" for n in range(len(names))]
        inks = {name: f"#{color}" for name, color in zip(names, colors)}
        scene = self.scene(json.dumps({"inks": inks, "background": "__proto__", "steps": []}))
        module, page = self.shader(scene, ".js"), self.shader(scene, ".html")
        shutil.copy(HERE / "three.html", self.folder)
        look = f"""(async () => {{
            const material = new (await import("three")).MeshBasicMaterial();
            const {{ inks }} = (await import("./{module.name}")).applyMarble(material);
            const colorOf = (name) => inks[name].color.getHexString();
            return [Object.keys(inks).sort(), {json.dumps(names)}.map(colorOf), ["a_b", "41"].map(colorOf)];
        }})()"""
        pickers = "[...document.querySelectorAll('#inks input')].map(({title, value}) => [title, value])"
        report = browse(
            ("open", f"{self.serve()}/three.html"), ("evaluate", look), ("open", page.as_uri()), ("evaluate", pickers)
        )
        self.assertEqual(report["values"][0], [sorted([*names[:-2], "a_b", "41"]), colors, colors[-2:]])
        self.assertEqual(report["values"][1], [list(ink) for ink in inks.items()])


class WebGpuScenes(FilmTest):
    def test_they_agree_and_leave_safari_room_for_the_variables_of_three(self):
        steps = """const material = new THREE.MeshBasicMaterial();
            carve(material);
            material.blending = THREE.NoBlending;
            await show(square(material));"""
        every = os.environ.get("MARBLE3D_EVERY_SCENE")
        for scene in *(GALLERY if every else ["french-curl"]), self.directed_scene():
            truths = {str(scene): traced(scene, self.SQUARE)}
            self.assert_films(self.imported(scene) + steps, truths, 0.99, self.RENDERERS[1:])
            (code,) = [code for code in self.wgsl if "marble_sample" in code]
            self.assertLess(variable_bytes(code)[0], 5000, scene)
