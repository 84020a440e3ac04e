// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The parts of the reader that have files of their own.
#pragma once

#include "AssetLib/POD/File/PODBlockReader.h"
#include "AssetLib/POD/File/PODDocument.h"

namespace Assimp::Legacy::POD {

struct SceneSettings {
    RealType mReals;
    std::uint32_t mFrameCount;
};

/// The mesh's arrays hold all its vertices, and its faces use no others.
Mesh ReadMesh(BlockReader &reader, const Block &container);

/// Each channel has no key, one, or one for each frame. A matrix leaves the other three empty.
Node ReadNode(BlockReader &reader, const Block &container, const SceneSettings &settings);

/// Checks all that one part of the scene says of another.
void CheckReferences(Document &document, std::size_t sceneOffset, Warnings &warnings);

} // namespace Assimp::Legacy::POD
