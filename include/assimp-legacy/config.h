// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Option keys, for Importer::SetProperty*() and ExportProperties::SetProperty*().
/// Any option may be set as a string; numbers and flags may also be set as integers or booleans.
/// A list of paths is a string with one on each line.
#pragma once

/// Flag, default on. Decodes the .pvr textures beside a POD file and embeds them as PNG.
#define AI_CONFIG_IMPORT_POD_EMBED_TEXTURES "IMPORT_POD_EMBED_TEXTURES"

/// Flag, default off. A material names an embedded picture as `*N`, and not as the model does. The model's name for it
/// stays in aiTexture::mFilename.
#define AI_CONFIG_IMPORT_POD_NUMBER_TEXTURES "IMPORT_POD_NUMBER_TEXTURES"

/// Flag, default off. A file that has no meshes and does not move, as a clip of one pose, gets an animation of one key.
#define AI_CONFIG_IMPORT_POD_ANIMATE_POSES "IMPORT_POD_ANIMATE_POSES"

/// Flag, default off. The file's quaternions hold the rotation itself, not its conjugate.
#define AI_CONFIG_IMPORT_POD_PLAIN_ROTATIONS "IMPORT_POD_PLAIN_ROTATIONS"

/// Flag, default off. Joins the clip files beside a model, such as hero_run.pod beside hero.pod, as animations.
#define AI_CONFIG_IMPORT_POD_FIND_CLIPS "IMPORT_POD_FIND_CLIPS"

/// Flag, default off. Joins every clip file beside a model that fits it, whichever model it is named after.
#define AI_CONFIG_IMPORT_POD_ALL_CLIPS "IMPORT_POD_ALL_CLIPS"

/// A list of clip files to join as animations. One that does not fit the model is an error. Default: none.
#define AI_CONFIG_IMPORT_POD_CLIP_FILES "IMPORT_POD_CLIP_FILES"

/// A list of folders in which to look for textures, after the model's own. `art/*` stands for the folders
/// directly inside `art`. Default: none.
#define AI_CONFIG_IMPORT_POD_TEXTURE_FOLDERS "IMPORT_POD_TEXTURE_FOLDERS"

/// A list of `NAME=FILE`. The model's texture NAME gets the picture in FILE. Default: none.
#define AI_CONFIG_IMPORT_POD_TEXTURE_FILES "IMPORT_POD_TEXTURE_FILES"

/// The path of the POD file that the scene was edited from. The export takes from it what an editor loses.
#define AI_CONFIG_EXPORT_POD_LIKE "EXPORT_POD_LIKE"

/// What the scene is to the file of EXPORT_POD_LIKE: an "edit" (default), which takes its place; a "variant", which is
/// an edit under the output's name, with its own clips and repainted pictures; or a "new" model, which takes from it
/// only how the game makes its files.
#define AI_CONFIG_EXPORT_POD_AS "EXPORT_POD_AS"

/// Which pictures are written as .pvr: "auto" (default: those that shipped as one), or all of them, with the header
/// "legacy" or "v3".
#define AI_CONFIG_EXPORT_POD_PVR "EXPORT_POD_PVR"

/// The name or the index of the one animation that a POD file can hold. Default: the first.
#define AI_CONFIG_EXPORT_POD_ANIMATION "EXPORT_POD_ANIMATION"

/// Frames per second, 1 to 1000. Default "auto": a rate that puts every key on a frame, if there is one.
#define AI_CONFIG_EXPORT_POD_FPS "EXPORT_POD_FPS"

/// The most bones in one batch, 1 to 256. Default "auto": as in the source POD file, or else 256.
#define AI_CONFIG_EXPORT_POD_MAX_BONES "EXPORT_POD_MAX_BONES"

/// The most bones that one vertex follows, 1 to 4. Default "auto": 16.
/// The lightest weights go, and the rest are scaled to add up to 1.
#define AI_CONFIG_EXPORT_POD_MAX_WEIGHTS "EXPORT_POD_MAX_WEIGHTS"

/// "auto" (default), "rend386", "blackart" or "plx".
#define AI_CONFIG_IMPORT_PLG_DIALECT "IMPORT_PLG_DIALECT"

/// The level of detail to draw: "best" (default), "all", or the object's size on screen in pixels.
#define AI_CONFIG_IMPORT_PLG_LOD "IMPORT_PLG_LOD"

/// The path of a palette file. Default: REND386's palette.
#define AI_CONFIG_IMPORT_PLG_PALETTE "IMPORT_PLG_PALETTE"

/// The path of a surface map, which has one descriptor on each line. Default: none.
#define AI_CONFIG_IMPORT_PLG_SURFACE_MAP "IMPORT_PLG_SURFACE_MAP"

/// "auto" (default: the dialect that the scene came from, or else REND386), "rend386", "blackart" or "plx".
#define AI_CONFIG_EXPORT_PLG_DIALECT "EXPORT_PLG_DIALECT"

/// A positive number, as text, by which every coordinate is multiplied. Default: 1. The original programs round
/// coordinates to integers.
#define AI_CONFIG_EXPORT_PLG_SCALE "EXPORT_PLG_SCALE"

/// Flag, default off. Writes all that the scene draws as one object: AVRIL opens only the first of a file.
#define AI_CONFIG_EXPORT_PLG_SINGLE_OBJECT "EXPORT_PLG_SINGLE_OBJECT"

/// Flag, default off. Takes coordinates as written instead of negating Z.
#define AI_CONFIG_IMPORT_MESH_KEEP_COORDINATES "IMPORT_MESH_KEEP_COORDINATES"

/// "y" (default) or "z", which turns the model so that a slicer shows it standing. For Assimp::Legacy::Export().
#define AI_CONFIG_EXPORT_UP_AXIS "EXPORT_UP_AXIS"

/// A positive number, as text, by which the whole scene is scaled. Default: 1. For Assimp::Legacy::Export().
#define AI_CONFIG_EXPORT_SCALE "EXPORT_SCALE"
