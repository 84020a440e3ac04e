# SPDX-License-Identifier: BSD-3-Clause
"""Blender calls a model's "Body" "Body.001" if the name is taken. Here it gets its own name back on the way out."""
import itertools
from collections.abc import Iterable

import bpy

from .glb import Glb

# For each of glTF's lists, the name in the file by the name in Blender.
Renamed = dict[str, dict[str, str]]

LISTS = {"OBJECT": "nodes", "MESH": "meshes", "MATERIAL": "materials"}
LABEL = "assimp_legacy_name"


def label_names(glb: Glb) -> None:
    """Blender's importer makes a custom property of each extra."""
    for kind in LISTS.values():
        for item in glb.all(kind):
            item.setdefault("extras", {})[LABEL] = item.get("name", "")


def take_labels(made: Iterable[bpy.types.ID]) -> Renamed:
    renamed: Renamed = {}
    for block in made:
        name = block.pop(LABEL, "")
        if name and name != block.name and block.id_type in LISTS:
            renamed.setdefault(LISTS[block.id_type], {})[block.name] = name
        if block.id_type == "OBJECT" and block.pose:
            for bone in [*block.pose.bones, *block.data.bones]:
                bone.pop(LABEL, None)
    return renamed


def restore_names(glb: Glb, renamed: Renamed) -> None:
    # A bone's name need only be unique in its armature, so other models never change it.
    joints = {joint for skin in glb.all("skins") for joint in skin["joints"]}
    for kind, names in renamed.items():
        items = [item for index, item in enumerate(glb.all(kind)) if kind != "nodes" or index not in joints]
        restored = {names[item["name"]] for item in items if item.get("name") in names}
        taken = restored | {item.get("name") for item in items}
        for item in items:
            name = item.get("name")
            if name in names:
                item["name"] = names[name]
            elif name in restored:  # Something of the user's has the name, and must not be taken for the model's.
                item["name"] = next(free for n in itertools.count(2) if (free := f"{name}_{n}") not in taken)
                taken.add(item["name"])
