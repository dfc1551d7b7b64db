"""marble3d.exe under Wine, beside the Linux build: see scripts/test-windows."""

import contextlib
import os
import pty
import re
import select
import shutil
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from outside import LOPSIDED, ROOT, run
from PIL import Image

EXE = ["wine", str(ROOT / "build/windows/marble3d.exe")]
PYTHON = ["wine", str(ROOT / "build/windows-build/python/python.exe")]
DRIVES = Path(os.environ["WINEPREFIX"], "dosdevices")
MODELS = ROOT / "tests/models/cases"
STRANGE = "мрамор 大理石 ü 🪨"
LONG_JOB = ["volume", "bouquet", "-o", "a.raw", "--size", "64x64x16000", "--samples", "2"]


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("scene.yaml").write_text(LOPSIDED)


@pytest.fixture
def drive(tmp_path):
    """The test's folder is also the drive M:, and the share \\\\server\\art."""
    links = [DRIVES / "m:", DRIVES / "unc/server/art"]
    for link in links:
        link.parent.mkdir(parents=True, exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to(tmp_path)
    yield
    for link in links:
        link.unlink()


def attempt(*words, data=b""):
    return subprocess.run([*EXE, *map(str, words)], input=data, capture_output=True, check=False)


def win(*words, **more):
    done = attempt(*words, **more)
    assert done.returncode == 0, done.stderr.decode()
    return done


def assert_fails(status, message, *words):
    done = attempt(*words)
    assert (done.returncode, message in done.stderr.decode()) == (status, True), done.stderr.decode()


def files():
    return {str(file): file.read_bytes() for file in Path().rglob("*") if file.is_file()}


def pixels(file):
    return np.asarray(Image.open(file)).astype(int)


def share_within(levels, first, second):
    assert first.shape == second.shape
    return np.mean((abs(first - second) <= levels).all(axis=-1))


@pytest.mark.parametrize("stone", sorted(file.stem for file in (ROOT / "scenes").glob("*.yaml")))
def test_voxels_are_the_linux_builds(stone):
    run("volume", stone, "-o", "linux.raw", "--size", 64)
    win("volume", stone, "-o", "windows.raw", "--size", 64)
    linux, windows = (np.fromfile(f"{name}.raw", "u1").reshape(-1, 4).astype(int) for name in ("linux", "windows"))
    assert share_within(1, linux, windows) > 0.999


@pytest.mark.parametrize(
    "words",
    [
        ["slice", "scene.yaml", "--size", 200],
        ["slice", ROOT / "data/compatibility/v1-volume.vti", "--size", 50],
        ["bake", "scene.yaml", MODELS / "control.obj", "--size", 200],
        ["render", "scene.yaml", "--size", 200, "--shape", MODELS / "meshopt.glb"],
    ],
    ids=["slice", "stored", "bake", "render"],
)
def test_pictures_are_the_linux_builds(words):
    run(*words, "-o", "linux.png")
    win(*words, "-o", "windows.png")
    assert share_within(2, pixels("linux.png"), pixels("windows.png")) > 0.995


def test_a_photo_has_the_linux_builds_light():
    words = ["render", "onyx", "--mode", "photo", "--size", 64]
    run(*words, "-o", "linux.png")
    win(*words, "-o", "windows.png")
    np.testing.assert_allclose(pixels("windows.png").mean(axis=(0, 1)), pixels("linux.png").mean(axis=(0, 1)), atol=1)


def test_a_new_scene_is_the_linux_builds_byte_for_byte():
    run("new", "portoro", "-o", "linux.yaml")
    win("new", "portoro", "-o", "windows.yaml")
    assert Path("windows.yaml").read_bytes() == Path("linux.yaml").read_bytes()


def test_a_shader_has_the_linux_builds_constants():
    """The two compilers record a formula's operands in different orders, so the texts differ."""
    run("shader", "bouquet", "-o", "linux.glsl")
    win("shader", "bouquet", "-o", "windows.glsl")
    linux, windows = (
        sorted(re.findall(r"\d*\.\d+", Path(f"{name}.glsl").read_text())) for name in ("linux", "windows")
    )
    assert windows == linux and len(linux) > 100


def test_inputs_outputs_and_messages_may_have_spaces_and_any_letters():
    folder = Path(STRANGE)
    folder.mkdir()
    Image.new("RGB", (4, 4), "#102030").save(folder / f"{STRANGE}.png")
    (folder / "石 1.yaml").write_text(f"steps: [{{picture: {{file: {STRANGE}.png, width: 9}}}}]")
    win("volume", rf"{STRANGE}\石 1.yaml", "-o", rf"{STRANGE}\β b.vti", "--size", 4)
    win("slice", rf"{STRANGE}\β b.vti", "-o", f"{STRANGE}/γ.png", "--size", 4)
    assert (pixels(folder / "γ.png") == [0x10, 0x20, 0x30, 255]).all()
    assert_fails(2, f"{STRANGE}.yaml: cannot be read", "check", f"{STRANGE}.yaml")


@pytest.mark.parametrize("extension", ["obj", "gltf", "3mf"])
def test_models_with_such_names_are_written_and_read(extension):
    Path(STRANGE).mkdir()
    model = rf"{STRANGE}\{STRANGE}.{extension}"
    win("bake", "scene.yaml", MODELS / "control.obj", "-o", model, "--size", 16)
    win("bake", "scene.yaml", model, "-o", "again.glb", "--size", 16)
    run("bake", "scene.yaml", model.replace("\\", "/"), "-o", "linux.glb", "--size", 16)


@pytest.mark.parametrize("folder", ["M:\\", "m:/", "M:\\sub\\..\\", "\\\\server\\art\\", "\\\\?\\M:\\", ".\\"])
def test_drive_letters_backslashes_and_shares(drive, folder):
    Path("sub").mkdir()
    win("volume", f"{folder}scene.yaml", "-o", f"{folder}a.vti", "--size", 8)
    win("volume", f"{folder}a.vti", "-o", f"{folder}a.raw")
    win("volume", "scene.yaml", "-o", "b.raw", "--size", 8)
    assert Path("a.raw").read_bytes() == Path("b.raw").read_bytes()


@pytest.mark.parametrize("root", ["M:", "\\\\server\\art"])
def test_a_path_may_be_too_long_for_the_temporary_name(drive, root):
    folder = Path("f" * 235)
    folder.mkdir()
    for _ in range(2):
        win("slice", "scene.yaml", "-o", rf"{root}\{folder}\a.png", "--size", 8)
    assert [file.name for file in folder.iterdir()] == ["a.png"]


def test_a_scene_saved_elsewhere_names_its_files_with_forward_slashes():
    for name in "art", "out":
        Path(name).mkdir()
    Path("art/two.hex").write_text("112233\nffaa00\n")
    Path("art/a.yaml").write_text("palette: two.hex\nsteps: [{clouds: {ink: palette}}]")
    win("pin", r"art\a.yaml", "-o", r"out\a.yaml")
    assert "../art/two.hex" in Path("out/a.yaml").read_text()


def test_a_file_that_exists_is_replaced_whatever_its_letter_case():
    Path("Tile.png").write_text("old")
    win("slice", "scene.yaml", "-o", "tile.PNG", "--size", 8)
    assert sorted(files()) == ["Tile.png", "scene.yaml"] and pixels("Tile.png").shape[1] == 8


@pytest.mark.parametrize("spelling", ["LOGO.PNG", "M:\\logo.png", "\\\\server\\art\\logo.png"])
def test_no_spelling_lets_an_output_replace_an_input(drive, spelling):
    Image.new("RGB", (4, 4)).save("logo.png")
    Path("scene.yaml").write_text("steps: [{picture: {file: logo.png}}]")
    before = files()
    assert_fails(2, "is one of the inputs", "slice", "scene.yaml", "-o", spelling)
    assert files() == before


@pytest.mark.parametrize("sharing", [1, 7], ids=["reading", "all"])
def test_a_file_that_another_program_has_open_keeps_its_whole_set(sharing):
    win("slice", "scene.yaml", "-o", "a.png", "--maps", "--size", 8)
    before = files()
    opening = f"_winapi.CreateFile('a.height.png', _winapi.GENERIC_READ, {sharing}, 0, _winapi.OPEN_EXISTING, 0, 0)"
    holding = f"import _winapi, sys; {opening}; print(flush=True); sys.stdin.read()"
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*PYTHON, "-c", holding], **pipes) as holder:
        assert holder.stdout.readline()
        assert_fails(1, "a.height.png: cannot be replaced while another", "slice", "agate", "-o", "a.png", "--maps")
    assert files() == before


