"""Run by pvpython or by the ranks of pvbatch, with the program and a folder for screenshots."""

import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkIOImage import vtkPNGReader
from vtkmodules.vtkIOXML import vtkXMLPImageDataReader

PROGRAM, SHOTS = sys.argv[1], Path(sys.argv[2])
RED, BLUE, GREEN = (0xC0, 0x20, 0x20), (0x20, 0x20, 0xC0), (0x20, 0xC0, 0x20)
SCENE = """
bounds: {min: [-1, -1, -0.5], max: [1, 1, 0.5]}
inks: {top: "#c02020", bottom: "#2020c0", ball: "#20c020"}
steps:
  - layers: {inks: [top, bottom], thickness: 2}
  - drop: {center: [0, 0, 0.5], radius: 0.4, ink: ball}
  - turbulence: {strength: 0.005}
"""


def marble3d(*words):
    subprocess.run([PROGRAM, *map(str, words), "--quiet"], check=True, env={})


def expected(size, *options):
    marble3d("volume", scene, "-o", work / "a.raw", "--size", size, *options)
    return np.fromfile(work / "a.raw", np.uint8).reshape(size // 2, size, size, 4)


def colors_of(source, time=None):
    """Each rank saves its piece. Debian 12's ParaView cannot gather them, nor read appended data."""
    writer = simple.XMLPImageDataWriter(Input=source, FileName=str(work / "saved.pvti"), DataMode="Binary")
    writer.UpdatePipeline(time)
    simple.Delete(writer)
    reader = vtkXMLPImageDataReader()
    reader.SetFileName(str(work / "saved.pvti"))
    reader.Update()
    image = reader.GetOutput()
    return vtk_to_numpy(image.GetPointData().GetScalars()).reshape(*image.GetDimensions()[::-1], 4)


def check_voxels():
    reader = simple.OpenDataFile(str(scene))
    reader.Size, reader.Seed, reader.Palette, reader.FramesPerStep = 24, 5, "ocean", 2
    options = "--seed", 5, "--palette", "ocean"
    assert np.array_equal(colors_of(reader), expected(24, *options))
    reader.UpdatePipelineInformation()
    assert list(reader.TimestepValues) == [0, 0.5, 1, 1.5, 2, 2.5, 3]
    assert np.array_equal(colors_of(reader, 1.5), expected(24, *options, "--until", 1.5))
    np.testing.assert_allclose(reader.GetDataInformation().GetBounds()[:2], [-1 + 1 / 24, 1 - 1 / 24])
    simple.Delete(reader)


def check_extents():
    """The whole would be 2 TiB."""
    reader = simple.OpenDataFile(str(scene))
    reader.Size = 10_000
    reader.UpdatePipelineInformation()
    source = reader.GetClientSideObject()
    source.UpdateExtent([5000, 5003, 5000, 5001, 4998, 4999])
    assert (vtk_to_numpy(source.GetOutputDataObject(0).GetPointData().GetScalars())[:, :3] == GREEN).all()
    assert source.GetOutputDataObject(0).GetNumberOfPoints() == 16
    simple.Delete(reader)


def check_shares():
    """Each rank holds about its share, and not the whole."""
    reader = simple.OpenDataFile(str(scene))
    reader.Size = 40
    reader.UpdatePipeline()
    assert reader.GetClientSideObject().GetOutputDataObject(0).GetNumberOfPoints() < 1.2 * 40 * 40 * 20 / RANKS
    simple.Delete(reader)


def expect_picture(name, *colors):
    """The hues of the top, the middle and the bottom."""
    simple.SaveScreenshot(str(SHOTS / f"{name}.png"), ImageResolution=[400, 400])
    png = vtkPNGReader()
    png.SetFileName(str(SHOTS / f"{name}.png"))
    png.Update()
    pixels = vtk_to_numpy(png.GetOutput().GetPointData().GetScalars()).reshape(400, 400, -1)
    for row, color in zip((300, 200, 100), colors):
        seen = pixels[row, 200, :3]
        assert np.allclose(seen / seen.max(), np.divide(color, max(color)), atol=0.15), (name, row, seen)


def check_true_colors():
    reader = simple.OpenDataFile(str(scene))
    reader.Fields = 1
    display = simple.Show(reader)
    simple.Render()
    expect_picture("plugin-surface", RED, GREEN, BLUE)
    display.SetRepresentationType("Volume")
    expect_picture("plugin-volume", RED, GREEN, BLUE)
    display.SetRepresentationType("Surface")
    simple.ColorBy(display, ("POINTS", "ink"))
    expect_picture("plugin-inks", RED, GREEN, BLUE)
    simple.ColorBy(display, ("POINTS", "color"))
    simple.Hide(reader)
    simple.Show(simple.Clip(Input=reader, ClipType="Plane", Crinkleclip=1))
    simple.GetActiveSource().ClipType.Origin = [0.5, 0, 0]
    expect_picture("plugin-clip", RED, GREEN, BLUE)


def check_edits():
    """It recovers from a bad property, and follows a scene that gains a step."""
    simple.HideAll()
    reader = simple.OpenDataFile(str(scene))
    reader.Fields = 1
    display = simple.Show(reader)
    reader.Palette = "no-such-palette"
    simple.Render()
    reader.Palette = ""
    expect_picture("plugin-mended", RED, GREEN, BLUE)
    simple.ColorBy(display, ("POINTS", "ink"))
    scene.write_text(SCENE + "  - spot: {center: [0, 0, 0.5], radius: 0.2, ink: '#c020c0'}")
    simple.ReloadFiles(reader)
    expect_picture("plugin-edited", RED, (0xC0, 0x20, 0xC0), BLUE)
    scene.write_text(SCENE)


def check_errors():
    (work / "bad.yaml").write_text("steps: [drop: {radius: -1, ink: red}]")
    usual, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    simple.OpenDataFile(str(work / "bad.yaml"))
    vtkOutputWindow.SetInstance(usual)
    assert "bad.yaml:1:24: 'radius' must be positive" in window.GetOutput()


def check_series():
    simple.ResetSession()
    marble3d("animate", scene, "-o", work / "a & b.pvd", "--size", 24, "--paraview")
    runpy.run_path(str(work / "a & b.paraview.py"))
    assert simple.GetAnimationScene().AnimationTime == 3
    assert np.array_equal(colors_of(simple.FindSource("marble"), 2), expected(24, "--until", 2))


RANKS = servermanager.ActiveConnection.GetNumberOfDataPartitions()
with tempfile.TemporaryDirectory() as folder:
    work = Path(folder)
    scene = work / 'é "it\'s" <a&b> $x.yaml'
    scene.write_text(SCENE)
    if RANKS == 1:
        runpy.run_path(str(SHOTS / "plugins/marble3d_plugin.py"))
    check_voxels()
    check_shares()
    if RANKS == 1:  # Debian 12's ParaView cannot pass any surface with alpha between ranks.
        check_true_colors()
        check_extents()
        check_edits()
        check_errors()
        check_series()
print(f"The plugin in ParaView {simple.GetParaViewVersion()}, on {RANKS} ranks: passed")
