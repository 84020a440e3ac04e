# SPDX-License-Identifier: BSD-3-Clause
"""File > Import."""
import json
import tempfile
import uuid
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import bpy
from bpy.props import CollectionProperty, StringProperty
from bpy_extras.io_utils import ImportHelper

from .choices import Choices, draw_choices, join_list, split_list
from .clips import Clip, clips_of, has_animation, mark_actions
from .command import convert
from .glb import Glb
from .gltf import import_glb
from .meshes import split_parts, weld
from .model import PLACE
from .names import label_names, name_top, take_labels
from .paths import FILE_FILTER, MAY_BE_RELATIVE, absolute, split_extension
from .reports import Failure, Reports, list_of, printable
from .sidebar import show, stop
from .staging import Stage

# The lists of bpy.data that an import adds to.
DATA_LISTS = ("actions", "armatures", "cameras", "collections", "images", "lights", "materials", "meshes",
              "node_groups", "objects")
OWN_CLIP = "animation"  # What the command calls the motion in a model's own file.


@dataclass
class Converted:
    original: Path
    glb: Glb
    reports: Reports
    more_clips: list[Path]


class ImportModels(bpy.types.Operator, ImportHelper, Choices):
    """Import POD, POL, PLG, POLY or MESH files, each into a collection of its own"""

    bl_idname = "import_scene.assimp_legacy"
    bl_label = "Import Model"
    bl_options = {"REGISTER", "UNDO"}

    filepath: StringProperty(subtype="FILE_PATH", options={"HIDDEN", "SKIP_SAVE", *MAY_BE_RELATIVE})
    directory: StringProperty(subtype="DIR_PATH", options={"HIDDEN", "SKIP_SAVE", *MAY_BE_RELATIVE})
    files: CollectionProperty(type=bpy.types.OperatorFileListElement, options={"HIDDEN", "SKIP_SAVE"})
    filter_glob: StringProperty(default=FILE_FILTER, options={"HIDDEN"})

    def draw(self, _context: bpy.types.Context) -> None:
        draw_choices(self.layout, self)

    def invoke(self, context: bpy.types.Context, _event: bpy.types.Event) -> set[str]:
        """Files that were dropped need only the choices; otherwise this opens the file browser."""
        result: set[str] = self.invoke_popup(context)
        return result

    def execute(self, context: bpy.types.Context) -> set[str]:
        reports = Reports()
        imported = []
        with tempfile.TemporaryDirectory() as scratch:
            for model in self.convert_all(Path(scratch), reports):
                try:
                    imported.append(self.add_model(context, model).name)
                    reports.add(model.reports)
                except Failure as failure:
                    reports.errors.append(f"{model.original.name}: {failure}")
        if imported:
            reports.notes.append(f"Imported {list_of(imported)}")
        reports.show(self)
        return {"FINISHED"} if imported else {"CANCELLED"}

    def chosen_files(self) -> list[Path]:
        folder = absolute(self.directory) if self.directory else absolute(self.filepath).parent
        files = [absolute(file.name, folder) for file in self.files if file.name]
        return list(dict.fromkeys(files)) or ([absolute(self.filepath)] if self.filepath else [])

    def convert_one(self, file: Path, scratch: Path, more_clips: list[Path]) -> Converted:
        if file.is_dir():
            raise Failure(f'"{file}" is a folder. Choose the files in it')
        glb = Path(tempfile.mkdtemp(dir=scratch), "model.glb")
        reports = convert(file, glb, self.flags(file.parent) + [f"--clip={clip}" for clip in more_clips], file)
        return Converted(file, Glb(glb), reports, more_clips)

    def convert_all(self, scratch: Path, reports: Reports) -> list[Converted]:
        """A bad file does not stop the rest. A file without meshes that is chosen together with a model is a clip."""
        files = self.chosen_files()
        if not files:
            reports.errors.append("Choose a file to import")
        converted = []
        for file in files:
            try:
                converted.append(self.convert_one(file, scratch, []))
            except Failure as failure:
                reports.errors.append(str(failure))
        models = [each for each in converted if each.glb.all("meshes")]
        clips = [each.original for each in converted if not each.glb.all("meshes")]
        if len(models) == 1 and clips:
            try:
                return [self.convert_one(models[0].original, scratch, clips)]
            except Failure as failure:
                reports.warnings.append(f"The clips that you chose do not all fit. {failure}")
        elif models and clips:
            reports.notes.append("Files without meshes come only as clips of the models that find them: "
                                 + list_of(clip.name for clip in clips))
        return models or converted

    def add_model(self, context: bpy.types.Context, model: Converted) -> bpy.types.Collection:
        """Whole, or not at all."""
        scene, view_layer = context.scene, context.view_layer
        if context.mode != "OBJECT" and bpy.ops.object.mode_set.poll():
            bpy.ops.object.mode_set(mode="OBJECT")
        before = data_blocks()
        with ExitStack() as undo:
            undo.callback(restore_selection, view_layer, list(view_layer.objects.selected), view_layer.objects.active)
            undo.callback(setattr, view_layer, "active_layer_collection", view_layer.active_layer_collection)
            undo.callback(setattr, scene.render, "fps", scene.render.fps)
            undo.callback(setattr, scene.render, "fps_base", scene.render.fps_base)
            undo.callback(remove_all_but, before)

            was_still = not has_animation(scene)
            take_frame_rate(scene, model)
            collection = bpy.data.collections.new(printable(split_extension(model.original.name)[0]))
            scene.collection.children.link(collection)
            # It stays the active one, so what the user adds next is part of the model.
            view_layer.active_layer_collection = view_layer.layer_collection.children[collection.name]
            split_parts(model.glb)
            label_names(model.glb)
            model.glb.save()
            with Stage(context) as stage:
                stage.use_plain_units()
                model.reports.warnings += import_glb(model.glb, collection)
            objects = list(collection.all_objects)
            for mesh in {item.data for item in objects if item.type == "MESH"}:
                weld(mesh)
            name_top(objects, printable(model.original.name))
            self.remember(collection, model, data_blocks() - before, context)
            clips = clips_of(collection, objects, scene, Reports())
            if clips and was_still:
                stop(clips)
                first = first_clip(clips, model.glb)
                show(first, scene, first.frames())
            undo.pop_all()
        return collection

    def remember(self, collection: bpy.types.Collection, model: Converted, made: set[bpy.types.ID],
                 context: bpy.types.Context) -> None:
        origin, render = collection.assimp_legacy, context.scene.render
        origin.original = str(model.original)
        origin.copy_choices(self)
        folder = model.original.parent
        more_clips = [clip.name if clip.parent == folder else str(clip) for clip in model.more_clips]
        origin.clip_files = join_list(split_list(self.clip_files) + more_clips)
        origin.renamed = json.dumps(take_labels(made))
        origin.identity = uuid.uuid4().hex
        mark_actions(list(collection.all_objects), origin.identity)
        if model.glb.all("animations"):
            origin.fps, origin.fps_base = render.fps, render.fps_base
        context.view_layer.update()
        for item in collection.all_objects:
            item[PLACE] = [number for row in item.matrix_world for number in row]


