// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/Import/POLYImportCommands.h"

#include "AssetLib/POLY/POLYFormat.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/FaceGroups.h"
#include "Legacy/Text/Spelling.h"

namespace Assimp::Legacy::POLY {
namespace {

void ImportText(const Document &document, const Command &command, std::string_view text,
        const TextAttributes &attributes, Warnings &warnings, SceneBuilder &scene) {
    NodeDraft &node = scene.AddNode("text");
    const std::uint32_t vertex = command.mObject.Vertex(0);
    aiMatrix4x4::Translation(document.mVertices[vertex].mPosition, node.mTransform);
    node.mMetadata.AddText(AI_METADATA_POLY_TEXT, ToUtf8(text));
    node.mMetadata.AddTextIfAny(kTextSpellingKey, NoteSpelling(text, warnings));
    for (std::size_t i = 0; i < attributes.size(); ++i) {
        node.mMetadata.Add(kTextAttributeKeys[i], attributes[i]);
    }
    std::vector<ai_real> anchor;
    AppendNumbers(anchor, document.mVertices[vertex].mNormal);
    AppendNumbers(anchor, ColorOfVertex(document, vertex));
    node.mMetadata.AddText(kAnchorKey, Join(anchor));
    node.mMetadata.AddText(kCommandsKey, command.ToText());
}

} // namespace

void ImportCommands(const Document &document, Warnings &warnings, SceneBuilder &scene) {
    kItemLimit.Check(document.mTexts.size());
    TextAttributes attributes = kDefaultTextAttributes;
    auto nextText = document.mTexts.begin();
    std::string notes;
    std::int64_t number = 0;
    std::int64_t commands = 0;
    for (const Object &object : document.mObjects) {
        if (!object.mCode.IsPrimitive()) {
            const Command command{ number, number - commands++, object };
            if (object.mCode.mType == Type::Text) {
                ImportText(document, command, *nextText++, attributes, warnings, scene);
            } else {
                attributes = object.mCode.mType == Type::TextAttributes ? object.mFields : attributes;
                notes += command.ToText() + '\n';
            }
        }
        ++number;
    }
    scene.Root().mMetadata.AddTextIfAny(kCommandsKey, notes);
}

} // namespace Assimp::Legacy::POLY
