# SPDX-License-Identifier: BSD-3-Clause
"""Which actions are whose."""
import re
from collections.abc import Iterator

import bpy

from .model import models_in
from .reports import Reports

OWNER = "assimp_legacy_model"  # A custom property of an imported action, and so of its copies: Origin.identity.
BONE_PATH = re.compile(r'pose\.bones\["((?:[^"\\]|\\.)*)"\]')
HAS_SLOTS = bpy.app.version >= (4, 4)


def has_animation(scene: bpy.types.Scene) -> bool:
    objects = set(scene.objects)
    users = set().union(*bpy.data.user_map(subset=list(bpy.data.actions)).values()) if bpy.data.actions else set()
    return any(user in objects if user.id_type == "OBJECT" else user.users > 0 for user in users)


def curves_of(action: bpy.types.Action) -> Iterator[bpy.types.FCurve]:
    holders = [bag for layer in action.layers for strip in layer.strips for bag in strip.channelbags] \
        if HAS_SLOTS else [action]
    return (curve for holder in holders for curve in holder.fcurves)


def loose_actions(model: bpy.types.Collection | None, objects: list[bpy.types.Object], scene: bpy.types.Scene,
                  reports: Reports) -> list[tuple[bpy.types.Object, bpy.types.Action]]:
    """The actions that nothing plays or keeps in a track, each with the armature among `objects` that it is for."""
    owners = {each.assimp_legacy.identity: set(each.all_objects) for each in models_in(scene)}
    if model is not None:  # A copy of a collection has the same identity.
        owners[model.assimp_legacy.identity] = set(objects)
    rigs = [item for item in scene.objects if item.type == "ARMATURE"]
    found = []
    for action in bpy.data.actions:
        if action.users > action.use_fake_user or action.asset_data:
            continue
        paths = (BONE_PATH.match(curve.data_path) for curve in curves_of(action))
        bones = {bpy.utils.unescape_identifier(path[1]) for path in paths if path}
        candidates = owners.get(action[OWNER], set()) if OWNER in action else set(rigs)
        fitting = [rig for rig in rigs if rig in candidates and bones and bones <= set(rig.data.bones.keys())]
        if len(fitting) == 1 and fitting[0] in objects:
            found.append((fitting[0], action))
        elif any(rig in objects for rig in fitting):
            reports.warnings.append(f'The action "{action.name}" is left out, because it fits several armatures. '
                                    "Stash it on the one that it is for, in the Action Editor")
    return found
