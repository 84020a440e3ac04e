"""Finding the command, and what the zip says of itself."""
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from unittest import mock

import bpy

from support import ADDON, Case, clips, load

PROGRAM = "assimp-legacy.exe" if sys.platform == "win32" else "assimp-legacy"
WHERE = "Edit > Preferences > Add-ons > assimp-legacy"


class Command(Case):
    def setUp(self) -> None:
        super().setUp()
        self.command = Path(shutil.which(PROGRAM) or "")
        self.preferences = bpy.context.preferences.addons[ADDON].preferences
        self.addCleanup(setattr, self.preferences, "command", "")
        self.enterContext(mock.patch.dict(os.environ, PATH=str(self.folder)))
        self.enterContext(mock.patch.object(sys.modules[ADDON].command, "USUAL_FOLDERS", str(self.folder)))

    def test_the_version_is_the_commands(self) -> None:
        manifest = Path(sys.modules[ADDON].__path__[0], "blender_manifest.toml").read_text()
        said = subprocess.check_output([self.command, "--version"], text=True)
        self.assertEqual(tomllib.loads(manifest)["version"], said.split()[1])

    def test_without_it_the_error_says_what_to_do(self) -> None:
        self.assert_fails(f"The command {PROGRAM} is not on the PATH. Install it, or say where it is in {WHERE}",
                          load, self.hero)

    def test_one_inside_the_add_on_is_used_though_it_has_lost_its_permissions(self) -> None:
        inside = Path(sys.modules[ADDON].__path__[0], "command")
        inside.mkdir()
        self.addCleanup(shutil.rmtree, inside)
        shutil.copyfile(self.command, inside / PROGRAM)
        load(self.hero)
        self.assertEqual(clips(), ["jump", "run"])

    def test_one_in_a_usual_folder_is_found_without_the_path(self) -> None:
        with mock.patch.object(sys.modules[ADDON].command, "USUAL_FOLDERS", str(self.command.parent)):
            load(self.hero)
        self.assertEqual(clips(), ["jump", "run"])

    def test_the_preference_names_it_or_its_folder(self) -> None:
        for place, model in ((self.command, "hero"), (self.command.parent, "hero.001")):
            self.preferences.command = str(place)
            load(self.hero)
            self.assertEqual(clips(model), ["jump", "run"])

    def test_a_wrong_preference_is_named(self) -> None:
        self.preferences.command = str(self.mod)
        self.assert_fails(f'The command {PROGRAM} is not at "{self.mod}". Say where it is in {WHERE}', load, self.hero)
        self.preferences.command = str(self.hero)
        self.assert_fails(f'"{self.hero}" cannot be run: ', load, self.hero)
