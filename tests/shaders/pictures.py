"""Draws the docs' pictures of shaders, in Chromium, into the current folder. scripts/pictures runs this."""

import shutil
from pathlib import Path

import numpy as np
from outside import browse, run, served
from support import HERE


def write_ball(path: Path, around: int = 128, down: int = 64) -> None:
    lines = []
    for v in np.linspace(0, 1, down + 1):
        for u in np.linspace(0, 1, around + 1):
            radius = np.sin(np.pi * v)
            place = f"{-radius * np.sin(2 * np.pi * u)} {-np.cos(np.pi * v)} {-radius * np.cos(2 * np.pi * u)}"
            lines += [f"v {place}", f"vn {place}", f"vt {u} {v}"]
    for row in range(down):
        for first in range(row * (around + 1) + 1, (row + 1) * (around + 1)):
            corners = first, first + 1, first + around + 2, first + around + 1
            lines.append("f " + " ".join(f"{n}/{n}/{n}" for n in corners))
    path.write_text("\n".join(lines))


def main() -> None:
    write_ball(Path("ball.obj"))
    run("bake", "bouquet", "ball.obj", "-o", "ball.glb", "--size", 2048)
    run("volume", "bouquet", "-o", "volume.raw", "--size", 256)
    run("shader", "bouquet", "-o", "marble.js")
    run("shader", "malachite", "-o", "malachite.html")
    shutil.copy(HERE / "pictures.html", ".")
    ready = ("until", "document.querySelector('canvas').ariaBusy === 'false'")
    with served(Path.cwd()) as address:
        actions = [("size", 400, 400), ("open", f"{address}/pictures.html"), ("until", "window.draw")]
        for material in "shader", "texture", "bake":
            for zoom in 1, 12:
                actions += [("evaluate", f"draw('{material}', {zoom})"), ("screenshot", f"{material}-{zoom}.png")]
        actions += [("size", 760, 560), ("open", f"{address}/malachite.html"), ready]
        actions += [("choose", "[name=shape]", "Vase"), ("fill", "[name=cut]", "0.36"), ready]
        browse(*actions, ("screenshot", "page.png"))


if __name__ == "__main__":
    main()
