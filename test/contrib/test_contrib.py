"""Tests the installed tree, the .deb, FetchContent and the graft script. CTest sets BUILD, ASSIMP_DIR and CXX."""
import hashlib
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
import zipfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
NOT_SOURCE = shutil.ignore_patterns(".git", "build", "build-*", "node_modules")
BUILD = Path(os.environ["BUILD"])
ASSIMP_DIR = Path(os.environ["ASSIMP_DIR"])
ASSIMP_LIB = ASSIMP_DIR.parents[1]
CXX = os.environ["CXX"]
# Only the wiring is under test, so these builds take the quickest way.
QUICK = ["-DCMAKE_BUILD_TYPE=None", "-DCMAKE_UNITY_BUILD=ON", f"-DCMAKE_CXX_COMPILER={CXX}",
         f"-Dassimp_DIR={ASSIMP_DIR}"]


def run(*command: object, **environment: object) -> str:
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True,
                          env=os.environ | {name: str(value) for name, value in environment.items()})
    if done.returncode:
        raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def assert_converts(self, example: Path, **environment: object) -> None:
        output = self.folder / "flag.glb"
        self.assertEqual(run(example, PROJECT / "models/flag.pod", output, **environment), "3 meshes\n")
        self.assertEqual(output.read_bytes()[:4], b"glTF")
        output.unlink()

    def build_example(self, *options: str) -> Path:
        build = Path(tempfile.mkdtemp(dir=self.folder))
        run("cmake", "-S", PROJECT / "contrib/example", "-B", build, *QUICK, *options)
        run("cmake", "--build", build, "--parallel", 2)
        self.assert_converts(build / "legacy-to-glb")
        return build

    def assert_usable(self, prefix: Path) -> None:
        """Builds against an installed tree with CMake and with pkg-config."""
        self.build_example(f"-DCMAKE_PREFIX_PATH={prefix}")
        pkgconfig = next(prefix.rglob("pkgconfig"))
        paths = {"PKG_CONFIG_PATH": f"{pkgconfig}:{ASSIMP_LIB}/pkgconfig",
                 "LD_LIBRARY_PATH": f"{pkgconfig.parent}:{ASSIMP_LIB}"}
        flags = {name: shlex.split(run("pkg-config", "--cflags", "--libs", name, **paths))
                 for name in ("assimp-legacy-export", "assimp-legacy-mesh")}
        run(CXX, PROJECT / "contrib/example/main.cpp", "-o", self.folder / "example", *flags["assimp-legacy-export"])
        self.assert_converts(self.folder / "example", **paths)
        source = self.folder / "count.c"
        source.write_text('#include <assimp-legacy/mesh.h>\n'
                          'int main(int n, char **a) {\n'
                          '    MESH m = make_mesh();\n'
                          '    load_mesh(a[n - 1], m);\n'
                          '    return length_face(m) != 5;\n'
                          '}\n')
        run("cc", source, "-o", self.folder / "count", *flags["assimp-legacy-mesh"], f"-L{ASSIMP_LIB}")
        run(self.folder / "count", PROJECT / "models/pyramid.mesh", **paths)

    def assert_command_works(self, prefix: Path) -> None:
        run(prefix / "bin/assimp-legacy", "export", PROJECT / "models/plate.pol", self.folder / "plate.plg")
        self.assertIn("plate 15 15", (self.folder / "plate.plg").read_text())
        said = run(prefix / "bin/assimp-legacy", "convert", self.folder / "plate.plg", "-o", self.folder / "plate.glb")
        self.assertIn("1 converted", said)
        with zipfile.ZipFile(prefix / "share/assimp-legacy/assimp-legacy-blender.zip") as addon:
            self.assertIn(b'id = "assimp_legacy"', addon.read("blender_manifest.toml"))


class Installed(InFolder):
    def test_a_moved_tree_works(self) -> None:
        run("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved")
        self.assert_usable(prefix)
        self.assertTrue((prefix / "share/man/man1/assimp-legacy.1").stat().st_size)
        for library in prefix.rglob("libassimp-legacy.so.0"):
            symbols = run("nm", "-DC", "--defined-only", "--format=just-symbols", library).splitlines()
            self.assertEqual(symbols, ["Assimp::Legacy::Register(Assimp::Exporter&)",
                                       "Assimp::Legacy::Register(Assimp::Importer&)"])
        self.assert_command_works(prefix.rename(self.folder / "with a space"))

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps") and ASSIMP_DIR.is_relative_to("/usr/lib"),
                         "needs Debian's own Assimp")
    def test_the_deb_works(self) -> None:
        run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        deb = next(self.folder.glob("assimp-legacy_*.deb"))
        self.assertRegex(run("dpkg-deb", "--field", deb, "Depends"),
                         r"^assimp-utils, libassimp-dev, .*libassimp\d.*zlib1g ")
        run("dpkg-deb", "--extract", deb, self.folder / "root")
        self.assert_usable(self.folder / "root/usr")
        self.assert_command_works(self.folder / "root/usr")


