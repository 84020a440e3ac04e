// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Foreign/UvTransforms.h"

#include "Legacy/Flatten/DiffuseUvs.h"

namespace Assimp::Legacy {
namespace {

/// Assimp's importer negates the angle of KHR_texture_transform and folds a change of origin into its offset. Both are
/// undone here, and the extension's own transform is applied with V running down.
Matrix GltfUvMatrix(const aiUVTransform &stated) {
    const double cosine = std::cos(stated.mRotation);
    const double sine = -std::sin(stated.mRotation);
    const double offsetU = stated.mTranslation.x - stated.mScaling.x * (1 + sine - cosine) / 2;
    const double offsetV = stated.mScaling.y * (sine + cosine - 3) / 2 + 1 - stated.mTranslation.y;
    const Matrix flipV = UvMatrix({ 1, -1 }, 0, 0, 1);
    return flipV * UvMatrix(stated.mScaling, stated.mRotation, offsetU, offsetV) * flipV;
}

/// Nothing where the importer keeps to Assimp's own rule.
std::optional<Matrix> UvMatrixAsMeant(const aiUVTransform &stated, SourceFormat format) {
    switch (format) {
    case SourceFormat::Gltf2: return GltfUvMatrix(stated);
    case SourceFormat::Fbx:
    case SourceFormat::Collada: return UvMatrixOf(stated, AI_MATH_PI / 180); // They pass on the file's degrees.
    default: return std::nullopt;
    }
}

} // namespace

void NoteUvMatrices(Draft &draft, SourceFormat format) {
    for (Shared<aiMaterial> &material : draft.mMaterials) {
        const std::optional<aiUVTransform> stated = DiffuseUvTransformOf(*material);
        if (const std::optional<Matrix> matrix = stated ? UvMatrixAsMeant(*stated, format) : std::nullopt) {
            const std::shared_ptr<aiMaterial> noted = CopyOf(*material);
            NoteDiffuseUvMatrix(*noted, *matrix);
            material = noted;
        }
    }
}

} // namespace Assimp::Legacy
