// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Which of an edited scene's animations belongs in which file.
#pragma once

#include "AssetLib/POD/PutBack/Editors/PODEditorKeys.h"
#include "AssetLib/POD/PutBack/Sources/PODEditedScene.h"
#include "AssetLib/POD/PutBack/Sources/PODOriginal.h"

#include <assimp/anim.h>

namespace Assimp::Legacy::POD::PutBack {

struct EditedChannel {
    const aiNodeAnim *mKeys;
    double mTicksPerSecond;
};

/// One of the scene's animations, or several that an editor has made of one.
struct Take {
    std::string mName;
    EditorStep mStep;
    std::map<std::int32_t, EditedChannel> mChannels = {}; ///< By the scene's node. Empty if the scene lacks the take.
    double mStart = 0; ///< The time of the first key, in seconds.
    double mEnd = 0;
};

struct Takes {
    Take mOwn; ///< For the model's own file.
    std::vector<Take> mClips; ///< For each of the original's clips.
    std::vector<Take> mNew;
};

/// Matches by name. Blender may add the name of an object, as in "run_Armature", and give each object an animation.
Takes MatchAnimations(const Original &original, const EditedScene &scene);

} // namespace Assimp::Legacy::POD::PutBack
