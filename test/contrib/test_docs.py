"""Runs the commands in the README and in docs/ as they are printed. CTest sets BUILD, ASSIMP_DIR and CXX."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from test_contrib import ASSIMP_DIR, CXX, NOT_SOURCE, PROJECT, Graft, run

PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md"))]
# The first runs this test, and the second measures speed, which no test does.
NOT_RUN = ("contrib/test.sh", "build/bin/benchmark")
STAND_IN = Graft.TREE
del Graft  # Otherwise its tests would run here too.


def commands_in(page: Path) -> list[str]:
    blocks = re.findall(r"^ *```sh\n(.*?)^ *```", page.read_text(), flags=re.MULTILINE | re.DOTALL)
    lines = [line.strip() for block in blocks for line in block.replace("\\\n", " ").splitlines()]
    return [line for line in lines if line and not line.startswith(("#", *NOT_RUN))]


class Docs(unittest.TestCase):
    def setUp(self) -> None:
        self.home = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.home)
        self.checkout = self.home / "assimp-legacy"

    def build(self) -> None:
        """As contrib/run.sh would, but without optimisation, which is quicker."""
        shutil.copytree(PROJECT, self.checkout, ignore=NOT_SOURCE)
        run("cmake", "-S", self.checkout, "-B", self.checkout / "build", "-DCMAKE_CXX_FLAGS_RELEASE=",
            "-DCMAKE_UNITY_BUILD=ON", f"-DCMAKE_CXX_COMPILER={CXX}", f"-Dassimp_DIR={ASSIMP_DIR}")
        run("cmake", "--build", self.checkout / "build", "--parallel", 2, "--target", "assimp-legacy-product")

    def run_page(self, page: Path) -> None:
        """From the project's root, with nothing there that another page has made."""
        before = set(self.checkout.iterdir())
        for path, text in STAND_IN.items():
            file = self.checkout / "PATH/TO/assimp" / path
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(text.encode())
        environment = os.environ | {"HOME": str(self.home), "PATH": f"{self.checkout}/build/bin:{os.environ['PATH']}"}
        for command in commands_in(page):
            with self.subTest(page=page.name, command=command):
                done = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=self.checkout, env=environment,
                                      stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
                self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        run("rm", "-r", "--", *(set(self.checkout.iterdir()) - before))

    def test_every_command_runs(self) -> None:
        self.assertTrue(commands_in(PAGES[0])[0].startswith("contrib/run.sh "))
        self.build()
        for page in PAGES:
            self.run_page(page)

    def test_every_link_leads_somewhere(self) -> None:
        for page in PAGES:
            for path, heading in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
                with self.subTest(page=page.name, link=f"{path}#{heading}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if heading:
                        titles = re.findall(r"^#+ (.*)", target.read_text(), flags=re.MULTILINE)
                        self.assertIn(heading, [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-")
                                                for title in titles])


if __name__ == "__main__":
    unittest.main()
