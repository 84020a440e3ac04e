// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Nodes/PODExportCameras.h"

#include "AssetLib/POD/Export/Nodes/PODSceneNotes.h"
#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Metadata.h"

namespace Assimp::Legacy::POD {
namespace {

/// Where a camera or a light is in its node's space.
struct Viewpoint {
    aiVector3D mPosition;
    aiVector3D mForward;
    aiVector3D mUp;
};

/// The node that carries a camera or a light in the file, with what the importer noted of it.
struct Carrier {
    std::int32_t mNode;
    std::int32_t mTarget;
    const aiMetadata *mMetadata;
};

/// The transform that takes POD's axes to those of `view`.
Matrix TurnFor(const Viewpoint &view) {
    const Vector forward = Unit(Widen(view.mForward)).value_or(kForward);
    const Vector up = Perpendicular(forward, Unit(Widen(view.mUp)).value_or(kUp));
    return FromColumns(forward ^ up, -forward, -up, IsFinite(view.mPosition) ? Widen(view.mPosition) : Vector());
}

Viewpoint Moved(const Viewpoint &view, const Matrix &matrix) {
    const auto turned = [&](const aiVector3D &v) { return Narrow(TransformDirection(matrix, Widen(v))); };
    return { Narrow(matrix * Widen(view.mPosition)), turned(view.mForward), turned(view.mUp) };
}

Carrier Carry(NodeTree &tree, const BoneNames &bones, std::string_view name, Viewpoint view, NodeKind kind) {
    const char *const suffix = kind == NodeKind::Camera ? "_camera" : "_light";
    std::int32_t node = tree.Find(name);
    const aiNode *const source = node != kNone ? tree.Notes(node).mSource : nullptr;
    const aiMetadata *const metadata = source != nullptr ? source->mMetaData : nullptr;
    const std::optional<std::string> targetName = FindText(metadata, AI_METADATA_POD_TARGET);
    const std::int32_t target = targetName ? tree.Find(*targetName) : kNone;
    if (target != kNone) {
        view.mForward = view.mUp = {};
    }
    const Matrix turn = TurnFor(Moved(view, tree.PlaceInStandIn(name)));
    if (!AreAlike(turn, Matrix())) {
        // A node with nothing else to do is turned itself; any other gets a child that is.
        const bool isLeaf = source != nullptr && source->mNumChildren == 0;
        const bool isFree = isLeaf && tree.Notes(node).mKind == NodeKind::Plain && !tree.Nodes()[node].IsAnimated() &&
                            !bones.Find(name);
        if (isFree) {
            tree.Turn(node, turn);
        } else {
            node = tree.Add(Concat(name, suffix), node, Transform::Of(turn));
        }
    }
    return { tree.Claim(node, kind, suffix), target, metadata };
}

/// The importer's keys, at the rate being written.
std::vector<float> FovKeysFor(const aiMetadata *metadata, std::uint32_t sourceRate, const Clip &clip) {
    const std::vector<float> source =
            ParseNumbers<float>(FindText(metadata, AI_METADATA_POD_FOV_ANIMATION).value_or(""));
    const double step = static_cast<double>(sourceRate) / clip.mFps;
    std::vector<float> keys;
    for (std::uint32_t frame = 0; !source.empty() && frame < clip.mFrameCount; ++frame) {
        const double place = std::min(frame * step, static_cast<double>(source.size() - 1));
        const double before = source[static_cast<std::size_t>(std::floor(place))];
        const double after = source[static_cast<std::size_t>(std::ceil(place))];
        keys.push_back(static_cast<float>(before + (after - before) * (place - std::floor(place))));
    }
    return keys;
}

Camera ExportCamera(const aiCamera &source, std::int32_t target, std::vector<float> fovKeys, Warnings &warnings) {
    Camera camera;
    camera.mTarget = target;
    camera.mFovKeys = std::move(fovKeys);
    if (source.mOrthographicWidth != 0) {
        warnings.Add("the format has no orthographic cameras; they get a perspective");
    } else {
        camera.mFov = ToFloat(source.mHorizontalFOV);
    }
    if (ToFloat(source.mClipPlaneFar) > ToFloat(source.mClipPlaneNear)) {
        camera.mFar = ToFloat(source.mClipPlaneFar);
        camera.mNear = ToFloat(source.mClipPlaneNear);
    }
    return camera;
}

Float3 ToFloats(const aiColor3D &color) {
    return { ToFloat(color.r), ToFloat(color.g), ToFloat(color.b) };
}

Mounted<Light> ExportLight(
        const aiLight &source, bool sameFormat, const BoneNames &bones, NodeTree &tree, Warnings &warnings) {
    if (source.mType == aiLightSource_AREA) {
        warnings.Add("the format has no area lights; they become point lights");
    }
    Light light;
    if (source.mType == aiLightSource_SPOT) {
        light.mType = LightType::Spot;
    } else if (source.mType == aiLightSource_DIRECTIONAL) {
        light.mType = LightType::Directional;
    }
    const Viewpoint view{ light.mType == LightType::Directional ? aiVector3D() : source.mPosition,
        light.mType == LightType::Point ? aiVector3D() : source.mDirection, {} };
    const Carrier carrier = Carry(tree, bones, ViewOf(source.mName), view, NodeKind::Light);
    light.mTarget = carrier.mTarget;
    light.mColor = ToFloats(source.mColorDiffuse);
    light.mAttenuation = { ToFloat(source.mAttenuationConstant), ToFloat(source.mAttenuationLinear),
        ToFloat(source.mAttenuationQuadratic) };
    // Another format may have had no place for the attenuation but this note.
    const std::optional<aiVector3D> noted = FindVector(carrier.mMetadata, kAttenuationKey);
    if (!sameFormat && noted) {
        light.mAttenuation = { ToFloat(noted->x), ToFloat(noted->y), ToFloat(noted->z) };
    }
    if (light.mType == LightType::Spot) {
        const double cosine = std::cos(source.mAngleInnerCone / 2.0);
        const bool fades = source.mAngleInnerCone < source.mAngleOuterCone && cosine > 0 && cosine < 1;
        const double exponent = fades ? std::min(std::log(kInnerConeBrightness) / std::log(cosine), 128.0) : 0;
        light.mFalloffAngle = ToFloat(source.mAngleOuterCone);
        light.mFalloffExponent =
                ToFloat(FindFloat(carrier.mMetadata, AI_METADATA_POD_FALLOFF_EXPONENT).value_or(ToFloat(exponent)));
    }
    return { carrier.mNode, light };
}

} // namespace

CamerasAndLights ExportCamerasAndLights(
        const aiScene &scene, const BoneNames &bones, const Clip &clip, NodeTree &tree, Warnings &warnings) {
    const bool sameFormat = CameFrom(scene, kFormat);
    const std::uint32_t sourceRate = SourceRateOf(scene);
    CamerasAndLights result;
    for (const aiLight *light : SpanOf(scene.mLights, scene.mNumLights)) {
        if (light->mType == aiLightSource_AMBIENT) {
            const aiColor3D &color = light->mColorAmbient.IsBlack() ? light->mColorDiffuse : light->mColorAmbient;
            result.mAmbientLights.push_back(ToFloats(color));
        } else {
            result.mLights.push_back(ExportLight(*light, sameFormat, bones, tree, warnings));
        }
    }
    for (const aiCamera *camera : SpanOf(scene.mCameras, scene.mNumCameras)) {
        const Viewpoint view{ camera->mPosition, camera->mLookAt, camera->mUp };
        const Carrier carrier = Carry(tree, bones, ViewOf(camera->mName), view, NodeKind::Camera);
        std::vector<float> fovKeys = FovKeysFor(carrier.mMetadata, sourceRate, clip);
        kAnimationLimit.Check(fovKeys.size() * (result.mCameras.size() + 1));
        result.mCameras.push_back(
                { carrier.mNode, ExportCamera(*camera, carrier.mTarget, std::move(fovKeys), warnings) });
    }
    return result;
}

} // namespace Assimp::Legacy::POD
