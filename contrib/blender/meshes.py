# SPDX-License-Identifier: BSD-3-Clause
"""Where a file's meshes are not as Blender needs them."""
from collections.abc import Hashable

import bmesh
import bpy
import numpy as np

from .glb import Glb, Json

NORMALS = "assimp_legacy_normals"
PART = "assimp_legacy_part"  # Marks an object that split_parts() has made.
TRIANGLES = 4


def split_parts(glb: Glb) -> None:
    """Blender has no material for a line or a point, and paints all of a mesh or none. So such parts become objects."""
    for node in [node for node in glb.all("nodes") if "mesh" in node and "skin" not in node]:
        mesh = glb.json["meshes"][node["mesh"]]
        groups: dict[Hashable, list[Json]] = {}
        for part in mesh["primitives"]:
            is_loose = part.get("mode", TRIANGLES) != TRIANGLES
            groups.setdefault((is_loose and (part.get("material"),), "COLOR_0" in part["attributes"]), []).append(part)
        for index, parts in enumerate(groups.values() if len(groups) > 1 else []):
            holder = node
            if index > 0:
                holder = {"name": f"{node.get('name', '')}_part", "extras": {PART: 1}}
                node.setdefault("children", []).append(len(glb.json["nodes"]))
                glb.json["nodes"].append(holder)
            holder["mesh"] = len(glb.json["meshes"])
            glb.json["meshes"].append(mesh | {"primitives": parts})


def join_parts(glb: Glb) -> None:
    """The reverse, for each part that is still where it was."""
    nodes = glb.all("nodes")
    for node in (node for node in nodes if "mesh" in node and "children" in node):
        parts = [child for child in node["children"]
                 if set(nodes[child]) == {"name", "mesh", "extras"} and PART in nodes[child]["extras"]]
        if parts:
            meshes = [glb.json["meshes"][each["mesh"]] for each in (node, *(nodes[child] for child in parts))]
            node["mesh"] = len(glb.json["meshes"])
            node["children"] = [child for child in node["children"] if child not in parts]
            glb.json["meshes"].append(meshes[0] | {"primitives": sum((mesh["primitives"] for mesh in meshes), [])})


def weld(mesh: bpy.types.Mesh) -> None:
    """A file has a vertex for each side of a seam, so an edit would tear it. Each corner keeps what it has."""
    normals = np.empty(3 * len(mesh.loops), np.float32)
    mesh.corner_normals.foreach_get("vector", normals)
    has_own_normals = mesh.has_custom_normals
    mesh.attributes.new(NORMALS, "FLOAT_VECTOR", "CORNER").data.foreach_set("vector", normals)
    editable = bmesh.new()
    editable.from_mesh(mesh)
    twins = find_twins(editable)
    if twins:
        bmesh.ops.weld_verts(editable, targetmap=twins)
        editable.to_mesh(mesh)
        mesh.attributes[NORMALS].data.foreach_get("vector", normals)
    editable.free()
    mesh.attributes.remove(mesh.attributes[NORMALS])
    if twins and has_own_normals:
        mesh.shade_smooth()
        mesh.normals_split_custom_set(normals.reshape(-1, 3).tolist())


def find_twins(mesh: bmesh.types.BMesh) -> dict[bmesh.types.BMVert, bmesh.types.BMVert]:
    """For each vertex that can go, the one that takes its place."""
    layers = mesh.verts.layers
    weights = layers.deform.active
    colours = [*layers.color.values(), *layers.float_color.values()]

    def likeness(vertex: bmesh.types.BMVert) -> Hashable:
        return (vertex.co[:], tuple(sorted(vertex[weights].items())) if weights else (),
                *(vertex[layer][:] for layer in colours))

    first: dict[Hashable, bmesh.types.BMVert] = {}
    targets = {vertex: first.setdefault(likeness(vertex), vertex) for vertex in mesh.verts if vertex.link_faces}
    # Blender would delete a face that has no area, or that is the back of another. Those stay apart.
    seen = set()
    apart = set()
    for face in mesh.faces:
        corners = frozenset(targets[vertex] for vertex in face.verts)
        if corners in seen or len(corners) < len(face.verts):
            apart.update(face.verts)
        seen.add(corners)
    first.clear()
    targets = {vertex: first.setdefault((target, vertex in apart), vertex) for vertex, target in targets.items()}
    return {vertex: target for vertex, target in targets.items() if vertex != target and vertex not in apart}
