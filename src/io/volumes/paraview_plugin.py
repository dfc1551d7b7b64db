"""Lets ParaView open marble3d scenes as volumes, with a time step for each step of the scene.

Load it with Tools > Manage Plugins. It links with nothing, so it suits any build of ParaView: the
voxels are made by the marble3d command, which each process of a server must be able to run.

ParaView 5.11 on Python 3.11, as in Debian 12, fails to load any Python plugin. There, run this
file with File > Load State or `paraview --state=THIS_FILE`: it mends that, and loads itself.
"""

from __future__ import annotations

import inspect
import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from typing import Any

if not hasattr(inspect, "getargspec"):
    vars(inspect)["getargspec"] = inspect.getfullargspec

import paraview.modules.vtkRemotingViews  # noqa: F401  Without it, a display lacks its own methods.
from paraview.modules.vtkRemotingServerManager import vtkSMProxyIterator, vtkSMProxyManager
from paraview.util.vtkAlgorithm import VTKPythonAlgorithmBase, smdomain, smhint, smproperty, smproxy
from vtkmodules.util.misc import calldata_type
from vtkmodules.vtkCommonCore import VTK_STRING, VTK_UNSIGNED_CHAR, vtkCommand, vtkOutputWindow
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkImageData
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkIOXML import vtkXMLImageDataReader

WRITTEN_BY: bytes = b"NAME"
READER = "Marble3DReader"
MISSING_LIBRARY = 127  # The status with which the system's loader gives up.


class MarbleError(Exception):
    pass


def find_command() -> str:
    named = os.environ.get("MARBLE3D")
    for name in [named] if named else [os.fsdecode(WRITTEN_BY), "marble3d"]:
        if found := shutil.which(name):
            return os.path.abspath(found)
    raise MarbleError(f"{named or 'marble3d'} was not found; put the command on the PATH, or name it in MARBLE3D")


def run_command(words: list[str], folder: str) -> str:
    """Gives its notes."""
    # ParaView's launcher puts its own libraries first, but on a cluster the command may need that path.
    without_path = {name: value for name, value in os.environ.items() if name != "LD_LIBRARY_PATH"}
    for environment in (without_path, None):
        done = subprocess.run([find_command(), *words], cwd=folder, env=environment, capture_output=True, check=False)
        if done.returncode != MISSING_LIBRARY:
            break
    said = done.stderr.decode(errors="replace").strip()
    if done.returncode != 0:
        raise MarbleError(said or f"marble3d ended with status {done.returncode}")
    return said


def make_image(scene: str, extent: tuple[int, ...], options: list[str]) -> tuple[vtkImageData, str]:
    """Gives some voxels of a scene, and the command's notes."""
    with tempfile.TemporaryDirectory(prefix="marble3d-") as folder:
        file = os.path.join(folder, "part.vti")
        words = ["volume", scene, "-o", file, "--compress=none", "--extent=" + ",".join(map(str, extent))]
        notes = run_command(words + options, os.path.dirname(scene))
        reader = vtkXMLImageDataReader()
        reader.SetFileName(file)
        reader.Update()
    image = reader.GetOutput()
    if tuple(image.GetExtent()) != extent or image.GetPointData().GetScalars() is None:
        raise MarbleError("ParaView could not read the voxels that marble3d made")
    return image, notes


def attempt(work: Callable[[], None]) -> bool:
    try:
        work()
    except (MarbleError, OSError) as error:
        vtkOutputWindow.GetInstance().DisplayErrorText(f"{error}\n")
        return False
    return True


def described(text: str) -> Any:
    return smdomain.xml(f"<Documentation>{text}</Documentation>")


