// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODRestore.h"

#include "AssetLib/POD/Export/PODNodeTree.h"
#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/File/PODWriter.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Flatten/Sampling.h"
#include "Legacy/IO/Paths.h"
#include "LegacyExtras/PODGame/PODFolder.h"
#include "LegacyExtras/PODPutBack/PODEditedScene.h"
#include "LegacyExtras/PODPutBack/PODEditor.h"
#include "LegacyExtras/PODPutBack/PODUnchanged.h"

#include <assimp/anim.h>

#include <numeric>

namespace Assimp::Legacy::POD::PutBack {
namespace {

// Which of an edited scene's animations belongs in which file.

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

Take TakeOf(const aiAnimation &animation, const EditedScene &scene, const EditorStep &step) {
    Take take{ std::string(ViewOf(animation.mName)), step };
    const double rate = TickRateOf(animation);
    std::optional<double> start;
    for (const aiNodeAnim *channel : SpanOf(animation.mChannels, animation.mNumChannels)) {
        if (const std::int32_t node = scene.Find(ViewOf(channel->mNodeName)); node != kNone && !scene[node].mIsMuted) {
            take.mChannels.emplace(node, EditedChannel{ channel, rate });
            Legacy::ForEachKeyTime(*channel, [&](double time) {
                if (!std::isfinite(time / rate)) {
                    Fail("animation ", Quote(take.mName), " has a key whose time is not finite");
                }
                start = std::min(start.value_or(time / rate), time / rate);
                take.mEnd = std::max(take.mEnd, time / rate);
            });
        }
    }
    take.mStart = std::max(0.0, start.value_or(0));
    return take;
}

/// Adds `part` to `take`, unless both move one node.
bool Merge(Take &take, const Take &part) {
    const auto isTaken = [&](const auto &channel) { return take.mChannels.count(channel.first) != 0; };
    if (std::any_of(part.mChannels.begin(), part.mChannels.end(), isTaken)) {
        return false;
    }
    take.mStart = take.mChannels.empty() ? part.mStart : std::min(take.mStart, part.mStart);
    take.mEnd = std::max(take.mEnd, part.mEnd);
    take.mChannels.insert(part.mChannels.begin(), part.mChannels.end());
    return true;
}

class Sorter {
public:
    Sorter(const Original &original, const EditorStep &step) :
            mTakes{ { std::string(kOwnAnimationName), step }, {}, {} } {
        for (const ClipFile &clip : original.mClips) {
            mTakes.mClips.push_back({ ToUtf8(clip.mName), step });
        }
        for (Take &take : mTakes.mClips) {
            Know(take);
        }
        if (original.mModel.ClipFrameCount() > 1) {
            Know(mTakes.mOwn);
        }
    }

    bool AddToOld(const Take &part, const std::string &name) {
        const auto [first, last] = mOld.equal_range(name);
        return std::any_of(first, last, [&](const auto &entry) { return Merge(*entry.second, part); });
    }

    /// The importer numbers an animation that has the name of a node.
    bool AddToNumbered(const Take &part, const std::string &name, const EditedScene &scene) {
        const std::string plain = name.substr(0, name.rfind('_'));
        return scene.Find(plain) != kNone && UniqueNames::CameFrom(name, plain) && AddToOld(part, plain);
    }

    void AddAsNew(Take part, const std::string &name) {
        const auto [entry, isNew] = mNew.emplace(name, mTakes.mNew.size());
        if (isNew || !Merge(mTakes.mNew[entry->second], part)) {
            part.mName = isNew && mOld.count(name) == 0 ? name : part.mName;
            mTakes.mNew.push_back(std::move(part));
        }
    }

    Takes Finish() && {
        // A scene with one animation need not have kept its name.
        if (mOld.count(mTakes.mOwn.mName) != 0 && mTakes.mOwn.mChannels.empty() && mTakes.mClips.empty() &&
                mTakes.mNew.size() == 1) {
            Merge(mTakes.mOwn, mTakes.mNew.back());
            mTakes.mNew.clear();
        }
        return std::move(mTakes);
    }

private:
    void Know(Take &take) {
        mOld.emplace(take.mName, &take);
        if (take.mName.size() >= kLongestEditorName) {
            mOld.emplace(CutUtf8(take.mName, kLongestEditorName), &take);
        }
    }

