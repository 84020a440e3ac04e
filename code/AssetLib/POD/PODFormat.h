// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// PowerVR POD: its names and its options.
#pragma once

#include "Legacy/FormatInfo.h"

#include <assimp-legacy/config.h>

namespace Assimp::Legacy::POD {

inline constexpr int kMostBonesPerBatch = 256;
inline constexpr int kMostWeightsPerVertex = 4;

inline constexpr Option kEmbedTexturesOption =
        Option::Flag(AI_CONFIG_IMPORT_POD_EMBED_TEXTURES, true, "decode .pvr textures and embed them as PNG");

inline constexpr Option kNumberTexturesOption =
        Option::Flag(AI_CONFIG_IMPORT_POD_NUMBER_TEXTURES, false, "materials name embedded textures as *N");
inline constexpr Option kAnimatePosesOption =
        Option::Flag(AI_CONFIG_IMPORT_POD_ANIMATE_POSES, false, "a clip that is a single pose gets an animation");
inline constexpr Option kPlainRotationsOption =
        Option::Flag(AI_CONFIG_IMPORT_POD_PLAIN_ROTATIONS, false, "quaternions hold the rotation, not its conjugate");
inline constexpr Option kAnimationOption{ AI_CONFIG_EXPORT_POD_ANIMATION, "",
    "the name or index of the animation to write; without it, the first" };
inline constexpr Option kFpsOption{ AI_CONFIG_EXPORT_POD_FPS, "auto", "frames per second", "auto", 1, 1000 };
inline constexpr Option kMaxBonesOption{ AI_CONFIG_EXPORT_POD_MAX_BONES, "auto", "the most bones in one batch", "auto",
    1, kMostBonesPerBatch };
inline constexpr Option kMaxWeightsOption{ AI_CONFIG_EXPORT_POD_MAX_WEIGHTS, "auto",
    "the most bones that one vertex follows", "auto", 1, kMostWeightsPerVertex };
inline constexpr Option kPvrOption{ AI_CONFIG_EXPORT_POD_PVR, "auto",
    "write all pictures as .pvr with this header; auto writes each as it shipped", "auto legacy v3" };

inline constexpr FormatInfo kFormat{ { "pod", "POD", "PowerVR POD" }, "pod pod.gz", true };

} // namespace Assimp::Legacy::POD
