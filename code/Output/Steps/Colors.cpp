// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Colors.h"

#include "Legacy/Flatten/PlacedMesh.h"

#include <algorithm>

namespace Assimp::Legacy::Output {
namespace {

/// A texture stands in for its material's colour.
Color TintOf(const Draft &draft, const aiMesh &mesh) {
    const aiMaterial &material = *draft.mMaterials[mesh.mMaterialIndex];
    return DiffuseTextureOf(material).empty() ? BaseColorOf(material, mesh) : kWhite;
}

bool HasVertexColors(const Draft &draft) {
    return std::any_of(draft.mMeshes.begin(), draft.mMeshes.end(),
            [](const Shared<aiMesh> &mesh) { return mesh->HasVertexColors(0); });
}

bool HasMaterialColors(const Draft &draft) {
    return std::any_of(draft.mMeshes.begin(), draft.mMeshes.end(), [&](const Shared<aiMesh> &mesh) {
        const Color tint = TintOf(draft, *mesh);
        return tint != kWhite && tint != kDefaultDiffuse;
    });
}

void PaintVertices(Draft &draft) {
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        const Color tint = TintOf(draft, *mesh);
        const ai_real opacity = OpacityOf(*draft.mMaterials[mesh->mMaterialIndex]);
        const std::shared_ptr<aiMesh> painted = CopyOf(*mesh);
        if (!painted->HasVertexColors(0)) {
            painted->mColors[0] = new aiColor4D[mesh->mNumVertices];
            std::fill_n(painted->mColors[0], mesh->mNumVertices, aiColor4D(1));
        }
        for (aiColor4D &color : SpanOf(painted->mColors[0], mesh->mNumVertices)) {
            color = MakeColor(UnitInterval(color.r * tint[0]), UnitInterval(color.g * tint[1]),
                    UnitInterval(color.b * tint[2]), UnitInterval(color.a * opacity));
        }
        for (unsigned set = 1; set < AI_MAX_NUMBER_OF_COLOR_SETS; ++set) {
            delete[] std::exchange(painted->mColors[set], nullptr);
        }
        mesh = painted;
    }
}

} // namespace

void EvenOutVertexColors(Draft &draft, Context & /*context*/) {
    if (HasVertexColors(draft)) {
        PaintVertices(draft);
    }
}

void MaterialsAsVertexColors(Draft &draft, Context & /*context*/) {
    if (HasMaterialColors(draft) || HasVertexColors(draft)) {
        PaintVertices(draft);
    }
}

void LeaveOutMaterialColors(Draft &draft, Context &context) {
    if (HasMaterialColors(draft)) {
        context.mJob.Log().Add("the materials' colours are left out");
    }
    for (Shared<aiMaterial> &material : draft.mMaterials) {
        material = MakeMaterial(GetText(*material, { AI_MATKEY_NAME }));
    }
}

} // namespace Assimp::Legacy::Output
