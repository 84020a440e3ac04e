// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes the files of a model's textures.
#pragma once

#include "Legacy/Flatten/TextureFiles.h"
#include "Legacy/Job.h"

namespace Assimp::Legacy::POD {

class TextureWriter {
public:
    /// Adds its files to `sideFiles`. `sameFormat` says that the scene came from a POD file.
    TextureWriter(const aiScene &scene, bool sameFormat, Job &job, std::vector<SideFile> &sideFiles);

    /// What the model calls the texture that a material refers to. The first call adds its file, if it needs one.
    const std::string &NameFor(const std::string &reference);

private:
    /// A texture that came from a .pvr under a name such as "skin.tga" cannot be a PNG of that name.
    /// It becomes a .pvr again, which keeps the name that the game expects.
    bool WriteAsPvr(const std::string &reference);

    bool mSameFormat;
    TextureFiles mFiles;
    std::map<std::string, std::string> mNames; ///< By the materials' reference.
};

} // namespace Assimp::Legacy::POD