@pytest.mark.parametrize(
    ("name", "status", "message"),
    [("what?.png", 2, "allows none of"), ("ab:c.png", 2, "allows none of"), ("no\\a.png", 1, "does not exist")],
)
def test_a_name_that_cannot_be_written_is_refused(name, status, message):
    assert_fails(status, message, "slice", "scene.yaml", "-o", name)
    assert list(files()) == ["scene.yaml"]


def test_standard_input_and_output_are_binary():
    Path("scene.yaml").write_text("inks: {大理石: red}\nbackground: 大理石")
    # In UTF-16, as PowerShell writes it. Text mode would stop at the byte 0x1A, which is in the last column's name.
    points = "x,y,z,ƚĚ\r\n1,2,3,0\r\n".encode("utf-16")
    assert b"\x1a" in points
    expected = "x,y,z,ink,red,green,blue,alpha\n1,2,3,大理石,255,0,0,255\n"
    assert win("trace", "scene.yaml", "-", data=points).stdout == expected.encode()


@pytest.mark.parametrize(
    "words",
    [["view", "onyx"], ["volume", "onyx", "-o", "a.vdb"], ["render", "onyx", "-o", "a.png", "--mode", "volume"]],
)
def test_what_the_build_leaves_out_is_refused(words):
    assert_fails(2, "built without", *words)


