# SPDX-License-Identifier: BSD-3-Clause
"""Which clips a model has: what each is called, and which action it plays on which object."""
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import bpy

from .model import models_in
from .reports import Reports

# Custom properties of an imported action, and so of its copies.
OWNER = "assimp_legacy_model"  # Origin.identity
CLIP = "assimp_legacy_clip"  # The name of its clip.
GIVEN_NAME = "assimp_legacy_given_name"  # What the action was called after the import.

BONE_PATH = re.compile(r'pose\.bones\["((?:[^"\\]|\\.)*)"\]')
HAS_SLOTS = bpy.app.version >= (4, 4)


@dataclass
class Part:
    """What one object does in a clip."""

    item: bpy.types.Object
    action: bpy.types.Action
    slot: "bpy.types.ActionSlot | None" = None
    strip: bpy.types.NlaStrip | None = None  # Only if it changes how the action plays.
    is_active: bool = False

    def span(self) -> tuple[float, float]:
        first, last = (self.strip.frame_start, self.strip.frame_end) if self.strip else self.action.frame_range
        return first, last


@dataclass
class Clip:
    name: str
    parts: list[Part] = field(default_factory=list)

    def frames(self) -> range:
        spans = [part.span() for part in self.parts]
        return range(round(min(first for first, _ in spans)), round(max(last for _, last in spans)) + 1)


def has_animation(scene: bpy.types.Scene) -> bool:
    objects = set(scene.objects)
    users = set().union(*bpy.data.user_map(subset=list(bpy.data.actions)).values()) if bpy.data.actions else set()
    return any(user in objects if user.id_type == "OBJECT" else user.users > 0 for user in users)


def curves_of(action: bpy.types.Action) -> Iterator[bpy.types.FCurve]:
    holders = [bag for layer in action.layers for strip in layer.strips for bag in strip.channelbags] \
        if HAS_SLOTS else [action]
    return (curve for holder in holders for curve in holder.fcurves)


def is_imported(action: bpy.types.Action) -> bool:
    """A copy is not, nor one that was renamed. Version 0.3 marked only the owner."""
    return OWNER in action and action.get(GIVEN_NAME, action.name) == action.name


def strips_of(item: bpy.types.Object) -> Iterator[tuple[bpy.types.NlaTrack, bpy.types.NlaStrip]]:
    tracks = item.animation_data.nla_tracks if item.animation_data else []
    return ((track, strip) for track in tracks for strip in track.strips if strip.action is not None)


def rigs_first(objects: list[bpy.types.Object]) -> list[bpy.types.Object]:
    return sorted(objects, key=lambda item: bool(item.type != "ARMATURE"))


def mark_actions(objects: list[bpy.types.Object], identity: str) -> None:
    """Blender's importer names a track after each clip. Before 4.4, it adds the object's name to an action's."""
    named: set[str] = set()
    for item in rigs_first(objects):
        for track, strip in strips_of(item):
            action = strip.action
            if track.name not in named and not HAS_SLOTS:
                action.name = track.name
            named.add(track.name)
            action[OWNER], action[CLIP], action[GIVEN_NAME] = identity, track.name, action.name


def changes_action(track: bpy.types.NlaTrack, strip: bpy.types.NlaStrip) -> bool:
    """A strip keeps its old range when its action grows, so a range counts only where Blender plays the strip."""
    is_cut = (strip.action_frame_start, strip.action_frame_end) != tuple(strip.action.frame_range)
    is_heard = not (track.mute or strip.mute or strip.id_data.animation_data.action == strip.action)
    return bool(abs(strip.scale - 1) > 1e-4 or strip.repeat != 1 or strip.use_reverse or strip.use_animated_time
                or strip.modifiers or (is_heard and (is_cut or strip.blend_in or strip.blend_out
                                                     or strip.use_animated_influence)))


def plays_along(item: bpy.types.Object) -> bool:
    """Such as the target of a constraint, or a propeller: it has one action, which runs beside each of the rig's."""
    data = item.animation_data
    return bool(item.type != "ARMATURE" and data and data.action and not data.nla_tracks and OWNER not in data.action)


def loose_parts(model: bpy.types.Collection | None, objects: list[bpy.types.Object], scene: bpy.types.Scene,
                reports: Reports) -> Iterator[Part]:
    """The actions that nothing plays or keeps in a track, each with the armature among `objects` that it is for."""
    owners = {each.assimp_legacy.identity: set(each.all_objects) for each in models_in(scene)}
    if model is not None:  # A copy of a collection has the same identity.
        owners[model.assimp_legacy.identity] = set(objects)
    rigs = [item for item in scene.objects if item.type == "ARMATURE"]
    for action in bpy.data.actions:
        if action.users > action.use_fake_user or action.asset_data:
            continue
        paths = (BONE_PATH.match(curve.data_path) for curve in curves_of(action))
        bones = {bpy.utils.unescape_identifier(path[1]) for path in paths if path}
        candidates = owners.get(action[OWNER], set()) if OWNER in action else set(rigs)
        fitting = [rig for rig in rigs if rig in candidates and bones and bones <= set(rig.data.bones.keys())]
        if len(fitting) == 1 and fitting[0] in objects:
            yield Part(fitting[0], action)
        elif any(rig in objects for rig in fitting):
            reports.warnings.append(f'The action "{action.name}" is left out, because it fits several armatures. '
                                    "Stash it on the one that it is for, in the Action Editor")


def clips_of(model: bpy.types.Collection | None, objects: list[bpy.types.Object], scene: bpy.types.Scene,
             reports: Reports) -> list[Clip]:
    """A clip for each action, under the action's name. New actions that are playing now make one clip."""
    objects = rigs_first(objects)
    parts: dict[tuple[bpy.types.Object, bpy.types.Action], Part] = {}
    names: dict[bpy.types.Action, str] = {}
    imported_names: dict[tuple[str, str], str] = {}  # The objects of an imported clip follow the first one's name.
    for item in objects:
        for track, strip in strips_of(item):
            action = strip.action
            edited = strip if changes_action(track, strip) else None
            if edited or (item, action) not in parts:
                parts[item, action] = Part(item, action, strip.action_slot if HAS_SLOTS else None, edited)
            if OWNER in action and action.get(CLIP, track.name) == track.name:
                name = track.name if is_imported(action) else action.name
                names.setdefault(action, imported_names.setdefault((action[OWNER], track.name), name))
    for part in loose_parts(model, objects, scene, reports):
        parts[part.item, part.action] = part

    playing = [item for item in objects if item.animation_data and item.animation_data.action]
    has_rig_clips = any(item.type == "ARMATURE" for item in [*playing, *(item for item, _ in parts)])
    first_new = ""
    for item in playing:
        data = item.animation_data
        if has_rig_clips and plays_along(item):
            continue
        if (item, data.action) not in parts and OWNER not in data.action:
            first_new = names[data.action] = first_new or data.action.name
        slot = data.action_slot if HAS_SLOTS else None
        parts.setdefault((item, data.action), Part(item, data.action, slot)).is_active = True

    clips: dict[str, Clip] = {}
    for part in parts.values():
        if any(True for _ in curves_of(part.action)):
            name = names.get(part.action, part.action.name)
            clips.setdefault(name, Clip(name)).parts.append(part)
    return list(clips.values())


def assign_action(part: Part) -> None:
    data = part.item.animation_data
    data.action = part.action
    if HAS_SLOTS:
        data.action_slot = part.slot or next(iter(data.action_suitable_slots), None)
