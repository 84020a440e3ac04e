// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODImportCameras.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/Import/PODImportAnimation.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Limits.h"

namespace Assimp::Legacy::POD {
namespace {

/// The node that carries a camera or a light, and which way that looks in the node's space.
struct Mount {
    const NodeDraft *mNode;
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
        NodeDraft &draft = *mNodes.mDrafts[node];
        if (target == kNone) {
            return { &draft };
        }
        draft.mMetadata.AddText(AI_METADATA_POD_TARGET, mNodes.mDrafts[target]->mName);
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
            return { &draft, first, TransformDirection(Pose{ {}, TurnTo(first) }.ToMatrix(), kUp) };
        }
        NodeDraft &helper = AddHelper(mScene, draft, "_aim");
        helper.mParent = &draft;
        helper.mTransform = Narrow(Pose{ {}, TurnTo(first) }.ToMatrix());
        for (std::size_t animation = 0; animation < aims.size(); ++animation) {
            std::vector<Pose> poses;
            for (const Vector &aim : aims[animation]) {
                poses.push_back({ {}, TurnTo(aim) });
            }
            if (!poses.empty()) {
                FillChannel(mScene.AddChannel(helper, animation), poses);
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

void ImportCamera(const Camera &source, std::size_t firstFrame, NodeDraft &node, const Mount &mount,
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

void ImportLight(const Light &source, NodeDraft &node, const Mount &mount, SceneBuilder &scene) {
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

void ImportCamerasAndLights(const Document &document, const std::vector<Motion> &motions, const ImportedNodes &nodes,
        SceneBuilder &scene, Warnings &warnings) {
    Aimer aimer(document, motions, nodes, scene);
    for (std::size_t node = document.FirstLightNode(); node < document.FirstCameraNode(); ++node) {
        const Light &light = document.mLights[document.mNodes[node].mIndex];
        ImportLight(light, *nodes.mDrafts[node], aimer.Aim(node, light.mTarget), scene);
    }
    std::uint64_t fovKeys = 0;
    for (std::size_t node = document.FirstCameraNode(); node < document.FirstPlainNode(); ++node) {
        const Camera &camera = document.mCameras[document.mNodes[node].mIndex];
        kAnimationLimit.Check(fovKeys += camera.mFovKeys.size(), "byte ", camera.mOffset, ": ");
        const Mount mount = aimer.Aim(node, camera.mTarget);
        ImportCamera(camera, document.FirstClipFrame(), *nodes.mDrafts[node], mount, scene, warnings);
    }
}

} // namespace Assimp::Legacy::POD
