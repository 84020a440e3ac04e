// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODExportParts.h"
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

Carrier Carry(Export &state, std::string_view name, Viewpoint view, NodeKind kind) {
    const char *const suffix = kind == NodeKind::Camera ? "_camera" : "_light";
    std::int32_t node = state.Find(name);
    const aiNode *const source = node != kNone ? state.mNotes[node].mSource : nullptr;
    const aiMetadata *const metadata = source != nullptr ? source->mMetaData : nullptr;
    const std::optional<std::string> targetName = FindText(metadata, AI_METADATA_POD_TARGET);
    const std::int32_t target = targetName ? state.Find(*targetName) : kNone;
    if (target != kNone) {
        view.mForward = view.mUp = {};
    }
    const Matrix turn = TurnFor(view);
    if (turn != Matrix()) {
        // A node with nothing else to do is turned itself; any other gets a child that is.
        const bool isFree = source != nullptr && source->mNumChildren == 0 &&
                            state.mNotes[node].mKind == NodeKind::Plain && !state.mDocument.mNodes[node].IsAnimated() &&
                            !state.mBoneNames.Find(name);
        if (isFree) {
            state.mNotes[node].mRest =
                    Transform::Of(LocalMatrix(state.mDocument, state.mDocument.mNodes[node], 0) * turn);
            SetStill(state.mDocument.mNodes[node], state.mNotes[node].mRest, state.mDocument.mPlainRotations);
        } else {
            node = state.AddNode(Concat(name, suffix), node, Transform::Of(turn));
        }
    }
    return { state.Claim(node, kind, suffix), target, metadata };
}

/// The importer's keys, at the rate being written.
std::vector<float> FovKeysFor(const Export &state, const aiMetadata *metadata) {
    const std::vector<float> source =
            ParseNumbers<float>(FindText(metadata, AI_METADATA_POD_FOV_ANIMATION).value_or(""));
    const double step = static_cast<double>(SourceRateOf(state.mScene)) / state.mDocument.mFps;
    std::vector<float> keys;
    for (std::uint32_t frame = 0; !source.empty() && frame < state.mDocument.mFrameCount; ++frame) {
        const double place = std::min(frame * step, static_cast<double>(source.size() - 1));
        const double before = source[static_cast<std::size_t>(std::floor(place))];
        const double after = source[static_cast<std::size_t>(std::ceil(place))];
        keys.push_back(static_cast<float>(before + (after - before) * (place - std::floor(place))));
    }
    return keys;
}

void ExportCamera(Export &state, const aiCamera &source) {
    const Carrier carrier =
            Carry(state, ViewOf(source.mName), { source.mPosition, source.mLookAt, source.mUp }, NodeKind::Camera);
    Document &document = state.mDocument;
    document.mNodes[carrier.mNode].mIndex = static_cast<std::int32_t>(document.mCameras.size());
    Camera &camera = document.mCameras.emplace_back();
    camera.mTarget = carrier.mTarget;
    camera.mFovKeys = FovKeysFor(state, carrier.mMetadata);
    kAnimationLimit.Check(camera.mFovKeys.size() * document.mCameras.size());
    if (source.mOrthographicWidth != 0) {
        state.mJob.Log().Add("the format has no orthographic cameras; they get a perspective");
    } else {
        camera.mFov = ToFloat(source.mHorizontalFOV);
    }
    if (ToFloat(source.mClipPlaneFar) > ToFloat(source.mClipPlaneNear)) {
        camera.mFar = ToFloat(source.mClipPlaneFar);
        camera.mNear = ToFloat(source.mClipPlaneNear);
    }
}

Float3 ToFloats(const aiColor3D &color) {
    return { ToFloat(color.r), ToFloat(color.g), ToFloat(color.b) };
}

void ExportLight(Export &state, const aiLight &source) {
    Document &document = state.mDocument;
    if (source.mType == aiLightSource_AMBIENT) {
        const Float3 color = ToFloats(source.mColorAmbient.IsBlack() ? source.mColorDiffuse : source.mColorAmbient);
        std::transform(color.begin(), color.end(), document.mAmbientColor.begin(), document.mAmbientColor.begin(),
                [](double a, double b) { return ToFloat(a + b); });
        return;
    }
    if (source.mType == aiLightSource_AREA) {
        state.mJob.Log().Add("the format has no area lights; they become point lights");
    }
    Light light;
    light.mType = source.mType == aiLightSource_SPOT ?
                          LightType::Spot :
                          (source.mType == aiLightSource_DIRECTIONAL ? LightType::Directional : LightType::Point);
    const Viewpoint view{ light.mType == LightType::Directional ? aiVector3D() : source.mPosition,
        light.mType == LightType::Point ? aiVector3D() : source.mDirection, {} };
    const Carrier carrier = Carry(state, ViewOf(source.mName), view, NodeKind::Light);
    light.mTarget = carrier.mTarget;
    light.mColor = ToFloats(source.mColorDiffuse);
    light.mAttenuation = { ToFloat(source.mAttenuationConstant), ToFloat(source.mAttenuationLinear),
        ToFloat(source.mAttenuationQuadratic) };
    if (light.mType == LightType::Spot) {
        const double cosine = std::cos(source.mAngleInnerCone / 2.0);
        const bool fades = source.mAngleInnerCone < source.mAngleOuterCone && cosine > 0 && cosine < 1;
        const double exponent = fades ? std::min(std::log(kInnerConeBrightness) / std::log(cosine), 128.0) : 0;
        light.mFalloffAngle = ToFloat(source.mAngleOuterCone);
        light.mFalloffExponent =
                ToFloat(FindFloat(carrier.mMetadata, AI_METADATA_POD_FALLOFF_EXPONENT).value_or(ToFloat(exponent)));
    }
    document.mNodes[carrier.mNode].mIndex = static_cast<std::int32_t>(document.mLights.size());
    document.mLights.push_back(light);
}

} // namespace

void ExportCamerasAndLights(Export &state) {
    for (const aiLight *light : SpanOf(state.mScene.mLights, state.mScene.mNumLights)) {
        ExportLight(state, *light);
    }
    for (const aiCamera *camera : SpanOf(state.mScene.mCameras, state.mScene.mNumCameras)) {
        ExportCamera(state, *camera);
    }
}

} // namespace Assimp::Legacy::POD
