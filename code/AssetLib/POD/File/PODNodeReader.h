// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Reads a node block.
#pragma once

#include "AssetLib/POD/File/PODBlockReader.h"
#include "AssetLib/POD/File/PODDocument.h"

namespace Assimp::Legacy::POD {

/// What the scene says of how its blocks are to be read.
struct SceneSettings {
    RealType mReals;
    std::uint32_t mFrameCount;
};

/// Each channel has no key, one, or one for each frame. A matrix leaves the other three empty.
Node ReadNode(BlockReader &reader, const Block &container, const SceneSettings &settings);

} // namespace Assimp::Legacy::POD
