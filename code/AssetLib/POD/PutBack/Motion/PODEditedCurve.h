// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// One node's motion as it came back from an editor, held against the original's.
///
/// The editor has sampled the motion at its own rate, and to sample that again would blur it twice. So where two
/// neighbouring samples lie on the old curve, or beside it by the same amount, the frames between them come from the
/// old keys. Position, rotation and scale are judged apart.
#pragma once

#include "AssetLib/POD/PutBack/Editors/PODDifference.h"
#include "AssetLib/POD/PutBack/Motion/PODMatchAnimations.h"
#include "AssetLib/POD/PutBack/Motion/PODOldMotion.h"

namespace Assimp::Legacy::POD::PutBack {

/// What the curves of one file share.
struct CurveSources {
    const Rig &mRig;
    const EditedScene &mScene;
    const Take &mTake;
    const OldMotion &mOld;
    double mStart; ///< The time in the take that is to be the first frame.
    std::size_t mFrameCount; ///< At least 1.
};

class EditedCurve {
public:
    /// Adds the transforms that it computes to `work`, and fails if that goes over the limit on animation.
    EditedCurve(const CurveSources &sources, std::size_t node, std::uint64_t &work);

    /// Whether the take says anything of the node.
    bool Exists() const { return !mSamples.empty(); }

    /// Whether any sample is off the old curve.
    bool IsEdited() const { return mIsEdited; }

    /// The curve must exist.
    Pose At(std::size_t frame) const;

private:
    struct Sample {
        double mFrame;
        Pose mPose;
        Difference mDifference; ///< From the old curve, without what is only rounding.
    };

    void Add(double frame, const Matrix &local, std::uint64_t &work);

    const OldMotion &mOld;
    std::size_t mNode;
    const RigNode &mRigNode;
    std::vector<Sample> mSamples;
    bool mIsEdited = false;
};

} // namespace Assimp::Legacy::POD::PutBack
