"""Opens a marble3d volume in its true colours: as a surface, a slice and a volume.

Keep this file beside the volume. In ParaView, choose File > Load State, or start it with
`paraview --state=THIS_FILE`.
"""

import os
from typing import Any

from paraview import simple

FILE_NAME: bytes = b"NAME"


def own_folder() -> str:
    if "__file__" in globals():
        return os.path.dirname(os.path.abspath(__file__))
    # `paraview --script` does not tell a script where it is, but Linux shows the command line.
    if os.path.exists("/proc/self/cmdline"):
        with open("/proc/self/cmdline", "rb") as line:
            words = os.fsdecode(line.read()).replace("\0--script=", "\0--script\0").split("\0")
        if "--script" in words:
            return os.path.dirname(os.path.abspath(words[words.index("--script") + 1]))
    return os.getcwd()


def read_volume() -> Any:
    folder = own_folder()
    name = os.fsdecode(FILE_NAME)
    if name.lower().endswith(".pvd"):
        series = simple.PVDReader(registrationName="marble", FileName=os.path.join(folder, name))
        animation = simple.GetAnimationScene()
        animation.UpdateAnimationUsingDataTimeSteps()
        animation.AnimationTime = series.TimestepValues[-1]
        series.UpdatePipeline(animation.AnimationTime)
        return series
    in_pieces = name.lower().endswith(".pvti")
    reader = simple.XMLPartitionedImageDataReader if in_pieces else simple.XMLImageDataReader
    volume = reader(registrationName="marble", FileName=[os.path.join(folder, name)])
    volume.UpdatePipeline()
    return volume


def show_colors(source: Any, view: Any, representation: str) -> Any:
    display = simple.Show(source, view)
    simple.ColorBy(display, ("POINTS", "color"))
    display.SetRepresentationType(representation)
    display.MapScalars = 0  # Otherwise the colours go through a blue-red map.
    display.Ambient = 0.45
    display.Diffuse = 0.65
    return display


def show_volume(volume: Any, view: Any, side: float) -> None:
    display = show_colors(volume, view, "Volume")
    # Alpha goes through this function, which ParaView would scale to the length of RGBA.
    simple.GetColorTransferFunction("color").AutomaticRescaleRangeMode = "Never"
    opacity = simple.GetOpacityTransferFunction("color")
    opacity.Points = [0.0, 0.0, 0.5, 0.0, 255.0, 1.0, 0.5, 0.0]
    display.ScalarOpacityFunction = opacity
    display.ScalarOpacityUnitDistance = side / 100


def label_inks(volume: Any) -> None:
    """Gives the 'ink' array the inks' own names and colours."""
    if "ink" not in volume.PointData.keys():
        return
    fields = volume.GetClientSideObject().GetOutputDataObject(0).GetFieldData()
    names, colors = fields.GetAbstractArray("ink_names"), fields.GetArray("ink_colors")
    if names is None:  # The data is on a remote server.
        return
    inks = range(names.GetNumberOfValues())
    table = simple.GetColorTransferFunction("ink")
    table.InterpretValuesAsCategories = 1
    table.Annotations = [text for ink in inks for text in (str(ink), names.GetValue(ink))]
    table.IndexedColors = [code / 255 for ink in inks for code in colors.GetTuple(ink)[:3]]


def make_views() -> list[Any]:
    layout = simple.CreateLayout("Marble")
    layout.SplitHorizontal(0, 1 / 3)
    layout.SplitHorizontal(2, 1 / 2)
    views = [simple.CreateView("RenderView") for _ in range(3)]
    for view, cell in zip(views, (1, 5, 6)):
        simple.AssignViewToLayout(view, layout, cell)
    return views


def aim(view: Any, position: list[float]) -> None:
    view.CameraFocalPoint = [0, 0, 0]
    view.CameraPosition = position
    view.CameraViewUp = [0, 1, 0]
    simple.ResetCamera(view)


def main() -> None:
    simple._DisableFirstRenderCameraReset()
    volume = read_volume()
    bounds = volume.GetDataInformation().GetBounds()
    low, high = bounds[0::2], bounds[1::2]

    surface_view, slice_view, volume_view = make_views()
    show_colors(volume, surface_view, "Surface")
    flat = show_colors(volume, slice_view, "Slice")
    flat.Ambient, flat.Diffuse = 1, 0
    show_volume(volume, volume_view, max(b - a for a, b in zip(low, high)))
    label_inks(volume)

    aim(surface_view, [2, 1.6, 3])
    aim(slice_view, [0, 0, 1])
    aim(volume_view, [2, 1.6, 3])
    simple.SetActiveSource(volume)
    simple.SetActiveView(surface_view)
    simple.RenderAllViews()


main()
