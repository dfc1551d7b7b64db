"""HLSL, WGSL and OSL, each really run. scripts/test-languages runs this."""

import json
import re
import struct
import subprocess
import sys

import numpy as np
import wgpu
from mesa import Program
from outside import LOPSIDED, LOPSIDED_CENTER, traced
from support import (
    GALLERY,
    HERE,
    ShaderTest,
    flow_textures,
    picture_textures,
    plane_points,
    random_points,
    textures_of,
    to_codes,
)
from wgsl_test import crowded_scenes

PLANE = plane_points(64, [0, 0, 0.3], [1, 0, 0], [0, 1, 0])
RECOLOURED = LOPSIDED.replace("#d9a93f", "#ff00ff")


class AnyLanguage:
    """`run(shader, entry, points)` gives linear colours."""

    def test_agrees_for_every_scene_word_and_method(self):
        points = random_points()
        for name, scene in self.every_scene():
            with self.subTest(name):
                colors = self.run_shader(self.shader(scene, self.extension), "marble", points)
                self.assert_agrees(to_codes(colors), traced(scene, points))

    def test_flow_textures_agree(self):
        points = random_points()
        for scene in GALLERY:
            with self.subTest(scene):
                colors = self.run_shader(self.shader(scene, self.extension, "--flow-texture"), "marble", points)
                self.assert_agrees(to_codes(colors), traced(scene, points), 0.98)

    def test_smooth_is_that_of_the_glsl(self):
        for scene in "bouquet", "onyx":
            with self.subTest(scene):
                own = self.run_shader(self.shader(scene, self.extension), "marbleSmooth", PLANE)
                glsl = Program(self.shader(scene, ".glsl").read_text(), "marbleSmooth(p)")(PLANE)
                self.assert_agrees(to_codes(own), to_codes(glsl))


