// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The original's list of textures, with the pictures that the scene has for them.
#pragma once

#include "AssetLib/POD/PutBack/Looks/PODGamePictures.h"
#include "AssetLib/POD/PutBack/Sources/PODReport.h"

namespace Assimp::Legacy::POD::PutBack {

/// Tells a repaint from a new picture. A repaint is in one of the original's materials. It has the name of one of the
/// original's textures, but for what an editor does to names, or the slot of one that nothing else shows.
class TextureList {
public:
    /// All must outlive this.
    TextureList(const Original &original, const aiScene &scene, Job &job);

    /// Whether the picture that a material means by `reference` is named as the original's texture `index` is.
    bool IsNamedLike(const std::string &reference, std::int32_t index) const;

    /// Whether the game has a file for the original's texture `index`, so that the editor will have shown it.
    bool WasShown(std::int32_t index) { return mGame.Has(mNames[index]); }

    /// For a picture in one of the original's materials, whose slot had the texture `old`. It becomes the picture of
    /// the texture that it is named after, unless another has. Call this for all such pictures before any Place().
    void Claim(const std::string &reference, std::int32_t old);

    /// The picture's place in the list: the one that it has claimed, that of a texture with its pixels, `old` if
    /// it is a repaint of that, or else a new one.
    std::int32_t Place(const std::string &reference, std::int32_t old, bool isInOldMaterial);

    /// Adds the files of all the original's textures, and returns the whole list.
    std::vector<std::string> Finish(Report &report) &&;

private:
    std::string KeyOfPicture(const std::string &reference) const;

    /// The original's one texture that the picture is named after, or kNone.
    std::int32_t NamesakeOf(const std::string &reference) const;
    bool Take(const std::string &reference, std::int32_t index);
    bool TakeIfUnchanged(const std::string &reference, std::int32_t index);

    GamePictures mGame;
    std::vector<std::string> mNames;
    std::vector<std::string> mReferences; ///< For each of the original's; empty if no picture has claimed it.
    std::multimap<std::string, std::int32_t> mByKey;
    std::map<std::string, std::int32_t> mPlaces; ///< By reference.
};

} // namespace Assimp::Legacy::POD::PutBack
