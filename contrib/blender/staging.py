# SPDX-License-Identifier: BSD-3-Clause
"""Sets the scene up for Blender's glTF exporter, and puts all of it back afterwards."""
from contextlib import ExitStack

import bpy

from .actions import HAS_SLOTS

AT_REST = {"location": (0, 0, 0), "rotation_quaternion": (1, 0, 0, 0), "rotation_euler": (0, 0, 0),
           "rotation_axis_angle": (0, 0, 1, 0), "scale": (1, 1, 1)}


def assign(owner: bpy.types.bpy_struct, name: str, value: object) -> None:
    """Blender takes any assignment for a change, so this makes only those that are one."""
    if getattr(owner, name) != value:
        setattr(owner, name, value)


class Stage(ExitStack):
    """Each change is undone on leaving, the last one first."""

    def __init__(self, context: bpy.types.Context) -> None:
        super().__init__()
        self.context = context
        self.scene = context.scene

    def set(self, owner: bpy.types.bpy_struct, name: str, value: object) -> None:
        self.callback(assign, owner, name, getattr(owner, name))
        assign(owner, name, value)

    def enter_object_mode(self) -> None:
        """Only then do a mesh and an armature have the changes of Edit Mode."""
        active = self.context.view_layer.objects.active
        if active is not None and active.mode != "OBJECT":
            self.set(active, "hide_viewport", False)
            self.callback(bpy.ops.object.mode_set, mode=active.mode)
            bpy.ops.object.mode_set(mode="OBJECT")

    def keep_poses(self) -> None:
        """The exporter plays the actions, which wipes out each pose in the scene that has no key."""
        posed = [*self.scene.objects, *(bone for item in self.scene.objects if item.pose for bone in item.pose.bones)]
        values = [(each, name, tuple(getattr(each, name))) for each in posed for name in AT_REST]
        frame, subframe = self.scene.frame_current, self.scene.frame_subframe

        def restore() -> None:
            self.scene.frame_set(frame, subframe=subframe)
            for each, name, value in values:
                if tuple(getattr(each, name)) != value:
                    setattr(each, name, value)
            self.context.view_layer.update()

        self.callback(restore)

    def gather(self, objects: list[bpy.types.Object]) -> bpy.types.Collection:
        """A collection of just these, in which all are enabled: Blender does not move those that are not."""
        collection = bpy.data.collections.new("assimp-legacy export")
        self.callback(bpy.data.collections.remove, collection)
        self.scene.collection.children.link(collection)
        for item in objects:
            collection.objects.link(item)
            self.set(item, "hide_viewport", False)
        return collection

    def stash(self, item: bpy.types.Object, action: bpy.types.Action) -> None:
        """Gives the action a track of its own name, unless it has one that Blender exports."""
        if not item.animation_data:
            item.animation_data_create()
            self.callback(item.animation_data_clear)
        data = item.animation_data
        tracks = data.nla_tracks
        if any([strip.action for strip in track.strips if not strip.mute] == [action] for track in tracks):
            return
        for track in tracks:
            self.callback(assign, track, "select", track.select)
        if tracks.active is not None:
            self.callback(assign, tracks, "active", tracks.active)
        track = tracks.new()
        self.callback(tracks.remove, track)
        track.name = action.name
        track.mute = True
        strip = track.strips.new(action.name, 0, action)
        if HAS_SLOTS and action == data.action:
            strip.action_slot = data.action_slot

    def put_at_rest(self, objects: list[bpy.types.Object]) -> None:
        """No action plays, each is in a track, and no bone is posed."""
        animated = [item for item in objects if item.animation_data]
        for item in animated:
            self.set(item.animation_data, "use_tweak_mode", False)
        self.scene.frame_set(0)
        for item in animated:
            data = item.animation_data
            if data.action is not None:
                self.stash(item, data.action)
                if HAS_SLOTS:
                    self.callback(assign, data, "action_slot", data.action_slot)
            self.set(data, "action", None)
            self.set(data, "use_nla", False)
        for rig in (item for item in objects if item.pose):
            self.set(rig.data, "pose_position", "POSE")
            for bone in rig.pose.bones:
                for name, value in AT_REST.items():
                    setattr(bone, name, value)
