# SPDX-License-Identifier: BSD-3-Clause
"""Blender calls a model's "Body" "Body.001" if the name is taken. Here it gets its own name back on the way out."""
import itertools
from collections.abc import Iterable

import bpy

from .glb import Glb
from .paths import split_extension

# For each of glTF's lists, the name in the file by the name in Blender.
Renamed = dict[str, dict[str, str]]

LISTS = {"OBJECT": "nodes", "MESH": "meshes", "MATERIAL": "materials"}
LABEL = "assimp_legacy_name"


def label_names(glb: Glb) -> None:
    """Blender's importer makes a custom property of each extra."""
    for kind in LISTS.values():
        for item in glb.all(kind):
            item.setdefault("extras", {})[LABEL] = item.get("name", "")


def name_top(objects: list[bpy.types.Object], file_name: str) -> None:
    """The command calls it after the format. A mesh often has the file's stem, and then it gets the whole name."""
    tops = [item for item in objects if item.parent is None]
    stem = split_extension(file_name)[0]
    if len(tops) == 1 and tops[0].name != stem:
        tops[0].name = file_name if stem in bpy.data.objects and file_name not in bpy.data.objects else stem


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


def drop_marks(glb: Glb) -> None:
    """The add-on's own custom properties are of no use in a file."""
    for node in glb.all("nodes"):
        for key in [key for key in node.get("extras", {}) if key.startswith("assimp_legacy")]:
            del node["extras"][key]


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
