// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The scene's materials in POD's terms, before their textures have names.
#pragma once

#include "AssetLib/POD/Export/Materials/PODTextureWriter.h"
#include "AssetLib/POD/File/PODDocument.h"

namespace Assimp::Legacy::POD::PutBack {

struct EditedMaterial {
    Material mValues; ///< Without textures or user data.
    std::map<Tag, std::string> mTextures; ///< By slot: the material's reference.
    bool mIsDefault = false; ///< It stands for none, and no one has given it a look.
};

/// One for each of the scene's. It writes no file.
std::vector<EditedMaterial> ReadEditedMaterials(const aiScene &scene, TextureWriter &writer);

/// Whether the two are the same but for an editor's rounding, and for what lies outside 0 to 1.
bool IsSameShade(float a, float b);
bool IsSameColor(const Float3 &a, const Float3 &b);

} // namespace Assimp::Legacy::POD::PutBack
