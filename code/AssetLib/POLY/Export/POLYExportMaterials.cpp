// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/Export/POLYExportMaterials.h"

#include "AssetLib/POLY/POLYFormat.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Flatten/FlatScene.h"

#include <algorithm>
#include <tuple>

namespace Assimp::Legacy::POLY {
namespace {

Material LineFor(const aiMaterial &material) {
    const Color diffuse = GetColor(material, kHiddenDiffuseKey).value_or(DiffuseOf(material).value_or(kDefaultDiffuse));
    return { diffuse, GetColor(material, { AI_MATKEY_COLOR_AMBIENT }).value_or(diffuse), HighlightOf(material),
        GetReal(material, { AI_MATKEY_SHININESS }).value_or(0), OpacityOf(material) };
}

} // namespace

MaterialSection::MaterialSection(const aiScene &scene) {
    constexpr std::int64_t kAfterSources = std::int64_t{ 1 } << 32;
    using Key = std::tuple<std::int64_t, Color, Color, ai_real, ai_real, ai_real>;
    std::vector<Key> keys;
    const auto add = [&](const aiMaterial &material) {
        const auto [diffuse, ambient, highlight, power, alpha] = LineFor(material);
        const std::optional<int> source = GetInteger(material, kSourceMaterialKey);
        keys.emplace_back(source ? *source : kAfterSources + static_cast<std::int64_t>(keys.size()), diffuse, ambient,
                highlight, power, alpha);
    };
    for (const aiMaterial *material : SpanOf(scene.mMaterials, scene.mNumMaterials)) {
        add(*material);
    }
    const Span<aiMesh *> meshes = SpanOf(scene.mMeshes, scene.mNumMeshes);
    const auto lacksMaterial = [&](const aiMesh *mesh) { return mesh->mMaterialIndex >= scene.mNumMaterials; };
    if (keys.empty() || std::any_of(meshes.begin(), meshes.end(), lacksMaterial)) {
        add(aiMaterial());
    }
    std::vector<Key> lines = keys;
    std::sort(lines.begin(), lines.end());
    lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
    kItemLimit.Check(lines.size());
    for (const auto &[source, diffuse, ambient, highlight, power, alpha] : lines) {
        mLineOfSource.emplace(source, static_cast<std::int32_t>(mLines.size()));
        mLines.push_back({ diffuse, ambient, highlight, power, alpha });
    }
    for (const Key &key : keys) {
        mLineOfMaterial.push_back(
                static_cast<std::int32_t>(std::lower_bound(lines.begin(), lines.end(), key) - lines.begin()));
    }
}

std::int32_t MaterialSection::LineFromSource(std::int32_t source) const {
    const auto found = mLineOfSource.find(source);
    return found != mLineOfSource.end() ? found->second : 0;
}

} // namespace Assimp::Legacy::POLY
