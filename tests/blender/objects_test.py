"""What the buttons change in a .blend, and what they leave alone."""

import contextlib
import io
import os
import zlib
from pathlib import Path

import bpy
import numpy as np
import pytest
from staging import EEVEE, add, apply, render, use_scene

BALLS = """
background: transparent
steps:
  - spot: {center: [-0.5, 0.5, 0], radius: 0.35, ink: "#d03020"}
  - spot: {center: [0.5, -0.5, 0], radius: 0.35, ink: "#2050d0"}
"""


def uvs_of(layer):
    return [tuple(each.vector) for each in layer.uv]


def state_of(target):
    mesh = target.data
    return {
        "vertices": [(tuple(each.co), each.select) for each in mesh.vertices],
        "faces": [(tuple(each.vertices), each.material_index, each.hide, each.select) for each in mesh.polygons],
        "seams": [each.use_seam for each in mesh.edges],
        "uvs": {each.name: (uvs_of(each), each.active, each.active_render) for each in mesh.uv_layers},
        "materials": [each and each.name for each in mesh.materials],
        "modifiers": [(each.name, each.show_viewport) for each in target.modifiers],
        "shapes": mesh.shape_keys and [each.name for each in mesh.shape_keys.key_blocks],
        "place": (target.matrix_world.copy(), target.select_get(), target == bpy.context.object, target.mode),
    }


def census():
    return {kind: sorted(getattr(bpy.data, kind).keys()) for kind in ("objects", "meshes", "materials", "images")}


def worked_on_monkey():
    monkey = add("monkey", location=(1, 2, 3))
    monkey.data.uv_layers.active = monkey.data.uv_layers.new(name="lightmap")
    for name in "wood", "iron":
        monkey.data.materials.append(bpy.data.materials.new(name))
    monkey.data.polygons[3].material_index, monkey.data.polygons[5].hide = 1, True
    monkey.modifiers.new("smooth", "SUBSURF")
    for name in "basis", "smile":
        monkey.shape_key_add(name=name)
    bpy.context.view_layer.update()
    return monkey


def test_only_a_uv_map_and_a_material_are_added():
    other, monkey = add("cube"), worked_on_monkey()
    before, others_before, things = state_of(monkey), state_of(other), census()
    apply(monkey)
    after = state_of(monkey)
    assert after["uvs"].pop("marble3d")[1:] == (False, False)
    assert after == before and state_of(other) == others_before
    assert [slot.material.name for slot in monkey.material_slots] == ["Carrara (Suzanne)"] * 2
    assert all(census()[kind] == things[kind] for kind in ("objects", "meshes"))


def test_undo_takes_it_all_back():
    worked_on_monkey()
    before, things = state_of(bpy.context.object), census()
    bpy.ops.ed.undo_push(message="before")
    bpy.ops.marble3d.apply("EXEC_DEFAULT", True)
    assert census() != things
    bpy.ops.ed.undo()
    assert state_of(bpy.data.objects["Suzanne"]) == before and census() == things
    bpy.ops.ed.redo()
    assert all(image.packed_file and image.size[0] == 512 for image in bpy.data.images) and bpy.data.images


def test_another_try_leaves_nothing_of_the_first(settings):
    cube = add("cube")
    apply(cube)
    for settings.stone in "travertine", "onyx":
        apply(cube)
    assert census()["materials"] == ["Onyx (Cube)"] and len(cube.data.uv_layers) == 2
    assert all(name.startswith("Onyx") for name in census()["images"])


def test_objects_that_share_a_mesh_each_get_their_own_marble():
    first = add("monkey")
    apply(first)
    material, uvs = first.active_material, uvs_of(first.data.uv_layers["marble3d"])
    second = bpy.data.objects.new("second", first.data)
    bpy.context.collection.objects.link(second)
    second.scale = (1, 5, 0.2)
    bpy.context.view_layer.update()
    apply(second)
    assert first.active_material == material != second.active_material
    assert uvs_of(first.data.uv_layers["marble3d"]) == uvs


def test_a_mesh_with_no_room_for_uvs_still_gets_marble():
    cube = add("cube")
    while cube.data.uv_layers.new():
        pass
    before = state_of(cube)["uvs"]
    apply(cube)
    assert state_of(cube)["uvs"] == before and cube.active_material


@pytest.mark.parametrize(
    ("text", "message"), [("steps: [{drpo: {}}]", r"scene.yaml:1:10: .*did you mean 'drop'"), (None, "cannot be read")]
)
def test_a_bad_scene_is_reported_and_changes_nothing(text, message):
    cube = add("cube")
    file = use_scene(text or "")
    if text is None:
        Path(file).unlink()
    before, things = state_of(cube), census()
    with pytest.raises(RuntimeError, match=message) as caught:
        bpy.ops.marble3d.apply()
    assert "Traceback" not in str(caught.value) and state_of(cube) == before and census() == things


def test_it_needs_something_with_faces():
    bpy.ops.object.camera_add()
    assert not bpy.ops.marble3d.apply.poll()
    add("circle")
    with pytest.raises(RuntimeError, match="Nothing that is selected"):
        bpy.ops.marble3d.apply()


