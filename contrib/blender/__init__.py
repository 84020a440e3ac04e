# SPDX-License-Identifier: BSD-3-Clause
"""File > Import and File > Export for the formats of assimp-legacy.

The command turns a file into a GLB and back, and Blender's own glTF add-on reads and writes that GLB. So all that is
known about the formats is in the command, and all that is here is about Blender.
"""
import bpy

from .command import Preferences
from .exporter import ExportModel
from .importer import ImportModels
from .model import Origin, OriginPanel
from .paths import EXTENSIONS, GZIP
from .sidebar import ClipsPanel, NewClip, PlayClip

MENU_TEXT = "POD, POL, PLG, POLY, MESH"


class DroppedFiles(bpy.types.FileHandler):
    bl_idname = "IO_FH_assimp_legacy"
    bl_label = MENU_TEXT
    bl_import_operator = ImportModels.bl_idname
    bl_file_extensions = ";".join([*EXTENSIONS, GZIP])

    @classmethod
    def poll_drop(cls, context: bpy.types.Context) -> bool:
        return context.area is not None and context.area.type in {"VIEW_3D", "OUTLINER"}


CLASSES = (Preferences, Origin, OriginPanel, ImportModels, ExportModel, DroppedFiles, PlayClip, NewClip, ClipsPanel)


def draw_import_item(menu: bpy.types.Menu, _context: bpy.types.Context) -> None:
    menu.layout.operator(ImportModels.bl_idname, text=MENU_TEXT)


def draw_export_item(menu: bpy.types.Menu, _context: bpy.types.Context) -> None:
    menu.layout.operator(ExportModel.bl_idname, text=MENU_TEXT)


def register() -> None:
    for each in CLASSES:
        bpy.utils.register_class(each)
    bpy.types.Collection.assimp_legacy = bpy.props.PointerProperty(type=Origin)
    bpy.types.TOPBAR_MT_file_import.append(draw_import_item)
    bpy.types.TOPBAR_MT_file_export.append(draw_export_item)


def unregister() -> None:
    bpy.types.TOPBAR_MT_file_export.remove(draw_export_item)
    bpy.types.TOPBAR_MT_file_import.remove(draw_import_item)
    del bpy.types.Collection.assimp_legacy
    for each in reversed(CLASSES):
        bpy.utils.unregister_class(each)
