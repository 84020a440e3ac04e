// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft's meshes and materials, as glTF's.
#pragma once

#include "Legacy/Base/Error.h"
#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Gltf/GltfAsset.h"

#include <assimp/mesh.h>

#include <map>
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

/// The accessor of each attribute, by its name.
using Attributes = std::map<std::string, int>;

struct Primitive {
    Attributes mAttributes;
    int mIndices;
    int mMaterial;
    int mMode;

    /// Adds the members of its JSON object.
    void operator()(Json &json) const;
};

/// One for each of triangles, lines and points that `mesh` has, with the same vertices.
/// A vertex's joints are the indices of the mesh's bones.
std::vector<Primitive> AddPrimitives(const aiMesh &mesh, int material, Asset &asset);

} // namespace Assimp::Legacy::Output::Gltf
