// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Foreign/VertexSets.h"

#include "Legacy/Base/Span.h"

#include <algorithm>

namespace Assimp::Legacy {
namespace {

template <class Sets>
bool HasGapInSets(const Sets &sets) {
    return !std::is_partitioned(std::begin(sets), std::end(sets), [](const auto *set) { return set != nullptr; });
}

/// In a copy that Assimp made, the sets after the first gap are still the original's. This takes them out of it.
template <class T>
std::vector<const T *> TakeSetsAfterGap(Span<T *> sets) {
    std::vector<const T *> taken;
    for (T **set = std::find(sets.begin(), sets.end(), nullptr); set != sets.end(); ++set) {
        if (*set != nullptr) {
            taken.push_back(std::exchange(*set, nullptr));
        }
    }
    return taken;
}

template <class T>
void AppendSets(Span<T *> sets, const std::vector<const T *> &more, unsigned vertexCount) {
    T **next = std::find(sets.begin(), sets.end(), nullptr);
    for (const T *set : more) {
        *next = new T[vertexCount];
        std::copy_n(set, vertexCount, *next++);
    }
}

Shared<aiMesh> WithoutGaps(const aiMesh &mesh) {
    const std::shared_ptr<aiMesh> packed = CopyOf(mesh);
    const Span<aiVector3D *> uvSets(packed->mTextureCoords, AI_MAX_NUMBER_OF_TEXTURECOORDS);
    const Span<aiColor4D *> colorSets(packed->mColors, AI_MAX_NUMBER_OF_COLOR_SETS);
    const std::vector<const aiVector3D *> laterUvs = TakeSetsAfterGap(uvSets);
    const std::vector<const aiColor4D *> laterColors = TakeSetsAfterGap(colorSets);
    AppendSets(uvSets, laterUvs, mesh.mNumVertices);
    AppendSets(colorSets, laterColors, mesh.mNumVertices);
    std::fill_n(packed->mNumUVComponents, uvSets.size(), 0);
    for (unsigned from = 0, to = 0; from < uvSets.size(); ++from) {
        if (mesh.mTextureCoords[from] != nullptr) {
            packed->mNumUVComponents[to++] = mesh.mNumUVComponents[from];
        }
    }
    return packed;
}

} // namespace

void CloseGapsInSets(Draft &draft) {
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        if (mesh->mNumVertices > 0 && (HasGapInSets(mesh->mTextureCoords) || HasGapInSets(mesh->mColors))) {
            mesh = WithoutGaps(*mesh);
        }
    }
}

} // namespace Assimp::Legacy
