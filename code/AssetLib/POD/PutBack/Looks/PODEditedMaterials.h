// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The scene's materials in POD's terms, before their textures have names.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Job.h"

struct aiScene;

namespace Assimp::Legacy::POD::PutBack {

struct EditedMaterial {
    Material mValues; ///< Without textures or user data.
    std::map<Tag, std::string> mTextures; ///< By slot: the material's reference.
    bool mIsDefault = false; ///< It stands for none, and no one has given it a look.
};

/// One for each of the scene's. It writes no file.
std::vector<EditedMaterial> ReadEditedMaterials(const aiScene &scene, Job &job);

/// Whether the two are the same but for an editor's rounding, and for what lies outside 0 to 1.
bool IsSameShade(float a, float b);

/// Likewise. Versions 0.1 and 0.2 wrote sRGB numbers where glTF has linear ones, and an editor's file no longer says
/// who wrote them. So a colour that is just as much lighter as that makes it is the same too.
bool IsSameColor(const Float3 &edited, const Float3 &old);

} // namespace Assimp::Legacy::POD::PutBack
