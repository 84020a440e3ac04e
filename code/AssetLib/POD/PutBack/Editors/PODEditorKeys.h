// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Blender samples each animation at the rate of its scene, which is 24 frames a second unless the user or an add-on
/// has set another, and cuts off the last part of a frame.
#pragma once

#include "Legacy/Base/Math.h"

#include <assimp/scene.h>

namespace Assimp::Legacy::POD::PutBack {

/// The time between the editor's samples.
class EditorStep {
public:
    /// Reads it from the scene's keys. If they are too sparse to be samples, it is a frame at `fallbackFps`.
    EditorStep(const aiScene &scene, double fallbackFps);

    /// Whether two keys so far apart are neighbouring samples.
    bool Spans(double seconds) const { return seconds <= (1 + kRounding) * mSeconds; }

    /// Whether sampling can have made an animation of one length from the other.
    bool Explains(double oldSeconds, double seconds) const {
        return Spans(oldSeconds - seconds) && seconds - oldSeconds < (1 - kRounding) * mSeconds;
    }

private:
    static constexpr double kRounding = 0.02;

    double mSeconds;
};

/// Between two keys, Blender blends a quaternion's four numbers one by one.
Rotation BlendAsBlender(const Rotation &from, const Rotation &to, double share);

/// Blender does not scale an armature's keys when its scale is applied, so each bone then strays from `rest` too little
/// or too far. This gives the position that was meant.
inline Vector BeforeApplyingScale(const Vector &position, const Vector &rest, double scale) {
    return rest + (position - rest) * scale;
}

} // namespace Assimp::Legacy::POD::PutBack
