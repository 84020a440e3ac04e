// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODMotion.h"

#include "AssetLib/POD/File/PODPose.h"

namespace Assimp::Legacy::POD {

const Node *Motion::Mover(std::size_t node) const {
    if (mClip == nullptr) {
        return &mModel.mNodes[node];
    }
    return mClip->mPairs[node] == kNone ? nullptr : &mClip->mDocument.mNodes[mClip->mPairs[node]];
}

bool Motion::Animates(std::size_t node) const {
    const Node *const mover = Mover(node);
    return mover != nullptr && mover->IsAnimated();
}

bool Motion::Changes(std::size_t node) const {
    return Animates(node) || (mClip != nullptr && LocalAt(node, 0) != LocalMatrix(mModel, mModel.mNodes[node], 0));
}

bool Motion::Shears(std::size_t node) const {
    const Node *const mover = Mover(node);
    if (!(mover != nullptr ? *mover : mModel.mNodes[node]).mChannels[kMatrix].Exists()) {
        return false;
    }
    for (std::size_t frame = 0; frame < (Animates(node) ? FrameCount() : 1); ++frame) {
        if (!PoseAt(node, frame).Matches(LocalAt(node, frame))) {
            return true;
        }
    }
    return false;
}

Pose Motion::PoseAt(std::size_t node, std::size_t frame) const {
    const Node *const mover = Mover(node);
    return mover != nullptr ? LocalPose(Source(), *mover, Source().FirstClipFrame() + frame) :
                              LocalPose(mModel, mModel.mNodes[node], 0);
}

Matrix Motion::LocalAt(std::size_t node, std::size_t frame) const {
    const Node *const mover = Mover(node);
    return mover != nullptr ? LocalMatrix(Source(), *mover, Source().FirstClipFrame() + frame) :
                              LocalMatrix(mModel, mModel.mNodes[node], 0);
}

Matrix Motion::WorldAt(std::int32_t node, std::size_t frame) const {
    Matrix world;
    for (; node != kNone; node = mModel.mNodes[node].mParent) {
        world = LocalAt(node, frame) * world;
    }
    return world;
}

std::vector<Motion> MotionsOf(const Document &model, const std::vector<ClipFile> &clips) {
    std::vector<Motion> motions{ Motion(model) };
    for (const ClipFile &clip : clips) {
        motions.emplace_back(model, clip);
    }
    return motions;
}

} // namespace Assimp::Legacy::POD
