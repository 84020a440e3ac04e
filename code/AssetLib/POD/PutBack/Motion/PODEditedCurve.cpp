// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Motion/PODEditedCurve.h"

#include "AssetLib/POD/PutBack/Editors/PODEditorBones.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Flatten/Sampling.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// How many transforms may be computed for each key that the limit on animation allows.
constexpr std::uint64_t kStepsPerKey = 16;

/// Reads the nodes of a path at rising times.
class PathSampler {
public:
    PathSampler(NodePath path, const EditedScene &scene, const Take &take) : mPath(std::move(path)), mScene(scene) {
        for (const std::vector<std::int32_t> *nodes : { &mPath.mUp, &mPath.mDown }) {
            for (const std::int32_t node : *nodes) {
                if (const auto channel = take.mChannels.find(node); channel != take.mChannels.end()) {
                    Add(node, channel->second);
                }
            }
        }
        std::sort(mKeyTimes.begin(), mKeyTimes.end());
        mKeyTimes.erase(std::unique(mKeyTimes.begin(), mKeyTimes.end()), mKeyTimes.end());
    }

    /// In seconds.
    const std::vector<double> &KeyTimes() const { return mKeyTimes; }
    std::size_t Length() const { return mPath.mUp.size() + mPath.mDown.size(); }

    std::optional<Matrix> At(double seconds) {
        return mPath.Follow([&](std::int32_t node) {
            const auto found = mSamplers.find(node);
            if (found == mSamplers.end()) {
                return mScene[node].mRest;
            }
            auto &[sampler, ticksPerSecond] = found->second;
            return sampler.At(seconds * ticksPerSecond).ToMatrix();
        });
    }

private:
    void Add(std::int32_t node, const EditedChannel &channel) {
        const ChannelSampler sampler(*channel.mKeys, Pose::Of(mScene[node].mRest));
        mSamplers.try_emplace(node, sampler, channel.mTicksPerSecond);
        Legacy::ForEachKeyTime(
                *channel.mKeys, [&](double time) { mKeyTimes.push_back(time / channel.mTicksPerSecond); });
    }

    NodePath mPath;
    const EditedScene &mScene;
    std::map<std::int32_t, std::pair<ChannelSampler, double>> mSamplers;
    std::vector<double> mKeyTimes;
};

/// The frames at which to compare: those of the keys and, where keys are far apart, the file's own.
std::vector<double> FramesToCompare(const std::vector<double> &keyTimes, const CurveSources &sources) {
    constexpr double kOnTheFrame = 2e-3;
    const double fps = sources.mOld.File().mFps;
    std::vector<double> keys;
    for (const double time : keyTimes) {
        const double frame = std::clamp((time - sources.mStart) * fps, 0.0, static_cast<double>(sources.mFrameCount));
        keys.push_back(std::abs(frame - std::round(frame)) < kOnTheFrame ? std::round(frame) : frame);
    }
    std::vector<double> frames = keys;
    for (std::size_t whole = 0; whole < sources.mFrameCount; ++whole) {
        const auto frame = static_cast<double>(whole);
        const auto next = std::upper_bound(keys.begin(), keys.end(), frame);
        if (next == keys.begin() ||
                !sources.mTake.mStep.Spans(((next == keys.end() ? frame : *next) - next[-1]) / fps)) {
            frames.push_back(frame);
        }
    }
    std::sort(frames.begin(), frames.end());
    frames.erase(std::unique(frames.begin(), frames.end()), frames.end());
    return frames;
}

} // namespace

