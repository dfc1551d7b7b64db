"""Each case, and each kind of output, in other programs' readers."""

import re
import unittest
import zipfile

import lib3mf
import numpy as np
from checks import HERE, ModelTest
from gltf_builder import Gltf
from PIL import Image

TO_Y_UP = [[1, 0, 0], [0, 0, 1], [0, -1, 0]]

# Triangles, and the sides of the box. Those of a glTF or a .ply are measured on the file itself.
CUBE, TWO_CUBES = (12, [1, 1, 1]), (24, [2.2, 1, 1])
KNOWN = {
    "bom.obj": CUBE,
    "control.obj": CUBE,
    "every-face-fills-square.obj": CUBE,
    "collapsed-uvs.obj": TWO_CUBES,
    "mirrored.obj": TWO_CUBES,
    "two-materials.obj": TWO_CUBES,
    "udim.obj": TWO_CUBES,
    "far-from-origin.obj": (12, [0.3, 0.3, 0.3]),
    "loose-edge.obj": (576, [2, 3.9507535, 1]),
    "cube-20mm.stl": (12, [20, 20, 20]),
    "column-mm-z-up.stl": (12, [20, 20, 80]),
    "tristrips.ply": (6, [3, 1, 0]),
}

CORNERS = [(x, y, z) for z in (0, 1) for y in (0, 1) for x in (0, 1)]
QUADS = [(1, 3, 4, 2), (5, 6, 8, 7), (1, 2, 6, 5), (3, 7, 8, 4), (1, 5, 7, 3), (2, 4, 8, 6)]


def cube(shift, faces, side=1):
    """As lines of an OBJ."""
    lines = ["v {} {} {}".format(*(side * np.array(corner) + shift)) for corner in CORNERS]
    return "\n".join(lines + ["f " + " ".join(str(n - 9) for n in face) for face in faces]) + "\n"


class Cases(ModelTest):
    def test_each_is_valid_has_its_own_shape_and_agrees_with_trace(self):
        names = sorted(path.name for path in (HERE / "cases").iterdir() if path.suffix != ".bin")
        outputs = [self.bake(name, f"{name}.glb", "--size", 512) for name in names]
        self.assert_valid(*outputs)
        measured = [name for name in names if name not in KNOWN]
        originals = dict(zip(measured, self.probe(*measured, points=0)))
        for name, probed in zip(names, self.probe(*outputs)):
            with self.subTest(name):
                self.assert_is_marble(probed)
                if name in KNOWN:
                    self.assertEqual(probed["triangles"], KNOWN[name][0])
                    np.testing.assert_allclose(np.subtract(probed["max"], probed["min"]), KNOWN[name][1], atol=1e-6)
                else:
                    self.assertEqual(probed["triangles"], originals[name]["triangles"])
                    self.assert_same_shape(probed, originals[name])


class Obj(ModelTest):
    def test_it_has_its_materials_and_textures(self):
        self.bake("two-materials.obj", "all.obj", "--size", 512)
        self.bake("cube-20mm.stl", "bare.obj", "--size", 512)
        self.bake("cube-20mm.stl", "colours.obj", "--edge", 0.2)
        (self.folder / "two-materials.obj").write_text(
            "mtllib b.mtl\n" + (self.folder / "two-materials.obj").read_text()
        )
        (self.folder / "b.mtl").write_text("newmtl base\nKd 1 0 0\n")
        self.bake("two-materials.obj", "some.obj", "--size", 512, "--material", "stone")
        every, bare, colours, some = self.probe("all.obj", "bare.obj", "colours.obj", "some.obj")
        self.assert_is_marble(every)
        self.assert_is_marble(bare)
        self.assert_is_marble(colours, 0.8)
        self.assertAlmostEqual(bare["volume"], 8000)
        self.assertEqual(
            {tuple(color) for color, name in zip(some["colors"], some["materials"]) if name != "stone"}, {(255, 0, 0)}
        )

    def test_its_maps_are_encoded_for_blender_unless_another_engine_is_named(self):
        self.scene.write_text(
            "inks: {sand: {color: tan, roughness: 0.45, opacity: 0.6}, pit: {color: gray, relief: -0.1}}\n"
            "background: sand\nsteps: [spot: {center: [9, 9, 9], radius: 0.1, ink: pit}]"
        )
        self.bake("control.obj", "blender.obj", "--size", 32)
        self.assertIn("cannot hold", self.notes)
        self.bake("control.obj", "godot.obj", "--size", 32, "--engine", "godot")
        # In sRGB, 0.45 is 179 and 0.5 is 188.
        for name, roughness, flat in ("blender", 179, 188), ("godot", 115, 128):
            lines = dict(line.rsplit(" ", 1) for line in (self.folder / f"{name}.mtl").read_text().splitlines() if line)
            found = {
                key: Image.open(self.folder / lines[key]).convert("RGBA").getpixel((9, 9))
                for key in ("map_Pr", "map_Bump -bm 1", "norm", "map_d")
            }
            self.assertEqual(found["map_Pr"][0], roughness)
            self.assertEqual((found["map_Bump -bm 1"], found["norm"]), ((flat, flat, 255, 255), (128, 128, 255, 255)))
            self.assertEqual(found["map_d"], (153,) * 4)

    def test_names_stay_one_word(self):
        self.bake("control.obj", "./-a b#\nc.obj", "--size", 16)
        lines = (self.folder / "-a b#\nc.obj").read_text().splitlines()
        self.assertEqual(lines[1], "mtllib _a_b__c.mtl")
        self.assertIn("map_Kd _a_b__c.albedo.png", (self.folder / "_a_b__c.mtl").read_text())

    def test_names_of_objects_and_materials_reach_a_glb(self):
        baked = Gltf(self.folder / self.bake("two-materials.obj", "a.glb", "--size", 64)).json
        self.assertEqual([material["name"] for material in baked["materials"]], ["stone", "base"])
        self.assertEqual(baked["nodes"][0]["name"], "statue")


