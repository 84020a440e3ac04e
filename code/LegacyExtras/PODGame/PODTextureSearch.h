// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Finds a texture's files anywhere in a game, and the models that use them.
#pragma once

#include "AssetLib/POD/Import/PODImportTextures.h"
#include "Legacy/IO/ModelFolder.h"
#include "Legacy/Job.h"

#include <deque>
#include <set>

namespace Assimp::Legacy::POD {

/// A line of the option kTextureFilesOption.
struct TextureChoice {
    std::string mName;
    std::string mPath;

    /// In any letter case, with or without the texture's folder and extension.
    bool IsFor(std::string_view texture) const;
};

class TextureSearch final : public TextureFinder {
public:
    /// `names` are those of the model's textures. Fails if a line of kTextureFilesOption is not NAME=FILE.
    TextureSearch(Job &job, std::string_view modelPath, const std::vector<std::string> &names = {});

    /// Takes the file that kTextureFilesOption gives, and fails if that is missing. Otherwise looks in the model's
    /// folder, in those of kTextureFoldersOption, and last in the folders below the model.
    FoundTexture Find(const std::string &name) override;

    const std::vector<TextureChoice> &Choices() const { return mChoices; }

private:
    struct Place {
        ModelFolder mFolder;
        bool mIsBelow; ///< It stands for the folders inside mFolder.
    };

    FoundTexture FindBelowModel(const std::string &name);

    std::string mFolder;
    std::vector<TextureChoice> mChoices;
    std::deque<Place> mPlaces; ///< Those of kTextureFoldersOption.
};

/// Knows the models in one model's folder, and in the folders of kTextureFoldersOption. Each folder is read once for
/// all the jobs that share their listings, and only when it is first needed.
class TextureUsers {
public:
    TextureUsers(Job &job, std::string_view modelPath);

    /// Whether any of them lists a texture with this TextureKeyOf().
    bool AnyHas(const std::string &key);

    /// The names of the other models that show the picture whose file is at `path`.
    std::vector<std::string> OthersShowing(const std::string &path);

    /// Up to `most` different names of textures that the models in the model's own folder use.
    std::vector<std::string> SomeNames(std::size_t most);

private:
    struct Index;

    Index &IndexOf(const std::string &place);

    Job &mJob;
    std::string mModelPath;
    std::set<std::string> mPlaces; ///< Each ends in a separator, or in "*" for the folders inside.
};

} // namespace Assimp::Legacy::POD
