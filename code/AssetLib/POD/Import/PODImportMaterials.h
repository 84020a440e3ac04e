// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A document's materials in the scene.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Build/SceneBuilder.h"

namespace Assimp::Legacy::POD {

/// The document's materials, once they are in the scene.
class ImportedMaterials {
public:
    /// Adds them in the document's order. The scene must have none yet.
    ImportedMaterials(const Document &document, SceneBuilder &scene);

    /// The scene's material for a mesh that has the document's material `index`, or kNone. A mesh without UVs cannot
    /// show a texture, and glTF forbids it one, so it gets a copy of its material without them.
    unsigned For(std::int32_t index, const aiMesh &mesh);

private:
    const Document &mDocument;
    SceneBuilder &mScene;
    std::map<std::int32_t, unsigned> mUntextured;
};

} // namespace Assimp::Legacy::POD
