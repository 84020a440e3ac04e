// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Common/Materials.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Flatten/FlatScene.h"

#include <algorithm>

namespace Assimp::Legacy::Output {
namespace {

/// A texture stands in for its material's colour.
Color TintOf(const Draft &draft, const aiMesh &mesh) {
    const aiMaterial &material = *draft.mMaterials[mesh.mMaterialIndex];
    return DiffuseTextureOf(material).empty() ? BaseColorOf(material, mesh) : kWhite;
}

} // namespace

std::vector<FilledSlot> FillSlots(const aiMaterial &material, Span<const TextureSlot> slots) {
    std::vector<FilledSlot> filled;
    for (const TextureSlot &slot : slots) {
        const MaterialKey key{ AI_MATKEY_TEXTURE(static_cast<unsigned>(slot.mType), 0) };
        const auto isThere = [&](const FilledSlot &other) { return std::string_view(other.mName) == slot.mName; };
        if (!GetText(material, key).empty() && std::none_of(filled.begin(), filled.end(), isThere)) {
            filled.push_back({ key, slot.mName });
        }
    }
    return filled;
}

void WarnOfOtherTextures(const Draft &draft, Span<const TextureSlot> slots, Warnings &warnings) {
    TextureReferences unplaced = ReferencesOf(draft);
    unplaced.erase("");
    for (const Shared<aiMaterial> &material : draft.mMaterials) {
        for (const FilledSlot &slot : FillSlots(*material, slots)) {
            unplaced.erase(GetText(*material, slot.mKey));
        }
    }
    if (!unplaced.empty()) {
        warnings.Add("the format has no place for some kinds of texture, such as ", Quote(unplaced.begin()->first));
    }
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

VertexPaint::VertexPaint(const Draft &draft, const aiMesh &mesh) :
        mOwn(mesh.mColors[0]), mTint(TintOf(draft, mesh)), mOpacity(OpacityOf(*draft.mMaterials[mesh.mMaterialIndex])) {
}

aiColor4D VertexPaint::At(unsigned vertex) const {
    const aiColor4D own = mOwn != nullptr ? mOwn[vertex] : aiColor4D(1);
    return MakeColor(UnitInterval(own.r * mTint[0]), UnitInterval(own.g * mTint[1]), UnitInterval(own.b * mTint[2]),
            UnitInterval(own.a * mOpacity));
}

} // namespace Assimp::Legacy::Output
