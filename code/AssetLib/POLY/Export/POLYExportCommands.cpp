// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/Export/POLYExportCommands.h"

#include "AssetLib/POLY/POLYFormat.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/ValueRanges.h"
#include "Legacy/Text/TextWriter.h"

#include <algorithm>

namespace Assimp::Legacy::POLY {
namespace {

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
    PendingCommand pending{ *command, AsSpelled(text, FindText(metadata, kTextSpellingKey).value_or("")),
        kDefaultTextAttributes, { at.x, at.y, at.z, 1, 1, 1, 1, 1, 1 } };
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

void KeepRulesOfText(PendingCommand &text, Warnings &warnings) {
    constexpr std::size_t kCenter = 3;
    constexpr int kLowerRight = 8;
    text.mAttributes[kCenter] =
            ValueRanges(false, warnings).Hold(text.mAttributes[kCenter], "a text's centre", kLowerRight);
    const Bytes bytes = AsBytes(text.mText);
    if (std::any_of(bytes.begin(), bytes.end(), [](std::uint8_t byte) { return byte > 0x7F; })) {
        warnings.Add("a text is not ASCII, which is all that the format promises to draw");
    }
}

} // namespace

std::vector<PendingCommand> CollectCommands(const FlatScene &flat, Warnings &warnings) {
    std::vector<PendingCommand> commands;
    for (const PlacedNode &node : flat.Nodes()) {
        if (const std::optional<std::string> text = FindText(node.mNode->mMetaData, AI_METADATA_POLY_TEXT)) {
            commands.push_back(CollectText(node, *text, warnings));
            if (!CameFrom(flat.Scene(), kFormat)) {
                KeepRulesOfText(commands.back(), warnings);
            }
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
