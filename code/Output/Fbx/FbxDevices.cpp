// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxDevices.h"

#include "Legacy/Build/Names.h"

#include <algorithm>

namespace Assimp::Legacy::Output::Fbx {
namespace {

constexpr double kDegreesPerRadian = 180 / AI_MATH_PI;

/// Some readers take the field of view, and others work it out from the film and the lens.
void AddLens(const aiCamera &camera, const Properties &properties) {
    constexpr double kFilmMillimetres = 36;
    constexpr double kMillimetresPerInch = 25.4;
    constexpr double kPixelsHigh = 1080;
    constexpr double kUsualAspect = 16.0 / 9;
    constexpr double kLeastAngle = 1e-4;
    constexpr std::int32_t kHorizontalAperture = 1;
    const double aspect = camera.mAspect > 0 ? camera.mAspect : kUsualAspect;
    const double width = std::clamp<double>(ToFloat(camera.mHorizontalFOV), kLeastAngle, AI_MATH_PI - kLeastAngle);
    properties.Real("AspectWidth", kPixelsHigh * aspect);
    properties.Real("AspectHeight", kPixelsHigh);
    properties.Real("FilmWidth", kFilmMillimetres / kMillimetresPerInch);
    properties.Real("FilmHeight", kFilmMillimetres / kMillimetresPerInch / aspect);
    properties.Real("FilmAspectRatio", aspect);
    properties.Choice("ApertureMode", kHorizontalAperture);
    properties.Number("FieldOfView", width * kDegreesPerRadian, "FieldOfView");
    properties.Number("FocalLength", kFilmMillimetres / 2 / std::tan(width / 2));
}

std::int32_t LightTypeOf(const aiLight &light) {
    switch (light.mType) {
    case aiLightSource_DIRECTIONAL: return 1;
    case aiLightSource_SPOT: return 2;
    case aiLightSource_AREA: return 3;
    default: return 0;
    }
}

/// FBX's lights fade with one power of the distance.
struct Fading {
    std::int32_t mPower = 0;
    double mFactor = 1;
};

Fading FadingOf(const aiLight &light) {
    const std::array factors{ light.mAttenuationConstant, light.mAttenuationLinear, light.mAttenuationQuadratic };
    for (std::int32_t power = 0; light.mType != aiLightSource_DIRECTIONAL && power < 3; ++power) {
        if (factors[power] > 0) {
            return { power, factors[power] };
        }
    }
    return {};
}

} // namespace

Id AddCamera(const aiCamera &camera, Objects &objects) {
    return objects.Add(kAttribute, ViewOf(camera.mName), "Camera", [&] {
        objects.AddProperties([&](const Properties &properties) {
            AddLens(camera, properties);
            properties.Real("NearPlane", camera.mClipPlaneNear);
            properties.Real("FarPlane", camera.mClipPlaneFar);
            if (camera.mOrthographicWidth > 0) {
                properties.Choice("CameraProjectionType", 1);
                properties.Real("OrthoZoom", 2 * camera.mOrthographicWidth);
            }
        });
        objects.Text("TypeFlags", "Camera");
        objects.Out().Leaf("GeometryVersion", { 124 });
    });
}

Id AddLight(const aiLight &light, Objects &objects) {
    constexpr double kFullIntensity = 100;
    const Vector color(light.mColorDiffuse.r, light.mColorDiffuse.g, light.mColorDiffuse.b);
    const double strength = std::max({ 1.0, color.x, color.y, color.z });
    const Fading fading = FadingOf(light);
    return objects.Add(kAttribute, ViewOf(light.mName), "Light", [&] {
        objects.AddProperties([&](const Properties &properties) {
            properties.Choice("LightType", LightTypeOf(light));
            properties.Triple("Color", color / strength, "Color");
            properties.Number("Intensity", kFullIntensity * strength / fading.mFactor);
            properties.Choice("DecayType", fading.mPower);
            if (light.mType == aiLightSource_SPOT) {
                properties.Number("InnerAngle", light.mAngleInnerCone * kDegreesPerRadian);
                properties.Number("OuterAngle", light.mAngleOuterCone * kDegreesPerRadian);
            }
        });
        objects.Text("TypeFlags", "Light");
        objects.Out().Leaf("GeometryVersion", { 124 });
    });
}

} // namespace Assimp::Legacy::Output::Fbx
