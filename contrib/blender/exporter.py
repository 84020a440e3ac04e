# SPDX-License-Identifier: BSD-3-Clause
"""File > Export."""
import json
import os
import tempfile
from pathlib import Path

import bpy
from bpy.props import BoolProperty, EnumProperty, IntProperty, StringProperty
from mathutils import Matrix

from .choices import option_flags
from .clips import clips_of
from .command import convert, find_command
from .glb import Glb
from .gltf import export_glb
from .materials import simplify_materials, warn_of_lost_paint
from .meshes import join_parts
from .model import PLACE, likeliest_model, model_named, models_in, objects_of, original_of, with_rigs, without_tools
from .motion import Player, add_clips
from .names import drop_marks, restore_names
from .paths import EXTENSIONS, FILE_FILTER, MAY_BE_RELATIVE, absolute, split_extension
from .reports import Failure, Reports, list_of
from .staging import Stage

LIKE_EXTENSION = ".pod"  # The one format for which the command has --like.


def search_models(_operator: object, context: bpy.types.Context, _text: str) -> list[str]:
    return [model.name for model in models_in(context.scene)]


class ExportModel(bpy.types.Operator):
    """Put an imported model back like its original, or export anything as POD, POL, PLG, POLY or MESH"""

    bl_idname = "export_scene.assimp_legacy"
    bl_label = "Export Model"

    filepath: StringProperty(subtype="FILE_PATH", options={"HIDDEN", *MAY_BE_RELATIVE})
    check_existing: BoolProperty(default=True, options={"HIDDEN"})
    filter_glob: StringProperty(default=FILE_FILTER, options={"HIDDEN"})
    extension: EnumProperty(
        name="Format", options={"SKIP_SAVE"}, description="The file's extension, which decides its format",
        items=[(extension, extension[1:].upper(), "") for extension in EXTENSIONS])
    scope: EnumProperty(name="Export", options={"SKIP_SAVE"}, items=[
        ("MODEL", "One Model", "An imported collection, with all that hangs on it. Without one, all that is visible"),
        ("SELECTED", "Selected Objects", "As a new model"),
        ("VISIBLE", "Visible Objects", "As a new model")])
    collection: StringProperty(
        name="Model", options={"SKIP_SAVE"}, search=search_models,
        description="The collection to export. Without one, the file's name or the selection tells")
    use_original: BoolProperty(
        name="Like the Original", default=True, options={"SKIP_SAVE"},
        description="Take from the original what Blender loses, and write its clips and pictures too (--like)")
    like: StringProperty(
        name="New, Like", options={"SKIP_SAVE"},
        description="For a new model: the path of one of the game's, which shows how the game makes its files (--new)")
    max_weights: IntProperty(
        name="Most Weights", min=0, max=4,
        description="The most bones that a vertex may follow, or 0 for up to 16 (EXPORT_POD_MAX_WEIGHTS)")
    settings: StringProperty(
        name="Options",
        description="NAME=VALUE for any option that 'assimp-legacy formats' lists. Separate several by semicolons")

    def invoke(self, context: bpy.types.Context, _event: bpy.types.Event) -> set[str]:
        """Suggests the original's name, in the folder of the last export."""
        models = models_in(context.scene)
        model = likeliest_model(context, "") or next(iter(models), None)
        if model is None:
            self.scope = "VISIBLE"
        elif not self.collection:
            self.collection = model.name
        if not self.properties.is_property_set("filepath", ghost=False):
            last = absolute(self.filepath or bpy.data.filepath or str(Path.home() / "untitled"))
            self.filepath = str(last.parent / (original_of(model).name if model else
                                               last.name.removesuffix(".blend")))
        self.shown = (self.extension, self.collection)
        self.check(context)
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def check(self, context: bpy.types.Context) -> bool:
        """Keeps the file's name in step with the format and the model, whichever the user has changed."""
        folder, old_name = os.path.split(self.filepath)
        shown_extension, shown_model = getattr(self, "shown", (self.extension, self.collection))
        models = {model.name: model for model in models_in(context.scene)}
        is_new_model = self.collection != shown_model and self.collection in models
        name = original_of(models[self.collection]).name if is_new_model else old_name
        stem, extension = split_extension(name)
        if extension and self.extension == shown_extension:
            self.extension = extension
        elif name:
            name = stem + self.extension
        self.shown = (self.extension, self.collection)
        self.filepath = os.path.join(folder, name)
        return bool(name != old_name)

    def draw(self, context: bpy.types.Context) -> None:
        layout = self.layout
        layout.use_property_split = True
        layout.use_property_decorate = False
        layout.prop(self, "extension")
        layout.prop(self, "scope")
        if self.scope == "MODEL":
            layout.prop(self, "collection", icon="OUTLINER_COLLECTION")
        if self.extension == LIKE_EXTENSION:
            if self.scope == "MODEL":
                layout.prop(self, "use_original")
            layout.prop(self, "like", placeholder="game/knight.pod")
            layout.prop(self, "max_weights")
        layout.prop(self, "settings", placeholder="NAME=VALUE")

    def execute(self, context: bpy.types.Context) -> set[str]:
        reports = Reports()
        try:
            self.export(context, reports)
        except Failure as failure:
            reports = Reports(errors=[str(failure)])
        reports.show(self)
        return {"CANCELLED"} if reports.errors else {"FINISHED"}

    def export(self, context: bpy.types.Context, reports: Reports) -> None:
        find_command()
        model = self.chosen_model(context)
        target = self.chosen_file(context.scene, model)
        objects = self.chosen_objects(context, model, reports)
        original = absolute(self.like) if self.like else self.chosen_original(model, target, reports)
        flags = [f"--set=EXPORT_POD_MAX_WEIGHTS={self.max_weights}"] if self.max_weights else []
        if self.like:
            flags += [f"--like={original}", "--new"]
        elif model is not None and original is not None:
            flags += [f"--like={original}", *model.assimp_legacy.flags(original.parent)]
            if split_extension(target.name)[0].casefold() != split_extension(original.name)[0].casefold():
                flags.append("--variant")
        with tempfile.TemporaryDirectory() as scratch:
            glb = Path(scratch, "edited.glb")
            write_glb(context, glb, model, objects, original is not None, reports)
            reports.add(convert(glb, target, flags + option_flags(self.settings),
                                original.with_name(target.name) if original else target))
        reports.notes.append(f'Exported "{target}"')

    def chosen_model(self, context: bpy.types.Context) -> bpy.types.Collection | None:
        if self.scope != "MODEL":
            return None
        if self.collection:
            return model_named(context.scene, self.collection)
        model = likeliest_model(context, os.path.basename(self.filepath))
        if self.like:  # The game's models may be there only to compare with.
            return model if model and any(item.select_get() for item in objects_of(model, context.scene)) else None
        if model is None and (models := models_in(context.scene)):
            raise Failure(f"Select an object of the model to export: {list_of(each.name for each in models)}")
        return model

    def chosen_file(self, scene: bpy.types.Scene, model: bpy.types.Collection | None) -> Path:
        target = absolute(self.filepath)
        if not os.path.basename(self.filepath) or os.path.isdir(target):
            raise Failure("Choose a name for the file")
        if not split_extension(target.name)[1]:
            is_open = model is not None and not self.properties.is_property_set("extension")
            own = split_extension(original_of(model).name)[1] if is_open else ""
            target = target.with_name(target.name + (own or self.extension))
        for each in models_in(scene):
            if os.path.isfile(target) and os.path.isfile(original_of(each)) and target.samefile(original_of(each)):
                raise Failure(f'"{target}" is the original of "{each.name}", and is never replaced. '
                              "Export into another folder")
        return target

    def chosen_objects(self, context: bpy.types.Context, model: bpy.types.Collection | None,
                       reports: Reports) -> list[bpy.types.Object]:
        scene = context.scene
        if model is None:
            visible = [item for item in scene.objects if item.visible_get()]
            own = [item for item in visible if PLACE not in item]
            if self.like and self.scope == "MODEL" and any(item.type == "MESH" for item in own):
                visible = own
            if objects := with_rigs(item for item in visible if self.scope != "SELECTED" or item.select_get()):
                return without_tools(objects)
            raise Failure("No object is selected" if visible else "No object is visible")
        objects = objects_of(model, scene)
        if not objects:
            raise Failure(f'The collection "{model.name}" is empty. Move the new objects into it')
        placed = set(objects).union(*(each.all_objects for each in models_in(scene)))
        objects = without_tools(objects)
        if hidden := [item.name for item in objects if item.type == "MESH" and not item.visible_get()]:
            reports.warnings.append(f"Hidden, but part of the model: {list_of(hidden)}. To leave an object out, "
                                    "delete it")
        if others := [item.name for item in scene.objects if item.type == "MESH" and item not in placed]:
            reports.notes.append(f'Left out, as neither in "{model.name}" nor parented to it: {list_of(others)}')
        return objects

    def chosen_original(self, model: bpy.types.Collection | None, target: Path, reports: Reports) -> Path | None:
        if model is None or not self.use_original:
            return None
        original = original_of(model)
        if not split_extension(original.name)[1] == split_extension(target.name)[1] == LIKE_EXTENSION:
            return None
        if not os.path.isfile(original):
            raise Failure(f'The original of "{model.name}" is no longer at "{original}". '
                          "Say where it is in Properties > Collection > assimp-legacy")
        if original != absolute(model.assimp_legacy.original):
            reports.notes.append(f'The original has moved, and was found at "{original}"')
        return original