class Console:
    """The command in a terminal, which Wine shows to it as a console."""

    def __init__(self, words):
        self.shown = b""
        self.process, self.terminal = pty.fork()
        if self.process == 0:
            os.execvp(EXE[0], [*EXE, *words])

    def wait_for(self, pattern):
        end = time.monotonic() + 120
        while not re.search(pattern, self.shown.decode(errors="replace")):
            assert time.monotonic() < end, self.shown
            if select.select([self.terminal], [], [], 1)[0]:
                self.shown += os.read(self.terminal, 4096)

    def status(self):
        with contextlib.suppress(OSError):
            while os.read(self.terminal, 4096):
                pass
        os.close(self.terminal)
        return os.waitstatus_to_exitcode(os.waitpid(self.process, 0)[1])


def test_a_console_shows_a_progress_bar_and_ctrl_c_leaves_the_old_file():
    Path("a.raw").write_text("old")
    before = files()
    console = Console(LONG_JOB)
    console.wait_for(r"(?s)\[.*\].*\d%.*left")
    os.write(console.terminal, b"\x03")
    assert console.status() == 0xC000013A & 0xFF  # STATUS_CONTROL_C_EXIT
    assert files() == before


def test_ctrl_c_removes_the_files_that_are_finished_but_not_yet_named():
    console = Console(["volume", "bouquet", "-o", "a.png", "--stack", "--size", "512x512x2000"])
    while len(list(Path().glob(".marble3d-*"))) < 3:
        select.select([console.terminal], [], [], 0.05)
    os.write(console.terminal, b"\x03")
    console.status()
    assert list(files()) == ["scene.yaml"]


def test_a_kill_leaves_no_half_written_file():
    def is_writing():
        with contextlib.suppress(FileNotFoundError):  # A trial file comes and goes first.
            return any(file.stat().st_size for file in Path().glob(".marble3d-*"))

    with subprocess.Popen([*EXE, *LONG_JOB]) as job:
        while not is_writing():
            assert job.poll() is None
        job.kill()
    win("--version")  # By now Wine's server has seen the death.
    assert list(files()) == ["scene.yaml"]


def test_a_console_shows_any_letters():
    console = Console(["check", "мрамор.yaml"])
    console.wait_for("мрамор.yaml:")
    assert console.status() == 2


def test_a_pipe_gets_no_progress_bar():
    assert win("volume", "bouquet", "-o", "a.raw", "--size", 300).stderr == b""


def test_the_zip_runs_by_itself():
    shutil.unpack_archive(next((ROOT / "build/windows").glob("*.zip")), STRANGE)
    assert {"marble3d.txt", "embree.txt", "mingw-w64.txt"} < {file.name for file in Path(STRANGE, "licences").iterdir()}
    exe = str(Path(STRANGE, "marble3d.exe"))
    assert subprocess.check_output(["wine", exe, "--version"], text=True) == run("--version").stdout
    imports = re.findall(r"DLL Name: (.*)", subprocess.check_output(["llvm-objdump-19", "-p", exe], text=True))
    assert {name.lower() for name in imports if not name.startswith("api-ms-win-crt-")} <= {
        "kernel32.dll",
        "shell32.dll",
        "advapi32.dll",
    }
