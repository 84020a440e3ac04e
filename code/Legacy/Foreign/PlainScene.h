// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What a scene from one of Assimp's own importers means. Every export starts here, so no exporter needs to know.
#pragma once

#include "Legacy/Flatten/LentScene.h"

#include <optional>

namespace Assimp::Legacy {

/// A scene in the terms that this project's importers use:
/// - colours are sRGB, and Y is up if the file says what is;
/// - a material names a picture by its file's name, without escapes;
/// - motion is linear between keys;
/// - a camera's angle of view and a light's cone are whole angles, and a camera's place is not counted twice;
/// - a mesh's sets of UVs and of colours have no gaps;
/// - metadata is null or flat.
///
/// A scene that is plain already, such as one of the five formats' or another PlainScene's, is used as it is.
class PlainScene {
public:
    /// `scene` must outlive this, and stays as it is. Fails as Draft does.
    explicit PlainScene(const aiScene &scene);
    PlainScene(const PlainScene &) = delete;
    PlainScene &operator=(const PlainScene &) = delete;

    const aiScene &Scene() const { return mLent ? mLent->Scene() : mGiven; }

private:
    const aiScene &mGiven;
    std::optional<Draft> mDraft;
    std::optional<LentScene> mLent;
};

} // namespace Assimp::Legacy