    Takes mTakes;
    std::multimap<std::string, Take *> mOld;
    std::map<std::string, std::size_t> mNew;
};

/// Matches by name. Blender may add the name of an object, as in "run_Armature", and give each object an animation.
Takes MatchAnimations(const Original &original, const EditedScene &scene) {
    const EditorStep step(scene.Scene(), original.mModel.mFps);
    Sorter sorter(original, step);
    std::vector<Take> renamed;
    for (const aiAnimation *animation : SpanOf(scene.Scene().mAnimations, scene.Scene().mNumAnimations)) {
        Take take = TakeOf(*animation, scene, step);
        if (!take.mChannels.empty() && !sorter.AddToOld(take, take.mName)) {
            renamed.push_back(std::move(take));
        }
    }
    // "run_POD.001" is the user's copy of "run_POD", and comes after it.
    std::stable_sort(renamed.begin(), renamed.end(), [](const Take &a, const Take &b) { return a.mName < b.mName; });
    for (Take &take : renamed) {
        const std::string name = WithoutObject(take.mName, take.mChannels.begin()->first, scene);
        if (!sorter.AddToOld(take, name) && !sorter.AddToNumbered(take, name, scene)) {
            sorter.AddAsNew(std::move(take), name);
        }
    }
    return std::move(sorter).Finish();
}

// How the rig moved in one of the original's files.

/// From `from` at a share of 0 to `to` at 1.
Pose Blend(const Pose &from, const Pose &to, double share) {
    return { from.mPosition + (to.mPosition - from.mPosition) * share, Slerp(from.mRotation, to.mRotation, share),
        from.mScale + (to.mScale - from.mScale) * share };
}

/// Frames count from the first of the clip, after any bind frame. A node holds its last pose beyond the last frame,
/// and one that the file lacks is at rest.
class OldMotion {
public:
    /// `pairs` has the file's node for each of the rig's old ones. `rig` and `file` must outlive this.
    OldMotion(const Rig &rig, const Document &file, NodePairs pairs) :
            mRig(rig), mFile(file), mPairs(std::move(pairs)) {}

    const Document &File() const { return mFile; }

    /// The file's node for one of the rig's, or kNone.
    std::int32_t IndexOf(std::size_t node) const { return node < mPairs.size() ? mPairs[node] : kNone; }

    /// The same, or null.
    const Node *NodeOf(std::size_t node) const {
        return IndexOf(node) != kNone ? &mFile.mNodes[IndexOf(node)] : nullptr;
    }

    Matrix MatrixAt(std::size_t node, std::size_t frame) const {
        const Node *const old = NodeOf(node);
        return old != nullptr ? LocalMatrix(mFile, *old, InFile(frame)) : mRig.mNodes[node].mRest;
    }

    Pose PoseAt(std::size_t node, std::size_t frame) const {
        const Node *const old = NodeOf(node);
        return old != nullptr ? LocalPose(mFile, *old, InFile(frame)) : Pose::Of(mRig.mNodes[node].mRest);
    }

    /// Between frames, as glTF has it.
    Pose PoseBetween(std::size_t node, double frame) const {
        const auto before = static_cast<std::size_t>(frame);
        return Blend(PoseAt(node, before), PoseAt(node, before + 1), frame - std::floor(frame));
    }

    /// Between frames, as Blender has it.
    Rotation BlendedRotation(std::size_t node, double frame) const {
        const auto before = static_cast<std::size_t>(frame);
        return BlendAsBlender(
                PoseAt(node, before).mRotation, PoseAt(node, before + 1).mRotation, frame - std::floor(frame));
    }

    /// The largest scale of the node that is as good as none.
    double ScaleOfNothing(std::size_t node) const {
        constexpr double kShareOfRest = 1e-4;
        return kShareOfRest * Pose::Of(mRig.mNodes[node].mRest).mScale.Length();
    }