def test_a_blend_stores_its_stone_by_a_number_that_the_name_alone_decides(settings):
    import marble3d

    numbers = set()
    for settings.stone in marble3d.scenes():
        assert settings["stone"] == zlib.crc32(settings.stone.encode()) % 2**24
        numbers.add(settings["stone"])
    assert len(numbers) == len(marble3d.scenes())
    thumbnails = Path(bpy.utils.user_resource("EXTENSIONS"), "user_default/marble3d/thumbnails")
    assert {file.stem for file in thumbnails.iterdir()} == set(marble3d.scenes())


@pytest.mark.parametrize("engine", ["CYCLES", EEVEE])
def test_a_volume_stands_upright_at_the_cursor_in_its_colours(settings, engine, tmp_path):
    use_scene(BALLS)
    bpy.ops.wm.save_as_mainfile(filepath=str(tmp_path / "a.blend"))
    bpy.context.scene.cursor.location, settings.size = (1, 0, 0), 4
    assert bpy.ops.marble3d.add_volume(filepath=str(tmp_path / "a b.vdb"), voxels=48) == {"FINISHED"}
    assert bpy.context.object.data.filepath == "//a b.vdb"
    picture = render(engine, 32, width=6)
    red, blue = picture[30:34, 22:26].mean(axis=(0, 1)), picture[14:18, 38:42].mean(axis=(0, 1))
    assert red[0] > 3 * red[2] and blue[2] > 3 * blue[0] and min(red[0], blue[2]) > 0.1
    np.testing.assert_allclose(picture[28:, 34:], 1, atol=0.02)


def test_a_volume_with_any_name_has_its_grids_or_is_refused(tmp_path):
    """Blender for Windows may be unable to open such a name."""
    try:
        bpy.ops.marble3d.add_volume(filepath=str(tmp_path / "石.vdb"), voxels=8)
    except RuntimeError as error:
        assert os.name == "nt" and "only English letters" in str(error) and not bpy.data.volumes
    else:
        assert sorted(bpy.context.object.data.grids.keys()) == ["color", "density"]


def nodes_on(target, kind):
    """Geometry nodes that pass the mesh through one node. Returns that node."""
    tree = target.modifiers.new("nodes", "NODES").node_group = bpy.data.node_groups.new("nodes", "GeometryNodeTree")
    for way in "INPUT", "OUTPUT":
        tree.interface.new_socket("Geometry", in_out=way, socket_type="NodeSocketGeometry")
    start, node, end = (tree.nodes.new(each) for each in ("NodeGroupInput", f"GeometryNode{kind}", "NodeGroupOutput"))
    tree.links.new(start.outputs[0], node.inputs[0])
    tree.links.new(node.outputs[0], end.inputs[0])
    return node


def drill(cube):
    cube.modifiers.new("hole", "BOOLEAN").object = add("uv_sphere", radius=0.05, location=(0, -1, 0))


def paint_red(cube):
    nodes_on(cube, "SetMaterial").inputs["Material"].default_value = bpy.data.materials.new("red")


def add_instances(cube):
    node = nodes_on(cube, "InstanceOnPoints")
    tree, join = node.id_data, node.id_data.nodes.new("GeometryNodeJoinGeometry")
    start = node.inputs[0].links[0].from_socket
    tree.links.new(join.outputs[0], node.outputs[0].links[0].to_socket)
    tree.links.new(tree.nodes.new("GeometryNodeMeshIcoSphere").outputs[0], node.inputs["Instance"])
    for socket in start, node.outputs[0]:
        tree.links.new(socket, join.inputs[0])


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        (lambda cube: cube.modifiers.new("round", "BEVEL"), None),
        (lambda cube: setattr(cube, "scale", (1e5, 1e5, 1e5)), None),
        (drill, "got a 3D texture"),
        (paint_red, "another material"),
        (add_instances, "Realize them"),
        (lambda cube: setattr(cube.modifiers.new("row", "ARRAY"), "show_viewport", False), "differs in renders"),
        (lambda cube: setattr(cube, "scale", (1, 0, 1)), "scale of 0"),
    ],
)
def test_the_artist_is_warned_of_what_will_look_wrong(change, warning):
    cube = add("cube")
    change(cube)
    bpy.context.view_layer.update()
    with contextlib.redirect_stdout(io.StringIO()) as reports:
        apply(cube)
    assert warning in reports.getvalue() if warning else reports.getvalue() == ""


def test_a_material_that_only_the_object_had_is_still_saved(tmp_path):
    cube = add("cube")
    cube.data.materials.append(None)
    cube.material_slots[0].link, cube.material_slots[0].material = "OBJECT", bpy.data.materials.new("mine")
    apply(cube)
    bpy.ops.wm.save_as_mainfile(filepath=str(tmp_path / "a.blend"))
    bpy.ops.wm.revert_mainfile()
    assert "mine" in bpy.data.materials


def test_unpacking_never_brings_back_an_earlier_marble(settings, tmp_path):
    cube = add("cube")
    bpy.ops.wm.save_as_mainfile(filepath=str(tmp_path / "a.blend"))
    for settings.seed in 1, 2, 3:
        apply(cube)
        bpy.data.orphans_purge()  # As saving and opening does.
        image = cube.active_material.node_tree.nodes.active.image
        packed = image.packed_file.data
        bpy.ops.file.unpack_all(method="USE_LOCAL")
        assert Path(bpy.path.abspath(image.filepath)).read_bytes() == packed
