// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// How a game names and stores one of its pictures, for a new picture to follow.
#pragma once

#include "AssetLib/POD/Textures/PODTextureNotes.h"

namespace Assimp::Legacy::POD::PutBack {

/// A model that says "tex/wood.png" for the file `tex/wood_2x.pvr` gives "tex/", ".png" and the file "_2x.pvr".
/// Without an example, it is a PNG beside the model.
struct PicturePattern {
    std::string mNameStart;
    std::string mNameEnding = ".png";
    std::vector<ShippedFile> mFiles{ { ".png", { Container::Png }, "" } }; ///< Each name is what follows the stem.
    std::string mPath; ///< Of the example's file.

    /// Nothing if the texture `name` has no file of a known kind.
    static std::optional<PicturePattern> Of(const std::string &name, const std::vector<ShippedFile> &files);

    /// With PNG in place of a JPEG that cannot be made, and with several sizes in proportion to the picture's.
    PicturePattern Suiting(const Picture &picture) const;

    std::string NameFor(const std::string &stem) const { return mNameStart + stem + mNameEnding; }
    std::vector<ShippedFile> FilesFor(const std::string &stem) const;
};

} // namespace Assimp::Legacy::POD::PutBack