def write_glb(context: bpy.types.Context, path: Path, model: bpy.types.Collection | None,
              objects: list[bpy.types.Object], has_original: bool, reports: Reports) -> None:
    origin = model.assimp_legacy if model is not None else None
    render = context.scene.render
    with Stage(context) as stage:
        stage.enter_object_mode()
        shown = stage.keep_poses()
        stage.use_plain_units()
        if origin is not None and origin.fps and (origin.fps, origin.fps_base) != (render.fps, render.fps_base):
            reports.warnings.append("The scene's frame rate has changed since the import. The actions are exported at "
                                    f"the old one, {origin.fps / origin.fps_base:g}, so that clips keep their speed")
            stage.set(render, "fps", origin.fps)
            stage.set(render, "fps_base", origin.fps_base)
        collection = stage.gather(objects)
        for item in objects:
            if item.animation_data:
                stage.set(item.animation_data, "use_tweak_mode", False)
            if model is not None:
                take_off_others(stage, item, objects)
        simplify_materials(stage, objects, reports)
        clips = clips_of(model, objects, context.scene, reports)
        if not has_original:  # A plain POD file takes the first.
            clips.sort(key=lambda clip: not any(part.is_active for part in clip.parts))
        player = Player(stage, objects, clips, shown)
        reports.warnings += export_glb(path, collection, has_original)
        glb = Glb(path)
        add_clips(glb, player, reports)
        warn_of_lost_paint(glb, objects, reports)
    join_parts(glb)
    drop_marks(glb)
    if origin is not None:
        restore_names(glb, json.loads(origin.renamed))
    glb.save()


def take_off_others(stage: Stage, item: bpy.types.Object, objects: list[bpy.types.Object]) -> None:
    """What hangs on another model is there for a preview. It goes back to the place that it came with."""
    ties = [each for each in item.constraints
            if (target := getattr(each, "target", None)) and PLACE in target and target not in objects]
    if not ties and (item.parent is None or item.parent in objects or PLACE not in item.parent):
        return
    for constraint in ties:
        stage.set(constraint, "enabled", False)
    # To change the parent resets the other three.
    for name in ("parent_bone", "parent_type", "matrix_parent_inverse"):
        stage.set(item, name, getattr(item, name))
    stage.set(item, "parent", None)
    if PLACE in item:
        item.matrix_basis = Matrix([item[PLACE][row:row + 4] for row in range(0, 16, 4)])
