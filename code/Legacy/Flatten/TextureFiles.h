// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Puts a scene's embedded textures beside the exported file.
#pragma once

#include "Legacy/Base/Span.h"
#include "Legacy/Build/Names.h"
#include "Legacy/IO/OutputFiles.h"

#include <assimp/scene.h>
#include <assimp/texture.h>

#include <map>
#include <string_view>
#include <vector>

namespace Assimp::Legacy {

class EmbeddedTextures {
public:
    /// The textures must outlive this.
    explicit EmbeddedTextures(Span<const aiTexture *const> textures);

    /// By `*N`, by its name, or by its name without the folders. Null if there is none.
    const aiTexture *Find(std::string_view reference) const;

private:
    std::vector<const aiTexture *> mTextures;
    std::map<std::string_view, const aiTexture *> mByName;
};

class TextureFiles {
public:
    /// For an export of `scene` whose files go to `files`.
    TextureFiles(const aiScene &scene, OutputFiles &files);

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
    OutputFiles &mFiles;
    std::map<const aiTexture *, std::string> mWritten;
    NameCounter mCounter;
};

} // namespace Assimp::Legacy
