// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/POLYExportParts.h"

#include "AssetLib/POLY/POLYFormat.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Text/TextWriter.h"

#include <algorithm>

namespace Assimp::Legacy::POLY {
namespace {

Material LineFor(const aiMaterial &material) {
    const Color diffuse = GetColor(material, kHiddenDiffuseKey).value_or(DiffuseOf(material).value_or(kDefaultDiffuse));
    return { diffuse, GetColor(material, { AI_MATKEY_COLOR_AMBIENT }).value_or(diffuse), HighlightOf(material),
        GetReal(material, { AI_MATKEY_SHININESS }).value_or(0), OpacityOf(material) };
}

ai_real IntensityOf(const aiColor3D &color) {
    const ai_real most = std::max({ color.r, color.g, color.b });
    return std::isfinite(most) ? most : 0;
}

PendingCommand CollectText(const PlacedNode &node, const std::string &text, Warnings &warnings) {
    const aiMetadata *const metadata = node.mNode->mMetaData;
    std::optional<Command> command = Command::Parse(FindText(metadata, kCommandsKey).value_or(""));
    if (!command || command->mObject.mCode.mType != Type::Text) {
        command = Command{ INT64_MAX, INT64_MAX, { { Type::Text, kVertexColored, 0 } } };
    }
    const aiVector3D at = Narrow(OriginOf(node.mWorld));
    if (!IsFinite(at)) {
        Fail("the position of node ", Quote(ViewOf(node.mNode->mName)), " is not finite");
    }
    PendingCommand pending{ *command, ToUtf8(text), kDefaultTextAttributes, { at.x, at.y, at.z, 1, 1, 1, 1, 1, 1 } };
    if (OneLine(text) != text) {
        warnings.Add("a text has only one line; its line breaks become spaces");
    }
    for (std::size_t i = 0; i < kTextAttributeKeys.size(); ++i) {
        pending.mAttributes[i] = FindInteger(metadata, kTextAttributeKeys[i]).value_or(pending.mAttributes[i]);
    }
    if (const std::vector<ai_real> anchor = ParseNumbers<ai_real>(FindText(metadata, kAnchorKey).value_or(""));
            anchor.size() == 6) {
        std::copy_n(anchor.begin(), command->mObject.mCode.Is(kVertexShaded) ? 6 : 3, pending.mAnchor.begin() + 3);
    }
    return pending;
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
    if (keys.empty() || std::any_of(meshes.begin(), meshes.end(),
                                [&](const aiMesh *mesh) { return mesh->mMaterialIndex >= scene.mNumMaterials; })) {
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

std::vector<Light> ExportLights(const aiScene &scene, const FlatScene &flat, Warnings &warnings) {
    std::vector<Light> lights;
    for (const aiLight *light : SpanOf(scene.mLights, scene.mNumLights)) {
        if (light->mType != aiLightSource_DIRECTIONAL) {
            warnings.Add("the format has no place for lights that are not directional");
            continue;
        }
        const PlacedNode &node = flat.Nodes()[flat.Find(ViewOf(light->mName)).value_or(0)];
        const aiVector3D direction = UnitDirection(Narrow(TransformDirection(node.mWorld, Widen(light->mDirection))));
        const std::vector<ai_real> noted =
                ParseNumbers<ai_real>(FindText(node.mNode->mMetaData, kDirectionKey).value_or(""));
        const std::optional<aiVector3D> written =
                noted.size() == 3 ? std::optional(aiVector3D(noted[0], noted[1], noted[2])) : std::nullopt;
        const bool unchanged = written && IsFinite(*written) && UnitDirection(*written) == direction;
        lights.push_back({ IntensityOf(light->mColorAmbient), IntensityOf(light->mColorDiffuse),
                unchanged ? *written : direction });
    }
    kItemLimit.Check(lights.size());
    return lights;
}

std::vector<PendingCommand> CollectCommands(const FlatScene &flat, Warnings &warnings) {
    std::vector<PendingCommand> commands;
    for (const PlacedNode &node : flat.Nodes()) {
        if (const std::optional<std::string> text = FindText(node.mNode->mMetaData, AI_METADATA_POLY_TEXT)) {
            commands.push_back(CollectText(node, *text, warnings));
        }
    }
    kItemLimit.Check(commands.size());
    const std::string notes = FindText(flat.Nodes()[0].mNode->mMetaData, kCommandsKey).value_or("");
    for (const std::string_view line : Split(notes, '\n')) {
        if (const std::optional<Command> command = Command::Parse(line);
                command && command->mObject.mCode.mType != Type::Text) {
            commands.push_back({ *command });
        }
    }
    std::stable_sort(commands.begin(), commands.end(),
            [](const PendingCommand &a, const PendingCommand &b) { return a.mCommand.mNumber < b.mCommand.mNumber; });
    return commands;
}

} // namespace Assimp::Legacy::POLY
