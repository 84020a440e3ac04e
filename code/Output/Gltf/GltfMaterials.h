// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's materials and their pictures, as glTF's.
#pragma once

#include "Legacy/Base/Warnings.h"
#include "Legacy/Flatten/TextureReferences.h"
#include "Output/Gltf/GltfData.h"

namespace Assimp::Legacy::Output::Gltf {

class Materials {
public:
    /// Adds all of the draft's materials to `model`. A picture that is not embedded is referred to by its path.
    Materials(const Draft &draft, tinygltf::Model &model, Data &data, Warnings &warnings);

    /// The index of the material for `mesh`: its own, or a variant that suits its vertices.
    int For(const aiMesh &mesh);

    /// Whether some material needs KHR_materials_unlit.
    bool HasUnlit() const { return mHasUnlit; }

private:
    /// What a mesh's vertices ask of its material.
    struct Needs {
        bool mNoTextures = false;
        bool mBlending = false;
    };

    int Add(const aiMaterial &source, Needs needs);
    void AddTextures(const aiMaterial &source, tinygltf::Material &material);
    int TextureFor(const std::string &reference);

    const Draft &mDraft;
    tinygltf::Model &mModel;
    Data &mData;
    TextureReferences mReferences;
    std::map<std::string, int> mTextures; ///< By reference.
    std::map<std::tuple<unsigned, bool, bool>, int> mVariants;
    bool mHasUnlit = false;
};

/// `path` as a relative URI.
std::string UriOf(std::string_view path);

} // namespace Assimp::Legacy::Output::Gltf