    /// Whether one of the node's ancestors is scaled to nothing, as games do to hide a part.
    bool IsHidden(std::size_t node, double frame) const {
        for (std::int32_t above = mRig.mNodes[node].mParent; above != kNone; above = mRig.mNodes[above].mParent) {
            const Vector scale = PoseBetween(above, frame).mScale;
            if (std::min({ std::abs(scale.x), std::abs(scale.y), std::abs(scale.z) }) <= ScaleOfNothing(above)) {
                return true;
            }
        }
        return false;
    }

private:
    std::size_t InFile(std::size_t frame) const {
        return std::min<std::size_t>(frame + mFile.FirstClipFrame(), std::max(mFile.mFrameCount, 1U) - 1);
    }

    const Rig &mRig;
    const Document &mFile;
    NodePairs mPairs;
};

// One node's motion as it came back from an editor, held against the original's.
//
// The editor has sampled the motion at its own rate, and to sample that again would blur it twice. So where two
// neighbouring samples lie on the old curve, or beside it by the same amount, the frames between them come from the
// old keys. Position, rotation and scale are judged apart.

/// What the curves of one file share.
struct CurveSources {
    const Rig &mRig;
    const EditedScene &mScene;
    const Take &mTake;
    const OldMotion &mOld;
    double mStart; ///< The time in the take that is to be the first frame.
    std::size_t mFrameCount; ///< At least 1.
};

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

class EditedCurve {
public:
    /// Adds the transforms that it computes to `work`, and fails if that goes over the limit on animation.
    EditedCurve(const CurveSources &sources, std::size_t node, std::uint64_t &work) :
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
        const bool hasLostScale = std::all_of(locals.begin(), locals.end(), [&](const auto &local) {
            return LacksScale(local.second, mOld.MatrixAt(node, 0), mRigNode.mLostScale);
        });
        for (const auto &[frame, local] : locals) {
            Add(frame, hasLostScale ? local * Scaling(mRigNode.mLostScale) : local, work);
        }
    }

    /// Whether the take says anything of the node.
    bool Exists() const { return !mSamples.empty(); }

    /// Whether any sample is off the old curve.
    bool IsEdited() const { return mIsEdited; }

