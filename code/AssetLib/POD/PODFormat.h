// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// PowerVR POD: its names and its options.
#pragma once

#include "Legacy/FormatInfo.h"

#include <assimp-legacy/config.h>

#include <array>

namespace Assimp::Legacy::POD {

inline constexpr int kMostBonesPerBatch = 256;
inline constexpr int kMostWeightsPerVertex = 4;

inline constexpr Option kEmbedTexturesOption =
        Option::Flag(AI_CONFIG_IMPORT_POD_EMBED_TEXTURES, true, "decode .pvr textures and embed them as PNG");
inline constexpr Option kPlainRotationsOption =
        Option::Flag(AI_CONFIG_IMPORT_POD_PLAIN_ROTATIONS, false, "quaternions hold the rotation, not its conjugate");
inline constexpr Option kAnimationOption{ AI_CONFIG_EXPORT_POD_ANIMATION, "",
    "the name or index of the animation to write; without it, the first" };
inline constexpr Option kFpsOption{ AI_CONFIG_EXPORT_POD_FPS, "auto", "frames per second", "auto", 1, 1000 };
inline constexpr Option kMaxBonesOption{ AI_CONFIG_EXPORT_POD_MAX_BONES, "auto", "the most bones in one batch", "auto",
    1, kMostBonesPerBatch };
inline constexpr Option kMaxWeightsOption{ AI_CONFIG_EXPORT_POD_MAX_WEIGHTS, "auto",
    "the most bones that one vertex follows", "auto", 1, kMostWeightsPerVertex };
inline constexpr Option kFindClipsOption =
        Option::Flag(AI_CONFIG_IMPORT_POD_FIND_CLIPS, false, "join the clip files beside a model as animations");
inline constexpr Option kAllClipsOption = Option::Flag(
        AI_CONFIG_IMPORT_POD_ALL_CLIPS, false, "join every clip file beside a model that fits it, whatever its name");
inline constexpr Option kClipFilesOption{ AI_CONFIG_IMPORT_POD_CLIP_FILES, "",
    "clip files to join as animations, one on each line" };
inline constexpr Option kTextureFoldersOption{ AI_CONFIG_IMPORT_POD_TEXTURE_FOLDERS, "",
    "more folders in which to look for textures, one on each line" };
inline constexpr Option kTextureFilesOption{ AI_CONFIG_IMPORT_POD_TEXTURE_FILES, "",
    "NAME=FILE gives the texture NAME the picture in FILE, one on each line" };
inline constexpr Option kLikeOption{ AI_CONFIG_EXPORT_POD_LIKE, "",
    "the original POD file, from which to take what an editor loses" };
inline constexpr Option kPvrOption{ AI_CONFIG_EXPORT_POD_PVR, "auto",
    "write all pictures as .pvr with this header; auto writes each as it shipped", "auto legacy v3" };
inline constexpr std::array kOptions{ kEmbedTexturesOption, kTextureFoldersOption, kTextureFilesOption,
    kFindClipsOption, kAllClipsOption, kClipFilesOption, kPlainRotationsOption, kAnimationOption, kFpsOption,
    kMaxBonesOption, kMaxWeightsOption, kLikeOption, kPvrOption };

inline constexpr FormatInfo kFormat{ { "pod", "POD", "PowerVR POD" }, "pod pod.gz", true, kOptions };

} // namespace Assimp::Legacy::POD
