"""Warnings for the parts of an object where the marble will not look as it should."""

from collections.abc import Iterator

from bpy.types import Context, Material, Object

from . import meshes


def caveats_of(context: Context, target: Object, marble: Material) -> Iterator[str]:
    if meshes.materials_of(context, target) - {marble}:
        yield f"Some faces of {target.name} get another material from a modifier. Set that to {marble.name}"
    if target.type == "MESH" and any(
        each.is_instance and each.parent.original == target and each.object.original == target
        for each in context.evaluated_depsgraph_get().object_instances
    ):
        yield f"The instances of {target.name} are not part of the marble. Realize them, and apply the marble again"
    for modifier in target.modifiers:
        if modifier.show_render != modifier.show_viewport:
            yield (
                f"The marble of {target.name} fits the viewport, and its modifier {modifier.name} differs in renders. "
                "Show the modifier in both, and apply the marble again"
            )
    if 0 in target.matrix_world.to_scale():
        yield f"{target.name} has a scale of 0, so Cycles cannot scatter light in it. Use Object > Apply > Scale"
