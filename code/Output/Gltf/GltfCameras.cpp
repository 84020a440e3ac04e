// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfCameras.h"

#include "Legacy/Base/Unicode.h"
#include "Output/Gltf/GltfData.h"

#include <algorithm>

namespace Assimp::Legacy::Output::Gltf {
namespace {

/// glTF wants angles over 0 and under a half turn.
double OpenAngle(double radians) {
    constexpr double kLeast = 1e-4;
    constexpr double kMost = 3.1415;
    return std::clamp<double>(ToFloat(radians), kLeast, kMost);
}

tinygltf::Camera CameraOf(const aiCamera &source) {
    constexpr double kLeastShareOfFar = 1e-6;
    tinygltf::Camera camera;
    camera.name = ToUtf8(ViewOf(source.mName));
    camera.type = "perspective";
    tinygltf::PerspectiveCamera &lens = camera.perspective;
    // Without an aspect ratio the view is taken to be square.
    const double aspect = ToFloat(source.mAspect);
    const double width = OpenAngle(source.mHorizontalFOV);
    lens.aspectRatio = JsonNumber(std::max(aspect, 0.0));
    lens.yfov = JsonNumber(aspect > 0 ? OpenAngle(2 * std::atan(std::tan(width / 2) / aspect)) : width);
    // tinygltf writes the far plane even if it is 0, which glTF forbids, as it does a near plane of 0.
    const aiCamera usual;
    const bool hasDepth = ToFloat(source.mClipPlaneFar) >
                          std::max(ToFloat(source.mClipPlaneNear), std::numeric_limits<float>::epsilon());
    const aiCamera &planes = hasDepth ? source : usual;
    lens.zfar = JsonNumber(planes.mClipPlaneFar);
    lens.znear = JsonNumber(planes.mClipPlaneNear > 0 ? planes.mClipPlaneNear : lens.zfar * kLeastShareOfFar);
    return camera;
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

tinygltf::Light LightOf(const aiLight &source) {
    constexpr double kMostOfOuterCone = 0.999;
    tinygltf::Light light;
    light.name = ToUtf8(ViewOf(source.mName));
    light.type = TypeOf(source);
    const aiColor3D &color = source.mColorDiffuse;
    const double strength = std::max({ ToFloat(color.r), ToFloat(color.g), ToFloat(color.b), 1.0F });
    light.intensity = JsonNumber(strength);
    for (const double channel : { color.r, color.g, color.b }) {
        light.color.push_back(JsonNumber(UnitInterval(Narrow(channel / strength))));
    }
    // glTF's angles are from the axis, and Assimp's are across the cone.
    const double outer = OpenAngle(source.mAngleOuterCone) / 2;
    light.spot.outerConeAngle = JsonNumber(outer);
    light.spot.innerConeAngle =
            JsonNumber(std::clamp<double>(ToFloat(source.mAngleInnerCone) / 2, 0, outer * kMostOfOuterCone));
    return light;
}

} // namespace

void AddCamerasAndLights(const Draft &draft, const NodesByName &nodes, tinygltf::Model &model, Warnings &warnings) {
    for (const aiCamera &camera : draft.mCameras) {
        if (const auto node = nodes.find(ViewOf(camera.mName)); node != nodes.end()) {
            model.nodes[node->second].camera = Append(model.cameras, CameraOf(camera));
        }
    }
    for (const aiLight &light : draft.mLights) {
        if (TypeOf(light) == nullptr) {
            warnings.Add("the format has no place for ambient and area lights");
        } else if (const auto node = nodes.find(ViewOf(light.mName)); node != nodes.end()) {
            const tinygltf::Value::Object link{ { "light", tinygltf::Value(Append(model.lights, LightOf(light))) } };
            model.nodes[node->second].extensions["KHR_lights_punctual"] = tinygltf::Value(link);
        }
    }
}

} // namespace Assimp::Legacy::Output::Gltf
