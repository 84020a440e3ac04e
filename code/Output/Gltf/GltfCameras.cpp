// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfCameras.h"

#include "Legacy/Base/ColorSpace.h"
#include "Output/Draft/Hierarchy.h"

namespace Assimp::Legacy::Output::Gltf {
namespace {

/// glTF wants angles over 0 and under a half turn.
double OpenAngle(double radians) {
    constexpr double kLeast = 1e-4;
    constexpr double kMost = 3.1415;
    return std::clamp<double>(ToFloat(radians), kLeast, kMost);
}

void WriteLens(const aiCamera &source, Json &lens) {
    constexpr double kLeastShareOfFar = 1e-6;
    // Without an aspect ratio the view is taken to be square.
    const float aspect = std::max(ToFloat(source.mAspect), 0.0F);
    const double width = OpenAngle(source.mHorizontalFOV);
    lens.MemberUnless("aspectRatio", aspect, 0.0F);
    lens.Member("yfov", ToFloat(aspect > 0 ? OpenAngle(2 * std::atan(std::tan(width / 2) / aspect)) : width));
    // glTF forbids a plane at 0, and a far one that is not beyond the near one.
    const aiCamera usual;
    const bool hasDepth = ToFloat(source.mClipPlaneFar) >
                          std::max(ToFloat(source.mClipPlaneNear), std::numeric_limits<float>::epsilon());
    const aiCamera &planes = hasDepth ? source : usual;
    const float nearest = ToFloat(planes.mClipPlaneNear);
    lens.Member("znear", nearest > 0 ? nearest : ToFloat(planes.mClipPlaneFar * kLeastShareOfFar));
    lens.Member("zfar", ToFloat(planes.mClipPlaneFar));
}

/// Null for a kind that glTF lacks.
const char *TypeOf(const aiLight &light) {
    switch (light.mType) {
    case aiLightSource_DIRECTIONAL: return "directional";
    case aiLightSource_POINT: return "point";
    case aiLightSource_SPOT: return "spot";
    default: return nullptr;
    }
}

/// The mean of some points, and the mean of their squared distances from it.
struct Cloud {
    Vector mCentre;
    double mSpread = 0;
};

Cloud CloudOf(const aiMesh &mesh) {
    Cloud cloud;
    const Span<aiVector3D> positions = SpanOf(mesh.mVertices, mesh.mNumVertices);
    const auto count = static_cast<double>(positions.size());
    for (const aiVector3D &position : positions) {
        cloud.mCentre += Widen(position) / count;
    }
    for (const aiVector3D &position : positions) {
        cloud.mSpread += (Widen(position) - cloud.mCentre).SquareLength() / count;
    }
    return cloud;
}

/// A lamp in these formats fades as its attenuation says, and mostly not at all. One in glTF always fades with the
/// square of the distance. So it is made as much brighter as it takes to light the scene as well as it did.
class LampGains {
public:
    explicit LampGains(const Draft &draft) : mWorlds(WorldMatricesOf(draft)) {
        std::vector<Cloud> clouds;
        for (const Shared<aiMesh> &mesh : draft.mMeshes) {
            clouds.push_back(CloudOf(*mesh));
        }
        std::vector<Cloud> placed;
        for (std::size_t node = 0; node < mWorlds.size(); ++node) {
            const double squaredScale = Pose::Of(mWorlds[node]).mScale.SquareLength() / 3;
            for (const unsigned mesh : draft.mNodes[node].mMeshes) {
                placed.push_back({ mWorlds[node] * clouds[mesh].mCentre, squaredScale * clouds[mesh].mSpread });
            }
        }
        const auto count = static_cast<double>(placed.size());
        for (const Cloud &part : placed) {
            mScene.mCentre += part.mCentre / count;
        }
        for (const Cloud &part : placed) {
            mScene.mSpread += (part.mSpread + (part.mCentre - mScene.mCentre).SquareLength()) / count;
        }
    }

    /// Nothing if it needs none.
    std::optional<float> Of(const aiLight &light, std::size_t node) const {
        const double squaredDistance = (OriginOf(mWorlds[node]) - mScene.mCentre).SquareLength() + mScene.mSpread;
        const double fading = light.mAttenuationConstant + light.mAttenuationLinear * std::sqrt(squaredDistance) +
                              light.mAttenuationQuadratic * squaredDistance;
        const float gain = ToFloat(squaredDistance / (fading > 0 ? fading : 1));
        return light.mType != aiLightSource_DIRECTIONAL && gain > 0 ? std::optional(gain) : std::nullopt;
    }

private:
    std::vector<Matrix> mWorlds;
    Cloud mScene;
};

void WriteLight(const aiLight &source, float gain, Json &light) {
    constexpr double kMostOfOuterCone = 0.999;
    const auto linear = [](double srgb) { return LinearFromSrgb(std::max(ToFloat(srgb), 0.0F)); };
    const Vector color(linear(source.mColorDiffuse.r), linear(source.mColorDiffuse.g), linear(source.mColorDiffuse.b));
    const double strength = std::max({ color.x, color.y, color.z, 1.0 });
    light.Member("name", ViewOf(source.mName));
    light.Member("type", TypeOf(source));
    light.Member("color", FloatsOf(color / strength));
    light.Member("intensity", ToFloat(strength * gain));
    if (source.mType == aiLightSource_SPOT) {
        // glTF's angles are from the axis, and Assimp's are across the cone.
        const double outer = OpenAngle(source.mAngleOuterCone) / 2;
        const double inner = std::clamp<double>(ToFloat(source.mAngleInnerCone) / 2, 0, outer * kMostOfOuterCone);
        light.Member("spot", [&](Json &cone) {
            cone.Member("innerConeAngle", ToFloat(inner));
            cone.Member("outerConeAngle", ToFloat(outer));
        });
    }
}

} // namespace

void AddCamerasAndLights(
        const Draft &draft, const NodesByName &nodes, std::vector<NodeLinks> &links, Asset &asset, Warnings &warnings) {
    for (const aiCamera &camera : draft.mCameras) {
        if (const auto node = nodes.find(ViewOf(camera.mName)); node != nodes.end()) {
            links[node->second].mCamera = asset.mCameras.Add([&](Json &json) {
                json.Member("name", ViewOf(camera.mName));
                json.Member("type", "perspective");
                json.Member("perspective", [&](Json &lens) { WriteLens(camera, lens); });
            });
        }
    }
    if (draft.mLights.empty()) {
        return;
    }
    const LampGains gains(draft);
    for (const aiLight &light : draft.mLights) {
        if (TypeOf(light) == nullptr) {
            warnings.Add("the format has no place for ambient and area lights");
        } else if (const auto node = nodes.find(ViewOf(light.mName)); node != nodes.end()) {
            NodeLinks &mount = links[node->second];
            mount.mLightGain = gains.Of(light, node->second);
            mount.mLight =
                    asset.mLights.Add([&](Json &json) { WriteLight(light, mount.mLightGain.value_or(1), json); });
        }
    }
}

} // namespace Assimp::Legacy::Output::Gltf
