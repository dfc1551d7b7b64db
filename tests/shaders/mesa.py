"""Runs fragment shaders in Mesa's software driver, through EGL and with no display."""

import functools
import os

import moderngl
import numpy as np

VERTEX = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }"

MAIN = """
uniform highp sampler2D givenPoints;
out vec4 answer;
void main() {
  vec3 p = texelFetch(givenPoints, ivec2(gl_FragCoord.xy), 0).xyz;
  float roughness, metallic;
  answer = %s;
}
"""


@functools.cache
def context():
    os.environ.update(EGL_PLATFORM="surfaceless", LIBGL_ALWAYS_SOFTWARE="1", MESA_SHADER_CACHE_DISABLE="true")
    return moderngl.create_standalone_context(backend="egl", libgl="libGL.so.1", libegl="libEGL.so.1")


class Program:
    """Gives an expression in `p` at each of a picture of points."""

    def __init__(self, source, expression="marble(p)", textures=(), version="330"):
        self.gl = context()
        head = f"#version {version}\n"
        self.program = self.gl.program(vertex_shader=head + VERTEX, fragment_shader=head + source + MAIN % expression)
        self.textures = []
        for texture in textures:
            if len(texture["size"]) == 2:
                self.textures.append(self.gl.texture(texture["size"], 4, texture["bytes"]))
            else:
                volume = self.gl.texture3d(texture["size"], 4, texture["bytes"], dtype=texture.get("type", "f2"))
                volume.repeat_x = volume.repeat_y = volume.repeat_z = texture["wrap"] == "repeat"
                self.textures.append(volume)
            self.program[texture["uniform"]] = len(self.textures)

    def prepare(self, points):
        size = points.shape[1::-1]
        self.gl.texture(size, 3, points.astype("f4").tobytes(), dtype="f4").use(0)
        for unit, texture in enumerate(self.textures, 1):
            texture.use(unit)
        self.target = self.gl.framebuffer(self.gl.texture(size, 4, dtype="f4"))
        self.target.use()
        self.triangle = self.gl.vertex_array(self.program, [])

    def draw(self):
        self.triangle.render(vertices=3)
        self.gl.finish()

    def __call__(self, points):
        self.prepare(points)
        self.draw()
        return np.frombuffer(self.target.read(components=4, dtype="f4"), "f4").reshape(*points.shape[:2], 4)
