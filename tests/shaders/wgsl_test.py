"""The room that WGSL promises for variables. Safari allows no more, but Chromium and wgpu do."""

import json
import re

import numpy as np
from outside import browse, traced
from support import GALLERY, ShaderTest, plane_points, to_codes

ROOM = 8192


def crowded_scenes():
    """Scenes with far more constants than fit, each in its own way."""

    def scatter(count, steps):
        return {"scatter": {"count": count, "rotate": True, "steps": steps}}

    def layers(count, thickness):
        colors = [f"#{n * 2654435761 % 2**24:06x}" for n in range(1, count + 1)]
        return {"layers": {"inks": colors, "axis": [1, 1, 1], "thickness": thickness}}

    drop = {"drop": {"radius": {"between": [0.05, 0.12]}, "ink": ["red", "gold"]}}
    stroke = {"stroke": {"from": [0, 0, 0], "to": [0.05, 0, 0], "reach": 0.2}}
    twist = {"twist": {"axis": "x", "angle": 10}}
    for name, steps in {
        "drops": [layers(2, 0.2), scatter(2000, drop)],
        "strokes": [layers(2, 0.2), scatter(300, stroke)],
        "short runs": [layers(2, 0.2), *[step for n in range(20) for step in (scatter(20 + n, drop), twist)]],
        "nested": [layers(2, 0.2), scatter(30, [scatter(20, drop), twist])],
        "500 inks": [layers(500, 0.008)],
        "1000 inks": [layers(1000, 0.004)],
    }.items():
        yield name, json.dumps({"steps": steps})


def variable_bytes(code):
    """The bytes of all private variables, and at most how many the fullest function has in its own."""

    def size_of(kind):
        if array := re.fullmatch(r"array<\s*(.*),\s*(\d+)\s*>", kind):
            return int(array[2]) * size_of(array[1])
        if matrix := re.match(r"mat(\d)x(\d)", kind):
            return int(matrix[1]) * size_of(f"vec{matrix[2]}")
        if struct := re.search(rf"struct {kind} \{{(.*?)\}}", code, re.DOTALL):
            return 16 * struct[1].count(":")
        return {"vec2": 8, "vec3": 16, "vec4": 16, "f32": 4, "i32": 4, "u32": 4, "bool": 4}[kind[:4]]

    code = re.sub(r"//.*", "", code)
    private = re.findall(r"var<private>\s+\w+\s*[:=]\s*([^;(]*?)\s*[;(]", code)
    assert len(private) == code.count("var<private>")
    constants = dict(re.findall(r"const (\w+) = (array<[^(]*)\(", code))
    local = [
        sum(size_of(constants.get(value, "vec4")) for value in re.findall(r"var \w+ = (\w*)", body))
        for body in code.split("fn ")
    ]
    return sum(map(size_of, private)), max(local)


class Room(ShaderTest):
    def test_every_scene_keeps_within_it(self):
        scenes = [(name, name) for name in GALLERY] + [(name, self.scene(text)) for name, text in crowded_scenes()]
        for name, scene in scenes:
            with self.subTest(name):
                code = self.shader(scene, ".wgsl").read_text()
                private, local = variable_bytes(code)
                self.show(f"{private} and {local} bytes")
                self.assertLessEqual(private, ROOM if name.endswith("inks") else ROOM / 2)
                self.assertLessEqual(local, ROOM)
                # WGSL promises no longer a list of values.
                self.assertLessEqual(max(map(int, re.findall(r"array<\w+,\s+(\d+)>", code))), 2047)
                self.assertEqual("only the first 256" in self.notes, name == "1000 inks")


class Crowded(ShaderTest):
    def test_the_scenes_agree_in_chromium(self):
        entries = """@vertex fn corner(@builtin(vertex_index) n: u32) -> @builtin(position) vec4f {
                return vec4f(select(-1.0, 3.0, n == 1u), select(-1.0, 3.0, n == 2u), 0.0, 1.0); }
            @fragment fn pixel(@builtin(position) at: vec4f) -> @location(0) vec4f {
                return marble(vec3f(at.xy / 16.0 - 1.0, 0.25)); }"""
        scenes = {name: self.scene(text) for name, text in crowded_scenes()}
        sources = [self.shader(scene, ".wgsl").read_text() + entries for scene in scenes.values()]
        draw = """async (device, code) => {
            const module = device.createShaderModule({ code });
            const format = "rgba32float";
            const texture = device.createTexture({
                size: [32, 32], format, usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC });
            const buffer = device.createBuffer({
                size: 32 * 512, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
            const encoder = device.createCommandEncoder();
            const pass = encoder.beginRenderPass({
                colorAttachments: [{ view: texture.createView(), loadOp: "clear", storeOp: "store" }] });
            pass.setPipeline(device.createRenderPipeline({
                layout: "auto", vertex: { module }, fragment: { module, targets: [{ format }] } }));
            pass.draw(3);
            pass.end();
            encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 512 }, [32, 32]);
            device.queue.submit([encoder.finish()]);
            await buffer.mapAsync(GPUMapMode.READ);
            return [...new Float32Array(buffer.getMappedRange())];
        }"""
        (self.folder / "sources.json").write_text(json.dumps(sources))
        (self.folder / "empty.html").write_text('<link rel="icon" href="data:,">')
        call = f"""(async () => {{
            const device = await (await navigator.gpu.requestAdapter()).requestDevice();
            const sources = await (await fetch("sources.json")).json();
            return Promise.all(sources.map((code) => ({draw})(device, code)));
        }})()"""
        (pictures,) = browse(("open", f"{self.serve()}/empty.html"), ("evaluate", call))["values"]
        points = plane_points(32, [0, 0, 0.25], [1, 0, 0], [0, 1, 0])
        for (name, scene), colors in zip(scenes.items(), pictures):
            with self.subTest(name):
                self.assert_agrees(to_codes(np.reshape(colors, (32, 32, 4))), traced(scene, points))