@smproxy.reader(name=READER, label="Marble Scene", extensions="yaml yml json", file_description="marble3d scenes")
@smhint.xml('<RepresentationType view="RenderView" type="Surface"/>')
@smhint.xml('<ReloadFiles property="Reload"/>')
class Marble3DReader(VTKPythonAlgorithmBase):
    def __init__(self) -> None:
        super().__init__(nInputPorts=0, nOutputPorts=1, outputType="vtkImageData")
        self._scene = ""
        self._options: dict[str, str] = {}
        self._frames_per_step = 1
        self._is_sound = False
        self._times: list[float] = []
        self._shape: tuple[vtkImageData, list[int]] | None = None  # The first voxel, and the size.
        self._inks: list[tuple[str, tuple[float, ...]]] = []

    def _set_option(self, name: str, word: str) -> None:
        if self._options.get(name) != word:
            self._options[name] = word
            self.Modified()

    @smproperty.stringvector(name="FileName", panel_visibility="never")
    @smdomain.filelist()
    @smhint.filechooser(extensions="yaml yml json", file_description="marble3d scenes")
    def SetFileName(self, name: str | None) -> None:
        self._scene = os.path.abspath(name or "")
        self.Modified()

    @smproperty.xml('<Property name="Reload" command="Reload" panel_visibility="never"/>')
    def Reload(self) -> None:
        self.Modified()

    @smproperty.intvector(name="Size", default_values=128)
    @described("Voxels on the longest side.")
    def SetSize(self, size: int) -> None:
        self._set_option("size", f"--size={size}")

    @smproperty.intvector(name="Seed", default_values=-1)
    @described("Picks another variation of the scene. -1 leaves it its own seed.")
    def SetSeed(self, seed: int) -> None:
        self._set_option("seed", "" if seed == -1 else f"--seed={seed}")

    @smproperty.stringvector(name="Palette", default_values="")
    @described("Recolours the inks: a built-in name such as ocean, or a palette file beside the scene.")
    def SetPalette(self, palette: str | None) -> None:
        self._set_option("palette", f"--palette={palette}" if palette else "")

    @smproperty.intvector(name="Fields", default_values=0)
    @smdomain.xml('<BooleanDomain name="bool"/>')
    @described("Adds the arrays ink, displacement and stretch.")
    def SetFields(self, wanted: int) -> None:
        self._set_option("fields", "--fields" if wanted else "")

    @smproperty.intvector(name="FramesPerStep", default_values=1)
    @described("Time steps for each step of the scene.")
    def SetFramesPerStep(self, count: int) -> None:
        self._frames_per_step = count
        self.Modified()

    @smproperty.doublevector(name="TimestepValues", information_only="1", si_class="vtkSITimeStepsProperty")
    def GetTimestepValues(self) -> list[float]:
        return self._times

    @smproperty.stringvector(name="Inks", information_only="1")
    def GetInks(self) -> str:
        """As JSON, for a client that has no data of its own."""
        return json.dumps(self._inks)

    def _make(self, extent: tuple[int, ...], time: float | None) -> tuple[vtkImageData, str]:
        options = [word for word in self._options.values() if word]
        if time is not None:
            options.append(f"--until={max(time, 0.0)!r}")
        return make_image(self._scene, extent, options)

    def _probe(self) -> None:
        if self._frames_per_step < 1:
            raise MarbleError("Frames Per Step must be at least 1")
        # One voxel at time 0 takes no work, and tells all about the rest.
        voxel, notes = self._make((0,) * 6, 0)
        if notes:
            vtkOutputWindow.GetInstance().DisplayWarningText(notes + "\n")
        fields = voxel.GetFieldData()
        settings = json.loads(fields.GetAbstractArray("settings").GetValue(0))
        names, colors = fields.GetAbstractArray("ink_names"), fields.GetArray("ink_colors")
        self._inks = [(names.GetValue(n), colors.GetTuple(n)) for n in range(names.GetNumberOfValues())]
        self._times = [n / self._frames_per_step for n in range(settings["step_count"] * self._frames_per_step + 1)]

        self._shape = voxel, settings["size"]

    def _describe(self, output: Any) -> None:
        if self._shape is None:
            return
        voxel, size = self._shape
        output.Set(Pipeline.WHOLE_EXTENT(), [end for side in size for end in (0, side - 1)], 6)
        output.Set(vtkDataObject.ORIGIN(), voxel.GetOrigin(), 3)
        output.Set(vtkDataObject.SPACING(), voxel.GetSpacing(), 3)
        output.Set(self.CAN_PRODUCE_SUB_EXTENT(), 1)
        output.Set(Pipeline.TIME_STEPS(), self._times, len(self._times))
        output.Set(Pipeline.TIME_RANGE(), [0, self._times[-1]], 2)
        vtkDataObject.SetPointDataActiveScalarInfo(output, VTK_UNSIGNED_CHAR, 4)

    def _fill(self, output: Any) -> None:
        image = vtkImageData.GetData(output)
        image.Initialize()
        extent = tuple(output.Get(Pipeline.UPDATE_EXTENT()))
        # A server may have more processes than there are pieces.
        if not self._is_sound or any(last < first for first, last in zip(extent[0::2], extent[1::2])):
            return
        time = output.Get(Pipeline.UPDATE_TIME_STEP()) if output.Has(Pipeline.UPDATE_TIME_STEP()) else None
        image.ShallowCopy(self._make(extent, time)[0])
        if time is not None:
            image.GetInformation().Set(vtkDataObject.DATA_TIME_STEP(), time)

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        # After a fault it keeps its last shape and times, and has no voxels. ParaView never recovers from less.
        self._is_sound = attempt(self._probe)
        self._describe(outputs.GetInformationObject(0))
        return int(self._shape is not None)

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        attempt(lambda: self._fill(outputs.GetInformationObject(0)))
        return 1


# The rest runs in the client. No hint in a reader can turn colour maps off or choose the first time
# that is shown, so this watches for new displays of a marble.


def reader_behind(proxy: Any) -> Any:
    """The marble at the head of a pipeline, or None."""
    while proxy is not None and proxy.GetXMLName() != READER:
        inputs = proxy.GetProperty("Input")
        proxy = inputs.GetProxy(0) if inputs is not None and inputs.GetNumberOfProxies() > 0 else None
    return proxy


def is_first_sight(proxy: Any) -> bool:
    """A state file keeps the mark, and so its user's own choices."""
    marked = proxy.HasAnnotation(READER)
    proxy.SetAnnotation(READER, "seen")
    return not marked


