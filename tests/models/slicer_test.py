"""PrusaSlicer prints each part of a painted 3MF's walls with the filament that is nearest to the marble there."""

import re
import subprocess
import unittest

import numpy as np
from checks import ModelTest
from outside import traced

STRIPES = "steps: [layers: {inks: [white, red, blue, black], thickness: 0.7, axis: [0.3, 0.2, 1]}]"


def walls_in(gcode):
    """The middle and the tool of each move along an outer wall."""
    place, tool, is_wall, moves = dict.fromkeys("XYZ", 0.0), 0, False, []
    for line in gcode.splitlines():
        if line.startswith(";TYPE:"):
            is_wall = line == ";TYPE:External perimeter"
        elif re.match(r"T\d", line):
            tool = int(line[1])
        elif line.startswith("G1 "):
            start = list(place.values())
            place |= {axis: float(number) for axis, number in re.findall(r" ([XYZ])(\S+)", line)}
            if is_wall and " X" in line and " E" in line:
                moves.append([*np.add(start, list(place.values())) / 2, tool])
    return np.array(moves)


class PrusaSlicer(ModelTest):
    def sliced(self, name):
        options = ["--nozzle-diameter=0.4,0.4,0.4,0.4", "--layer-height=0.3", "--center=100,100", "--skirts=0"]
        command = ["prusa-slicer", "--export-gcode", *options, "--datadir=.", "--output=a.gcode", name]
        subprocess.run(command, cwd=self.folder, check=True, capture_output=True)
        return walls_in((self.folder / "a.gcode").read_text())

    def test_it_changes_tools_where_the_marble_changes_colour(self):
        self.scene.write_text(STRIPES)
        self.bake("cube-20mm.stl", "a.3mf", "--filaments", 4)
        filaments = np.array([list(bytes.fromhex(color)) for color in re.findall(r"\d is #(\w{6})", self.notes)])
        walls = self.sliced("a.3mf")
        points = (walls[:, :3] - [100, 100, 10.15]) / 10
        is_outside = np.abs(points[:, :2]).max(axis=1) > 0.97
        colors = traced(self.scene, points[is_outside])[:, None, :3]
        nearest = np.abs(colors.astype(int) - filaments).sum(axis=2).argmin(axis=1)
        self.assertEqual(set(walls[:, 3]), {0, 1, 2, 3})
        self.assertGreater(np.mean(nearest == walls[is_outside, 3]), 0.8)

        self.assertEqual(set(self.sliced(self.bake("cube-20mm.stl", "b.3mf", "--size", 64))[:, 3]), {0})
        self.assertIn("--filaments", self.notes)


if __name__ == "__main__":
    unittest.main()
