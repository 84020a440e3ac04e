// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Puts a scene's embedded textures beside the exported file.
#pragma once

#include "Legacy/Base/Strings.h"
#include "Legacy/Flatten/EmbeddedTextures.h"
#include "Legacy/IO/Publisher.h"

#include <assimp/scene.h>

#include <map>

namespace Assimp::Legacy {

class TextureFiles {
public:
    /// For an export of `scene` whose files go to `files`.
    TextureFiles(const aiScene &scene, Publisher &files);

    /// The embedded texture that a material means by `reference`, or null.
    const aiTexture *Find(std::string_view reference) const { return mEmbedded.Find(reference); }

    /// What the file should call the texture. For an embedded one that is a safe name, under which it is written.
    std::string NameFor(const std::string &reference);
    std::string NameFor(const aiTexture &texture);

    /// A safe start for the name of the texture's file.
    std::string StemFor(const aiTexture &texture) const;

private:
    std::string Write(const aiTexture &texture);

    EmbeddedTextures mEmbedded;
    Publisher &mFiles;
    std::map<const aiTexture *, std::string> mWritten;
    std::map<std::string, std::size_t> mLastSuffix;
};

} // namespace Assimp::Legacy
