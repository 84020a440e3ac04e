"""Tests the add-on in a real Blender: run.py BUILD_FOLDER [TEST...]

BLENDER is the command that starts Blender, if that is not `blender`. Without one that is new enough, the status is 77,
which CTest shows as skipped; with REQUIRE_BLENDER set, that is a failure.
"""
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

HERE = Path(__file__).resolve().parent
MANIFEST = HERE.parents[1] / "contrib/blender/blender_manifest.toml"
SKIPPED = 77


def version_in(text: str) -> tuple[int, ...]:
    found = re.search(r"(\d+)\.(\d+)\.(\d+)", text)
    return tuple(map(int, found.groups())) if found else ()


def main(build: str, *tests: str) -> int:
    blender = shlex.split(os.environ.get("BLENDER", "blender"))
    needed = tomllib.loads(MANIFEST.read_text())["blender_version_min"]
    found = subprocess.check_output([*blender, "--version"], text=True) if shutil.which(blender[0]) else ""
    if version_in(found) < version_in(needed):
        print(f"The add-on's tests need Blender {needed} or later.")
        return 1 if "REQUIRE_BLENDER" in os.environ else SKIPPED
    with tempfile.TemporaryDirectory() as settings:  # The user's own stay as they are.
        return subprocess.call([*blender, "--background", "--factory-startup", "--python-exit-code", "1",
                                "--python", HERE / "in_blender.py", "--", Path(build).absolute(), *tests],
                               env=os.environ | {"BLENDER_USER_RESOURCES": settings})


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
