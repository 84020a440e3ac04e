// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODImportNodes.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Limits.h"

#include <set>

namespace Assimp::Legacy::POD {
namespace {

std::string PoseAsText(const Pose &pose) {
    std::string text;
    for (const double value : { pose.mPosition.x, pose.mPosition.y, pose.mPosition.z, pose.mRotation.x,
                 pose.mRotation.y, pose.mRotation.z, pose.mRotation.w, pose.mScale.x, pose.mScale.y, pose.mScale.z }) {
        text += Concat(text.empty() ? "" : " ", static_cast<float>(value));
    }
    return text;
}

// The frames of a model and of its clips as animations.

/// `poses` are for consecutive frames.
void KeyFrames(aiNodeAnim &channel, const std::vector<Pose> &poses) {
    FillChannel(channel, poses, [](std::size_t frame) { return static_cast<double>(frame); });
    // A quaternion and its negative are one rotation, but some players go the long way between them.
    for (unsigned frame = 1; frame < channel.mNumRotationKeys; ++frame) {
        const aiQuaternion &before = channel.mRotationKeys[frame - 1].mValue;
        aiQuaternion &q = channel.mRotationKeys[frame].mValue;
        if (Dot(Widen(before), Widen(q)) < 0) {
            q = aiQuaternion(-q.w, -q.x, -q.y, -q.z);
        }
    }
}

/// The nodes that get a channel. A clip has at least one, since an animation without any does not exist.
std::vector<std::size_t> KeyedNodesOf(const Motion &motion, const ImportedNodes &nodes, bool animatesPoses) {
    const bool keysAll = animatesPoses && motion.File() == nullptr && motion.IsBarePose();
    const bool isClip = motion.File() != nullptr;
    std::vector<std::size_t> keyed;
    for (std::size_t node = 0; node < nodes.mPending.size(); ++node) {
        if (motion.Changes(node) || ((keysAll || (isClip && nodes.mChanges[node])) && !motion.Shears(node))) {
            keyed.push_back(node);
        }
    }
    for (std::size_t node = 0; isClip && keyed.empty(); ++node) {
        if (!motion.Shears(node) || node + 1 == nodes.mPending.size()) {
            keyed.push_back(node);
        }
    }
    return keyed;
}

void ImportChannels(const Motion &motion, std::size_t animation, const ImportedNodes &nodes,
        const std::vector<std::size_t> &keyed, SceneBuilder &scene, std::set<std::string> &shearing) {
    const bool isStill =
            std::none_of(keyed.begin(), keyed.end(), [&](std::size_t node) { return motion.Animates(node); });
    std::vector<Pose> poses;
    for (const std::size_t node : keyed) {
        // Other formats take an animation's length from its keys, so one channel always spans it.
        const bool spans = motion.Animates(node) || (isStill && node == keyed.front());
        poses.resize(spans ? motion.FrameCount() : 1);
        for (std::size_t frame = 0; frame < poses.size(); ++frame) {
            poses[frame] = motion.PoseAt(node, frame);
        }
        if (motion.Shears(node)) {
            shearing.insert(nodes.mPending[node]->mName);
        }
        KeyFrames(scene.AddChannel(*nodes.mPending[node], animation), poses);
    }
}

// A document's cameras and lights in the scene.

/// The node that carries a camera or a light, and which way that looks in the node's space.
struct Mount {
    const PendingNode *mNode;
    Vector mForward = kForward;
    Vector mUp = kUp;
};

Vector DirectionTo(const Matrix &target, const Matrix &viewer) {
    const std::optional<Matrix> toViewer = Inverse(viewer);
    return toViewer ? Unit(*toViewer * OriginOf(target)).value_or(kForward) : kForward;
}

/// The least rotation that turns kForward to `direction`.
Rotation TurnTo(const Vector &direction) {
    const Vector axis = kForward ^ direction;
    const double cosine = kForward * direction;
    return cosine < -1 + 1e-9 ? Rotation(0, kUp.x, kUp.y, kUp.z) : Unit(Rotation(1 + cosine, axis.x, axis.y, axis.z));
}

/// Assimp has no targets. A steady aim goes into the camera or light; one that changes, into a child that turns.
class Aimer {
public:
    Aimer(const Document &document, const std::vector<Motion> &motions, const ImportedNodes &nodes,
            SceneBuilder &scene) :
            mDocument(document),
            mMotions(motions), mNodes(nodes), mScene(scene) {}

