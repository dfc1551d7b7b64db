"""Times each gallery shader in Mesa, beside a plain 3D texture. scripts/benchmark-shaders runs this."""

import sys
import tempfile
import time
from pathlib import Path

from mesa import Program, context
from outside import run
from support import GALLERY, flow_textures, plane_points, textures_of

SIDE = 256
POINTS = plane_points(SIDE, [0, 0, 0.3], [1, 0, 0], [0, 1, 0])


def nanoseconds(program: Program) -> float:
    """For each pixel: the best of at least three draws, after one that compiles."""
    program.prepare(POINTS)
    program.draw()
    times: list[float] = []
    while len(times) < 3 or sum(times) < 0.3:
        start = time.perf_counter()
        program.draw()
        times.append(time.perf_counter() - start)
    return min(times) / SIDE**2 * 1e9


def volume_lookup(scene: str, folder: Path) -> Program:
    run("volume", scene, "-o", folder / "volume.raw", "--size", 128, "--samples", 1)
    texels = (folder / "volume.raw").read_bytes()
    texture = {"uniform": "volume", "size": (128, 128, 128), "bytes": texels, "type": "f1", "wrap": "clamp"}
    return Program("uniform sampler3D volume;", "texture(volume, p * 0.5 + 0.5)", [texture])


def row_for(scene: str, folder: Path) -> list[str]:
    cells = [scene, f"{nanoseconds(volume_lookup(scene, folder)):.0f}"]
    for name, options in ("plain.glsl", []), ("flow.glsl", ["--flow-texture"]):
        shader = folder / name
        run("shader", scene, "-o", shader, *options)
        textures = flow_textures(shader)
        for entry in "marble(p)", "marbleSmooth(p)":
            cells.append(f"{nanoseconds(Program(shader.read_text(), entry, textures_of(shader))):,.0f}")
    cells.append(f"{(folder / 'plain.glsl').stat().st_size / 1024:.0f}")
    cells.append(f"{sum(len(texture['bytes']) for texture in textures) / 1024:,.0f}")
    return cells


def main() -> None:
    print(f"Nanoseconds for each pixel, on {context().info['GL_RENDERER']}\n")
    print("| Scene | 3D texture | Sharp | Smooth | Sharp, flow | Smooth, flow | GLSL, KiB | Flow, KiB |")
    print("|---" * 8 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for scene in sys.argv[1:] or GALLERY:
            print("| " + " | ".join(row_for(scene, Path(folder))) + " |", flush=True)


if __name__ == "__main__":
    main()