EditedCurve::EditedCurve(const CurveSources &sources, std::size_t node, std::uint64_t &work) :
        mOld(sources.mOld), mNode(node), mRigNode(sources.mRig.mNodes[node]) {
    if (mRigNode.mEdited == kNone || mRigNode.mKeepsKeys || sources.mTake.mChannels.empty()) {
        return;
    }
    PathSampler path(sources.mRig.PathTo(mRigNode, sources.mScene), sources.mScene, sources.mTake);
    if (path.KeyTimes().empty()) {
        return;
    }
    std::vector<std::pair<double, Matrix>> locals;
    for (const double frame : FramesToCompare(path.KeyTimes(), sources)) {
        const auto oldLocal = [&](std::int32_t lost) {
            ++work;
            return mOld.PoseBetween(lost, frame).ToMatrix();
        };
        const std::optional<Matrix> edited = path.At(sources.mStart + frame / mOld.File().mFps);
        if (const std::optional<Matrix> local = sources.mRig.IntoParent(mRigNode, edited, oldLocal)) {
            locals.emplace_back(frame, *local * mRigNode.mAxes);
        }
        work += path.Length();
        kAnimationLimit.Check(work / kStepsPerKey);
    }
    const bool hasLostScale = std::all_of(locals.begin(), locals.end(),
            [&](const auto &local) { return LacksScale(local.second, mOld.MatrixAt(node, 0), mRigNode.mLostScale); });
    for (const auto &[frame, local] : locals) {
        Add(frame, hasLostScale ? local * Scaling(mRigNode.mLostScale) : local, work);
    }
}

void EditedCurve::Add(double frame, const Matrix &local, std::uint64_t &work) {
    constexpr double kShareOfOffset = 3e-4;
    const Pose old = mOld.PoseBetween(mNode, frame);
    const Pose pose = PoseLike(local, old);
    Difference difference;
    bool differs = false;
    const Difference whole = Difference::Between(old, pose);
    const double slack = mRigNode.mSlack + kShareOfOffset * old.mPosition.Length();
    const Vector meant = BeforeApplyingScale(pose.mPosition, OriginOf(mRigNode.mRest), mRigNode.mAppliedScale);
    if (!IsSamePosition(old.mPosition, pose.mPosition, slack) && !IsSamePosition(old.mPosition, meant, slack)) {
        difference.mPosition = whole.mPosition;
        differs = true;
    }
    // What is scaled to nothing has no rotation to compare.
    const bool isGone = std::max(old.mScale.Length(), pose.mScale.Length()) <= mOld.ScaleOfNothing(mNode);
    const bool sameAxes = isGone || HaveSameAxes(old.ToMatrix(), local);
    if (!sameAxes && !IsSameRotation(old.mRotation, pose.mRotation) &&
            !IsSameRotation(mOld.BlendedRotation(mNode, frame), pose.mRotation)) {
        difference.mRotation = whole.mRotation;
        differs = true;
    }
    if (!sameAxes && !IsSameScale(old.mScale, pose.mScale)) {
        difference.mScale = whole.mScale;
        differs = true;
    }
    // Blender works a transform out from the world's, in which nothing is left of one that is hidden.
    work += differs ? mRigNode.mDepth : 0;
    kAnimationLimit.Check(work / kStepsPerKey);
    differs = differs && !mOld.IsHidden(mNode, frame);
    difference = differs ? difference : Difference();
    mIsEdited = mIsEdited || differs;
    mSamples.push_back({ frame, difference.AppliedTo(old), difference });
}

Pose EditedCurve::At(std::size_t frame) const {
    const auto time = static_cast<double>(frame);
    const auto next = std::upper_bound(
            mSamples.begin(), mSamples.end(), time, [](double at, const Sample &sample) { return at < sample.mFrame; });
    const Sample &before = next == mSamples.begin() ? *next : next[-1];
    const Sample &after = next == mSamples.end() ? before : *next;
    const double share = &before == &after ? 0 : (time - before.mFrame) / (after.mFrame - before.mFrame);
    const Pose blended = Blend(before.mPose, after.mPose, share);
    const Pose shifted = before.mDifference.AppliedTo(mOld.PoseAt(mNode, frame));
    const Difference &a = before.mDifference;
    const Difference &b = after.mDifference;
    return { (IsSamePosition(a.mPosition, b.mPosition, mRigNode.mSlack) ? shifted : blended).mPosition,
        (IsSameRotation(a.mRotation, b.mRotation) ? shifted : blended).mRotation,
        (IsSameScale(shifted.mScale, shifted.mScale + b.mScale - a.mScale) ? shifted : blended).mScale };
}

} // namespace Assimp::Legacy::POD::PutBack
