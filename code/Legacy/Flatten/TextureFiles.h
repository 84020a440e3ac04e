// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Puts a scene's embedded textures beside the exported file.
#pragma once

#include "Legacy/Base/Strings.h"
#include "Legacy/Flatten/EmbeddedTextures.h"
#include "Legacy/IO/Files.h"

#include <assimp/scene.h>

#include <map>
#include <set>
#include <vector>

namespace Assimp::Legacy {

class TextureFiles {
public:
    /// For an export of `scene` to `path`. What is to be written goes to `sideFiles`.
    TextureFiles(const aiScene &scene, IOSystem &io, std::string path, std::vector<SideFile> &sideFiles);

    /// The embedded texture that a material means by `reference`, or null.
    const aiTexture *Find(std::string_view reference) const { return mEmbedded.Find(reference); }

    /// What the file should call the texture. For an embedded one that is a safe name, under which it is written.
    std::string NameFor(const std::string &reference);
    std::string NameFor(const aiTexture &texture);

    /// The content of the file `name` beside the export: one that is there, or will be. Null if there is none;
    /// empty if the name is taken by what is no ordinary file in that folder.
    const Buffer *Existing(const std::string &name);

    /// Adds a file beside the export. It replaces one that is there, so ask Existing() first.
    void Add(const std::string &name, Buffer content);

    /// Whether this export has added the file `name`, in any letter case.
    bool HasAdded(const std::string &name) const { return mAdded.count(LowerCase(name)) != 0; }

    /// A safe start for the name of the texture's file.
    std::string StemFor(const aiTexture &texture) const;

    /// Whether `name` is a plain file name that every system can hold, and none hides.
    static bool IsSafe(std::string_view name);

private:
    std::string Write(const aiTexture &texture);

    EmbeddedTextures mEmbedded;
    IOSystem &mIO;
    std::string mPath;
    std::vector<SideFile> &mSideFiles;
    std::map<const aiTexture *, std::string> mWritten;
    std::set<std::string> mAdded; ///< In lower case.
    std::map<std::string, std::size_t> mLastSuffix;
    std::map<std::string, std::pair<std::string, Buffer>> mKnown; ///< By lower-case name: the name and the content.
};

} // namespace Assimp::Legacy
