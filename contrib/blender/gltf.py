# SPDX-License-Identifier: BSD-3-Clause
"""Calls Blender's own glTF add-on."""
import contextlib
import io
from pathlib import Path

import bpy

from .glb import Glb
from .reports import Failure

UNITLESS = "COMPAT"  # The formats' lights have no unit. Taken as lux, they would be all but black.


def import_glb(glb: Glb, collection: bpy.types.Collection) -> list[str]:
    """Returns Blender's warnings."""
    # FORTUNE aims a bone right at its children, but distorts an uneven scale. TEMPERANCE takes the nearest axis.
    bones = "TEMPERANCE" if glb.has_unevenly_scaled_bones() else "FORTUNE"
    before = set(bpy.data.objects)
    warnings = _call(bpy.ops.import_scene, "import", filepath=str(glb.path), bone_heuristic=bones)
    # Some versions fill the active collection, and others the scene's own.
    strays = set(bpy.data.objects) - before - set(collection.objects)
    for holder in (bpy.context.scene.collection, *bpy.data.collections):
        for item in [item for item in holder.objects if item in strays and holder != collection]:
            collection.objects.link(item)
            holder.objects.unlink(item)
    return warnings


def export_glb(path: Path, collection: bpy.types.Collection, has_original: bool) -> list[str]:
    """Without motion. Returns Blender's warnings."""
    # What is not in an ordinary edit comes from the original, if there is one.
    the_rest = dict.fromkeys(
        ("export_extras", "export_cameras", "export_lights", "use_mesh_edges", "use_mesh_vertices"), not has_original)
    return _call(bpy.ops.export_scene, "export", filepath=str(path), export_format="GLB", use_active_scene=True,
                 collection=collection.name, export_apply=True, export_animations=False, export_try_sparse_sk=False,
                 export_image_webp_fallback=True, export_all_vertex_colors=False, **the_rest)


def _call(operators: object, direction: str, **properties: object) -> list[str]:
    if "gltf" not in dir(operators):
        raise Failure("Blender's glTF 2.0 add-on is turned off. Turn it on in Edit > Preferences > Add-ons")
    # The reports of an operator that a script calls are only printed.
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        try:
            result = getattr(operators, "gltf")(export_import_convert_lighting_mode=UNITLESS, **properties)
        except RuntimeError as error:
            cause = str(error).partition("\nLocation:")[0].strip().rpartition("\n")[2]
            raise Failure(f"Blender's glTF {direction} failed: {cause}") from error
    if result != {"FINISHED"}:
        raise Failure(f"Blender's glTF {direction} was cancelled")
    start = f"{bpy.app.translations.pgettext_rpt('Warning')}: "
    return [line.removeprefix(start) for line in printed.getvalue().splitlines() if line.startswith(start)]
