# SPDX-License-Identifier: BSD-3-Clause
"""A game's material is one colour or one picture. This brings Blender's to that, or says what is lost."""
from collections.abc import Iterator
from typing import TypeAlias

import bpy
import numpy as np

from .glb import Glb
from .reports import Reports, list_of
from .staging import Stage

Socket: TypeAlias = bpy.types.NodeSocket

PAINT = {"VERTEX_COLOR", "ATTRIBUTE"}
# These give a colour that follows from their inputs alone.
FILTERS = {"HUE_SAT", "BRIGHTCONTRAST", "GAMMA", "INVERT", "CURVE_RGB", "MIX", "MIX_RGB", "VALTORGB", "RGBTOBW", "MATH",
           "SEPARATE_COLOR", "COMBINE_COLOR", "MAP_RANGE", "CLAMP", "RGB", "VALUE", "REROUTE"}
SEE_THROUGH = {"MIX_SHADER", "ADD_SHADER", "BSDF_TRANSPARENT", "REROUTE"}


def source_of(socket: Socket) -> Socket | None:
    """The output that feeds an input, past reroutes and muted nodes."""
    link = next((link for link in socket.links if not link.is_muted), None)
    if link is None:
        return None
    node = link.from_node
    if node.type == "REROUTE":
        return source_of(node.inputs[0])
    if node.mute:
        passed = [inner.from_socket for inner in node.internal_links if inner.to_socket == link.from_socket]
        return source_of(passed[0]) if passed else None
    return link.from_socket


def nodes_behind(socket: Socket, through: set[str]) -> Iterator[bpy.types.Node]:
    """The nearest nodes that feed an input and are not of the kinds `through`."""
    waiting = [socket]
    seen: set[bpy.types.Node] = set()
    while waiting:
        source = source_of(waiting.pop())
        if source is None or source.node in seen:
            continue
        seen.add(source.node)
        if source.node.type not in through:
            yield source.node
        else:
            waiting += [each for each in source.node.inputs if each.enabled
                        and (each.type == "SHADER" or source.type != "SHADER")]


def lies_on_uvs(vector: Socket) -> bool:
    source = source_of(vector)
    if source is not None and source.node.type == "MAPPING":
        return source.node.inputs[0].is_linked and lies_on_uvs(source.node.inputs[0])
    return source is None or source.identifier == "UV"


def is_plain(colour: Socket) -> bool:
    """Whether Blender's glTF exporter passes it on: a colour or a picture, perhaps times vertex paint."""
    source = source_of(colour)
    if source is None or source.node.type in {"RGB", *PAINT}:
        return True
    node = source.node
    if node.type == "TEX_IMAGE":
        return source.identifier == "Color" and node.projection == "FLAT" and lies_on_uvs(node.inputs[0])
    if node.type in {"MIX", "MIX_RGB"} and node.blend_type == "MULTIPLY":
        factor, *colours = (each for each in node.inputs if each.enabled)
        has_paint = any(each.type in PAINT for each in nodes_behind(colour, {"MIX", "MIX_RGB"}))
        return has_paint and not factor.is_linked and factor.default_value == 1 and all(map(is_plain, colours))
    return False


