# SPDX-License-Identifier: BSD-3-Clause
"""File names, and Blender's way of writing paths."""
import os
from pathlib import Path

import bpy

EXTENSIONS = (".pod", ".pol", ".plg", ".plx", ".poly", ".mesh")
GZIP = ".gz"
FILE_FILTER = ";".join(f"*{extension}{packing}" for extension in EXTENSIONS for packing in ("", GZIP))
# Since 4.5, a property must say that it takes a path which starts with //.
MAY_BE_RELATIVE = {"PATH_SUPPORTS_BLEND_RELATIVE"} if bpy.app.version >= (4, 5) else set()


def absolute(text: str, folder: Path = Path()) -> Path:
    """// stands for the .blend file's folder, and other paths start at `folder`. No result looks like a flag."""
    return Path(os.path.abspath(folder / bpy.path.abspath(text)))


def split_extension(name: str) -> tuple[str, str]:
    """("hero", ".pod") for hero.POD and for hero.pod.gz. The second is empty if the name has none of EXTENSIONS."""
    stem, extension = os.path.splitext(name[:-len(GZIP)] if name.lower().endswith(GZIP) else name)
    return (stem, extension.lower()) if extension.lower() in EXTENSIONS else (name, "")


def find_again(path: Path) -> Path | None:
    """The file itself or, if it has moved together with the .blend file, its new place."""
    places = [path]
    if bpy.data.filepath:
        home = Path(bpy.data.filepath).parent
        # A path from another system has that system's separators.
        parts = str(path).replace("\\", "/").split("/")
        tails = [Path(*parts[start:]) for start in range(1, len(parts) - 1)]
        places += [folder / tail for tail in tails for folder in (home, home.parent)]
    return next((place for place in places if os.path.isfile(place)), None)