    /// The curve must exist.
    Pose At(std::size_t frame) const {
        const auto time = static_cast<double>(frame);
        const auto next = std::upper_bound(mSamples.begin(), mSamples.end(), time,
                [](double at, const Sample &sample) { return at < sample.mFrame; });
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

private:
    struct Sample {
        double mFrame;
        Pose mPose;
        Difference mDifference; ///< From the old curve, without what is only rounding.
    };

    void Add(double frame, const Matrix &local, std::uint64_t &work) {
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

    const OldMotion &mOld;
    std::size_t mNode;
    const RigNode &mRigNode;
    std::vector<Sample> mSamples;
    bool mIsEdited = false;
};

// The keys of one file: the original's, with the user's edits.

struct RestoredKeys {
    /// A copy of the old file without its meshes, and then the rig's nodes that were added to it.
    Document mFile;
    bool mIsEdited = false;
};

enum class FileKind {
    Model, ///< It gets all of the rig's nodes, in the rig's order.
    Clip, ///< It gets those that it lacks only if they move or the skin needs them.
    NewClip, ///< It gets all, and starts at the take's first key.
};

using Keys = std::array<Channel, 4>;

Document WithoutMeshes(const Document &old) {
    Document copy;
    copy.mExportOptions = old.mExportOptions;
    copy.mHistory = old.mHistory;
    copy.mHasBindFrame = old.mHasBindFrame;
    copy.mPlainRotations = old.mPlainRotations;
    copy.mClearColor = old.mClearColor;
    copy.mAmbientColor = old.mAmbientColor;
    copy.mFrameCount = old.mFrameCount;
    copy.mFps = old.mFps;
    copy.mUnits = old.mUnits;
    copy.mUserData = old.mUserData;
    copy.mCameras = old.mCameras;
    copy.mLights = old.mLights;
    copy.mMaterials = old.mMaterials;
    copy.mNodes = old.mNodes;
    copy.mTextures = old.mTextures;
    return copy;
}

/// Without a bind frame.
std::size_t FrameCountFor(const Document &old, const Take &take, double start, FileKind kind) {
    const double seconds = take.mEnd - start;
    const double oldSeconds = (std::max<double>(static_cast<double>(old.ClipFrameCount()), 1) - 1) / old.mFps;
    const bool isPose = take.mStep.Spans(seconds);
    if (kind != FileKind::NewClip && (isPose || take.mStep.Explains(oldSeconds, seconds))) {
        return old.ClipFrameCount();
    }
    const auto frames = static_cast<std::uint64_t>(std::min(std::round(seconds * old.mFps) + 1, 1e18));
    kAnimationLimit.Check(frames, "animation ", Quote(take.mName), " is ");
    return static_cast<std::size_t>(frames);
}

/// Cuts the keys short, or repeats the last.
void Resize(std::vector<float> &values, std::size_t width, std::size_t frames) {
    const std::size_t had = values.size();
    values.resize(frames * width);
    for (std::size_t i = had; i < values.size(); ++i) {
        values[i] = values[i - width];
    }
}

void SetFrameCount(Document &file, std::size_t frames, std::uint64_t &work) {
    if (frames == file.mFrameCount) {
        return;
    }
    file.mFrameCount = static_cast<std::uint32_t>(frames);
    for (Node &node : file.mNodes) {
        kAnimationLimit.Check(work += node.IsAnimated() ? frames : 0);
        for (Channel &channel : node.mChannels) {
            if (channel.IsAnimated()) {
                Resize(channel.mValues, channel.mWidth, frames);
            }
        }
    }
    for (Camera &camera : file.mCameras) {
        if (!camera.mFovKeys.empty()) {
            kAnimationLimit.Check(work += frames);
            Resize(camera.mFovKeys, 1, frames);
        }
    }
}

class KeyRestorer {
public:
    KeyRestorer(const CurveSources &sources, const Document &model, std::uint64_t &work) :
            mSources(sources), mModel(model), mOld(sources.mOld), mWork(work) {}

    /// Nothing if the node's old keys stand.
    std::optional<Keys> For(std::size_t node) {
        const RigNode &rigNode = mSources.mRig.mNodes[node];
        const EditedCurve curve(mSources, node, mSteps);
        const Node *const old = mOld.NodeOf(node);
        const bool movesBindFrame = rigNode.mIsMoved && &mOld.File() == &mModel && mModel.mHasBindFrame;
        if (curve.IsEdited() || (curve.Exists() && movesBindFrame)) {
            return Sampled(node, [&](std::size_t frame) {
                const Pose pose = curve.At(frame);
                return Transform{ pose.ToMatrix(), pose };
            });
        }
        if (curve.Exists() || !rigNode.mIsMoved || old == nullptr) {
            return std::nullopt;
        }
        const std::optional<Matrix> back = Inverse(LocalMatrix(mModel, mModel.mNodes[node], 0));
        return Sampled(node, [&](std::size_t frame) {
            const Matrix moved = back ? rigNode.mRest * *back * mOld.MatrixAt(node, frame) : rigNode.mRest;
            return Transform{ moved, PoseLike(moved, mOld.PoseAt(node, frame)) };
        });
    }

private:
    /// As matrices if the old file has them for this node.
    template <class TransformAt>
    Keys Sampled(std::size_t node, TransformAt transformAt) {
        const Node *const old = mOld.NodeOf(node);
        const bool asMatrices = old != nullptr && old->mChannels[kMatrix].Exists();
        const bool plain = mOld.File().mPlainRotations;
        Node keys;
        Node one;
        const auto append = [&](const Transform &transform) {
            if (!asMatrices) {
                AppendPose(keys, transform.mPose.value_or(Pose::Of(transform.mMatrix)), plain);
                return;
            }
            SetStill(one, { transform.mMatrix, std::nullopt }, plain);
            const std::vector<float> &values = one.mChannels[kMatrix].mValues;
            keys.mChannels[kMatrix].mValues.insert(keys.mChannels[kMatrix].mValues.end(), values.begin(), values.end());
        };
        kAnimationLimit.Check(mWork += mSources.mFrameCount);
        if (mOld.File().mHasBindFrame) {
            append(Transform::Of(mSources.mRig.mNodes[node].mRest));
        }
        for (std::size_t frame = 0; frame < mSources.mFrameCount; ++frame) {
            append(transformAt(frame));
        }
        DropRepeatedKeys(keys);
        return std::move(keys.mChannels);
    }

    const CurveSources &mSources;
    const Document &mModel;
    const OldMotion &mOld;
    std::uint64_t &mWork;
    std::uint64_t mSteps = 0;
};

/// Adds to `wanted` what a file needs with those nodes: their parents and, since names are paired in order, all that
/// have the same name.
void WantRelatives(const Rig &rig, std::vector<bool> &wanted) {
    std::multimap<std::string_view, std::size_t> unwanted;
    std::vector<std::size_t> open;
    for (std::size_t node = 0; node < wanted.size(); ++node) {
        unwanted.emplace(rig.mNodes[node].mName, node);
        open.insert(open.end(), wanted[node] ? 1 : 0, node);
    }
    while (!open.empty()) {
        const auto [first, last] = unwanted.equal_range(rig.mNodes[open.back()].mName);
        open.pop_back();
        for (auto entry = first; entry != last; ++entry) {
            wanted[entry->second] = true;
            if (const std::int32_t parent = rig.mNodes[entry->second].mParent; parent != kNone) {
                open.push_back(parent);
            }
        }
        unwanted.erase(first, last);
    }
}

/// Adds the wanted nodes that the file lacks, at rest. Returns the file's node for each of the rig's.
NodePairs AddNodes(Document &file, const Rig &rig, const OldMotion &old, const std::vector<bool> &wanted) {
    NodePairs places;
    for (std::size_t node = 0; node < rig.mNodes.size(); ++node) {
        places.push_back(old.IndexOf(node));
        if (places[node] == kNone && wanted[node]) {
            places[node] = static_cast<std::int32_t>(file.mNodes.size());
            file.mNodes.emplace_back().mName = rig.mNodes[node].mName;
            SetStill(file.mNodes.back(), Transform::Of(rig.mNodes[node].mRest), file.mPlainRotations);
        }
    }
    for (std::size_t node = 0; node < rig.mNodes.size(); ++node) {
        if (places[node] != old.IndexOf(node) && rig.mNodes[node].mParent != kNone) {
            file.mNodes[places[node]].mParent = places[rig.mNodes[node].mParent];
        }
    }
    return places;
}

/// The file keeps its frame rate and, unless the take is longer or shorter by more than an editor cuts off, its frame
/// count. A node that the user has moved is moved in each frame. The result points into the old file.
/// Adds to `work`, which is held to the limit on animation over all files.
RestoredKeys RestoreKeys(const Rig &rig, const Document &model, const EditedScene &scene, const Take &take,
        const OldMotion &old, FileKind kind, std::uint64_t &work) {
    const double start = kind == FileKind::NewClip ? take.mStart : 0;
    const std::size_t frames = FrameCountFor(old.File(), take, start, kind);
    RestoredKeys result{ WithoutMeshes(old.File()), frames != old.File().ClipFrameCount() };
    SetFrameCount(result.mFile, frames + old.File().FirstClipFrame(), work);
    kAnimationLimit.Check(work += rig.mNodes.size());

    const CurveSources sources{ rig, scene, take, old, start, std::max<std::size_t>(frames, 1) };
    KeyRestorer restorer(sources, model, work);
    std::map<std::size_t, Keys> edits;
    std::vector<bool> wanted(rig.mNodes.size());
    for (std::size_t node = 0; node < rig.mNodes.size(); ++node) {
        if (std::optional<Keys> keys = restorer.For(node)) {
            edits.emplace(node, std::move(*keys));
        }
        const std::int32_t edited = rig.mNodes[node].mEdited;
        const bool isNeeded =
                node >= rig.mOldCount || edits.count(node) != 0 || (edited != kNone && scene[edited].mHasWeights);
        wanted[node] = old.IndexOf(node) == kNone && (kind != FileKind::Clip || isNeeded);
    }
    WantRelatives(rig, wanted);
    const NodePairs places = AddNodes(result.mFile, rig, old, wanted);
    for (auto &[node, keys] : edits) {
        result.mFile.mNodes[places[node]].mChannels = std::move(keys);
        result.mIsEdited = true;
    }
    return result;
}

// The names of the clip files that go back with a model, from the output's folder.

const ClipFile *LastOwnClipOf(const Original &original) {
    const auto isOwn = [&](const ClipFile &clip) {
        return !clip.mIsBorrowed && ClipNameOf(original.mPath, clip.mPath) != PodStemOf(clip.mPath);
    };
    const auto last = std::find_if(original.mClips.rbegin(), original.mClips.rend(), isOwn);
    return last != original.mClips.rend() ? &*last : nullptr;
}

/// An animation's name is the user's text, and must not become a path.
std::string AsEndOfFileName(std::string_view name) {
    constexpr std::size_t kLongest = 100;
    const auto isUnsafe = [](char c) {
        return IsControl(c) || std::string_view("/\\:*?\"<>|").find(c) != std::string_view::npos;
    };
    std::string safe(CutUtf8(ToUtf8(name), kLongest));
    std::replace_if(safe.begin(), safe.end(), isUnsafe, '_');
    return safe.empty() ? "clip" : safe;
}

std::string WithoutSeparators(std::string text) {
    const auto isSeparator = [](char c) { return kClipSeparators.find(c) != std::string_view::npos; };
    text.erase(std::remove_if(text.begin(), text.end(), isSeparator), text.end());
    return text;
}

class ClipNamer {
public:
    /// Both must outlive this.
    ClipNamer(const Original &original, PublishJob &job) :
            mOriginal(original), mJob(job), mExample(LastOwnClipOf(original.Pattern())),
            mGame(mExample != nullptr ? mExample->mPath : original.mPath, job) {}

    /// The name that one of the original's clips has in the game, or that a variant's copy of it gets.
    std::string NameOf(const ClipFile &clip) {
        if (mOriginal.mNewName) {
            return NameNew(clip.mName);
        }
        return Concat(FolderInMod(mOriginal, clip.mPath, mJob).value_or(""), FileNameOf(clip.mPath));
    }

    /// Warns that other models play the clip too, if it is one that this model only borrows.
    void WarnIfShared(const ClipFile &clip) {
        if (clip.mIsBorrowed && !mOriginal.mNewName) {
            const std::optional<std::string> owner =
                    PodFolder(clip.mPath, mJob).OwnerOf(LowerCase(PodStemOf(clip.mPath)));
            mJob.Log().Add("editing ", Quote(FileNameOf(clip.mPath)), " also changes it for ",
                    owner ? Quote(FileNameOf(*owner)) + " and " : "", "any other model that plays it");
        }
    }

    /// A name with the start, the separator, the extension and the folder of the model's own clips. No file of the game
    /// or of this export has it, and the naming rule gives it to this model. Warns if that changes the animation's
    /// name.
    std::string NameNew(std::string_view animation) {
        const std::string &example = mExample != nullptr ? mExample->mPath : mOriginal.mPath;
        const std::string_view original = PodStemOf(mOriginal.mPath);
        const std::string oldStart =
                mExample != nullptr ? Concat(PodStemOf(example).substr(0, original.size() + 1)) : Concat(original, '_');
        const std::string model = mOriginal.mNewName.value_or(oldStart.substr(0, original.size()));
        const std::string start = model + oldStart.back();
        const bool replacesModel = mOriginal.mNewName && !mGame.Called(LowerCase(model)).empty();
        const std::string folder = FolderInMod(mOriginal, example, mJob).value_or("");
        const std::string_view extension = PodExtensionOf(example).empty() ? ".pod" : PodExtensionOf(example);

        // Beside a model "hero_big", the clip "hero_big_run" would be that one's. So would "hero_big_2".
        const std::string ending = ClipNameOf(model + ".pod", AsEndOfFileName(animation) + ".pod");
        const std::string wanted = start + ending;
        const std::string base =
                mGame.OwnerOf(LowerCase(wanted), model.size()) ? start + WithoutSeparators(ending) : wanted;
        const std::string stem = mCounter.FirstFree(base, "", [&](const std::string &tried) {
            return (replacesModel || mGame.Called(LowerCase(tried)).empty()) &&
                   !mJob.Files().Has(Concat(folder, tried, extension));
        });
        if (stem != wanted) {
            mJob.Log().Add("animation ", Quote(animation), " is written as ", Quote(Concat(stem, extension)),
                    ", because the name ", Quote(Concat(wanted, extension)), " is taken");
        }
        return Concat(folder, stem, extension);
    }

private:
    const Original &mOriginal;
    PublishJob &mJob;
    const ClipFile *mExample; ///< The last clip that is named after the model, or null.
    PodFolder mGame; ///< Where that lies, or else the model.
    NameCounter mCounter;
};

/// A file that the user lists as a clip may have meshes. A clip that goes back has none, and since a node's kind
/// follows from its place, no cameras or lights either.
void StripMeshNodes(Document &clip, std::size_t meshNodeCount) {
    if (meshNodeCount == 0) {
        return;
    }
    clip.mCameras.clear();
    clip.mLights.clear();
    for (Node &node : clip.mNodes) {
        node.mIndex = node.mMaterial = kNone;
    }
}

} // namespace

Document RestoreClips(
        const Original &original, const EditedScene &scene, const Rig &rig, PublishJob &job, Report &report) {
    const Takes takes = MatchAnimations(original, scene);
    std::uint64_t work = 0;
    const auto restore = [&](const Take &take, const Document &file, NodePairs pairs, FileKind kind) {
        return RestoreKeys(rig, original.mModel, scene, take, OldMotion(rig, file, std::move(pairs)), kind, work);
    };
    const auto listFor = [&](const RestoredKeys &keys) -> Names & {
        return keys.mIsEdited ? report.mEditedMotions : report.mKeptMotions;
    };

    NodePairs itself(rig.mOldCount);
    std::iota(itself.begin(), itself.end(), 0);
    RestoredKeys own = restore(takes.mOwn, original.mModel, itself, FileKind::Model);
    if (original.mModel.ClipFrameCount() > 1) {
        listFor(own).emplace_back(FileNameOf(job.Path()));
    }

    const auto addFile = [&](const std::string &name, const Document &clip) {
        job.Files().Add(name, PackModel(name, Write(clip)));
    };
    ClipNamer namer(original, job);
    for (std::size_t i = 0; i < original.mClips.size(); ++i) {
        const ClipFile &clip = original.mClips[i];
        RestoredKeys keys = restore(takes.mClips[i], clip.mDocument, clip.mPairs, FileKind::Clip);
        const bool isCopied = original.mNewName && !takes.mClips[i].mChannels.empty();
        if (clip.mIsBorrowed && !keys.mIsEdited && !isCopied) {
            continue;
        }
        const std::string name = listFor(keys).emplace_back(namer.NameOf(clip));
        const bool isAsShipped = !keys.mIsEdited && keys.mFile.mNodes.size() == clip.mDocument.mNodes.size();
        StripMeshNodes(keys.mFile, clip.mDocument.mMeshNodeCount);
        namer.WarnIfShared(clip);
        if (!keys.mIsEdited && KeepEarlierEdit(name, clip.mDocument, Compared::Motion, job)) {
            continue;
        }
        if (isAsShipped && clip.mDocument.mMeshNodeCount == 0) {
            job.Files().Add(name, PackModel(name, Buffer(Bytes(clip.mDocument.mStorage.back()))));
        } else {
            addFile(name, keys.mFile);
        }
    }
    const Original &pattern = original.Pattern();
    const Document empty = EmptyLike(pattern.mClips.empty() ? pattern.mModel : pattern.mClips.front().mDocument);
    for (const Take &take : takes.mNew) {
        addFile(report.mNewMotions.emplace_back(namer.NameNew(take.mName)),
                restore(take, empty, {}, FileKind::NewClip).mFile);
    }
    return std::move(own.mFile);
}

} // namespace Assimp::Legacy::POD::PutBack
