// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Motion/PODRestoreKeys.h"

#include "AssetLib/POD/Export/Nodes/PODKeyframes.h"
#include "AssetLib/POD/PutBack/Motion/PODEditedCurve.h"
#include "Legacy/Base/Limits.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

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
    return frames;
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

} // namespace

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

} // namespace Assimp::Legacy::POD::PutBack
