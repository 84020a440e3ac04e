// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The names of a texture's files. A POD file names the artist's image, while the game ships something made from it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace Assimp::Legacy::POD {

/// "body", "_2x" and ".pvr.gz" for `art/body_2x.pvr.gz`. They point into the name.
struct NameParts {
    std::string_view mStem;
    std::string_view mResolution;
    std::string_view mExtension;
};

NameParts PartsOf(std::string_view path);

/// The stem in lower case and in UTF-8, which a texture's name shares with the names of its files.
std::string TextureKeyOf(std::string_view path);

/// The names of the files that may have been made from the image `name`, the likeliest first.
std::vector<std::string> SpellingsOf(std::string_view name);

/// Those of them that a game would ship together with `file`: for a graphics chip, or with the same extension.
std::vector<std::string> CompanionSpellingsOf(std::string_view name, std::string_view file);

bool HasPictureExtension(std::string_view file);

/// Whether `file` is a plain name with a picture's extension, and among the spellings of `name`.
bool IsFileOfTexture(std::string_view file, std::string_view name);

} // namespace Assimp::Legacy::POD
