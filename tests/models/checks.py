"""Ways to judge a baked model by other programs' readers: three.js and the Khronos validator."""

import json
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from urllib.parse import quote

import numpy as np
from outside import LOPSIDED, LOPSIDED_CENTER, browse, run, served, traced

HERE = Path(__file__).resolve().parent


def agreement(scene, probed, to_y_up=None):
    """The share of the probed points that have the colour of `trace`, with the model fitted to LOPSIDED."""
    turn = np.eye(3) if to_y_up is None else np.array(to_y_up)
    low, high, points = (np.array(probed[key]) @ turn.T for key in ("min", "max", "points"))
    fitted = LOPSIDED_CENTER + (points - (low + high) / 2) / np.max(np.abs(high - low) / [6, 4, 3])
    return np.abs(traced(scene, fitted)[:, :3] - probed["colors"]).max(axis=1) <= 8


def complaints(*files):
    """For each, the validator's errors and warnings."""
    reports = json.loads(subprocess.check_output(["node", HERE / "validate.mjs", *files]))
    return [sorted({message["code"] for message in report if message["severity"] < 2}) for report in reports]


class ModelTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(HERE / "cases", self.folder, dirs_exist_ok=True)
        shutil.copy(HERE / "probe.html", self.folder)
        self.scene = self.folder / "scene.yaml"
        self.scene.write_text(LOPSIDED)
        self.address = self.enterContext(served(self.folder))
        self.notes = ""

    def bake(self, mesh, output, *options):
        self.notes = run("bake", self.scene, mesh, "-o", output, *options, cwd=self.folder).stderr
        return output

    def probe(self, *models, points=1500):
        """Each is a file's name, or that and a time in its animation."""
        jobs = [(model, 0) if isinstance(model, str) else model for model in models]
        calls = [("evaluate", f"probe({json.dumps(quote(name))}, {points}, {time})") for name, time in jobs]
        return browse(("open", f"{self.address}/probe.html"), ("until", "window.probe"), *calls)["values"]

    def assert_valid(self, *names):
        found = complaints(*(self.folder / name for name in names))
        harmless = [], ["NODE_SKINNED_MESH_NON_ROOT"]  # Nearly every exporter's skins have that.
        self.assertEqual({name: codes for name, codes in zip(names, found) if codes not in harmless}, {})

    def assert_is_marble(self, probed, least=0.93, to_y_up=None):
        self.assertGreaterEqual(agreement(self.scene, probed, to_y_up).mean(), least)
        self.assertGreater(len(np.unique(probed["colors"], axis=0)), 2, "one colour proves little")

    def assert_same_shape(self, probed, expected, keys=("min", "max", "centroid", "area", "volume")):
        size = np.max(np.subtract(expected["max"], expected["min"]))
        for key in keys:
            slack = 1e-4 * size ** {"area": 2, "volume": 3}.get(key, 1)
            np.testing.assert_allclose(probed[key], expected[key], rtol=0, atol=slack, err_msg=key)
