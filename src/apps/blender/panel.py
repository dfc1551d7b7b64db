"""The sidebar's Marble tab."""

import bpy

from .operators import AddVolume, ApplyMarble


class MarblePanel(bpy.types.Panel):
    bl_idname = "MARBLE3D_PT_marble"
    bl_label = "Solid Marble"
    bl_category = "Marble"
    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"

    def draw(self, context: bpy.types.Context) -> None:
        settings, layout = context.scene.marble3d, self.layout
        layout.prop(settings, "source", expand=True)
        if settings.source == "STONE":
            stone = layout.column(align=True)
            stone.template_icon_view(settings, "stone", show_labels=True, scale=5)
            stone.prop(settings, "stone", text="")
        else:
            layout.prop(settings, "file", text="")

        block = layout.column()
        block.use_property_split, block.use_property_decorate = True, False
        block.prop(settings, "seed")
        block.prop(settings, "fit")
        size = block.row()
        size.active = not (settings.fit and context.selected_objects)
        size.prop(settings, "size")
        for name in "move", "rotate", "resolution":
            block.prop(settings, name)

        button = layout.row()
        button.scale_y = 1.5
        button.operator(ApplyMarble.bl_idname, icon="MATERIAL")
        layout.operator(AddVolume.bl_idname, icon="OUTLINER_OB_VOLUME")
        if context.space_data.shading.type in {"SOLID", "WIREFRAME"}:  # These do not show a material.
            layout.prop_enum(context.space_data.shading, "type", "MATERIAL", text="Show Materials")
