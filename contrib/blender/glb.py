# SPDX-License-Identifier: BSD-3-Clause
"""The GLB that passes between the command and Blender."""
import json
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]

HEADER = struct.Struct("<4sIII4s")  # Magic, version and file size; then the size and the type of the JSON chunk.
CHUNK_HEADER_SIZE = 8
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
        self.binary_chunk = memoryview(data)[json_end:]

    def save(self) -> None:
        text = json.dumps(self.json, ensure_ascii=False).encode()
        text += b" " * (-len(text) % 4)
        with self.path.open("wb") as file:
            file.write(HEADER.pack(b"glTF", 2, HEADER.size + len(text) + len(self.binary_chunk), len(text), b"JSON"))
            file.write(text)
            file.write(self.binary_chunk)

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
        return all(abs(time * rate - round(time * rate)) < NEAR_A_FRAME
                   for accessor in inputs for (time,) in self._floats(accessor, 1))

    def has_unevenly_scaled_bones(self) -> bool:
        joints = {joint for skin in self.all("skins") for joint in skin["joints"]}
        scales = {tuple(self.json["nodes"][joint].get("scale", (1, 1, 1))) for joint in joints}
        for animation in self.all("animations"):
            for channel in animation["channels"]:
                if channel["target"]["path"] == "scale" and channel["target"]["node"] in joints:
                    scales.update(self._floats(animation["samplers"][channel["sampler"]]["output"], 3))
        return any(max(scale) - min(scale) > EVEN_SCALE * abs(max(scale)) for scale in scales)

    def _floats(self, index: int, width: int) -> Iterator[tuple[float, ...]]:
        """Of an animation's accessor, which is never interleaved."""
        accessor = self.json["accessors"][index]
        view = self.json["bufferViews"][accessor["bufferView"]]
        element = struct.Struct(f"<{width}f")
        start = CHUNK_HEADER_SIZE + view.get("byteOffset", 0) + accessor.get("byteOffset", 0)
        return element.iter_unpack(self.binary_chunk[start:start + accessor["count"] * element.size])
