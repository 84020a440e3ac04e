// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The textures of the game that a model goes back into, and the files that an edit needs for its own.
#pragma once

#include "AssetLib/POD/Export/PODExportTextures.h"
#include "AssetLib/POD/PODTextures.h"
#include "Legacy/Flatten/TextureFiles.h"
#include "LegacyExtras/FullExporter.h"
#include "LegacyExtras/PODGame/PODTextureSearch.h"
#include "LegacyExtras/PODPutBack/PODOriginal.h"

namespace Assimp::Legacy::POD::PutBack {

/// A model that says "tex/wood.png" for the file `tex/wood_2x.pvr` gives "tex/", ".png" and the file "_2x.pvr".
/// Without an example, it is a PNG beside the model.
struct TexturePattern {
    std::string mNameStart;
    std::string mNameEnding = ".png";
    std::vector<ShippedFile> mFiles{ { ".png", { Container::Png }, "" } }; ///< Each name is what follows the stem.
    std::string mPath; ///< Of the example's file.

    /// Nothing if the texture `name` has no file of a known kind.
    static std::optional<TexturePattern> Of(const std::string &name, const std::vector<ShippedFile> &files);

    /// With PNG in place of a JPEG that cannot be made, and with several sizes in proportion to the picture's.
    TexturePattern Suiting(const ImageFile &picture) const;

    std::string NameFor(const std::string &stem) const { return mNameStart + stem + mNameEnding; }
    std::vector<ShippedFile> FilesFor(const std::string &stem) const;
};

/// A `name` is what a POD file calls a texture.
class GameTextures {
public:
    /// All must outlive this.
    GameTextures(const Original &original, const aiScene &scene, PublishJob &job);

    /// The embedded picture that a material means by `reference`, or null.
    const aiTexture *PictureOf(std::string_view reference) const { return mEmbedded.Find(reference); }

    bool Has(const std::string &name) { return !Find(name).mFiles.empty(); }

    /// Whether a picture of another name should take the texture's files: no other model shows them, or the game's
    /// code picks them, so that another name in the model would change nothing.
    bool MayReplace(const std::string &name);

    bool IsAsShipped(const std::string &name, const aiTexture &picture);

    /// Adds the texture's files with their own bytes, where the game has them. They replace nothing.
    void Copy(const std::string &name);

    /// Adds the texture's files with `picture` in them, where the game has them and in their forms. Returns whether
    /// that is known to change them. What cannot be done is warned of.
    bool Repaint(const std::string &name, const aiTexture &picture);

    /// Adds a new picture like that of the texture `sibling`, which may be empty, or else like the game's others.
    /// Returns its name, which nothing else in the game has.
    std::string AddNew(const aiTexture &picture, const std::string &sibling);

private:
    struct Shipped {
        std::vector<ShippedFile> mFiles;
        bool mIsChosen = false;
    };

    const Shipped &Find(const std::string &name);
    std::string FolderFor(const std::string &name, const std::string &path);
    void RepaintFiles(const std::string &name, Bytes picture);
    bool RepaintWithoutFiles(const std::string &name, Bytes picture);
    TexturePattern PatternFor(const std::string &sibling);
    TexturePattern UsualPattern();
    bool IsFree(const std::string &name);
    std::string AddLike(const TexturePattern &pattern, const std::string &stem, Bytes picture);
    std::string TakeOwnStem(const TexturePattern &pattern, const std::string &stem);

    const Original &mOriginal;
    PublishJob &mJob;
    TextureFiles mEmbedded;
    TextureNotes mNotes;
    TextureSearch mSearch;
    TextureUsers mUsers;
    TextureEncoder mEncoder;
    std::map<std::string, Shipped> mShipped; ///< By name.
    std::set<std::string> mTakenKeys; ///< The TextureKeyOf() each of the model's textures, old or new.
    NameCounter mCounter;
};

} // namespace Assimp::Legacy::POD::PutBack
