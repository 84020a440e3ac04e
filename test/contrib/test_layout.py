"""Holds the tree to the layout in docs/architecture.md."""
import graphlib
import re
import unittest
from pathlib import Path, PurePosixPath

PROJECT = Path(__file__).resolve().parents[2]
MOST_COLUMNS = 120
UNWRITTEN = {"released", "saved", "package-lock.json"}
# A folder may include those of its own layer and of the layers after it. It belongs to the longest name that starts it.
LAYERS = [
    "Tool",
    "Preload",
    "Output",
    "Plugin MeshLibrary",
    "LegacyExtras/PODPutBack",
    "LegacyExtras/PODGame",
    "LegacyExtras",
    "LegacyExtras/Normalize LegacyExtras/Publish",
    "AssetLib",
    "Legacy",
    "Legacy/Flatten",
    "Legacy/Build",
    "Legacy/Polygons Legacy/Images Legacy/Text",
    "Legacy/IO",
    "Legacy/Base",
]
Includes = dict[str, set[str]]


def files_in(*folders: str) -> list[Path]:
    found = (file for folder in folders for file in (PROJECT / folder).rglob("*"))
    return sorted(file for file in found if file.is_file() and not {"__pycache__", "node_modules"} & set(file.parts))


def includes_of_folders() -> Includes:
    includes: Includes = {}
    for file in files_in("code"):
        folder = file.parent.relative_to(PROJECT / "code").as_posix()
        for header in re.findall(r'^#include "(.+)"', file.read_text(), flags=re.MULTILINE):
            includes.setdefault(folder, set()).add(str(PurePosixPath(header).parent))
    return {folder: others - {folder} for folder, others in includes.items()}


def layer_of(folder: str) -> int:
    layers = {name: depth for depth, names in enumerate(LAYERS) for name in names.split()}
    return layers[max((name for name in layers if PurePosixPath(folder).is_relative_to(name)), key=len)]


def faults_in(includes: Includes) -> list[str]:
    faults = []
    for folder, others in sorted(includes.items()):
        for other in sorted(others):
            formats = {name.split("/")[1] for name in (folder, other) if name.startswith("AssetLib/")}
            if layer_of(other) < layer_of(folder) or len(formats) > 1:
                faults.append(f"{folder} includes {other}")
    try:
        graphlib.TopologicalSorter(includes).prepare()
    except graphlib.CycleError as cycle:
        faults.append(f"these include each other: {', '.join(sorted(set(cycle.args[1])))}")
    return faults


class Layout(unittest.TestCase):
    def test_includes_point_one_way(self) -> None:
        self.assertEqual(faults_in(includes_of_folders()), [])

    def test_each_kind_of_wrong_include_is_found(self) -> None:
        self.assertEqual(faults_in({"Legacy/Base": {"Legacy"}}), ["Legacy/Base includes Legacy"])
        self.assertEqual(faults_in({"AssetLib/POD": {"LegacyExtras"}}), ["AssetLib/POD includes LegacyExtras"])
        self.assertEqual(faults_in({"AssetLib/POL": {"AssetLib/POLY"}}), ["AssetLib/POL includes AssetLib/POLY"])
        self.assertEqual(faults_in({"Output": {"Output/Gltf"}, "Output/Gltf": {"Output"}}),
                         ["these include each other: Output, Output/Gltf"])

    def test_the_manual_draws_the_rooms_in_their_order(self) -> None:
        drawing = (PROJECT / "docs/architecture.md").read_text().split("```")[1]
        rooms = {PurePosixPath(name).name: depth for depth, names in enumerate(LAYERS) for name in names.split()}
        drawn = re.findall(r"[A-Za-z]+", re.sub(r"(?<=\w) {3,}\w.*|[┌├└].*", "", drawing))
        self.assertCountEqual(drawn, rooms)
        self.assertEqual(drawn, sorted(drawn, key=rooms.__getitem__))

    def test_the_tests_mirror_the_code(self) -> None:
        folders = {file.parent.relative_to(PROJECT / "test") for file in files_in("test") if file.stem.endswith("Test")}
        self.assertEqual({str(folder) for folder in folders if not (PROJECT / "code" / folder).is_dir()},
                         {"AllFormats", "Tool/Linux"})

    def test_no_library_names_a_flag_of_the_command(self) -> None:
        flags = [f"{file.name}: {flag}" for file in files_in("code") if "Tool" not in file.relative_to(PROJECT).parts
                 and file.suffix in (".h", ".cpp") for flag in re.findall(r'"[^"\n]*?(--[a-z-]+)', file.read_text())]
        self.assertEqual(flags, [])

    def test_lines_are_short(self) -> None:
        """clang-format sees to most of the C++, but not to a long string or to the scripts."""
        files = [PROJECT / "CMakeLists.txt", *files_in(".ci", ".github", "code", "contrib", "include", "test")]
        long_lines = [f"{file.relative_to(PROJECT)}:{number}"
                      for file in files if not UNWRITTEN & set(file.relative_to(PROJECT).parts)
                      for number, line in enumerate(file.read_text().splitlines(), 1) if len(line) > MOST_COLUMNS]
        self.assertEqual(long_lines, [])


if __name__ == "__main__":
    unittest.main()
