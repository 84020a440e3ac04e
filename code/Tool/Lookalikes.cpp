// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Lookalikes.h"

#include "Plugin/Formats.h"

#include <assimp/DefaultIOSystem.h>

namespace Assimp::Legacy::Tool {

std::optional<std::string> WhyNoMeshImporterFits(const std::string &path) {
    constexpr std::size_t kHeadSize = 32;
    constexpr std::string_view kOgreSignature = "[MeshSerializer";
    DefaultIOSystem disk;
    // Ours claims a file that it cannot read at all, to name the cause itself.
    if (!EndsWithAnyCase(path, ".mesh") || FormatWithId("mesh")->mMakeImporter()->CanRead(path, &disk, true)) {
        return std::nullopt;
    }
    if (AsText(ReadWholeFile(disk, path, kHeadSize)).find(kOgreSignature) != std::string_view::npos) {
        return std::nullopt;
    }
    return "it is neither an INESC MESH nor an Ogre mesh; Medit, MFEM and Roblox also use .mesh, and Assimp reads none "
           "of those";
}

} // namespace Assimp::Legacy::Tool
