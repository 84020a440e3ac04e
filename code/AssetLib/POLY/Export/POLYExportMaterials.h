// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A scene's materials, as the MATERIAL section.
#pragma once

#include "AssetLib/POLY/File/POLYDocument.h"

#include <assimp/scene.h>

#include <algorithm>
#include <map>

namespace Assimp::Legacy::POLY {

/// The MATERIAL section. The scene's materials that came from one line of it share that line again.
class MaterialSection {
public:
    explicit MaterialSection(const aiScene &scene);

    /// Never empty.
    const std::vector<Material> &Lines() const { return mLines; }

    /// Where in Lines() the material of one of the scene's meshes is.
    std::int32_t LineOf(const aiMesh &mesh) const {
        return mLineOfMaterial[std::min<std::size_t>(mesh.mMaterialIndex, mLineOfMaterial.size() - 1)];
    }

    /// Where the line that was at `source` in the imported file is now; 0 if it is gone.
    std::int32_t LineFromSource(std::int32_t source) const;

private:
    std::vector<Material> mLines;
    std::vector<std::int32_t> mLineOfMaterial; ///< The last is for meshes without a material.
    std::map<std::int64_t, std::int32_t> mLineOfSource;
};

} // namespace Assimp::Legacy::POLY
