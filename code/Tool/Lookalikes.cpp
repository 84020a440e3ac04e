// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Lookalikes.h"

#include "Plugin/Formats.h"

#include <assimp/DefaultIOSystem.h>

#include <algorithm>

namespace Assimp::Legacy::Tool {
namespace {

/// By the extension, since 3MF and other formats that Assimp reads are ZIP files too.
bool IsArchive(const std::string &path) {
    constexpr std::array kExtensions{ ".zip", ".apk", ".xapk", ".apks", ".aab", ".obb", ".ipa", ".jar", ".7z", ".rar",
        ".tar", ".tgz", ".tar.gz" };
    return std::any_of(kExtensions.begin(), kExtensions.end(),
            [&](const char *extension) { return EndsWithAnyCase(path, extension); });
}

} // namespace

std::optional<std::string> WhyNoImporterFits(const std::string &path) {
    constexpr std::size_t kHeadSize = 32;
    constexpr std::string_view kOgreSignature = "[MeshSerializer";
    if (IsArchive(path)) {
        return "it is an archive; unpack it, and convert the folder. An APK or an IPA unpacks as a ZIP file does";
    }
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
