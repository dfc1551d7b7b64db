"""The GLSL, run in Mesa, against `trace` and `slice`."""

import os
import random
import re

import numpy as np
from mesa import Program
from outside import LOPSIDED, LOPSIDED_CENTER, run, traced
from PIL import Image
from support import (
    GALLERY,
    GROUND,
    ShaderTest,
    flow_textures,
    plane_points,
    random_points,
    textures_of,
    to_codes,
    word_examples,
)


class Glsl(ShaderTest):
    def program(self, scene, *options, expression="marble(p)", version="330"):
        shader = self.shader(scene, ".glsl", *options)
        return Program(shader.read_text(), expression, textures_of(shader), version)

    def test_agrees_for_every_scene_word_and_method(self):
        points = random_points()
        for name, scene in self.every_scene():
            with self.subTest(name):
                self.assert_agrees(to_codes(self.program(scene)(points)), traced(scene, points))

    def test_agrees_for_random_mixtures_of_words(self):
        """Functions are merged and rolled into loops by what a scene happens to repeat."""
        points = random_points(32)
        for seed in range(int(os.environ.get("MARBLE3D_RANDOM_SCENES", "12"))):
            draw = random.Random(seed)
            few = draw.sample([step for step in word_examples().values() if "steps:" not in step], 3)
            copy = ", ".join(draw.choices(few, k=draw.randint(1, 3)))
            steps = [*draw.choices(few, k=3), f"{{scatter: {{count: {draw.randint(1, 4)}, steps: [{copy}]}}}}"]
            draw.shuffle(steps)
            tile = draw.random() < 0.3 and "stretch" not in "".join(steps)
            text = f"{{seed: {seed}, tile: {tile}, steps: [{GROUND}, {', '.join(steps)}]}}"
            with self.subTest(seed=seed):
                scene = self.scene(text)
                self.assert_agrees(to_codes(self.program(scene)(points)), traced(scene, points))

    def test_agrees_in_glsl_es_with_other_options_and_far_beyond_the_bounds(self):
        points = random_points(half=5)
        for scene, options in (
            ("malachite", ["--seed", 5, "--palette", "ebru"]),
            ("french-curl", ["--seed", 6, "--method", "euler"]),
        ):
            with self.subTest(scene):
                colors = self.program(scene, *options, version="300 es")(points)
                self.assert_agrees(to_codes(colors), traced(scene, points, *options))

    def test_flow_textures_are_small_and_have_the_error_that_was_printed(self):
        points = random_points(96)
        for scene in GALLERY:
            with self.subTest(scene):
                shader = self.shader(scene, ".glsl", "--flow-texture")
                textures = flow_textures(shader)
                self.assertEqual("followExactly" in shader.read_text(), "with formulas" in self.notes)
                if not textures:
                    self.assertNotIn("followExactly", shader.read_text(), "only a scene with no tools has none")
                    continue
                self.assertLessEqual(max(len(texture["bytes"]) for texture in textures), 2 << 20)
                codes, truth = (
                    to_codes(Program(shader.read_text(), textures=textures_of(shader))(points)),
                    traced(scene, points),
                )
                printed = float(re.search(r"measured error: ([\d.]+)%", self.notes)[1]) / 100
                self.assert_agrees(codes, truth, max(0.98, printed - 0.005))

    def test_flow_textures_hold_several_runs_and_repeat_with_the_scene(self):
        stroke = "{stroke: {from: [-0.4, 0.1, 0], to: [0.3, 0.2, 0.1], reach: 0.2}}"
        for scene, points, count in (
            (LOPSIDED, random_points(center=LOPSIDED_CENTER, half=np.array([3, 2, 1.5])), 2),
            (f"{{tile: true, steps: [{GROUND}, {stroke}]}}", random_points(half=4), 1),
            (f"{{tile: [x], steps: [{GROUND}, {stroke}]}}", random_points(half=np.array([4, 1, 1])), 1),
            (
                f"{{steps: [{GROUND}, {stroke}, {{turn: {{axis: z, angle: 45}}}}, {{shift: {{by: [1, 0, 0]}}}}]}}",
                random_points(),
                1,
            ),
        ):
            with self.subTest(scene):
                path = self.scene(scene)
                program = self.program(path, "--flow-texture")
                self.assertEqual(len(program.textures), count)
                self.assert_agrees(to_codes(program(points)), traced(path, points), 0.98)

    def slice_of(self, scene, side):
        picture = self.new_file(".png")
        run("slice", scene, "-o", picture, "--at", 0.3, "--size", side, "--samples", 6)
        return np.asarray(Image.open(picture).convert("RGBA"), float)[::-1]

    def test_smooth_has_at_most_six_tenths_of_the_error(self):
        for scene in GALLERY:
            source = self.shader(scene, ".glsl").read_text()
            programs = Program(source), Program(source, "marbleSmooth(p)")
            for side in 48, 192:
                with self.subTest(scene=scene, side=side):
                    points, truth = plane_points(side, [0, 0, 0.3], [1, 0, 0], [0, 1, 0]), self.slice_of(scene, side)
                    plain, smooth = (np.sqrt(((to_codes(each(points)) - truth) ** 2).mean()) for each in programs)
                    self.show(f"{smooth / plain:.2f}")
                    self.assertLessEqual(smooth, 0.6 * plain)

    def test_thin_veins_fade_with_distance_and_do_not_shimmer(self):
        scene = self.scene("""{background: white, steps: [{veins: {ink: black, normal: [1, 0.3, 0], spacing: 0.5,
            width: 0.004, wander: 0, variation: 0, softness: 0, halo: 0}}]}""")
        source = self.shader(scene, ".glsl").read_text()
        plain, smooth = Program(source), Program(source, "marbleSmooth(p)")
        views = [plane_points(32, [shift, 0, 0], [1, 0, 0], [0, 1, 0]) for shift in np.arange(8) / 128]
        self.assertLess(min(plain(view)[..., 0].min() for view in views), 0.1)
        for view in views:
            ink = 1 - smooth(view)[..., 0]
            self.assertLess(ink.max(), 0.12)
            self.assertAlmostEqual(ink.mean(), 0.004 / 0.5, delta=0.0015)

    def test_roughness_and_metalness_are_those_of_the_ink(self):
        scene, points = self.scene(LOPSIDED), random_points(center=LOPSIDED_CENTER)
        finish = self.program(scene, expression="vec4(marbleSurface(p, roughness, metallic).a, roughness, metallic, 0)")
        red, found = traced(scene, points)[..., 0], finish(points)
        for code, expected in (0xE8, [0.6, 0]), (0xD9, [0.3, 1]), (0xB0, [0.15, 0]):
            np.testing.assert_allclose(np.median(found[red == code], axis=0)[1:3], expected, atol=1e-6)

    def test_inks_can_be_changed_without_exporting_again(self):
        source, points = self.shader(self.scene(LOPSIDED), ".glsl").read_text(), random_points(center=LOPSIDED_CENTER)
        inks = [
            [float(n) for n in row.split(",")] for row in re.findall(r"^  vec4\((.*)\),?  //", source, re.MULTILINE)
        ]
        inks[1] = [1, 0, 1, 1]
        program = Program("#define marble_INK_UNIFORMS\n" + source)
        program.program["marbleInks"].write(np.array(inks, "f4").tobytes())
        self.assert_agrees(to_codes(program(points)), traced(self.scene(LOPSIDED.replace("#d9a93f", "#f0f")), points))

    def test_two_marbles_share_a_shader(self):
        shaders = [self.shader(scene, ".glsl", "--name", scene, "--flow-texture") for scene in ("bouquet", "nonpareil")]
        program = Program(
            "".join(shader.read_text() for shader in shaders),
            "p.x < 0.0 ? bouquet(p) : nonpareil(p)",
            [texture for shader in shaders for texture in flow_textures(shader)],
        )
        points = random_points()
        truth = np.where(points[..., :1] < 0, traced("bouquet", points), traced("nonpareil", points))
        self.assert_agrees(to_codes(program(points)), truth, 0.98)