    Mount Aim(std::size_t node, std::int32_t target) {
        PendingNode &pending = *mNodes.mPending[node];
        if (target == kNone) {
            return { &pending };
        }
        pending.mMetadata.AddText(AI_METADATA_POD_TARGET, mNodes.mPending[target]->mName);
        const Vector first = DirectionTo(mNodes.mBind[target], mNodes.mBind[node]);
        std::vector<std::vector<Vector>> aims;
        bool isSteady = true;
        for (const Motion &motion : mMotions) {
            constexpr double kSteady = 0.002;
            for (const Vector &aim : aims.emplace_back(AimsOverTime(motion, static_cast<std::int32_t>(node), target))) {
                isSteady = isSteady && (aim - first).Length() < kSteady;
            }
        }
        if (isSteady) {
            return { &pending, first, TransformDirection(Pose{ {}, TurnTo(first) }.ToMatrix(), kUp) };
        }
        PendingNode &helper = AddHelper(mScene, pending, "_aim");
        helper.mParent = &pending;
        helper.mTransform = Narrow(Pose{ {}, TurnTo(first) }.ToMatrix());
        for (std::size_t animation = 0; animation < aims.size(); ++animation) {
            std::vector<Pose> poses;
            for (const Vector &aim : aims[animation]) {
                poses.push_back({ {}, TurnTo(aim) });
            }
            if (!poses.empty()) {
                KeyFrames(mScene.AddChannel(helper, animation), poses);
            }
        }
        return { &helper };
    }

private:
    bool IsAnimatedInModel(std::int32_t node) const {
        while (node != kNone && !mDocument.mNodes[node].IsAnimated()) {
            node = mDocument.mNodes[node].mParent;
        }
        return node != kNone;
    }

    /// None where the aim cannot change, so that a still model gets no animation of its own from its clips.
    std::vector<Vector> AimsOverTime(const Motion &motion, std::int32_t node, std::int32_t target) {
        const bool mayChange = motion.File() != nullptr ? mNodes.mMoves[node] || mNodes.mMoves[target] :
                                                          IsAnimatedInModel(node) || IsAnimatedInModel(target);
        std::vector<Vector> aims;
        if (mayChange) {
            mWork += std::uint64_t{ motion.FrameCount() } * (DepthOf(mDocument, node) + DepthOf(mDocument, target));
            kAnimationLimit.Check(mWork, "byte ", mDocument.mNodes[node].mOffset, ": ");
            for (std::size_t frame = 0; frame < motion.FrameCount(); ++frame) {
                aims.push_back(DirectionTo(motion.WorldAt(target, frame), motion.WorldAt(node, frame)));
            }
        }
        return aims;
    }

