// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Which models of a game use which textures.
#pragma once

#include "Legacy/Job.h"

#include <set>

namespace Assimp::Legacy::POD {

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
