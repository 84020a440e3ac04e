// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Material and metadata keys for what the formats say and Assimp has no place for. The exporters read them back.
///
/// An aiString holds 1023 bytes, so longer metadata continues under "KEY#1", "KEY#2" and so on.
/// Values marked "escaped" are bytes, with '%' and all but printable ASCII written as %XX.
#pragma once

// POD materials

#define AI_MATKEY_POD_FLAGS "$pod.flags", 0, 0 ///< int; bit 0 turns blending on
/// 6 OpenGL enums: source, destination, equation; each RGB, alpha
#define AI_MATKEY_POD_BLEND_MODES "$pod.blend.modes", 0, 0
#define AI_MATKEY_POD_BLEND_COLOR "$pod.blend.color", 0, 0 ///< 4 reals
#define AI_MATKEY_POD_BLEND_FACTOR "$pod.blend.factor", 0, 0 ///< 4 reals
#define AI_MATKEY_POD_EFFECT_FILE "$pod.effect.file", 0, 0 ///< string
#define AI_MATKEY_POD_EFFECT_NAME "$pod.effect.name", 0, 0 ///< string
#define AI_MATKEY_POD_USER_DATA "$pod.userdata", 0, 0 ///< buffer
/// int: which specular texture is the level map
#define AI_MATKEY_POD_SPECULAR_LEVEL_TEXTURE "$pod.specularlevel", 0, 0
#define AI_MATKEY_POD_FRESNEL "$pod.fresnel", 0, 0 ///< real
#define AI_MATKEY_POD_SUBSURFACE "$pod.subsurface", 0, 0 ///< real
#define AI_MATKEY_POD_SUBSURFACE_DEPTH "$pod.subsurface.depth", 0, 0 ///< real
#define AI_MATKEY_POD_SUBSURFACE_COLOR "$pod.subsurface.color", 0, 0 ///< 1 to 4 reals
#define AI_MATKEY_POD_EMISSION "$pod.emission", 0, 0 ///< real
#define AI_MATKEY_POD_EMISSION_LUMINANCE "$pod.emission.luminance", 0, 0 ///< real, in nits
#define AI_MATKEY_POD_EMISSION_TEMPERATURE "$pod.emission.temperature", 0, 0 ///< real

// POD scenes

#define AI_METADATA_POD_CLEAR_COLOR "POD_ClearColor" ///< aiVector3D
#define AI_METADATA_POD_AMBIENT_COLOR "POD_AmbientColor" ///< aiVector3D
#define AI_METADATA_POD_FPS "POD_FramesPerSecond" ///< int32
#define AI_METADATA_POD_FRAME_COUNT "POD_FrameCount" ///< int32
#define AI_METADATA_POD_UNITS "POD_Units" ///< float: metres per unit, as the file claims
#define AI_METADATA_POD_HISTORY "POD_History" ///< escaped string
#define AI_METADATA_POD_EXPORT_OPTIONS "POD_ExportOptions" ///< escaped string
#define AI_METADATA_POD_USER_DATA "POD_UserData" ///< escaped string; on nodes too

// POD nodes

#define AI_METADATA_POD_NAME "POD_Name" ///< escaped string: the name in the file, where the node's had to differ
#define AI_METADATA_POD_TARGET "POD_Target" ///< string: the node at which this camera or light aims
#define AI_METADATA_POD_FOV_ANIMATION "POD_FovAnimation" ///< string: radians for each frame, separated by spaces
#define AI_METADATA_POD_FALLOFF_EXPONENT "POD_FalloffExponent" ///< float
#define AI_METADATA_POD_HELPER_FOR "POD_HelperFor" ///< string: this node is not in the file, and serves the one named

// POL

/// string: the name as written, if the diffuse texture is not that
#define AI_MATKEY_POL_TEXTURE_MAP "$pol.texmap", 0, 0
#define AI_METADATA_POL_COMMENT "POL_Comment" ///< string, on the scene

// PLG

#define AI_MATKEY_PLG_DESCRIPTOR "$plg.descriptor", 0, 0 ///< int
#define AI_METADATA_PLG_DIALECT "PLG_Dialect" ///< string, on the scene: "rend386", "blackart" or "plx"
#define AI_METADATA_PLG_NAME "PLG_Name" ///< string: the name in the file, where the node's had to differ
/// int32, on a node that is a level of detail: its smallest size in pixels
#define AI_METADATA_PLG_LOD_SIZE "PLG_LodSize"

// POLY materials

/// string: "FL", "SM", "VC", "VS", or "TE" for colour from a voxel volume
#define AI_MATKEY_POLY_STYLE "$poly.style", 0, 0
#define AI_MATKEY_POLY_NO_DEPTH_WRITE "$poly.nodepthwrite", 0, 0 ///< int: 1 for the flag w
#define AI_MATKEY_POLY_NO_DEPTH_TEST "$poly.nodepthtest", 0, 0 ///< int: 1 for the flag z
#define AI_MATKEY_POLY_LIGHT "$poly.light", 0, 0 ///< int: the index of the one light that shines on it

// POLY text nodes. A node with AI_METADATA_POLY_TEXT is exported as text.

#define AI_METADATA_POLY_TEXT "POLY_Text" ///< string
#define AI_METADATA_POLY_FONT "POLY_Font" ///< int32
#define AI_METADATA_POLY_SIZE "POLY_Size" ///< int32, in pixels
#define AI_METADATA_POLY_ROTATION "POLY_Rotation" ///< int32, in degrees
#define AI_METADATA_POLY_CENTER "POLY_Center" ///< int32: the anchor, from 0 (upper left) to 8 (lower right)
#define AI_METADATA_POLY_FLIP "POLY_Flip" ///< int32: -1 turns the text upside down
