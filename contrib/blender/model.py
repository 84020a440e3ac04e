# SPDX-License-Identifier: BSD-3-Clause
"""A model is a collection that remembers its original."""
from collections.abc import Iterable, Iterator
from pathlib import Path

import bpy
from bpy.props import FloatProperty, IntProperty, StringProperty

from .choices import Choices, draw_choices
from .paths import MAY_BE_RELATIVE, absolute, find_again, split_extension
from .reports import Failure

PLACE = "assimp_legacy_place"  # A custom property of an imported object: the rows of its world matrix then.


class Origin(bpy.types.PropertyGroup, Choices):
    """Every collection has one, as `assimp_legacy`."""

    original: StringProperty(
        name="Original", subtype="FILE_PATH", options=MAY_BE_RELATIVE,
        description="The file that this collection was imported from, and that an export is made like")
    identity: StringProperty(description="Marks the actions that came with the model")
    renamed: StringProperty(description="The names that Blender had to change, as JSON", default="{}")
    fps: IntProperty(description="The scene's frame rate when the model's keys were placed, or 0 if it had none")
    fps_base: FloatProperty(default=1)


class OriginPanel(bpy.types.Panel):
    bl_idname = "COLLECTION_PT_assimp_legacy"
    bl_label = "assimp-legacy"
    bl_space_type = "PROPERTIES"
    bl_region_type = "WINDOW"
    bl_context = "collection"

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return bool(context.collection != context.scene.collection)

    def draw(self, context: bpy.types.Context) -> None:
        origin = context.collection.assimp_legacy
        self.layout.use_property_split = True
        self.layout.use_property_decorate = False
        self.layout.prop(origin, "original")
        if origin.original:
            draw_choices(self.layout, origin)


def models_in(scene: bpy.types.Scene) -> list[bpy.types.Collection]:
    return [each for each in dict.fromkeys(scene.collection.children_recursive) if each.assimp_legacy.original]


def original_of(model: bpy.types.Collection) -> Path:
    """Where it is now, or else where it was."""
    remembered = absolute(model.assimp_legacy.original)
    return find_again(remembered) or remembered


def rigs_of(item: bpy.types.Object) -> set[bpy.types.Object]:
    return {modifier.object for modifier in item.modifiers if modifier.type == "ARMATURE" and modifier.object}


def carriers_of(item: bpy.types.Object | None) -> Iterator[bpy.types.Object]:
    """The object, and all that it hangs on or is bent by, the topmost last."""
    while item is not None:
        yield item
        yield from rigs_of(item)
        item = item.parent


def objects_of(collection: bpy.types.Collection, scene: bpy.types.Scene) -> list[bpy.types.Object]:
    """An object belongs to the model that carries it, whichever collection it was made in."""
    inside = set(collection.all_objects)
    in_models = inside.union(*(model.all_objects for model in models_in(scene)))

    def belongs(item: bpy.types.Object) -> bool:
        carriers = [each for each in carriers_of(item) if each in in_models]
        # A model may hang on another, as a sword does in a hand. It is then a part of both.
        return bool(carriers) and (carriers[-1] in inside or any(PLACE in each and each in inside for each in carriers))

    return list(filter(belongs, scene.objects)) or [item for item in scene.objects if item in inside]


def tools_of(item: bpy.types.Object) -> Iterator[bpy.types.Object]:
    """The objects that its modifiers and constraints refer to, and those of its bones."""
    bones = item.pose.bones if item.pose else []
    for user in (*item.modifiers, *item.constraints, *(each for bone in bones for each in bone.constraints)):
        values = [getattr(user, each.identifier) for each in user.bl_rna.properties if each.type == "POINTER"]
        for value in values + (list(user.values()) if isinstance(user, bpy.types.NodesModifier) else []):
            if isinstance(value, bpy.types.Object):
                yield value
            elif isinstance(value, bpy.types.Collection):
                yield from value.all_objects


def without_tools(objects: list[bpy.types.Object]) -> list[bpy.types.Object]:
    """Leaves out what the user has added only to shape or steer the rest, such as a cutter or the target of IK."""
    def is_drawn(item: bpy.types.Object) -> bool:
        return bool(item.type == "MESH" and item.visible_get() and not item.hide_render
                    and item.display_type not in {"WIRE", "BOUNDS"})

    tools = {tool for item in objects for tool in tools_of(item)
             if tool.type != "ARMATURE" and PLACE not in tool and not is_drawn(tool)}
    needed = {each for item in objects if item not in tools for each in carriers_of(item)}
    return [item for item in objects if item in needed]


def with_rigs(objects: Iterable[bpy.types.Object]) -> list[bpy.types.Object]:
    return list(dict.fromkeys(each for item in objects for each in (item, *rigs_of(item))))


def likeliest_model(context: bpy.types.Context, file_name: str) -> bpy.types.Collection | None:
    """The model that the user means to export under that name. None if the scene has none, or if nothing tells."""
    active = context.view_layer.objects.active
    selected = set(context.view_layer.objects.selected)
    stem = split_extension(file_name)[0].casefold()

    def clues(model: bpy.types.Collection) -> tuple[bool, ...]:
        """The strongest first."""
        objects = set(objects_of(model, context.scene))
        return (split_extension(original_of(model).name)[0].casefold() == stem,
                active in selected and active in objects,
                active in selected and active in objects.intersection(model.all_objects),
                not selected.isdisjoint(objects),
                context.view_layer.active_layer_collection.collection in (model, *model.children_recursive),
                active in objects)

    found = {model: clues(model) for model in models_in(context.scene)}
    best = [model for model in found if found[model] == max(found.values())]
    return best[0] if len(best) == 1 else None


def model_named(scene: bpy.types.Scene, name: str) -> bpy.types.Collection:
    """Any collection will do; one without an original is exported as it is."""
    for collection in scene.collection.children_recursive:
        if collection.name == name:
            return collection
    raise Failure(f'The scene has no collection "{name}"')
