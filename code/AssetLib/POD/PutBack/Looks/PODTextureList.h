// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The original's list of textures, with the pictures that the scene has for them.
#pragma once

#include "AssetLib/POD/Export/Materials/PODTextureWriter.h"
#include "AssetLib/POD/PutBack/Sources/PODOriginal.h"
#include "AssetLib/POD/PutBack/Sources/PODReport.h"

namespace Assimp::Legacy::POD::PutBack {

/// An editor renames pictures and drops their extensions, so they are matched by what is left, and then by their slots.
class TextureList {
public:
    /// All must outlive this.
    TextureList(const Original &original, TextureWriter &writer);

    /// Whether the picture that a material means by `reference` is named as the original's texture `index` is.
    bool IsNamedLike(const std::string &reference, std::int32_t index) const;

    /// The original's texture that the picture is named after, or kNone; `likely` if it is one of them.
    /// The picture becomes that texture's, unless another has. Call this for all pictures before any Place().
    std::int32_t Claim(const std::string &reference, std::int32_t likely);

    /// The picture's place in the list: the one that it has claimed; else `old`, the texture that its slot had, if no
    /// other picture has that; else a new one.
    std::int32_t Place(const std::string &reference, std::int32_t old);

    /// Adds the files of all the original's textures, and returns the whole list.
    std::vector<std::string> Finish(Report &report) &&;

private:
    std::string NameOf(const std::string &reference) const;
    bool Take(const std::string &reference, std::int32_t index);

    const Original &mOriginal;
    TextureWriter &mWriter;
    std::vector<std::string> mNames;
    std::vector<std::string> mReferences; ///< For each of the original's; empty if no picture has claimed it.
    std::multimap<std::string, std::int32_t> mByKey;
    std::map<std::string, std::int32_t> mPlaces; ///< By reference.
};

} // namespace Assimp::Legacy::POD::PutBack
