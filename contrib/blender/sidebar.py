# SPDX-License-Identifier: BSD-3-Clause
"""The Clips panel in the 3D view's sidebar."""
import bpy
from bpy.props import StringProperty

from .clips import Clip, Part, assign_action, clips_of
from .model import likeliest_model, objects_of
from .reports import Reports
from .staging import bones_of, rest_of, strike

NEW_CLIP_FRAMES = 30


def chosen_clips(context: bpy.types.Context) -> tuple[list[bpy.types.Object], list[Clip]]:
    """Those of the selected model or, in a scene without one, of all objects."""
    model = likeliest_model(context, "")
    objects = objects_of(model, context.scene) if model else list(context.scene.objects)
    return objects, clips_of(model, objects, context.scene, Reports())


def stop(clips: list[Clip]) -> None:
    """An action that nothing else holds would be lost, so it is stashed."""
    for part in (part for clip in clips for part in clip.parts if part.is_active):
        data = part.item.animation_data
        data.use_tweak_mode = False
        if not any(strip.action == part.action for track in data.nla_tracks for strip in track.strips):
            track = data.nla_tracks.new()
            track.name, track.mute = part.action.name, True
            track.strips.new(part.action.name, round(part.action.frame_range[0]), part.action)
        data.action = None
    strike(rest_of(bones_of({part.item for clip in clips for part in clip.parts})))


def show(clip: Clip, scene: bpy.types.Scene, frames: range) -> None:
    for part in clip.parts:
        part.item.animation_data_create()
        assign_action(part)
    scene.frame_start, scene.frame_end = frames[0], frames[-1]
    scene.frame_set(frames[0])


class PlayClip(bpy.types.Operator):
    """Play this clip, over a timeline that fits it"""

    bl_idname = "anim.assimp_legacy_play_clip"
    bl_label = "Play Clip"
    bl_options = {"UNDO"}

    name: StringProperty()

    def execute(self, context: bpy.types.Context) -> set[str]:
        clips = chosen_clips(context)[1]
        clip = next((clip for clip in clips if clip.name == self.name), None)
        if clip is None:
            self.report({"ERROR"}, f'The model has no clip "{self.name}"')
            return {"CANCELLED"}
        stop(clips)
        for part in clip.parts:
            part.strip = None
        show(clip, context.scene, clip.frames())
        if not bpy.app.background and not context.screen.is_animation_playing:
            bpy.ops.screen.animation_play()
        return {"FINISHED"}


class NewClip(bpy.types.Operator):
    """Start a new move. Pose the bones, and press I to set keys"""

    bl_idname = "anim.assimp_legacy_new_clip"
    bl_label = "New Clip"
    bl_options = {"UNDO"}

    name: StringProperty(name="Name", default="move")

    def invoke(self, context: bpy.types.Context, _event: bpy.types.Event) -> set[str]:
        result: set[str] = context.window_manager.invoke_props_dialog(self)
        return result

    def execute(self, context: bpy.types.Context) -> set[str]:
        objects, clips = chosen_clips(context)
        rigs = [item for item in objects if item.type == "ARMATURE"]
        item = context.object if context.object in (rigs or objects) else next(iter(rigs), None)
        if item is None or not self.name or any(clip.name == self.name for clip in clips):
            self.report({"ERROR"}, "Choose a name that no clip has" if item else "Select the object that is to move")
            return {"CANCELLED"}
        stop(clips)
        show(Clip(self.name, [Part(item, bpy.data.actions.new(self.name))]), context.scene, range(NEW_CLIP_FRAMES))
        return {"FINISHED"}


class ClipsPanel(bpy.types.Panel):
    bl_idname = "VIEW3D_PT_assimp_legacy_clips"
    bl_label = "Clips"
    bl_category = "Clips"
    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"

    def draw(self, context: bpy.types.Context) -> None:
        column = self.layout.column(align=True)
        for clip in sorted(chosen_clips(context)[1], key=lambda clip: clip.name):
            is_playing = any(part.is_active for part in clip.parts)
            column.operator(PlayClip.bl_idname, text=clip.name, translate=False, icon="PLAY",
                            depress=is_playing).name = clip.name
        self.layout.operator(NewClip.bl_idname, icon="ADD")
