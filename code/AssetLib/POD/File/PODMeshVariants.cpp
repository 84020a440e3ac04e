// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODMeshVariants.h"

#include "Legacy/Base/Limits.h"

#include <set>

namespace Assimp::Legacy::POD {

Variant VariantOf(const Document &document, std::size_t node) {
    const Node &user = document.mNodes[node];
    return { user.mIndex,
        document.mMeshes[user.mIndex].IsSkinned() ? static_cast<std::int64_t>(node) : user.mMaterial };
}

std::vector<bool> CheckCopies(const Document &document) {
    std::vector<bool> used(document.mMeshes.size());
    std::set<Variant> variants;
    std::uint64_t copied = 0;
    for (std::size_t i = 0; i < document.mMeshNodeCount; ++i) {
        const Node &node = document.mNodes[i];
        const Mesh &mesh = document.mMeshes[node.mIndex];
        if (variants.insert(VariantOf(document, i)).second && used[node.mIndex]) {
            copied += mesh.mVertexCount + std::uint64_t{ mesh.mFaceCount } * mesh.CornersPerFace();
        }
        used[node.mIndex] = true;
    }
    kInstancingLimit.Check(copied);
    return used;
}

} // namespace Assimp::Legacy::POD
