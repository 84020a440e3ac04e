// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The steps of an import, by subject.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::POD {

struct Import {
    const Document &mDocument;
    Job &mJob;
    SceneBuilder &mScene;
    std::vector<Matrix> mBind; ///< Each node's world matrix at frame 0.
    std::vector<NodeDraft *> mNodes = {}; ///< In the document's order.
    std::vector<bool> mMoves = {}; ///< Whether a node or one of its ancestors is animated.

    /// A node that is not in the file, and that an export folds back into node `served`.
    NodeDraft &AddHelper(std::size_t served, const char *suffix) const;
};

/// Picks the scene's material for a mesh. A mesh without UVs cannot show a texture, and glTF forbids it one,
/// so it gets a copy of its material without them.
class MaterialChooser {
public:
    explicit MaterialChooser(const Import &import) : mImport(import) {}

    unsigned For(std::int32_t index, const aiMesh &mesh);

private:
    const Import &mImport;
    std::map<std::int32_t, unsigned> mUntextured;
};

void ImportNodes(Import &import);
void ImportAnimation(const Import &import);
void ImportMaterials(const Import &import);
void EmbedTextures(const Import &import);
void ImportMeshes(const Import &import);
void ImportCamerasAndLights(const Import &import);

/// Needs the meshes, to know the size of the scene.
void ShieldSmallTransforms(const Import &import);

/// Adds the faces, chooses the vertices and makes the bones of the skinned mesh of `node`.
void ImportSkin(const Import &import, std::size_t node, MeshBuilder &builder);

/// Adds a channel for `node`, with poses for consecutive frames. A part that never changes gets one key.
void AddChannel(SceneBuilder &scene, const NodeDraft &node, const std::vector<Pose> &poses);

} // namespace Assimp::Legacy::POD
