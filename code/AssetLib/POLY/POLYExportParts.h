// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The parts of an export other than its primitives.
#pragma once

#include "AssetLib/POLY/POLYDocument.h"
#include "Legacy/Flatten/FlatScene.h"

#include <map>

namespace Assimp::Legacy::POLY {

/// Position, normal and colour.
using VertexRow = std::array<ai_real, 9>;

/// The MATERIAL section. The scene's materials that came from one line of it share that line again.
class MaterialSection {
public:
    explicit MaterialSection(const aiScene &scene);

    const std::vector<Material> &Lines() const { return mLines; }
    std::int32_t LineOf(const aiMesh &mesh) const {
        return mLineOfMaterial[std::min<std::size_t>(mesh.mMaterialIndex, mLineOfMaterial.size() - 1)];
    }

    /// Where the line that was at `source` in the imported file is now; 0 if it is gone.
    std::int32_t LineFromSource(std::int32_t source) const;

private:
    std::vector<Material> mLines;
    std::vector<std::int32_t> mLineOfMaterial; ///< The last is for meshes without a material.
    std::map<std::int64_t, std::int32_t> mLineOfSource;
};

/// The directional lights. The others get a warning.
std::vector<Light> ExportLights(const aiScene &scene, const FlatScene &flat, Warnings &warnings);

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
