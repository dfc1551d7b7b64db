"""Objects that share a shader, each with its own piece of the block; and Godot's finished material."""

import re

import numpy as np
from browser_test import POINTS, SIDE, GodotTest
from outside import LOPSIDED, LOPSIDED_CENTER, run, traced
from PIL import Image
from three_test import FilmTest


def placed(points, offset, degrees):
    """Rotated about x, then y, then z."""
    points = np.array(points, float)
    for axis, angle in enumerate(np.radians(degrees)):
        one, other = (axis + 1) % 3, (axis + 2) % 3
        turned = (points[..., one] + 1j * points[..., other]) * np.exp(1j * angle)
        points[..., one], points[..., other] = turned.real, turned.imag
    return points + offset


FIRST, SECOND = ([0.3, -0.2, 0.1], [20, 30, 40]), ([-0.1, 0.2, 0], [0, 70, 0])


class ThreePieces(FilmTest):
    def test_meshes_and_instances_show_their_own_pieces_unstretched(self):
        scene = self.scene(self.PLAIN)
        first, second = (f"offset: {offset}, rotation: {degrees}" for offset, degrees in (FIRST, SECOND))
        steps = f"""{self.imported(scene, "--instances")}
            const {{ placeInBlock }} = carveModule;
            const material = new THREE.MeshBasicMaterial();
            const marble = carve(material);
            const half = new THREE.PlaneGeometry(1, 1);
            const at = (x) => new THREE.Matrix4().makeScale(0.5, 1, 1).setPosition(x, 0, 0);
            const [left, right] = [at(-0.25), at(0.25)];
            const meshes = [left, right].map((matrix) => {{
                const mesh = new THREE.Mesh(half, material);
                mesh.applyMatrix4(matrix);
                return mesh;
            }});
            placeInBlock(meshes[0], {{ {first} }});
            placeInBlock(meshes[1], {{ {second} }});
            await show(meshes[0].clone(), meshes[1]);
            const many = new THREE.InstancedMesh(half, material, 600);
            for (let n = 0; n < 600; n++) many.setMatrixAt(n, n === 1 ? left : n === 599 ? right : at(5));
            placeInBlock(many, {{ {second} }});
            await show(many);
            placeInBlock(many, {{ instance: 1, {first} }});
            await show(many);
            marble.scale.value = 2;
            await show(many);
            carve(material, {{ stretch: true }});
            await show(many);"""

        def truth(pieces, factors=1):
            local = (self.SQUARE[:, : SIDE // 2] + [0.25, 0, 0]) * factors
            return np.hstack([traced(scene, placed(local, *piece)) for piece in pieces])[..., :3]

        both = FIRST, SECOND
        truths = {"meshes": truth(both), "all instances": truth([SECOND] * 2), "one instance": truth(both)}
        self.assert_films(steps, truths | {"larger": truth(both, 0.5), "stretched": truth(both, [2, 1, 1])})

    def test_the_printed_steps_work(self):
        scene = self.scene(self.PLAIN)
        self.shader(scene, ".js", "--instances")
        printed = re.sub(r"import (\{.*\}) from (.*);", r"const \1 = await import(\2);", self.notes.split(":\n", 1)[1])
        steps = f"""const mesh = square(), instancedMesh = new THREE.InstancedMesh(undefined, undefined, 8);
            {printed.replace("Standard", "Basic").replace('.set("teal")', "")}
            await show(Object.assign(mesh, {{ material }}));"""
        truth = traced(scene, placed(self.SQUARE, [0.4, 0, 0], [0, 30, 0]))[..., :3]
        self.assert_films(steps, {"mesh": truth}, 0.75, ["WebGLRenderer"])


class GodotPieces(GodotTest):
    def test_meshes_and_multimeshes_show_their_own_pieces_unstretched(self):
        scene = self.scene(LOPSIDED)
        shader, sharp = self.without_metal(scene, "--instances").name, {"marble_smooth": False}
        own = {"instance": {"marble_offset": FIRST[0], "marble_rotation": FIRST[1]}, "scale": [2, 1, 0.5]}
        mesh, stretched, multimesh = self.draw(
            (shader, sharp, own),
            (shader, sharp | {"marble_stretch": True}, own),
            (shader, sharp, {"custom": [*SECOND[0], SECOND[1][1]], "scale": [2, 1, 0.5]}),
        )
        self.assert_agrees(mesh, traced(scene, LOPSIDED_CENTER + placed(POINTS, *FIRST)), 0.98)
        self.assert_agrees(stretched, traced(scene, LOPSIDED_CENTER + placed(POINTS / [2, 1, 0.5], *FIRST)), 0.98)
        self.assert_agrees(multimesh, traced(scene, LOPSIDED_CENTER + placed(POINTS, *SECOND)), 0.98)

    def test_a_slices_material_needs_no_wiring(self):
        """The unshaded view shows only diffuse colour, so the gold is black if the ORM map is wired."""
        scene = self.scene(LOPSIDED.replace("roughness: 0.6", "roughness: 0.6, relief: -0.001"))
        name = 'sl"ab é.png'
        run("slice", scene, "-o", self.folder / name, "--size", f"{SIDE}x{SIDE}", "--maps", "--engine", "godot")
        (drawn,) = self.draw((f"{name}.tres", {}))
        albedo = np.array(Image.open(self.folder / name), int)[::-1, :, :3]
        metal = np.array(Image.open(self.folder / name.replace(".png", ".metallic.png")))[::-1]
        is_light = (metal == 0) & (albedo.min(axis=-1) > 100)
        self.assertLess(np.abs(drawn - albedo)[is_light].mean(), 3)
        self.assertLess(drawn[metal == 255].mean(), 8)
        self.assertEqual(
            self.textures, [name.replace(".png", f"{kind}.png") for kind in ("", ".orm", ".normal", ".height")]
        )
