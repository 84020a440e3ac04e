# SPDX-License-Identifier: BSD-3-Clause
"""Finds the assimp-legacy command, and runs it."""
import contextlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import bpy
from bpy.props import StringProperty

from .paths import MAY_BE_RELATIVE, absolute
from .reports import Failure, Reports

PROGRAM = "assimp-legacy.exe" if sys.platform == "win32" else "assimp-legacy"
WHERE_TO_SET = "Edit > Preferences > Add-ons > assimp-legacy"
# A program that is started from the Finder, or from a menu, does not get the shell's PATH.
USUAL_FOLDERS = os.pathsep.join([os.path.expanduser("~/.local/bin"), "/opt/homebrew/bin", "/usr/local/bin",
                                 "/opt/local/bin"])
# The command's messages name its flags and options. These have a field of their own in a dialog.
FIELDS = {" --all-clips": "Clips: All That Fit", " --texture": "Pictures",
          "IMPORT_POD_TEXTURE_FOLDERS": "Picture Folder", "EXPORT_POD_MAX_WEIGHTS": "Most Weights"}


class Preferences(bpy.types.AddonPreferences):
    bl_idname = __package__

    command: StringProperty(
        name="Command", subtype="FILE_PATH", options=MAY_BE_RELATIVE,
        description=f"Another {PROGRAM} than the one inside the add-on or on the PATH")

    def draw(self, _context: bpy.types.Context) -> None:
        self.layout.prop(self, "command")
        try:
            self.layout.label(text=f"Using {find_command()}", icon="CHECKMARK")
        except Failure:
            self.layout.label(text=f"Not found. Install assimp-legacy, and choose its {PROGRAM} here.", icon="ERROR")


def bundled_command() -> Path | None:
    home = Path(__file__).parent / "command"
    command = next((place for place in (home / PROGRAM, home / "bin" / PROGRAM) if place.is_file()), None)
    if command is not None and not os.access(command, os.X_OK):  # Blender unpacks a ZIP without its permissions.
        with contextlib.suppress(OSError):
            command.chmod(0o755)
    return command


def find_command() -> Path:
    addon = bpy.context.preferences.addons.get(__package__)
    if addon is None or not addon.preferences.command:
        if bundled := bundled_command():
            return bundled
        if found := shutil.which(PROGRAM) or shutil.which(PROGRAM, path=USUAL_FOLDERS):
            return Path(found).absolute()
        raise Failure(f"The command {PROGRAM} is not on the PATH. Install it, or say where it is in {WHERE_TO_SET}")
    chosen = absolute(os.path.expanduser(addon.preferences.command))
    for place in (chosen, chosen / PROGRAM, chosen / "bin" / PROGRAM):
        if os.path.isfile(place):
            return place
    raise Failure(f'The command {PROGRAM} is not at "{chosen}". Say where it is in {WHERE_TO_SET}')


def convert(source: Path, target: Path, flags: list[str], model: Path) -> Reports:
    """All paths are absolute. The reports name `model`, and a path in an option starts at that file's folder."""
    command = find_command()
    try:
        done = subprocess.run(
            [command, "convert", source, "-o", target, "--force", *flags],
            cwd=model.parent if os.path.isdir(model.parent) else None,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
    except OSError as error:
        raise Failure(f'"{command}" cannot be run: {error.strerror}. Choose the command in {WHERE_TO_SET}') from error

    reports = Reports()
    kinds = {"note": reports.notes, "warning": reports.warnings, "failed": reports.errors,
             "assimp-legacy": reports.errors}
    lines = [line.decode(errors="surrogateescape") for line in done.stdout.splitlines()]
    for line in lines:
        kind, _, text = line.partition(": ")
        if kind in kinds:
            text = text.removeprefix(f"{source}: ").removeprefix(f"{source.as_posix()}: ")
            fields = " or ".join(field for flag, field in FIELDS.items() if flag in text)
            kinds[kind].append(f"{model.name}: {text}" + (f". In Blender, set {fields}" if fields else ""))
    if done.returncode != 0 or not os.path.isfile(target):
        last_words = f": {lines[-1]}" if lines else ""
        raise Failure("\n".join(reports.errors) or
                      f'{model.name}: "{command}" wrote nothing, and ended with status {done.returncode}{last_words}')
    return reports
