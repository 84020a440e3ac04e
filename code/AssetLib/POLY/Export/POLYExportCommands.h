// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A scene's texts and noted commands, as objects that wait for their place among the primitives.
#pragma once

#include "AssetLib/POLY/File/POLYDocument.h"
#include "Legacy/Base/Warnings.h"
#include "Legacy/Flatten/FlatScene.h"

#include <array>
#include <string>
#include <vector>

namespace Assimp::Legacy::POLY {

/// Position, normal and colour.
using VertexRow = std::array<ai_real, 9>;

/// A command, with what it draws if it is a text.
struct PendingCommand {
    Command mCommand;
    std::string mText = {};
    TextAttributes mAttributes = {};
    VertexRow mAnchor = {};
};

/// The scene's texts and noted commands, in their order in the imported file; new texts come last.
std::vector<PendingCommand> CollectCommands(const FlatScene &flat, Warnings &warnings);

} // namespace Assimp::Legacy::POLY