def first_clip(clips: list[Clip], glb: Glb) -> Clip:
    """The first that moves and has a file of its own. A rig's own frames are often no more than a test."""
    order = [animation.get("name") for animation in glb.all("animations")]
    return min(clips, key=lambda clip: (len(clip.frames()) < 2, clip.name == OWN_CLIP,
                                        order.index(clip.name) if clip.name in order else len(order)))


def data_blocks() -> set[bpy.types.ID]:
    return {block for name in DATA_LISTS for block in getattr(bpy.data, name)}


def remove_all_but(kept: set[bpy.types.ID]) -> None:
    bpy.data.batch_remove(data_blocks() - kept)


def restore_selection(view_layer: bpy.types.ViewLayer, selected: list[bpy.types.Object],
                      active: bpy.types.Object | None) -> None:
    for item in selected:
        item.select_set(True)
    view_layer.objects.active = active


def take_frame_rate(scene: bpy.types.Scene, model: Converted) -> None:
    """Another rate would change the speed of what already moves, so a scene with animation keeps its own."""
    rate = model.glb.frame_rate()
    scene_rate = scene.render.fps / scene.render.fps_base
    if rate is None or rate == scene_rate:
        return
    if not has_animation(scene):
        scene.render.fps, scene.render.fps_base = rate, 1
        model.reports.notes.append(f"{model.original.name}: the scene now has its {rate} frames a second")
    elif not model.glb.has_keys_on_frames(scene_rate):
        model.reports.warnings.append(
            f"{model.original.name}: it has {rate} frames a second and the scene {scene_rate:g}, so its keys lie "
            "between frames. To edit them, import it into a scene without animation")
