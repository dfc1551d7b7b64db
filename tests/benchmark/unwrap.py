"""Prints the unwrapper's used area and time beside those of xatlas. Arguments: the benchmark, then meshes."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import trimesh
import xatlas


def own_figures(benchmark, mesh):
    command = [benchmark, "--benchmark_filter=unwrap/file", "--benchmark_format=json"]
    printed = subprocess.check_output(command, env={**os.environ, "MARBLE3D_MESHES": str(mesh)})
    (figures,) = json.loads(printed)["benchmarks"]
    return figures["used"], figures["real_time"] / 1000


def xatlas_figures(shape):
    """With its defaults, which leave no padding and let it choose the texture's proportions."""
    atlas = xatlas.Atlas()
    start = time.perf_counter()
    atlas.add_mesh(shape.vertices, shape.faces)
    atlas.generate()
    seconds = time.perf_counter() - start
    _, triangles, uvs = atlas[0]
    corners = uvs[triangles]
    return np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])).sum() / 2, seconds


def stand_ins(folder):
    shapes = {
        "ball": trimesh.creation.icosphere(5),
        "ring": trimesh.creation.torus(1, 0.4, 96, 48),
        "tube": trimesh.creation.annulus(0.7, 1, 3, 64),
    }
    for name, shape in shapes.items():
        shape.export(folder / f"{name}.ply")
        yield folder / f"{name}.ply"


def main():
    print("| Mesh | Triangles | Used area | xatlas's | Ratio | Seconds | xatlas's |\n|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for mesh in [Path(name) for name in sys.argv[2:]] or stand_ins(Path(folder)):
            shape = trimesh.load(mesh, force="mesh")
            shape.merge_vertices(merge_tex=True, merge_norm=True)
            used, seconds = own_figures(sys.argv[1], mesh)
            their_used, their_seconds = xatlas_figures(shape)
            areas = f"{used:.2f} | {their_used:.2f} | {used / their_used:.2f}"
            print(f"| {mesh.name} | {len(shape.faces):,} | {areas} | {seconds:.3g} | {their_seconds:.3g} |", flush=True)


if __name__ == "__main__":
    main()