class Simplifier:
    """Changes one material until the stage is left."""

    def __init__(self, stage: Stage, material: bpy.types.Material, surface: Socket) -> None:
        self.stage, self.material, self.surface = stage, material, surface
        self.tree = material.node_tree

    def add(self, kind: str) -> bpy.types.Node:
        node = self.tree.nodes.new(kind)
        self.stage.callback(self.tree.nodes.remove, node)
        return node

    def link(self, source: Socket, target: Socket) -> None:
        for old in target.links:
            self.stage.callback(self.tree.links.new, old.from_socket, target)
        self.tree.links.new(source, target)

    def run(self) -> bool:
        """Returns whether the game can show the result."""
        source = source_of(self.surface)
        if source is None or source.type != "SHADER":
            return self.simplify(self.surface)
        shaders = list(nodes_behind(self.surface, SEE_THROUGH))
        colour = shaders[0].inputs.get("Base Color") or shaders[0].inputs.get("Color") if shaders else None
        if len(shaders) != 1 or colour is None or shaders[0].type == "GROUP":
            return False
        is_unlit = shaders[0].type == "EMISSION" and source.node != shaders[0]
        if shaders[0].type != "BSDF_PRINCIPLED" and not is_unlit:
            principled = self.add("ShaderNodeBsdfPrincipled")
            principled.inputs["Base Color"].default_value = colour.default_value
            principled.inputs["Roughness"].default_value = 1
            if feed := source_of(colour):
                self.link(feed, principled.inputs["Base Color"])
            for link in shaders[0].outputs[0].links:
                self.link(principled.outputs[0], link.to_socket)
            colour = principled.inputs["Base Color"]
        return self.simplify(colour)

    def simplify(self, colour: Socket) -> bool:
        """Filters over one picture are baked into a copy of it, which then lies on the mesh as that did."""
        if is_plain(colour):
            return True
        ends = list(nodes_behind(colour, FILTERS))
        if len(ends) != 1 or ends[0].type != "TEX_IMAGE" or not ends[0].image or not lies_on_uvs(ends[0].inputs[0]):
            return False
        picture = ends[0]
        original = picture.image
        baked = bpy.data.images.new("baked", *original.size, alpha=True)
        self.stage.callback(bpy.data.images.remove, baked)
        try:
            with Stage(self.stage.context) as stage:
                Simplifier(stage, self.material, self.surface).bake(colour, picture, baked)
        except RuntimeError:  # Cycles is turned off, or the picture is gone.
            return False
        pixels, alphas = (np.empty(len(image.pixels), np.float32) for image in (baked, original))
        baked.pixels.foreach_get(pixels)
        original.pixels.foreach_get(alphas)
        pixels[3::4] = alphas[3::4] if len(alphas) == len(pixels) else 1
        baked.pixels.foreach_set(pixels)
        baked.name = original.name
        self.stage.set(picture, "image", baked)
        self.link(picture.outputs["Color"], colour)
        return True

    def bake(self, colour: Socket, picture: bpy.types.Node, target: bpy.types.Image) -> None:
        """On a square in a scene of its own."""
        emission = self.add("ShaderNodeEmission")
        self.link(source_of(colour), emission.inputs["Color"])
        self.link(emission.outputs[0], self.surface)
        self.link(self.add("ShaderNodeTexCoord").outputs["UV"], picture.inputs[0])
        self.stage.set(picture, "interpolation", "Closest")
        canvas = self.add("ShaderNodeTexImage")
        canvas.image = target
        self.stage.set(self.tree.nodes, "active", canvas)

        mesh = bpy.data.meshes.new("bake")
        mesh.from_pydata([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)], [], [(0, 1, 2, 3)])
        mesh.uv_layers.new()
        mesh.materials.append(self.material)
        square = bpy.data.objects.new("bake", mesh)
        scene = bpy.data.scenes.new("bake")
        self.stage.callback(bpy.data.batch_remove, [scene, square, mesh])
        scene.collection.objects.link(square)
        if not hasattr(scene, "cycles"):
            raise RuntimeError("no Cycles")
        scene.render.engine = "CYCLES"
        scene.cycles.samples, scene.cycles.use_denoising = 1, False
        layer = scene.view_layers[0]
        layer.update()
        square.select_set(True, view_layer=layer)
        with bpy.context.temp_override(scene=scene, view_layer=layer, active_object=square, object=square,
                                       selected_objects=[square], selected_editable_objects=[square]):
            bpy.ops.object.bake(type="EMIT", margin=0)


def simplify_materials(stage: Stage, objects: list[bpy.types.Object], reports: Reports) -> None:
    lost, missing = [], set()
    for material in {slot.material for item in objects for slot in item.material_slots if slot.material}:
        tree = material.node_tree
        output = tree and (tree.get_output_node("EEVEE") or tree.get_output_node("ALL"))
        if output is None:
            continue
        images = {node.image for node in tree.nodes if node.type == "TEX_IMAGE" and node.image
                  and any(socket.is_linked for socket in node.outputs)}
        missing |= {bpy.path.basename(image.filepath) or image.name for image in images if image.size[0] == 0}
        if not Simplifier(stage, material, output.inputs["Surface"]).run():
            lost.append(material.name)
    if missing:
        reports.warnings.append(f"The pictures {list_of(missing)} are left out, because Blender cannot find or read "
                                "them. Use File > External Data > Find Missing Files")
    if lost:
        reports.warnings.append(f"The nodes of the materials {list_of(lost)} are left out: a game shows one colour, or "
                                "one picture on UVs. Bake them into an image, and link that to Base Color")


def warn_of_lost_paint(glb: Glb, objects: list[bpy.types.Object], reports: Reports) -> None:
    painted = {item.name for item in objects if item.type == "MESH" and item.data.color_attributes}
    bare = {node["name"] for node in glb.all("nodes") if "mesh" in node and node.get("name") in painted
            and not any("COLOR_0" in part["attributes"] for part in glb.json["meshes"][node["mesh"]]["primitives"])}
    if bare:
        reports.warnings.append(f"The vertex paint of {list_of(bare)} is left out, because no material shows it. To "
                                "keep it, multiply Base Color by a Color Attribute node")
