// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Finds a texture's files. A POD file names the artist's image, while the game ships something made from it.
#pragma once

#include "Legacy/IO/ModelFolder.h"
#include "Legacy/Job.h"

#include <deque>

namespace Assimp::Legacy::POD {

struct FoundTexture {
    /// The file to take the picture from, then the texture's other files for graphics chips in the same folder.
    /// Empty if there is none.
    std::vector<std::string> mPaths;
    bool mIsExact = false; ///< Whether the first has the model's name for it, but for letter case.
    bool mIsElsewhere = false; ///< Whether they are not in the model's own folder.
};

class TextureSearch {
public:
    /// Looks in the folder of `modelPath`, and then in those of the job's option kTextureFoldersOption.
    TextureSearch(Job &job, std::string_view modelPath);

    FoundTexture Find(const std::string &name);

private:
    struct Place {
        ModelFolder mFolder;
        bool mIsBelow; ///< It stands for the folders inside mFolder.

        std::optional<std::string> Find(std::string_view name) {
            return mIsBelow ? mFolder.FindBelow(name) : mFolder.Find(name);
        }
    };

    Job &mJob;
    std::deque<Place> mPlaces;
};

/// Whether `file` is a plain name with a picture's extension, which TextureSearch would take for the texture `name`.
bool IsFileOfTexture(std::string_view file, std::string_view name);

} // namespace Assimp::Legacy::POD
