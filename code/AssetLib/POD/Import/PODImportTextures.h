// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Finds the files of a document's textures, and embeds them.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/IO/ModelFolder.h"
#include "Legacy/Job.h"

#include <set>

namespace Assimp::Legacy::POD {

enum class TexturePlace {
    Home, ///< In the model's folder, or where the texture's name leads from there.
    Elsewhere,
    Chosen, ///< The user has named the file.
};

struct FoundTexture {
    /// The file to take the picture from, which is the largest, and then the texture's other sizes and forms in the
    /// same folder. Empty if there is none.
    std::vector<std::string> mPaths;
    TexturePlace mPlace = TexturePlace::Home;
    bool mIsExact = false; ///< Whether the first has the model's name for it, but for letter case.
    std::string mAmbiguity = {}; ///< What to tell the user, if no file is taken because there are several.
};

/// Finds a texture's files in the model's own folder.
class TextureFinder {
public:
    /// `names` are those of the model's textures.
    TextureFinder(Job &job, std::string_view modelPath, const std::vector<std::string> &names);
    virtual ~TextureFinder() = default;

    virtual FoundTexture Find(const std::string &name);

protected:
    /// By the first of the name's spellings for which `pathOf` has a file.
    FoundTexture FindSpelling(const std::string &name, TexturePlace place,
            const std::function<std::optional<std::string>(const std::string &)> &pathOf);

    std::vector<std::string> WithCompanions(const std::string &path, std::string_view name);
    std::vector<std::string> LargestFirst(std::vector<std::string> paths);

    Job &mJob;
    ModelFolder mHome;

private:
    std::set<std::string> mBareNames; ///< Of the model's textures, in lower case and without folder and extension.
};

/// Embeds each picture that a material uses, unless it is an ordinary one under its own name in the model's folder.
/// Sets the alpha modes that the pictures call for, and notes the files. Warns of one that is missing or damaged,
/// and fails if that is a file that the user has named.
void EmbedTextures(const Document &document, TextureFinder &finder, Job &job, SceneBuilder &scene);

} // namespace Assimp::Legacy::POD
