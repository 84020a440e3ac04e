// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/DiffuseUvs.h"

#include "Legacy/Build/Lookup.h"

#include <cstring>

namespace Assimp::Legacy {
namespace {

constexpr MaterialKey kUvMatrixKey{ "$legacy.uvmatrix", 0, 0 };

aiTextureType DiffuseTypeOf(const aiMaterial &material) {
    return GetText(material, { AI_MATKEY_TEXTURE_DIFFUSE(0) }).empty() ? aiTextureType_BASE_COLOR :
                                                                         aiTextureType_DIFFUSE;
}

template <class T>
std::optional<T> StoredValue(const aiMaterial &material, const MaterialKey &key) {
    const Bytes stored = GetBytes(material, key);
    if (stored.size() != sizeof(T)) {
        return std::nullopt;
    }
    T value;
    std::memcpy(&value, stored.data(), sizeof value);
    return value;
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

std::optional<aiUVTransform> DiffuseUvTransformOf(const aiMaterial &material) {
    if (DiffuseTextureOf(material).empty()) {
        return std::nullopt;
    }
    return StoredValue<aiUVTransform>(material, { AI_MATKEY_UVTRANSFORM(DiffuseTypeOf(material), 0) });
}

void NoteDiffuseUvMatrix(aiMaterial &material, const Matrix &matrix) {
    SetBytes(material, kUvMatrixKey, { reinterpret_cast<const std::uint8_t *>(&matrix), sizeof matrix });
}

DiffuseUvs::DiffuseUvs(const aiMesh &mesh, const aiMaterial &material) {
    const MaterialKey setKey{ AI_MATKEY_UVWSRC(DiffuseTypeOf(material), 0) };
    const auto named = static_cast<unsigned>(GetInteger(material, setKey).value_or(0));
    mSet = !DiffuseTextureOf(material).empty() && mesh.HasTextureCoords(named) ? named : 0;
    mOwn = SpanOf(mesh.mTextureCoords[mSet], mesh.mNumVertices);

    const std::optional<aiUVTransform> transform = DiffuseUvTransformOf(material);
    if (!transform) {
        return;
    }
    const Matrix matrix = StoredValue<Matrix>(material, kUvMatrixKey).value_or(UvMatrixOf(*transform));
    if (matrix != Matrix() && IsFinite(Narrow(matrix))) {
        mTransformed.reserve(mOwn.size());
        for (const aiVector3D &uv : mOwn) {
            mTransformed.push_back(Narrow(matrix * Widen(uv)));
        }
    }
}

} // namespace Assimp::Legacy
