// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's materials and their pictures, as glTF's.
#pragma once

#include "Legacy/Base/Warnings.h"
#include "Legacy/Flatten/TextureReferences.h"
#include "Output/Gltf/GltfAsset.h"

namespace Assimp::Legacy::Output::Gltf {

class Materials {
public:
    /// Adds all of the draft's materials to `asset`. A picture that is not embedded is referred to by its path.
    Materials(const Draft &draft, Asset &asset, Warnings &warnings);

    /// The index of the material for `mesh`: its own, or a variant that suits its vertices.
    int For(const aiMesh &mesh);

private:
    /// What a mesh's vertices ask of its material.
    struct Needs {
        bool mNoTextures = false;
        bool mBlending = false;
    };

    int Add(const aiMaterial &source, Needs needs);
    void WriteSurface(const aiMaterial &source, const std::string &picture, Json &surface);
    void WriteTexture(const char *key, const std::string &reference, Json &owner);
    int AddTexture(const std::string &reference);

    const Draft &mDraft;
    Asset &mAsset;
    TextureReferences mReferences;
    bool mVerticesBlend; ///< In POD the material says whether to blend. Elsewhere a vertex's alpha does.
    std::map<std::string, int> mTextures; ///< By reference.
    std::map<std::tuple<unsigned, bool, bool>, int> mVariants;
};

} // namespace Assimp::Legacy::Output::Gltf
