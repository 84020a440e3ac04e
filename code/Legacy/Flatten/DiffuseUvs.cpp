// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/DiffuseUvs.h"

#include "Legacy/Build/Lookup.h"

#include <cstring>

namespace Assimp::Legacy {
namespace {

aiTextureType DiffuseTypeOf(const aiMaterial &material) {
    return GetText(material, { AI_MATKEY_TEXTURE_DIFFUSE(0) }).empty() ? aiTextureType_BASE_COLOR :
                                                                         aiTextureType_DIFFUSE;
}

} // namespace

Matrix UvMatrix(const aiVector2D &scale, double radians, double moveU, double moveV) {
    const double cosine = std::cos(radians);
    const double sine = std::sin(radians);
    return FromColumns({ cosine * scale.x, sine * scale.x, 0 }, { -sine * scale.y, cosine * scale.y, 0 }, { 0, 0, 1 },
            { moveU, moveV, 0 });
}

Matrix UvMatrixOf(const aiUVTransform &transform, double radiansPerUnit) {
    const double radians = transform.mRotation * radiansPerUnit;
    const Matrix scaleAndMove = UvMatrix(transform.mScaling, 0, transform.mTranslation.x, transform.mTranslation.y);
    const Matrix turnAboutCentre = UvMatrix({ 1, 1 }, radians, 0.5, 0.5) * UvMatrix({ 1, 1 }, 0, -0.5, -0.5);
    return scaleAndMove * turnAboutCentre;
}

std::optional<aiUVTransform> UvTransformOf(const aiMaterial &material, const MaterialKey &picture) {
    const Bytes stored = GetBytes(material, { AI_MATKEY_UVTRANSFORM(picture.mType, picture.mIndex) });
    aiUVTransform transform;
    if (stored.size() != sizeof transform || GetText(material, picture).empty()) {
        return std::nullopt;
    }
    std::memcpy(&transform, stored.data(), sizeof transform);
    return transform;
}

DiffuseUvs::DiffuseUvs(const aiMesh &mesh, const aiMaterial &material) {
    const MaterialKey setKey{ AI_MATKEY_UVWSRC(DiffuseTypeOf(material), 0) };
    const auto named = static_cast<unsigned>(GetInteger(material, setKey).value_or(0));
    mSet = !DiffuseTextureOf(material).empty() && mesh.HasTextureCoords(named) ? named : 0;
    mOwn = SpanOf(mesh.mTextureCoords[mSet], mesh.mNumVertices);

    const std::optional<aiUVTransform> transform =
            UvTransformOf(material, { AI_MATKEY_TEXTURE(DiffuseTypeOf(material), 0) });
    const Matrix matrix = transform ? UvMatrixOf(*transform) : Matrix();
    if (matrix != Matrix() && IsFinite(Narrow(matrix))) {
        mTransformed.reserve(mOwn.size());
        for (const aiVector3D &uv : mOwn) {
            mTransformed.push_back(Narrow(matrix * Widen(uv)));
        }
    }
}

} // namespace Assimp::Legacy
