// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/DiffuseUvs.h"

#include "Legacy/Base/Math.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Metadata.h"

#include <assimp/commonMetaData.h>

#include <cstring>

namespace Assimp::Legacy {
namespace {

/// Scales, then turns counter-clockwise, both about the origin, and then moves.
Matrix UvMatrix(const aiVector2D &scale, double radians, double moveU, double moveV) {
    const double cosine = std::cos(radians);
    const double sine = std::sin(radians);
    return FromColumns({ cosine * scale.x, sine * scale.x, 0 }, { -sine * scale.y, cosine * scale.y, 0 }, { 0, 0, 1 },
            { moveU, moveV, 0 });
}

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

Matrix UvMatrixAsMeant(const aiScene &scene, const aiUVTransform &stated) {
    const std::string source = LowerCase(FindText(scene.mMetaData, AI_METADATA_SOURCE_FORMAT).value_or(""));
    const auto isFrom = [&](const char *format) { return source.find(format) != std::string::npos; };
    if (isFrom("gltf")) {
        return GltfUvMatrix(stated);
    }
    // These two importers pass on the file's own numbers, in which the angle is in degrees.
    const double radians = stated.mRotation * (isFrom("fbx") || isFrom("collada") ? AI_MATH_PI / 180 : 1);
    const Matrix scaleAndMove = UvMatrix(stated.mScaling, 0, stated.mTranslation.x, stated.mTranslation.y);
    const Matrix turnAboutCentre = UvMatrix({ 1, 1 }, radians, 0.5, 0.5) * UvMatrix({ 1, 1 }, 0, -0.5, -0.5);
    return scaleAndMove * turnAboutCentre;
}

} // namespace

DiffuseUvs::DiffuseUvs(const aiScene &scene, const aiMesh &mesh, const aiMaterial &material) {
    const bool textured = !DiffuseTextureOf(material).empty();
    const aiTextureType type = GetText(material, { AI_MATKEY_TEXTURE_DIFFUSE(0) }).empty() ? aiTextureType_BASE_COLOR :
                                                                                             aiTextureType_DIFFUSE;
    const auto named = static_cast<unsigned>(GetInteger(material, { AI_MATKEY_UVWSRC(type, 0) }).value_or(0));
    mSet = textured && mesh.HasTextureCoords(named) ? named : 0;
    mOwn = SpanOf(mesh.mTextureCoords[mSet], mesh.mNumVertices);

    const Bytes stored = GetBytes(material, { AI_MATKEY_UVTRANSFORM(type, 0) });
    if (!textured || stored.size() != sizeof(aiUVTransform)) {
        return;
    }
    aiUVTransform stated;
    std::memcpy(&stated, stored.data(), sizeof stated);
    const Matrix matrix = UvMatrixAsMeant(scene, stated);
    if (matrix != Matrix() && IsFinite(Narrow(matrix))) {
        mTransformed.reserve(mOwn.size());
        for (const aiVector3D &uv : mOwn) {
            mTransformed.push_back(Narrow(matrix * Widen(uv)));
        }
    }
}

} // namespace Assimp::Legacy
