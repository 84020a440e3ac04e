// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Puts a scene's embedded textures beside the exported file.
#pragma once

#include "Legacy/Flatten/EmbeddedTextures.h"
#include "Legacy/IO/Files.h"

#include <assimp/scene.h>

#include <map>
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

    /// The content of the file `name` beside the export: one that is there, or will be. Null if there is none.
    const Buffer *Existing(const std::string &name);

    /// Adds a file beside the export. Existing() must have said that there is none.
    void Add(const std::string &name, Buffer content);

    /// Whether `name` is a plain file name that means the same on every system.
    static bool IsSafe(std::string_view name);

private:
    std::string Write(const aiTexture &texture);

    EmbeddedTextures mEmbedded;
    IOSystem &mIO;
    std::string mPath;
    std::vector<SideFile> &mSideFiles;
    std::map<const aiTexture *, std::string> mWritten;
    std::map<std::string, std::size_t> mLastSuffix;
    std::map<std::string, std::pair<std::string, Buffer>> mKnown; ///< By lower-case name: the name and the content.
};

} // namespace Assimp::Legacy