class Hlsl(AnyLanguage, ShaderTest):
    """glslang compiles it to SPIR-V, which SPIRV-Cross turns into GLSL for Mesa."""

    extension = ".hlsl"

    def run_source(self, source, body, points, textures):
        main = self.new_file(".hlsl")
        main.write_text(f"{source}\nfloat4 main(float3 p : TEXCOORD0) : SV_Target {{ {body} }}\n")
        spirv = main.with_suffix(".spv")
        done = subprocess.run(
            ["glslangValidator", "-D", "-V", "-S", "frag", "-e", "main", "--auto-map-bindings", main, "-o", spirv],
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual(done.returncode, 0, done.stdout)
        glsl = subprocess.check_output(["spirv-cross", spirv, "--version", "330", "--no-420pack-extension"], text=True)
        glsl = re.sub(r"^(layout\(.*\) )?(in|out) ", "", glsl, flags=re.MULTILINE).split("\n", 1)[1]
        glsl = glsl.replace("void main()", "void fromHlsl()")
        glsl += "vec4 compiled(vec3 at) { p = at; fromHlsl(); return _entryPointOutput; }\n"
        combined = [
            {**each, "uniform": re.search(rf"SPIRV_Cross_Combined{each['uniform']}\w+", glsl)[0]} for each in textures
        ]
        return Program(glsl, "compiled(p)", combined)(points)

    def run_shader(self, shader, entry, points):
        return self.run_source(shader.read_text(), f"return {entry}(p);", points, textures_of(shader))

    def run_in_engine(self, source, body, points, textures):
        declared = "".join(f"Texture3D Flow{n}; SamplerState Flow{n}Sampler;\n" for n in range(len(textures)))
        named = [{**each, "uniform": f"Flow{n}", "wrap": "clamp"} for n, each in enumerate(textures)]
        return to_codes(self.run_source(declared + source, body, points, named))

    def test_the_include_for_unity_with_its_assets(self):
        def texture_of(asset):
            fields = dict(re.findall(r"^  ([\w ]+): (.*)$", asset.read_text(), re.MULTILINE))
            texels = bytes.fromhex(fields["_typelessdata"])
            self.assertEqual([fields["m_Format"], fields["image data"]], ["48", str(len(texels))])
            return {"size": [int(fields[f"m_{side}"]) for side in ("Width", "Height", "Depth")], "bytes": texels}

        shader = self.shader(self.scene(LOPSIDED), ".hlsl", "--engine", "unity", "--flow-texture")
        textures = [texture_of(asset) for asset in sorted(self.folder.glob("*.asset"))]
        source = "struct UnityTexture3D { Texture3D tex; SamplerState samplerstate; };\n" + 2 * shader.read_text()
        start = """UnityTexture3D a, b; a.tex = Flow0; a.samplerstate = Flow0Sampler; b.tex = Flow1;
            b.samplerstate = Flow1Sampler; float3 color; float alpha, smoothness, metallic;"""
        end = "color, alpha, smoothness, metallic); return float4(color, alpha);"
        in_scene = LOPSIDED_CENTER + PLANE * [-1, 1, 1]
        sharp = self.run_in_engine(source, f"{start} marble_float(p, a, b, {end}", PLANE, textures)
        self.assert_agrees(sharp, traced(self.scene(LOPSIDED), in_scene), 0.98)

        inks = ", ".join(
            f"marbleInks[{n}]" if n != 1 else "float4(1, 0, 1, 1)" for n in range(self.notes.count("Ink_"))
        )
        changed = self.run_in_engine(source, f"{start} marbleWithInks_float(p, a, b, {inks}, {end}", PLANE, textures)
        self.assert_agrees(changed, traced(self.scene(RECOLOURED), in_scene), 0.85)

    def test_the_node_for_unreal_with_its_dds_files(self):
        def texture_of(path):
            dds = path.read_bytes()
            height, width, _, depth = struct.unpack_from("<4I", dds, 12)
            self.assertEqual(struct.unpack_from("<2I", dds, 128), (10, 4))  # A volume of half floats.
            return {"size": [width, height, depth], "bytes": dds[148:]}

        scene = self.scene(LOPSIDED)
        code = self.shader(scene, ".hlsl", "--engine", "unreal", "--flow-texture").read_text()
        textures = [texture_of(path) for path in sorted(self.folder.glob("*.dds"))]
        # glslang forgets what function it is in once it has read a struct's, so that goes outside.
        functions = re.search(r"^struct .*?^\};\n", code, re.MULTILINE | re.DOTALL)[0]
        code = code.replace(functions, "")
        parameters = "float3 Position, inout float Opacity, inout float Roughness, inout float Metallic"
        source = f"{functions}float3 node({parameters}) {{\n{code}}}"
        body = "float a = 0, r = 0, m = 0; float3 color = node(100 * p, a, r, m); return float4(color, a);"
        codes = self.run_in_engine(source, body, PLANE, textures)
        self.assert_agrees(codes, traced(scene, LOPSIDED_CENTER + PLANE[..., [0, 2, 1]]), 0.85)


class Wgsl(AnyLanguage, ShaderTest):
    """wgpu runs it on Mesa's software Vulkan."""

    extension = ".wgsl"

    @classmethod
    def setUpClass(cls):
        cls.device = wgpu.gpu.request_adapter_sync(force_fallback_adapter=True).request_device_sync()

    def test_scenes_whose_tables_do_not_fit_are_valid(self):
        """Mesa takes many minutes to compile such tables, so wgsl_test runs them in Chromium."""
        for name, text in crowded_scenes():
            with self.subTest(name):
                self.device.create_shader_module(code=self.shader(self.scene(text), ".wgsl").read_text())

    def texture(self, size, kind, texels=None):
        usage = wgpu.TextureUsage
        texture = self.device.create_texture(
            size=size,
            format=kind,
            dimension="3d" if size[2] > 1 else "2d",
            usage=usage.TEXTURE_BINDING | usage.COPY_DST if texels else usage.RENDER_ATTACHMENT | usage.COPY_SRC,
        )
        if texels:
            layout = {"bytes_per_row": len(texels) // (size[1] * size[2]), "rows_per_image": size[1]}
            self.device.queue.write_texture({"texture": texture}, texels, layout, size)
        return texture

    def run_shader(self, shader, entry, points):
        flows, size = flow_textures(shader), (*points.shape[1::-1], 1)
        padded = np.concatenate([points, points[..., :1]], axis=-1).astype("f4")
        bound = [("points: texture_2d<f32>", self.texture(size, "rgba32float", padded.tobytes()).create_view())]
        for flow in flows:
            view = self.texture(tuple(flow["size"]), "rgba16float", flow["bytes"]).create_view()
            bound.append((f"{flow['uniform']}: texture_3d<f32>", view))
        if flows:
            bound.append(("filtering: sampler", self.device.create_sampler(min_filter="linear", mag_filter="linear")))
        for picture in picture_textures(shader):
            view = self.texture((*picture["size"], 1), "rgba8unorm", picture["bytes"]).create_view()
            bound.append((f"{picture['uniform']}: texture_2d<f32>", view))
        module = self.device.create_shader_module(
            code=shader.read_text()
            + "".join(f"@group(0) @binding({n}) var {name};\n" for n, (name, _) in enumerate(bound))
            + f"""@vertex fn corner(@builtin(vertex_index) n: u32) -> @builtin(position) vec4f {{
                return vec4f(select(-1.0, 3.0, n == 1u), select(-1.0, 3.0, n == 2u), 0.0, 1.0); }}
            @fragment fn pixel(@builtin(position) at: vec4f) -> @location(0) vec4f {{
                return {entry}(textureLoad(points, vec2i(at.xy), 0).xyz,
                               {"".join(name.split(":")[0] + ", " for name, _ in bound[1:])}); }}"""
        )
        pipeline = self.device.create_render_pipeline(
            layout="auto",
            vertex={"module": module, "entry_point": "corner"},
            fragment={"module": module, "entry_point": "pixel", "targets": [{"format": "rgba32float"}]},
        )
        entries = [{"binding": n, "resource": resource} for n, (_, resource) in enumerate(bound)]
        target, encoder = self.texture(size, "rgba32float"), self.device.create_command_encoder()
        drawing = encoder.begin_render_pass(
            color_attachments=[{"view": target.create_view(), "load_op": "clear", "store_op": "store"}]
        )
        drawing.set_pipeline(pipeline)
        drawing.set_bind_group(
            0, self.device.create_bind_group(layout=pipeline.get_bind_group_layout(0), entries=entries)
        )
        drawing.draw(3)
        drawing.end()
        self.device.queue.submit([encoder.finish()])
        texels = self.device.queue.read_texture({"texture": target}, {"bytes_per_row": 16 * size[0]}, size)
        return np.frombuffer(texels, "f4").reshape(size[1], size[0], 4)


class Osl(ShaderTest):
    """Cycles, in Blender as a Python module."""

    def render(self, points, *jobs):
        np.save(self.folder / "points.npy", points)
        order = json.dumps([{"shader": str(shader), "inputs": inputs} for shader, inputs in jobs])
        done = subprocess.run(
            [sys.executable, "-B", HERE / "blender.py", self.folder],
            input=order,
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertTrue((self.folder / "colors.npy").exists(), done.stdout[-2000:] + done.stderr)
        return to_codes(np.load(self.folder / "colors.npy"))[..., :3]

    def test_agrees_for_every_scene_word_and_method(self):
        points, scenes = random_points(), list(self.every_scene())
        jobs = []
        for _, scene in scenes:
            shader = self.shader(scene, ".osl")
            files = sorted(self.folder.glob(f"{shader.name}.picture*.png"))
            jobs.append((shader, {f"marblePicture{n}": str(file) for n, file in enumerate(files)}))
        pictures = self.render(points, *jobs)
        for (name, scene), codes in zip(scenes, pictures):
            with self.subTest(name):
                self.assert_agrees(codes, traced(scene, points))

    def test_in_blender_z_is_up_and_the_inks_and_the_scale_are_inputs(self):
        points = random_points()
        shader = self.shader(self.scene(LOPSIDED), ".osl", "--engine", "blender", "--name", "stone")
        (codes,) = self.render(points, (shader, {"Ink_gold": [1, 0, 1, 1], "Scale": 0.5}))
        in_scene = LOPSIDED_CENTER + 2 * points[..., [0, 2, 1]] * [1, 1, -1]
        self.assert_agrees(codes, traced(self.scene(RECOLOURED), in_scene))
