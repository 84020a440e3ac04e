// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Normalize/Colors.h"

#include "Legacy/Build/Lookup.h"

#include <algorithm>

namespace Assimp::Legacy {
namespace {

constexpr std::array<MaterialKey, 6> kGltfColorKeys{ { { AI_MATKEY_COLOR_DIFFUSE }, { AI_MATKEY_BASE_COLOR },
        { AI_MATKEY_COLOR_EMISSIVE }, { AI_MATKEY_COLOR_SPECULAR }, { AI_MATKEY_SHEEN_COLOR_FACTOR },
        { AI_MATKEY_VOLUME_ATTENUATION_COLOR } } };

template <class Rgb>
void ConvertRgb(Rgb &color) {
    for (auto *const channel : { &color.r, &color.g, &color.b }) {
        *channel = Narrow<decltype(color.r)>(SrgbFromLinear(*channel));
    }
}

/// Of an aiMesh or an aiAnimMesh.
template <class Mesh>
void ConvertVertices(Mesh &mesh) {
    for (aiColor4D *const set : mesh.mColors) {
        for (aiColor4D &color : SpanOf(set, mesh.mNumVertices)) {
            ConvertRgb(color);
        }
    }
}

void ConvertMaterial(aiMaterial &material) {
    for (const MaterialKey &key : kGltfColorKeys) {
        if (std::vector<ai_real> color = GetReals(material, key); color.size() >= 3) {
            const auto convert = [&](ai_real channel) { return Narrow(SrgbFromLinear(channel)); };
            std::transform(color.begin(), color.begin() + 3, color.begin(), convert);
            SetReals(material, key, color);
        }
    }
}

bool LacksAlpha(Span<const aiColor4D> colors) {
    const auto isClear = [](const aiColor4D &color) { return color.a == 0; };
    return !colors.empty() && std::all_of(colors.begin(), colors.end(), isClear);
}

} // namespace

void ColorsToSrgb(Draft &draft) {
    for (Shared<aiMaterial> &material : draft.mMaterials) {
        ConvertMaterial(Writable(material));
    }
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        if (mesh->HasVertexColors(0)) {
            aiMesh &converted = Writable(mesh);
            ConvertVertices(converted);
            for (aiAnimMesh *const target : SpanOf(converted.mAnimMeshes, converted.mNumAnimMeshes)) {
                ConvertVertices(*target);
            }
        }
    }
    for (aiLight &light : draft.mLights) {
        for (aiColor3D *const color : { &light.mColorDiffuse, &light.mColorSpecular, &light.mColorAmbient }) {
            ConvertRgb(*color);
        }
    }
}

void RestoreMissingAlpha(Draft &draft) {
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        for (unsigned set = 0; set < AI_MAX_NUMBER_OF_COLOR_SETS; ++set) {
            if (LacksAlpha(SpanOf(mesh->mColors[set], mesh->mNumVertices))) {
                aiMesh &opaque = Writable(mesh);
                for (aiColor4D &color : SpanOf(opaque.mColors[set], opaque.mNumVertices)) {
                    color.a = 1;
                }
            }
        }
    }
}

} // namespace Assimp::Legacy
