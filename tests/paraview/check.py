"""Run by pvpython, with the program and a folder for screenshots: see scripts/test-paraview."""

import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

from paraview import servermanager, simple
from vtkmodules.vtkIOImage import vtkPNGReader

PROGRAM, SHOTS = sys.argv[1], Path(sys.argv[2])
ODD_NAME = "é \"it's\" <a&b> = $x"

# Red above and blue below, and a green ball that is seen only where the rest is cut or clear.
SCENE = """
inks: {top: {color: "#c02020", opacity: %s}, bottom: {color: "#2020c0", opacity: %s}, ball: "#20c020"}
steps:
  - layers: {inks: [top, bottom], thickness: 2}
  - drop: {radius: 0.4, ink: ball}
  - stroke: {from: [0, 0, -0.05], to: [0, 0, 0.05], reach: 0.3}
"""


def marble3d(*words):
    subprocess.run([PROGRAM, *map(str, words), "--quiet"], check=True, env={})


def open_by_script(scene, extension, *more):
    """Writes a volume, moves its folder, and runs its script."""
    simple.ResetSession()
    root = Path(tempfile.mkdtemp(dir=WORK))
    (root / "first").mkdir()
    if "\n" in scene:
        (root / "scene.yaml").write_text(scene)
        scene = root / "scene.yaml"
    marble3d("volume", scene, "-o", root / "first" / (ODD_NAME + extension), "--size", 160, "--paraview", *more)
    (root / "first").rename(root / "moved")
    runpy.run_path(str(root / "moved" / (ODD_NAME + ".paraview.py")))
    return simple.FindSource("marble")


def screenshot(name):
    """Gives the colour at any x and y, from the bottom left, of the surface, slice and volume views."""
    layout = simple.GetLayoutByName("Marble")
    layout.SetSize(1200, 400)
    simple.SaveScreenshot(str(SHOTS / name), layout)
    reader = vtkPNGReader()
    reader.SetFileName(str(SHOTS / name))
    reader.Update()
    image = reader.GetOutput()
    return lambda view, x, y: [image.GetScalarComponentAsDouble(400 * view + x, y, 0, c) for c in range(3)]


def expect_hue(color, channel):
    assert color[channel] > 2 * sorted(color)[1], color


def check_true_colors(extension):
    volume = open_by_script(SCENE % (1, 1), extension)
    assert volume.GetDataInformation().GetNumberOfPoints() == 160**3
    at = screenshot(f"opaque{extension}.png")
    for view in range(3):
        expect_hue(at(view, 170, 280), 0)
        expect_hue(at(view, 170, 110), 2)
    assert at(1, 200, 200) == [0x20, 0xC0, 0x20], at(1, 200, 200)


def check_fields():
    volume = open_by_script(SCENE % (0, 0), ".vti", "--fields", "--velocity", 1)
    expect_hue(screenshot("clear.png")(2, 200, 200), 1)
    assert list(simple.GetColorTransferFunction("ink").Annotations)[:6] == ["0", "top", "1", "bottom", "2", "ball"]

    ball = simple.Threshold(Input=volume, Scalars=["POINTS", "ink"], LowerThreshold=2, UpperThreshold=2)
    ball.UpdatePipeline()
    assert abs(ball.GetDataInformation().GetBounds()[1] - 0.4) < 0.03

    lines = simple.StreamTracer(Input=volume, SeedType="Point Cloud")
    lines.SeedType.Center, lines.SeedType.Radius = [0.2, 0, 0], 0.1
    assert lines.Vectors[1] == "velocity"
    assert servermanager.Fetch(lines).GetNumberOfLines() > 50


def check_surfaces():
    marble3d("surfaces", "stone-pattern", "-o", f"{WORK}/drops.vtp", "--triangles", 100000)
    assert servermanager.Fetch(simple.OpenDataFile(f"{WORK}/drops.vtp")).GetNumberOfCells() > 99000


with tempfile.TemporaryDirectory() as WORK:
    check_true_colors(".vti")
    check_true_colors(".pvti")
    check_fields()
    check_surfaces()
    open_by_script("french-curl", ".vti")
    screenshot("gallery.png")
print("ParaView: passed")
