"""Converts each of Assimp's own test models to GLB and to the five formats:  check.py BUILD [MODELS]

A job may fail, but must name its cause. Each GLB must pass the Khronos validator, which is installed from npm into
BUILD. Each of the other files must read back with the bounds of its source.
"""
import json
import math
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

VALIDATOR = "gltf-validator@2.0.0-dev.3.10"
VALIDATE = """
const files = JSON.parse(fs.readFileSync(0));
const errorsIn = file => require("gltf-validator").validateBytes(fs.readFileSync(file), { maxIssues: 0 })
    .then(report => report.issues.messages.filter(message => message.severity === 0));
Promise.all(files.map(errorsIn)).then(errors => console.log(JSON.stringify(errors.map(list => list.slice(0, 3)))));
"""
FORMATS = ("glb", "pod", "pol", "plg", "poly", "mesh")
NO_CAUSE = re.compile(r"gave no cause|the conversion stopped|: *$")
# With such a warning, the file may well draw less than its source.
LOSES_FACES = re.compile(r"no place for (lines|points|faces)")


@dataclass
class Result:
    model: Path
    converted: list[Path] = field(default_factory=list)
    refused: int = 0
    faults: list[str] = field(default_factory=list)


def run(*words: str | Path, folder: Path | None = None, text: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(words, cwd=folder, input=text, capture_output=True, text=True, errors="replace")


def bounds_of(programs: Path, model: Path) -> dict[str, list[float]]:
    lines = run(programs / "bounds", model).stdout.splitlines() or ["", ""]
    return {pose: [float(number) for number in line.split()] for pose, line in zip(("rest", "start"), lines)}


def are_alike(source: list[float], copy: list[float]) -> bool:
    if not all(map(math.isfinite, source)):
        return len(copy) == len(source)  # It has no faces.
    slack = 1e-4 * max((abs(number) for number in source), default=0)
    return len(source) == len(copy) > 0 and all(abs(a - b) <= slack for a, b in zip(source, copy))


def check(programs: Path, model: Path, folder: Path) -> Result:
    result = Result(model)
    if run("assimp", "info", model, "--raw").returncode != 0:
        return result
    source = bounds_of(programs, model)
    for extension in FORMATS:
        output = folder / f"a.{extension}"
        done = run(programs / "assimp-legacy", "convert", model, "-o", output)
        if done.returncode != 0:
            result.refused += 1
            if NO_CAUSE.search(done.stderr.strip()) or "failed: " not in done.stderr:
                result.faults.append(f"to {extension}: {done.stderr}")
            continue
        result.converted.append(output)
        if extension != "glb" and not LOSES_FACES.search(done.stderr):
            pose = "start" if extension == "pod" else "rest"  # A POD file has no pose but its frames.
            if not are_alike(source[pose], copy := bounds_of(programs, output)[pose]):
                result.faults.append(f"to {extension}: the bounds {source[pose]} have become {copy}")
    return result


def validate(build: Path, results: list[Result]) -> int:
    home = build / "validator"
    if not (home / "node_modules/gltf-validator").is_dir():
        subprocess.run(["npm", "install", "--silent", "--prefix", home, VALIDATOR], check=True)
    glbs = {str(file): result for result in results for file in result.converted if file.suffix == ".glb"}
    done = run("node", "-e", VALIDATE, folder=home, text=json.dumps(list(glbs)))
    for result, errors in zip(glbs.values(), json.loads(done.stdout), strict=True):
        result.faults += [f"the GLB is not valid: {error}" for error in errors]
    return len(glbs)


def main(build: str, models: str = "/usr/share/assimp/models") -> int:
    programs = Path(build, "bin").resolve()
    files = sorted(file for file in Path(models).rglob("*") if file.is_file() and "OutOfMemory" not in file.name)
    with tempfile.TemporaryDirectory() as work, ThreadPoolExecutor(2) as pool:
        results = list(pool.map(lambda number: check(programs, files[number], Path(work, str(number))),
                                range(len(files))))
        glbs = validate(programs.parent, results)
    faults = [f"{result.model}: {fault}" for result in results for fault in result.faults]
    converted = sum(len(result.converted) for result in results)
    print(*faults, f"{converted} converted, {glbs} of them to GLB; {sum(result.refused for result in results)} refused;"
          f" {len(faults)} faults", sep="\n")
    return 1 if faults or glbs == 0 else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