    const Document &mDocument;
    const std::vector<Motion> &mMotions;
    const ImportedNodes &mNodes;
    SceneBuilder &mScene;
    std::uint64_t mWork = 0;
};

void ImportCamera(const Camera &source, std::size_t firstFrame, PendingNode &node, const Mount &mount,
        SceneBuilder &scene, Warnings &warnings) {
    aiCamera &camera = scene.AddCamera(*mount.mNode);
    camera.mLookAt = Narrow(mount.mForward);
    camera.mUp = Narrow(mount.mUp);
    const Span<const float> keys = SpanOf(source.mFovKeys.data(), source.mFovKeys.size());
    const Span<const float> clip = keys.From(std::min(keys.size(), firstFrame));
    camera.mHorizontalFOV = source.mFov;
    node.mMetadata.AddTextIfAny(AI_METADATA_POD_FOV_ANIMATION, Join(clip));
    if (source.mFar > source.mNear) {
        camera.mClipPlaneNear = source.mNear;
        camera.mClipPlaneFar = source.mFar;
    } else {
        warnings.Add("the far plane of camera ", Quote(mount.mNode->mName),
                " is not beyond its near plane; both get defaults");
    }
}

void ImportLight(const Light &source, PendingNode &node, const Mount &mount, SceneBuilder &scene) {
    constexpr std::array kLightTypes{ aiLightSource_POINT, aiLightSource_DIRECTIONAL, aiLightSource_SPOT };
    aiLight &light = scene.AddLight(*mount.mNode);
    light.mType = kLightTypes[static_cast<std::size_t>(source.mType)];
    light.mDirection = Narrow(mount.mForward);
    light.mUp = Narrow(mount.mUp);
    light.mColorDiffuse = light.mColorSpecular = aiColor3D(source.mColor[0], source.mColor[1], source.mColor[2]);
    light.mAttenuationConstant = source.mAttenuation[0];
    light.mAttenuationLinear = source.mAttenuation[1];
    light.mAttenuationQuadratic = source.mAttenuation[2];
    node.mMetadata.AddText(kAttenuationKey, Join(source.mAttenuation));
    if (source.mType == LightType::Spot) {
        const double inner = source.mFalloffExponent > 0 ?
                                     2 * std::acos(std::pow(kInnerConeBrightness, 1.0 / source.mFalloffExponent)) :
                                     source.mFalloffAngle;
        light.mAngleOuterCone = source.mFalloffAngle;
        light.mAngleInnerCone = std::min(static_cast<float>(inner), source.mFalloffAngle);
        node.mMetadata.Add(AI_METADATA_POD_FALLOFF_EXPONENT, source.mFalloffExponent);
    }
}

} // namespace

const Node *Motion::Mover(std::size_t node) const {
    if (mClip == nullptr) {
        return &mModel.mNodes[node];
    }
    return mClip->mPairs[node] == kNone ? nullptr : &mClip->mDocument.mNodes[mClip->mPairs[node]];
}

bool Motion::IsBarePose() const {
    return Source().mMeshNodeCount == 0 &&
           std::none_of(Source().mNodes.begin(), Source().mNodes.end(), std::mem_fn(&Node::IsAnimated));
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

PendingNode &AddHelper(SceneBuilder &scene, const PendingNode &served, const char *suffix) {
    PendingNode &helper = scene.AddNode(served.mName + suffix);
    helper.mMetadata.AddText(AI_METADATA_POD_HELPER_FOR, served.mName);
    return helper;
}

ImportedNodes ImportNodes(const Document &document, const std::vector<Motion> &motions, SceneBuilder &scene) {
    ImportedNodes nodes{ {}, BindMatrices(document), {}, {} };
    for (const Node &node : document.mNodes) {
        PendingNode &pending = scene.AddNode(node.mName);
        pending.mTransform = Narrow(LocalMatrix(document, node, 0));
        if (!IsFinite(pending.mTransform) || !IsFinite(Narrow(nodes.mBind[nodes.mPending.size()]))) {
            FailAtByte(node.mOffset, "the transform of node ", Quote(node.mName), " overflows");
        }
        pending.mMetadata.Add(kNodeNumberKey, static_cast<std::int32_t>(nodes.mPending.size()));
        if (!node.mChannels[kMatrix].Exists()) {
            pending.mMetadata.AddText(kPoseKey, PoseAsText(LocalPose(document, node, 0)));
        } else if (!LocalPose(document, node, 0).Matches(LocalMatrix(document, node, 0))) {
            pending.mMetadata.AddText(kShearKey, Join(SpanOf(node.mChannels[kMatrix].At(0), kIdentityValues.size())));
        }
        if (pending.mName != node.mName) {
            pending.mMetadata.AddText(AI_METADATA_POD_NAME, Escape(node.mName));
        }
        pending.mMetadata.AddTextIfAny(AI_METADATA_POD_USER_DATA, Escape(AsText(node.mUserData)));
        const auto changes = [&](const Motion &motion) { return motion.Changes(nodes.mPending.size()); };
        nodes.mChanges.push_back(std::any_of(motions.begin(), motions.end(), changes));
        nodes.mPending.push_back(&pending);
    }
    nodes.mMoves.resize(document.mNodes.size());
    for (const std::size_t i : ParentsFirst(document.mNodes)) {
        const Node &node = document.mNodes[i];
        nodes.mMoves[i] = nodes.mChanges[i] || (node.mParent != kNone && nodes.mMoves[node.mParent]);
        if (node.mParent != kNone) {
            nodes.mPending[i]->mParent = nodes.mPending[node.mParent];
        }
    }
    return nodes;
}

void ImportAnimations(const std::vector<Motion> &motions, const ImportedNodes &nodes, SceneBuilder &scene, Job &job) {
    std::set<std::string> shearing;
    for (const Motion &motion : motions) {
        const std::size_t animation = motion.File() != nullptr ? scene.AddAnimation(motion.File()->mName) : 0;
        scene.SetTiming(static_cast<double>(motion.FrameCount() - 1), motion.Fps(), animation);
        ImportChannels(
                motion, animation, nodes, KeyedNodesOf(motion, nodes, job.Flag(kAnimatePosesOption)), scene, shearing);
    }
    if (!shearing.empty()) {
        job.Log().Add("the animation of ", shearing.size() == 1 ? "node " : "nodes ",
                QuoteSome({ shearing.begin(), shearing.end() }),
                " shears, which Assimp's keys cannot; the shear is left out");
    }
}

void ImportCamerasAndLights(const Document &document, const std::vector<Motion> &motions, const ImportedNodes &nodes,
        SceneBuilder &scene, Warnings &warnings) {
    Aimer aimer(document, motions, nodes, scene);
    for (std::size_t node = document.FirstLightNode(); node < document.FirstCameraNode(); ++node) {
        const Light &light = document.mLights[document.mNodes[node].mIndex];
        ImportLight(light, *nodes.mPending[node], aimer.Aim(node, light.mTarget), scene);
    }
    std::uint64_t fovKeys = 0;
    for (std::size_t node = document.FirstCameraNode(); node < document.FirstPlainNode(); ++node) {
        const Camera &camera = document.mCameras[document.mNodes[node].mIndex];
        kAnimationLimit.Check(fovKeys += camera.mFovKeys.size(), "byte ", camera.mOffset, ": ");
        const Mount mount = aimer.Aim(node, camera.mTarget);
        ImportCamera(camera, document.FirstClipFrame(), *nodes.mPending[node], mount, scene, warnings);
    }
}

} // namespace Assimp::Legacy::POD
