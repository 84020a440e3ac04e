# SPDX-License-Identifier: BSD-3-Clause
"""The command's choices for clips and pictures. An import asks for them, and its collection keeps them."""
import csv
import io
from pathlib import Path

import bpy
from bpy.props import EnumProperty, StringProperty

from .paths import absolute
from .reports import Failure

CLIP_FLAGS: dict[str, list[str]] = {"OWN": [], "ALL": ["--all-clips"], "NONE": ["--no-clips"]}


def split_list(text: str) -> list[str]:
    """Items are separated by semicolons. One that holds a semicolon stands in double quotes."""
    rows = csv.reader(text.splitlines(), delimiter=";", skipinitialspace=True)
    return [item.strip() for row in rows for item in row if item.strip()]


def join_list(items: list[str]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=";", lineterminator="").writerow(items)
    return text.getvalue()


def option_flags(text: str) -> list[str]:
    return [f"--set={option}" for option in split_list(text)]


class Choices:
    """Properties for a class of Blender's to inherit. Paths are plain text: no file browser opens from another."""

    clips: EnumProperty(name="Clips", description="Which clip files beside the model become its actions", items=[
        ("OWN", "Named After It", "Such as hero_run.pod beside hero.pod"),
        ("ALL", "All That Fit", "Also those that are named after another model (--all-clips)"),
        ("NONE", "None", "Do not look for clips (--no-clips)")])
    clip_files: StringProperty(
        name="More Clips", options={"SKIP_SAVE"},
        description="Clip files, separated by semicolons. A path starts at the model's folder (--clip)")
    texture_folder: StringProperty(
        name="Picture Folder",
        description="Another folder in which to look for pictures. A path starts at the model's folder")
    textures: StringProperty(
        name="Pictures", options={"SKIP_SAVE"},
        description="NAME=FILE shows that file where the model names NAME. Separate several by semicolons (--texture)")
    settings: StringProperty(
        name="Options", options={"SKIP_SAVE"},
        description="NAME=VALUE for any option that 'assimp-legacy formats' lists. Separate several by semicolons")

    def flags(self, folder: Path) -> list[str]:
        """For a model in `folder`."""
        flags = CLIP_FLAGS[self.clips] + [f"--clip={absolute(clip, folder)}" for clip in split_list(self.clip_files)]
        if self.texture_folder:
            flags.append(f"--set=IMPORT_POD_TEXTURE_FOLDERS={absolute(self.texture_folder, folder)}")
        for texture in split_list(self.textures):
            name, _, file = texture.partition("=")
            if not file:
                raise Failure(f'Pictures needs NAME=FILE, found "{texture}"')
            flags.append(f"--texture={name.strip()}={absolute(file.strip(), folder)}")
        return flags + option_flags(self.settings)

    def copy_choices(self, other: "Choices") -> None:
        for name in Choices.__annotations__:
            setattr(self, name, getattr(other, name))


def draw_choices(layout: bpy.types.UILayout, choices: Choices) -> None:
    layout.use_property_split = True
    layout.use_property_decorate = False
    layout.prop(choices, "clips")
    layout.prop(choices, "clip_files", placeholder="a.pod; b.pod")
    layout.separator()
    layout.prop(choices, "texture_folder", placeholder="../pictures")
    layout.prop(choices, "textures", placeholder="NAME=FILE")
    layout.separator()
    layout.prop(choices, "settings", placeholder="NAME=VALUE")
