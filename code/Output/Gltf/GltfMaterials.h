// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's materials and their pictures, as glTF's.
#pragma once

#include "Legacy/Base/Error.h"
#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Gltf/GltfAsset.h"

#include <tuple>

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
        unsigned mUvSets = UINT32_MAX; ///< A picture on any other set is left out.
        bool mBlending = false;
        bool mLacksTangents = false; ///< Nor has the material a normal map, from which a viewer would make them.
    };

    /// One of the draft's materials, as it is being written.
    struct Source {
        const aiMaterial &mMaterial;
        Needs mNeeds;
    };

    int Add(unsigned index, const std::optional<Needs> &variant);
    void WriteExtensions(const Source &source, Json &material);
    void WriteTexture(const char *name, const Source &source, const MaterialKey &picture, Json &owner);
    int TextureFor(const aiMaterial &material, const MaterialKey &picture);
    int AddImage(const std::string &reference);
    std::string_view NameOf(const std::string &reference) const;

    const Draft &mDraft;
    Asset &mAsset;
    Warnings &mWarnings;
    TextureReferences mReferences;
    bool mVerticesBlend; ///< In POD and glTF the material says whether to blend. In the flat formats a vertex's alpha
                         ///< does.
    std::map<std::string, int> mImages; ///< By reference.
    std::map<std::array<int, 4>, int> mSamplers;
    std::map<std::pair<int, std::optional<int>>, int> mTextures; ///< By image and sampler.
    std::map<std::tuple<unsigned, unsigned, bool, bool>, int> mVariants;
};

} // namespace Assimp::Legacy::Output::Gltf
