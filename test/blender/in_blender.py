"""What run.py has Blender do: install the zip as a user would, and run the tests."""
import os
import sys
import unittest
from pathlib import Path

import bpy


def main(build: str, *names: str) -> None:
    here = str(Path(__file__).parent)
    sys.dont_write_bytecode = True
    sys.path.insert(0, here)
    os.environ["PATH"] = f"{Path(build, 'bin')}{os.pathsep}{os.environ['PATH']}"
    bpy.ops.extensions.package_install_files(
        filepath=str(Path(build, "assimp-legacy-blender.zip")), repo="user_default", enable_on_install=True)
    loader = unittest.defaultTestLoader
    result = unittest.TextTestRunner().run(loader.loadTestsFromNames(names) if names else loader.discover(here))
    sys.exit(0 if result.wasSuccessful() and result.testsRun > 0 else 1)


main(*sys.argv[sys.argv.index("--") + 1:])
