# SPDX-License-Identifier: BSD-3-Clause
"""Plays each clip, and notes where Blender then has each node. So constraints, drivers and strips all count."""
from collections.abc import Iterator

import bpy
import numpy as np
from mathutils import Matrix, Quaternion
from mathutils.kdtree import KDTree

from .clips import Clip, assign_action, curves_of, is_imported
from .glb import Floats, Glb
from .reports import Reports, list_of
from .staging import AT_REST, Movable, Pose, Stage, bones_of, pose_of, rest_of, strike

Y_UP = np.array([[1, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0], [0, 0, 0, 1]], float)
INFLUENCE = ".influence"
COMPARED_VERTICES = 200
SHARE_OF_SIZE = 0.01  # By which a written vertex may miss the one that Blender shows.
ROUNDING = 1e-5


def keyed_paths(clip: Clip) -> set[tuple[bpy.types.Object, str]]:
    return {(part.item, curve.data_path) for part in clip.parts for curve in curves_of(part.action)}


def inverse(matrices: Floats) -> Floats:
    """What is scaled to nothing has none, and then anything will do."""
    is_flat = np.abs(np.linalg.det(matrices)) < 1e-30
    result: Floats = np.linalg.inv(np.where(is_flat[..., None, None], np.eye(4), matrices))
    return result


def world_of(movable: Movable) -> Matrix:
    is_bone = isinstance(movable, bpy.types.PoseBone)
    return movable.id_data.matrix_world @ movable.matrix if is_bone else movable.matrix_world


class Player:
    """Between two clips, nothing plays and all is at rest."""

    def __init__(self, stage: Stage, objects: list[bpy.types.Object], clips: list[Clip], shown: Pose) -> None:
        self.stage, self.objects, self.clips, self.shown = stage, objects, clips, shown
        self.keyed = {clip.name: keyed_paths(clip) for clip in clips}
        stage.scene.frame_set(0)
        for item in {part.item for clip in clips for part in clip.parts}:
            stage.stop_playing(item)
        # A constraint whose influence has keys in one clip is meant for that clip.
        self.switched = [item.path_resolve(path.removesuffix(INFLUENCE))
                         for item, path in set().union(*self.keyed.values()) if is_influence(item, path)]
        for constraint in self.switched:
            stage.set(constraint, "influence", 0)
        for rig in (item for item in objects if item.pose):
            stage.set(rig.data, "pose_position", "REST")
        self.rest = pose_of(objects) | rest_of(bones_of(objects))
        strike(self.rest)
        stage.context.view_layer.update()

    def frames_of(self, clip: Clip) -> Iterator[int]:
        """Shows each frame in turn. A new action that was playing has the pose that it was seen with."""
        with Stage(self.stage.context) as stage:
            stage.callback(strike, self.rest)
            for constraint in self.switched:
                stage.set(constraint, "influence", 0)
            for rig in (item for item in self.objects if item.pose):
                stage.set(rig.data, "pose_position", "POSE")
            for part in clip.parts:
                data = part.item.animation_data
                if part.is_active and not is_imported(part.action):
                    strike({key: value for key, value in self.shown.items() if key[0].id_data == part.item})
                if part.strip is None:
                    stage.set(data, "action", None)
                    assign_action(part)
                    continue
                stage.set(data, "use_nla", True)
                for track in data.nla_tracks:
                    stage.set(track, "is_solo", False)
                    stage.set(track, "mute", part.strip not in track.strips[:])
                    for strip in track.strips:
                        stage.set(strip, "mute", strip != part.strip)
            for frame in clip.frames():
                stage.scene.frame_set(frame)
                yield frame

    def warn_of_lost_poses(self, reports: Reports) -> None:
        """A pose that a playing or a new action has left behind is not the user's."""
        new = [clip for clip in self.clips if not all(is_imported(part.action) for part in clip.parts)]
        playing = [clip for clip in self.clips if any(part.is_active for part in clip.parts)]
        explained = set().union(*(self.keyed[clip.name] for clip in new + playing))
        posed = {(bone, name) for bone in bones_of(self.objects) for name, value in AT_REST.items()
                 if not np.allclose(self.shown[bone, name], value, atol=1e-3)
                 and (bone.id_data, bone.path_from_id(name)) not in explained}
        lacking = [clip.name for clip in (playing or new) if (clip in new) != (clip in playing)]
        if posed and lacking:
            reports.warnings.append(
                f"The bones {list_of({bone.name for bone, _ in posed})} are posed, but have no keys in "
                f"{list_of(lacking)}, and are at rest there. To keep the pose, select them and press I")


def is_influence(item: bpy.types.Object, path: str) -> bool:
    try:
        return path.endswith(INFLUENCE) and isinstance(item.path_resolve(path.removesuffix(INFLUENCE)),
                                                       bpy.types.Constraint)
    except ValueError:  # The constraint has been deleted.
        return False


