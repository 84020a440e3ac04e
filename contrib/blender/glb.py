# SPDX-License-Identifier: BSD-3-Clause
"""The GLB that passes between the command and Blender."""
import json
import struct
from pathlib import Path
from typing import Any

import numpy as np
from mathutils import Matrix, Quaternion
from numpy.typing import NDArray

Json = dict[str, Any]
Floats = NDArray[np.float64]

HEADER = struct.Struct("<4sIII4s")  # Magic, version and file size; then the size and the type of the JSON chunk.
CHUNK_HEADER = struct.Struct("<I4s")
FLOAT = 5126
NUMBER_TYPES = {5121: "u1", 5123: "<u2", FLOAT: "<f4"}
WIDTHS = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}
STATED_RATE = "POD_FramesPerSecond"
HIGHEST_RATE = 240
NEAR_A_FRAME = 0.01
EVEN_SCALE = 0.001


class Glb:
    def __init__(self, path: Path) -> None:
        data = path.read_bytes()
        json_end = HEADER.size + HEADER.unpack_from(data)[3]
        self.path = path
        self.json: Json = json.loads(data[HEADER.size:json_end])
        self.binary = bytearray(data[json_end + CHUNK_HEADER.size:])

    def save(self) -> None:
        text = json.dumps(self.json, ensure_ascii=False).encode()
        text += b" " * (-len(text) % 4)
        rest = CHUNK_HEADER.pack(len(self.binary), b"BIN\0") + self.binary if self.binary else b""
        self.path.write_bytes(HEADER.pack(b"glTF", 2, HEADER.size + len(text) + len(rest), len(text), b"JSON")
                              + text + rest)

    def all(self, kind: str) -> list[Json]:
        items: list[Json] = self.json.get(kind, [])
        return items

    def frame_rate(self) -> int | None:
        """The rate that the model states or, if its clips have others, the lowest that puts each key on a frame."""
        stated = [node["extras"][STATED_RATE] for node in self.all("nodes") if STATED_RATE in node.get("extras", {})]
        if not stated:
            return None
        rate: int = next(filter(self.has_keys_on_frames, [stated[0], *range(1, HIGHEST_RATE + 1)]), stated[0])
        return rate

    def has_keys_on_frames(self, rate: float) -> bool:
        inputs = {sampler["input"] for animation in self.all("animations") for sampler in animation["samplers"]}
        frames = (self.numbers(accessor) * rate for accessor in inputs)
        return all(np.abs(each - each.round()).max() < NEAR_A_FRAME for each in frames)

    def has_unevenly_scaled_bones(self) -> bool:
        joints = {joint for skin in self.all("skins") for joint in skin["joints"]}
        scales = {tuple(self.json["nodes"][joint].get("scale", (1, 1, 1))) for joint in joints}
        for animation in self.all("animations"):
            for channel in animation["channels"]:
                if channel["target"]["path"] == "scale" and channel["target"]["node"] in joints:
                    scales.update(map(tuple, self.numbers(animation["samplers"][channel["sampler"]]["output"])))
        return any(max(scale) - min(scale) > EVEN_SCALE * abs(max(scale)) for scale in scales)

    def numbers(self, index: int) -> Floats:
        """A row for each element of an accessor. Neither the command nor Blender interleaves them."""
        accessor = self.json["accessors"][index]
        start = self.json["bufferViews"][accessor["bufferView"]].get("byteOffset", 0) + accessor.get("byteOffset", 0)
        width = WIDTHS[accessor["type"]]
        numbers = np.frombuffer(self.binary, NUMBER_TYPES[accessor["componentType"]], accessor["count"] * width, start)
        return numbers.reshape(-1, width).astype(float)

    def parents(self) -> dict[int, int | None]:
        """Each node comes after its parent."""
        parents: dict[int, int | None] = {}
        waiting: list[tuple[int, int | None]] = [(top, None) for scene in self.all("scenes")
                                                 for top in scene.get("nodes", [])]
        for node, parent in waiting:
            parents[node] = parent
            waiting += [(child, node) for child in self.json["nodes"][node].get("children", [])]
        return parents

    def local_matrices(self) -> Floats:
        def matrix_of(node: Json) -> Matrix:
            x, y, z, w = node.get("rotation", (0, 0, 0, 1))
            return Matrix.LocRotScale(node.get("translation"), Quaternion((w, x, y, z)), node.get("scale"))

        return np.array([matrix_of(node) for node in self.all("nodes")]).reshape(-1, 4, 4)

    def some_vertices(self, index: int, worlds: Floats, most: int) -> Floats:
        """Where a node's mesh is when the nodes are at `worlds`: up to `most` vertices of each of its parts."""
        node = self.json["nodes"][index]
        mesh = self.json["meshes"][node["mesh"]]
        places = []
        for part in mesh["primitives"]:
            attributes = part["attributes"]
            points = self.numbers(attributes["POSITION"])
            for target, weight in zip(part.get("targets", []), mesh.get("weights", [])):
                points += weight * self.numbers(target["POSITION"])
            some = slice(None, None, len(points) // most + 1)
            matrices = worlds[index]
            if "skin" in node and "JOINTS_0" in attributes:
                skin = self.json["skins"][node["skin"]]
                unbind = self.numbers(skin["inverseBindMatrices"]).reshape(-1, 4, 4).transpose(0, 2, 1)
                bones = (worlds[skin["joints"]] @ unbind)[self.numbers(attributes["JOINTS_0"])[some].astype(int)]
                matrices = (bones * self.numbers(attributes["WEIGHTS_0"])[some, :, None, None]).sum(1)
            places.append((matrices[..., :3, :3] @ points[some, :, None])[..., 0] + matrices[..., :3, 3])
        return np.concatenate(places)

    def add_animation(self, name: str, times: Floats, tracks: dict[int, dict[str, Floats]]) -> None:
        """`tracks` has, by node and by glTF's name for the path, a key for each of the times."""
        if not tracks:
            return
        clock = self._add_accessor(times[:, None])
        self.json["accessors"][clock] |= {"min": [0], "max": [float(np.float32(times[-1]))]}
        animation: Json = {"name": name, "channels": [], "samplers": []}
        for node, paths in tracks.items():
            for path, keys in paths.items():
                animation["channels"].append({"sampler": len(animation["samplers"]),
                                              "target": {"node": node, "path": path}})
                animation["samplers"].append({"input": clock, "output": self._add_accessor(keys)})
        self.json.setdefault("animations", []).append(animation)

    def _add_accessor(self, rows: Floats) -> int:
        data = rows.astype("<f4").tobytes()
        views, accessors = (self.json.setdefault(kind, []) for kind in ("bufferViews", "accessors"))
        kind = next(kind for kind, width in WIDTHS.items() if width == rows.shape[1])
        accessors.append({"bufferView": len(views), "componentType": FLOAT, "count": len(rows), "type": kind})
        views.append({"buffer": 0, "byteOffset": len(self.binary), "byteLength": len(data)})
        self.binary += data
        self.json["buffers"] = [{"byteLength": len(self.binary)}]
        return len(accessors) - 1
