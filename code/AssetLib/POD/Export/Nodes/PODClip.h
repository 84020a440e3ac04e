// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Chooses the animation to write, and samples it into frames.
#pragma once

#include "AssetLib/POD/Export/Nodes/PODNodeTree.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::POD {

struct Clip {
    const aiAnimation *mAnimation; ///< Null if the scene has none.
    std::uint32_t mFps;
    std::uint32_t mFrameCount;
};

/// The frame rate of the POD file that the scene came from, or else the default.
std::uint32_t SourceRateOf(const aiScene &scene);

/// The one animation that is written. Fails if the option names none of the scene's, or over kAnimationLimit.
Clip ChooseClip(const aiScene &scene, Job &job);

/// The same nodes, with their keys for each frame of `clip`.
NodeTree SampleClip(NodeTree tree, const Clip &clip);

} // namespace Assimp::Legacy::POD
