// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The options that the extras add to POD, and the list of all that it has.
#pragma once

#include "AssetLib/POD/PODFormat.h"

#include <array>

namespace Assimp::Legacy::POD {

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
inline constexpr Option kAsOption{ AI_CONFIG_EXPORT_POD_AS, "edit", "what the scene is to that original",
    "edit variant new" };
inline constexpr std::array kOptions{ kEmbedTexturesOption, kNumberTexturesOption, kTextureFoldersOption,
    kTextureFilesOption, kFindClipsOption, kAllClipsOption, kClipFilesOption, kAnimatePosesOption,
    kPlainRotationsOption, kAnimationOption, kFpsOption, kMaxBonesOption, kMaxWeightsOption, kLikeOption, kAsOption,
    kPvrOption };

} // namespace Assimp::Legacy::POD