def proxies_in(group: str) -> Iterator[Any]:
    proxies = vtkSMProxyIterator()
    proxies.SetSessionProxyManager(vtkSMProxyManager.GetProxyManager().GetActiveSessionProxyManager())
    proxies.SetModeToOneGroup()
    proxies.Begin(group)
    while not proxies.IsAtEnd():
        yield proxies.GetProxy()
        proxies.Next()


def label_inks(reader: Any) -> None:
    from paraview import simple

    reader.UpdatePropertyInformation(reader.GetProperty("Inks"))
    inks = json.loads(reader.GetProperty("Inks").GetElement(0))
    table = simple.GetColorTransferFunction("ink")
    table.InterpretValuesAsCategories = 1
    table.Annotations = [text for n, (name, _) in enumerate(inks) for text in (str(n), name)]
    table.IndexedColors = [code / 255 for _, color in inks for code in color[:3]]


def follow_finish(reader: Any) -> None:
    """Shows the finished marble at first, and again if the scene gains steps while that is shown."""
    from paraview import simple

    times = reader.GetProperty("TimestepValues")
    finish = times.GetElement(times.GetNumberOfElements() - 1) if times.GetNumberOfElements() > 0 else 0.0
    before = float(reader.GetAnnotation(READER) or 0)
    reader.SetAnnotation(READER, repr(finish))
    animation = simple.GetAnimationScene()
    if finish != before and animation.AnimationTime == before:
        animation.UpdateAnimationUsingDataTimeSteps()
        animation.AnimationTime = finish


def on_new_information(reader: Any, _event: str) -> None:
    if reader.GetProperty("Fields").GetElement(0):
        label_inks(reader)
    follow_finish(reader)


def suit_array(display: Any) -> None:
    """Shows `color` as it is, `ink` by the inks' names and colours, and other arrays through a map."""
    from paraview import simple

    array = display.GetProperty("ColorArrayName").GetElement(4)
    display.GetProperty("MapScalars").SetElement(0, array != "color")
    if array == "color":
        # A volume's alpha goes through this function, which ParaView would scale to the length of RGBA.
        simple.GetColorTransferFunction("color").AutomaticRescaleRangeMode = "Never"
        simple.GetOpacityTransferFunction("color").Points = [0, 0, 0.5, 0, 255, 1, 0.5, 0]
    elif array == "ink":
        label_inks(reader_behind(display))
    display.UpdateVTKObjects()


def adopt(display: Any, reader: Any) -> None:

    bounds = reader.GetDataInformation().GetBounds()
    side = max(high - low for low, high in zip(bounds[0::2], bounds[1::2]))
    for name, value in {"Ambient": 0.45, "Diffuse": 0.65, "ScalarOpacityUnitDistance": side / 100}.items():
        if display.GetProperty(name) is not None and value > 0:
            display.GetProperty(name).SetElement(0, value)
    if display.GetProperty("Input").GetProxy(0) is reader:
        display.SetScalarColoring("color", vtkDataObject.POINT)
    suit_array(display)
    follow_finish(reader)


@calldata_type(VTK_STRING)
def on_change(display: Any, _event: str, name: str = "") -> None:
    if name == "ColorArrayName":
        suit_array(display)


def hide_first_legend(bar: Any, _event: str) -> None:
    """ParaView shows one for `color`, though no map is used."""
    visibility = bar.GetProperty("Visibility")
    if bar.GetProperty("Title").GetElement(0) == "color" and visibility.GetElement(0) and is_first_sight(bar):
        visibility.SetElement(0, 0)


def is_newly_watched(proxy: Any) -> bool:
    is_new = not hasattr(proxy, "is_watched")
    proxy.is_watched = True
    return is_new


def watch_new_displays(*_: Any) -> None:
    if vtkSMProxyManager.GetProxyManager().GetActiveSessionProxyManager() is None:
        return
    displays = [own for own in proxies_in("representations") if own.GetProperty("MapScalars") and reader_behind(own)]
    for display in filter(is_newly_watched, displays):
        display.AddObserver(vtkCommand.PropertyModifiedEvent, on_change)
        reader = reader_behind(display)
        if is_first_sight(display):
            adopt(display, reader)
        if is_newly_watched(reader):
            reader.AddObserver(vtkCommand.UpdateInformationEvent, on_new_information)
    for bar in filter(is_newly_watched, proxies_in("scalar_bars") if displays else []):
        bar.AddObserver(vtkCommand.PropertyModifiedEvent, hide_first_legend)


if globals().get("__spec__") is not None:
    vtkSMProxyManager.GetProxyManager().AddObserver(vtkCommand.RegisterEvent, watch_new_displays)
elif "__file__" in globals():
    from paraview import simple

    simple.LoadPlugin(os.path.abspath(__file__), ns=vars(simple))
    simple.AssignViewToLayout(simple.GetActiveViewOrCreate("RenderView"))  # Loading a state closes every view.
else:
    raise MarbleError("this way of running a script does not tell it where it is; use File > Load State")