class ThreeMf(ModelTest):
    def assert_printable(self, name, is_strict=True):
        """By the 3MF Consortium's own reader. Gives the names of its meshes, and how many items it builds."""
        model = lib3mf.get_wrapper().CreateModel()
        reader = model.QueryReader("3mf")
        reader.SetStrictModeActive(is_strict)
        reader.ReadFromFile(str(self.folder / name))
        self.assertTrue(reader.GetWarningCount() == 0 or not is_strict)
        meshes = model.GetMeshObjects()
        names = []
        while meshes.MoveNext():
            self.assertTrue(meshes.GetCurrentMeshObject().IsManifoldAndOriented(), name)
            names.append(meshes.GetCurrentMeshObject().GetName())
        self.assertNotEqual(names, [])
        return names, model.GetBuildItems().Count()

    def test_objects_stay_separate_and_keep_their_names(self):
        inside_out = [quad[::-1] for quad in QUADS]
        (self.folder / "a.obj").write_text(
            f'o base\n{cube(0, QUADS, 3)}o <lid> & "é"\n{cube([0, 0, 3], QUADS, 3)}o hollow\n{cube(1, inside_out)}'
            f"o cup\n{cube(5, QUADS[:2])}o rest of the cup\n{cube(5, QUADS[2:])}"
        )
        names = ["base", '<lid> & "é"', "cup"]
        self.assertEqual(self.assert_printable(self.bake("a.obj", "a.3mf", "--size", 64)), (names, 1))
        self.assertEqual(self.assert_printable(self.bake("a.3mf", "b.3mf", "--edge", 1)), (names, 1))
        for probed in self.probe("a.3mf", "b.3mf", points=0):
            self.assertAlmostEqual(probed["volume"], 26 + 27 + 1)

        # Two items of one name, the second with two parts as PrusaSlicer keeps them.
        (self.folder / "a.obj").write_text(f"o die\n{cube(0, QUADS)}{cube(2, QUADS)}")
        with zipfile.ZipFile(self.folder / self.bake("a.obj", "a.3mf", "--size", 64)) as archive:
            entries = {name: archive.read(name) for name in archive.namelist()}
        item = b'<item objectid="4" transform="1 0 0 0 1 0 0 0 1 9 0 0"/></build>'
        entries["3D/3dmodel.model"] = entries["3D/3dmodel.model"].replace(b"</build>", item)
        parts = "".join(
            f'<volume firstid="{first}" lastid="{first + 11}"><metadata key="name" value="{name}"/></volume>'
            for first, name in ((0, "low"), (12, "high"))
        )
        config = {"Metadata/Slic3r_PE_model.config": f'<config><object id="4">{parts}</object></config>'}
        for more in {}, config:
            with zipfile.ZipFile(self.folder / "c.3mf", "w") as archive:
                for name, data in (entries | more).items():
                    archive.writestr(name, data)
            self.assertEqual(self.assert_printable(self.bake("c.3mf", "d.3mf", "--size", 64)), (["die"] * 2, 2))
        with zipfile.ZipFile(self.folder / "d.3mf") as archive:
            volumes = re.findall(r'firstid="(\d+)".*value="(\w+)"', archive.read(*config).decode())
        self.assertEqual(volumes, [("0", "low"), ("12", "high")] * 2)

    def test_each_triangle_gets_the_nearest_of_the_filaments(self):
        self.bake("cube-20mm.stl", "a.3mf", "--filaments", 5, "--edge", 0.3)
        listed = re.findall(r"\d is #(\w{6})", self.notes)
        filaments = np.array([list(bytes.fromhex(color)) for color in listed])
        self.assert_printable("a.3mf", is_strict=False)  # OrcaSlicer's attribute has no namespace.
        (probed,) = self.probe("a.3mf")
        self.assertLessEqual({tuple(color) for color in probed["colors"]}, {tuple(color) for color in filaments})
        self.assert_is_marble(probed, 0.8)
        with zipfile.ZipFile(self.folder / "a.3mf") as archive:
            text = archive.read("3D/3dmodel.model").decode()
        painted = set(re.findall(r'p1="(\d+)" slic3rpe:mmu_segmentation="(\w+)" paint_color="\2"', text))
        self.assertEqual(painted, set(zip("01234", ["4", "8", "0C", "1C", "2C"])))

    def test_filaments_are_the_inks_themselves_and_split_only_where_they_meet(self):
        self.scene.write_text("background: white\nsteps: [spot: {center: [0, 0, 1], radius: 0.3, ink: black}]")
        self.bake("cube-20mm.stl", "a.3mf", "--filaments", 4)
        self.assertIn("2 filaments: 1 is #ffffff, 2 is #000000", self.notes)
        (probed,) = self.probe("a.3mf", points=6000)
        self.assertLess(probed["triangles"], 10_000)
        self.assertAlmostEqual(np.mean(np.array(probed["colors"]) == 0), np.pi * 0.3**2 / 24, delta=0.003)

    def test_it_is_closed_and_coloured_with_z_up_in_millimetres(self):
        self.bake("column-mm-z-up.stl", "texture.3mf", "--size", 512, "--up", "z", "--units", "mm")
        self.bake("column-mm-z-up.stl", "colours.3mf")
        self.bake("skinned.gltf", "turned.3mf", "--size", 512)
        self.bake("two-materials.obj", "mixed.3mf", "--size", 64, "--material", "stone")
        for name in "texture.3mf", "colours.3mf", "turned.3mf", "mixed.3mf":
            self.assert_printable(name)
        texture, colours, turned = self.probe("texture.3mf", "colours.3mf", "turned.3mf")
        self.assert_is_marble(texture, to_y_up=TO_Y_UP)
        self.assert_is_marble(colours, 0.8)
        self.assertEqual(texture["triangles"], 12)
        self.assert_same_shape(colours, texture)
        np.testing.assert_allclose(np.subtract(turned["max"], turned["min"]), [500, 300, 1800], rtol=1e-5)

    def test_holes_are_capped_faces_turned_and_touching_shells_parted(self):
        def blocks(cells):
            """The outside of cubes that are joined."""
            ways = [(0, 0, -1), (0, 0, 1), (0, -1, 0), (0, 1, 0), (-1, 0, 0), (1, 0, 0)]
            return "".join(
                cube(cell, [quad for quad, way in zip(QUADS, ways) if tuple(np.add(cell, way)) not in cells])
                for cell in cells
            )

        inside_out = [quad[::-1] for quad in QUADS]
        ring = [(x, y, 0) for x in range(3) for y in range(3) if (x, y) != (1, 1)]
        kinds = {
            "open": (cube(0, QUADS[1:]), 1, "capped"),
            "stray": (cube(0, [inside_out[0], *QUADS[1:]]), 1, "turned"),
            "inverted": (cube(0, inside_out), 1, "turned"),
            "hollow": (cube(0, QUADS, 3) + cube(1, inside_out), 26, ""),
            "hollow beside a larger": (cube(0, QUADS, 3) + cube(1, inside_out) + cube(5, QUADS, 4), 90, ""),
            "hollow and inverted": (cube(0, inside_out, 3) + cube(1, QUADS), 26, "turned"),
            "inverted in a ring": (blocks(ring) + cube([1.25, 1.25, 0.25], inside_out, 0.5), 8.125, "turned"),
            "loose face": (cube(0, QUADS) + cube(3, QUADS[:1]), 1, "left out"),
            "edge": (cube(0, QUADS) + cube([1, 1, 0], QUADS), 2, ""),
            "pinched": (
                blocks([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 0, 1), (1, 1, 1), (0, 0, 2), (1, 0, 2), (1, 1, 2)]),
                8,
                "",
            ),
            "face": (cube(0, QUADS) + cube([1, 0, 0], QUADS), 2, ""),
        }
        for name, (obj, _, note) in kinds.items():
            (self.folder / "a.obj").write_text(obj)
            self.assert_printable(self.bake("a.obj", f"{name}.3mf", "--size", 64))
            self.assertIn(note, self.notes)
        volumes = [probed["volume"] for probed in self.probe(*(f"{name}.3mf" for name in kinds), points=0)]
        np.testing.assert_allclose(volumes, [volume for _, volume, _ in kinds.values()])


if __name__ == "__main__":
    unittest.main()