class Recorder:
    """Make it while the scene is as it was when `glb` was written."""

    def __init__(self, glb: Glb, objects: list[bpy.types.Object]) -> None:
        self.glb = glb
        self.parents = glb.parents()
        self.movables = self.find_movables({item.name: item for item in objects})
        self.rest_locals = glb.local_matrices()
        self.rest = self.rest_locals.copy()
        for node, parent in self.parents.items():
            if parent is not None:
                self.rest[node] = self.rest[parent] @ self.rest_locals[node]
        # Whichever way the exporter has turned a node's axes, that is the same at all times.
        self.axes = inverse(Y_UP @ self.worlds_in_blender()) @ self.rest[list(self.movables)]

    def find_movables(self, objects: dict[str, bpy.types.Object]) -> dict[int, Movable]:
        found: dict[int, Movable] = {}
        for node, parent in self.parents.items():
            entry = self.glb.json["nodes"][node]
            above = found.get(parent) if parent is not None else None
            pose = above.id_data.pose if above is not None and "mesh" not in entry else None
            name = entry.get("name", "")
            if pose is not None and name in pose.bones:
                found[node] = pose.bones[name]
            elif name in objects:
                found[node] = objects[name]
        return found

    def worlds_in_blender(self) -> Floats:
        return np.array([world_of(movable) for movable in self.movables.values()]).reshape(-1, 4, 4)

    def worlds(self) -> Floats:
        """Of all nodes, in glTF's terms."""
        worlds = self.rest.copy()
        worlds[list(self.movables)] = Y_UP @ self.worlds_in_blender() @ self.axes
        for node, parent in self.parents.items():
            if node not in self.movables and parent is not None:
                worlds[node] = worlds[parent] @ self.rest_locals[node]
        return worlds

    def record(self, clip: Clip, player: Player, fps: float) -> set[str]:
        """Adds the clip to the GLB. Returns the names of the meshes that it does not move as Blender does."""
        frames = clip.frames()
        compared = {frames[len(frames) // 3], frames[-1]}
        samples, astray = [], set()
        for frame in player.frames_of(clip):
            samples.append(self.worlds())
            if frame in compared:
                astray |= self.meshes_astray(samples[-1], player.stage.context.evaluated_depsgraph_get())
        worlds = np.array(samples)
        playing = {part.item for part in clip.parts}
        tracks = {}
        for node, movable in self.movables.items():
            parent = self.parents[node]
            locals_ = worlds[:, node] if parent is None else inverse(worlds[:, parent]) @ worlds[:, node]
            slack = ROUNDING * max(1, np.abs(worlds[:, node]).max())
            moves = np.abs(locals_ - self.rest_locals[node]).max() > slack
            is_keyed = movable.id_data in playing and (movable.id_data.pose is None or movable != movable.id_data)
            if (moves or is_keyed) and "skin" not in self.glb.json["nodes"][node]:
                tracks[node] = keys_of(locals_)
        self.glb.add_animation(clip.name, np.arange(len(frames)) / fps, tracks)
        return astray

    def meshes_astray(self, worlds: Floats, graph: bpy.types.Depsgraph) -> set[str]:
        astray = set()
        for node, item in self.movables.items():
            if "mesh" not in self.glb.json["nodes"][node] or item.type != "MESH" or not may_bend_otherwise(item):
                continue
            vertices = item.evaluated_get(graph).data.vertices
            tree = KDTree(len(vertices))
            to_gltf = Matrix(Y_UP) @ item.matrix_world
            for vertex in vertices:
                tree.insert(to_gltf @ vertex.co, vertex.index)
            tree.balance()
            written = self.glb.some_vertices(node, worlds, COMPARED_VERTICES)
            most = SHARE_OF_SIZE * np.linalg.norm(np.ptp(written, axis=0))
            if not vertices or any(tree.find(point)[2] > most for point in written):
                astray.add(item.name)
        return astray


def may_bend_otherwise(item: bpy.types.Object) -> bool:
    """A mesh that only a plain armature bends needs no comparing."""
    def is_plain(modifier: bpy.types.Modifier) -> bool:
        return bool(modifier.type == "ARMATURE" and modifier.object and not modifier.vertex_group
                    and not (modifier.use_deform_preserve_volume or modifier.use_bone_envelopes)
                    and all(bone.bbone_segments == 1 for bone in modifier.object.data.bones))

    return bool(item.data.shape_keys or len(item.modifiers) > 1 or not all(map(is_plain, item.modifiers)))


def keys_of(matrices: Floats) -> dict[str, Floats]:
    places, turns, sizes = [], [], []
    last = Quaternion()
    for matrix in matrices.tolist():
        place, turn, size = Matrix(matrix).decompose()
        last = -turn if turn.dot(last) < 0 else turn
        places.append(place[:])
        turns.append((last.x, last.y, last.z, last.w))
        sizes.append(size[:])
    return {"translation": np.array(places), "rotation": np.array(turns), "scale": np.array(sizes)}


def add_clips(glb: Glb, player: Player, reports: Reports) -> None:
    render = player.stage.scene.render
    recorder = Recorder(glb, player.objects)
    astray = {clip.name: recorder.record(clip, player, render.fps / render.fps_base) for clip in player.clips}
    if meshes := set().union(*astray.values()):
        reports.warnings.append(
            f"The game will not bend {list_of(meshes)} as Blender does in "
            f"{list_of(name for name in astray if astray[name])}: it has only plain bones. Apply or remove the other "
            "modifiers and the shape keys, and turn off Preserve Volume and Bendy Bones")
    player.warn_of_lost_poses(reports)
    shape_keys = [item.data.shape_keys for item in player.objects if item.type == "MESH"]
    materials = {slot.material for item in player.objects for slot in item.material_slots if slot.material}
    owners = {keys: keys.user for keys in shape_keys if keys} | {each.node_tree or each: each for each in materials}
    if keyed := [owner.name for block, owner in owners.items() if block.animation_data and block.animation_data.action]:
        reports.warnings.append(f"The keys on the shape keys or the material of {list_of(keyed)} are left out: a clip "
                                "can only move bones and objects. Make the change with a bone instead")
