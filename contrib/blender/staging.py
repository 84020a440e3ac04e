# SPDX-License-Identifier: BSD-3-Clause
"""Sets the scene up for an import or an export, and puts all of it back afterwards."""
from collections.abc import Iterable
from contextlib import ExitStack
from typing import TypeAlias

import bpy

from .clips import HAS_SLOTS

AT_REST = {"location": (0, 0, 0), "rotation_quaternion": (1, 0, 0, 0), "rotation_euler": (0, 0, 0),
           "rotation_axis_angle": (0, 0, 1, 0), "scale": (1, 1, 1)}

Movable: TypeAlias = bpy.types.Object | bpy.types.PoseBone
Pose = dict[tuple[Movable, str], tuple[float, ...]]


def assign(owner: bpy.types.bpy_struct, name: str, value: object) -> None:
    """Blender takes any assignment for a change, so this makes only those that are one."""
    if getattr(owner, name) != value:
        setattr(owner, name, value)


def bones_of(objects: Iterable[bpy.types.Object]) -> list[bpy.types.PoseBone]:
    return [bone for item in objects if item.pose for bone in item.pose.bones]


def pose_of(movables: Iterable[Movable]) -> Pose:
    return {(each, name): tuple(getattr(each, name)) for each in movables for name in AT_REST}


def rest_of(bones: Iterable[bpy.types.PoseBone]) -> Pose:
    return {(bone, name): value for bone in bones for name, value in AT_REST.items()}


def strike(pose: Pose) -> None:
    for (each, name), value in pose.items():
        if tuple(getattr(each, name)) != value:
            setattr(each, name, value)


class Stage(ExitStack):
    """Each change is undone on leaving, the last one first."""

    def __init__(self, context: bpy.types.Context) -> None:
        super().__init__()
        self.context = context
        self.scene = context.scene

    def set(self, owner: bpy.types.bpy_struct, name: str, value: object) -> None:
        old = getattr(owner, name)
        self.callback(assign, owner, name, old.copy() if hasattr(old, "freeze") else old)
        assign(owner, name, value)

    def use_plain_units(self) -> None:
        """Blender's glTF importer heeds the Unit Scale, and its exporter does not."""
        self.set(self.scene.unit_settings, "scale_length", 1)

    def enter_object_mode(self) -> None:
        """Only then do a mesh and an armature have the changes of Edit Mode."""
        active = self.context.view_layer.objects.active
        if active is not None and active.mode != "OBJECT":
            self.set(active, "hide_viewport", False)
            self.callback(bpy.ops.object.mode_set, mode=active.mode)
            bpy.ops.object.mode_set(mode="OBJECT")

    def keep_poses(self) -> Pose:
        """To play an action wipes out each pose in the scene that has no key."""
        pose = pose_of([*self.scene.objects, *bones_of(self.scene.objects)])
        self.callback(self.context.view_layer.update)
        self.callback(strike, pose)
        self.callback(self.scene.frame_set, self.scene.frame_current, subframe=self.scene.frame_subframe)
        return pose

    def gather(self, objects: list[bpy.types.Object]) -> bpy.types.Collection:
        """A collection of just these, in which all are enabled: Blender does not move those that are not."""
        collection = bpy.data.collections.new("assimp-legacy export")
        self.callback(bpy.data.collections.remove, collection)
        self.scene.collection.children.link(collection)
        for item in objects:
            collection.objects.link(item)
            self.set(item, "hide_viewport", False)
        return collection

    def stop_playing(self, item: bpy.types.Object) -> None:
        """Leaves it with animation data, in which nothing plays."""
        if not item.animation_data:
            item.animation_data_create()
            self.callback(item.animation_data_clear)
        data = item.animation_data
        if HAS_SLOTS:
            self.callback(assign, data, "action_slot", data.action_slot)
        self.set(data, "action", None)
        self.set(data, "use_nla", False)