class Static(InFolder):
    def test_a_static_build_works(self) -> None:
        build = self.folder / "build"
        run("cmake", "-S", PROJECT, "-B", build, *QUICK, "-DBUILD_SHARED_LIBS=OFF", "-DASSIMP_LEGACY_BUILD_TOOL=OFF")
        run("cmake", "--build", build, "--parallel", 2, "--target", "assimp-legacy-product")  # As contrib/run.sh does.
        run("cmake", "--install", build, "--prefix", self.folder / "static")
        self.assertEqual(sorted(file.name for file in (self.folder / "static").rglob("libassimp*")),
                         ["libassimp-legacy-export.a", "libassimp-legacy-mesh.a", "libassimp-legacy.a"])
        self.assert_usable(self.folder / "static")


class FetchContent(InFolder):
    def test_a_parent_gets_the_library_and_nothing_else(self) -> None:
        repository = self.folder / "repository"
        shutil.copytree(PROJECT, repository, ignore=NOT_SOURCE)
        author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for words in (["init", "-b", "main"], ["add", "."], [*author, "commit", "-m", "test"]):
            run("git", "-C", repository, *words)
        build = self.build_example(f"-DASSIMP_LEGACY_GIT={repository.as_uri()}", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
        commands = [line for line in (build / "compile_commands.json").read_text().splitlines() if '"command"' in line]
        self.assertNotRegex(next(line for line in commands if "legacy-to-glb.dir" in line), r" -(W|O|f|std)")
        self.assertEqual([line for line in commands if "/test/" in line or "/Tool/" in line], [])


class Graft(InFolder):
    """On a stand-in that has only the places where a graft goes."""

    TREE = {
        "code/CMakeLists.txt": "ADD_ASSIMP_IMPORTER( OGRE\n)\n",
        "code/Common/ImporterRegistry.cpp": '#ifndef ASSIMP_BUILD_NO_OGRE_IMPORTER\n#include "Ogre.h"\n#endif\n'
                                            "#ifndef ASSIMP_BUILD_NO_OGRE_IMPORTER\nout.push_back(ogre);\n#endif\n",
        "code/Common/Exporter.cpp": "#include <assimp/BlobIOSystem.h>\r\n"
                                    "#ifndef ASSIMP_BUILD_NO_ASSJSON_EXPORTER\r\nexporters.add(json);\r\n#endif\r\n",
        "test/CMakeLists.txt": "add_executable(unit ${IMPORTERS})\n",
        "doc/Fileformats.md": "__Importers__:\n\n- A\n\n__Exporters__:\n\n- B\n",
    }

    def setUp(self) -> None:
        super().setUp()
        for path, text in self.TREE.items():
            (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / path).write_bytes(text.encode())

    def files(self) -> dict[str, bytes]:
        paths = [path for path in self.folder.rglob("*") if path.is_file()]
        return {str(path.relative_to(self.folder)): path.read_bytes() for path in paths}

    def graft(self, *formats: str) -> str:
        return run(PROJECT / "contrib/graft", self.folder, *formats)

    def assert_refused(self, cause: str, *formats: str) -> None:
        before = self.files()
        self.assertRaisesRegex(AssertionError, cause, self.graft, *formats)
        self.assertEqual(self.files(), before)

    def test_it_adds_the_chosen_format(self) -> None:
        self.graft("mesh")
        files = self.files()
        registry = files["code/Common/ImporterRegistry.cpp"].decode()
        ours = "#ifndef ASSIMP_BUILD_NO_MESH_IMPORTER\n    out.push_back(new MESHImporter());"
        self.assertLess(registry.index(ours), registry.index("push_back(ogre)"))
        self.assertIn(b'#ifndef ASSIMP_BUILD_NO_MESH_EXPORTER\r\n\texporters.emplace_back("mesh", "INESC MESH"',
                      files["code/Common/Exporter.cpp"])
        self.assertEqual(files["doc/Fileformats.md"],
                         b"__Importers__:\n\n- A\n- MESH (INESC MESH)\n\n__Exporters__:\n\n- B\n- MESH (INESC MESH)\n")
        self.assertEqual(files["test/models/MESH/pyramid.mesh"], (PROJECT / "models/pyramid.mesh").read_bytes())
        self.assertIn(b"TEST(utMESHImportExport, importsTheSample)", files["test/unit/utMESHImportExport.cpp"])
        self.assertEqual([path.name for path in (self.folder / "code/AssetLib").iterdir()], ["MESH"])

    def test_an_assimp_that_is_too_old_is_refused(self) -> None:
        (self.folder / "CMakeLists.txt").write_text("set(CMAKE_CXX_STANDARD 11)\n")
        self.assert_refused("5.2.5 is the oldest Assimp that takes them")

    def test_the_plain_graft_has_the_extras(self) -> None:
        self.graft("pod", "mesh")
        files = self.files()
        self.assertIn(b"out.push_back(new Legacy::POD::GameImporter());", files["code/Common/ImporterRegistry.cpp"])
        self.assertEqual(re.findall(rb"ExportScene<(.*)>, 0", files["code/Common/Exporter.cpp"]),
                         [b"Legacy::WithExtras<MESHExporter>", b"Legacy::POD::GameExporter"])

    def test_the_core_has_no_extras_and_only_what_its_formats_include(self) -> None:
        self.graft("mesh")
        self.assertIn("it is grafted without the extras\n", self.graft("--core", "mesh"))
        files = self.files()
        self.assertEqual([path for path in files if re.search("Extras|Triangulator|Images", path)], [])
        self.assertIn(b"&Legacy::ExportScene<MESHExporter>", files["code/Common/Exporter.cpp"])

    def test_import_only_takes_the_exporters_out_again(self) -> None:
        self.graft("pod")
        self.graft("pod", "--import-only")
        files = self.files()
        self.assertEqual([path for path in files if re.search("/Export/|Flatten|Extras|Writer", path)], [])
        self.assertEqual(files["code/Common/Exporter.cpp"], self.TREE["code/Common/Exporter.cpp"].encode())
        self.assertEqual(files["doc/Fileformats.md"],
                         b"__Importers__:\n\n- A\n- POD (PowerVR POD)\n\n__Exporters__:\n\n- B\n")
        self.assertEqual(re.findall(rb"TEST\(\w+, (\w+)", files["test/unit/utPODImportExport.cpp"]),
                         [b"importsTheSample"])

    def test_it_can_run_again(self) -> None:
        self.graft("POD")
        self.assertIn("has PLG, POD: ", self.graft("plg"))
        self.graft()
        self.assertIn(": 0 files changed", self.graft("pol"))
        self.assertEqual(self.files()["code/CMakeLists.txt"].count(b"ADD_ASSIMP_IMPORTER( POD"), 1)

    def test_an_assimp_without_exporters_does_not_build_what_needs_them(self) -> None:
        self.graft("pod")
        for_import, for_export = self.files()["code/CMakeLists.txt"].decode().split("ADD_ASSIMP_EXPORTER( POD")
        for file in ("POD/Export/PODExporter.cpp", "PODPutBack/PODPutBack.cpp", "Legacy/BaseExporter.cpp"):
            self.assertNotIn(file, for_import)
            self.assertIn(file, for_export)

    def test_it_names_only_files_that_it_copies(self) -> None:
        self.graft()
        files = self.files()
        text = "".join(files[path].decode() for path in self.TREE)
        named = set(re.findall(r"(?:AssetLib|Legacy|LegacyExtras)/[\w/]+\.(?:h|cpp)", text))
        copied = {path.removeprefix("code/") for path in files if re.match(r"code/(AssetLib|Legacy).*\.(h|cpp)", path)}
        self.assertEqual(named, copied)

    def test_it_removes_what_an_earlier_version_left(self) -> None:
        stale, content = "code/Legacy/Old/Older/Sweep.h", b"// moved since\n"
        (self.folder / stale).parent.mkdir(parents=True)
        (self.folder / stale).write_bytes(content)
        (self.folder / "code/Legacy/grafted-files.txt").write_text(f"{hashlib.sha256(content).hexdigest()}  {stale}\n")
        self.graft("pol")
        self.assertFalse((self.folder / "code/Legacy/Old").exists())
        self.assertIn("code/Legacy/Polygons/Triangulator.h", self.files())

    def test_it_changes_nothing_that_it_does_not_recognise(self) -> None:
        self.assert_refused("there is no format OBJ", "obj")
        (self.folder / "test/CMakeLists.txt").write_text("")
        self.assert_refused("test/CMakeLists.txt should have one place")
        (self.folder / "code/CMakeLists.txt").unlink()
        self.assert_refused("code/CMakeLists.txt is missing")

    def test_it_keeps_a_forks_own_changes(self) -> None:
        self.graft("pol")
        (self.folder / "code/Legacy/Base/Limits.h").write_text("// edited")
        self.assert_refused("Limits.h has changes of its own")


if __name__ == "__main__":
    unittest.main()
