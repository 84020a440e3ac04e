// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxModels.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Names.h"
#include "Output/Common/Hierarchy.h"

#include <assimp/camera.h>
#include <assimp/light.h>

#include <algorithm>

namespace Assimp::Legacy::Output::Fbx {
namespace {

/// `angles`, each changed by whole turns to lie nearest to its own in `before`.
Vector Unwound(const Vector &angles, const Vector &before) {
    const auto nearest = [](double angle, double old) { return angle - 360 * std::round((angle - old) / 360); };
    return { nearest(angles.x, before.x), nearest(angles.y, before.y), nearest(angles.z, before.z) };
}

double DegreesBetween(const Vector &a, const Vector &b) {
    return std::abs(a.x - b.x) + std::abs(a.y - b.y) + std::abs(a.z - b.z);
}

/// Whether blending the angles stays close to the straight way from one rotation to the other.
bool BlendsStraight(const Vector &fromAngles, const Rotation &from, const Vector &toAngles, const Rotation &to) {
    constexpr double kMostDegreesOff = 0.2;
    constexpr double kMostDegreesInAStep = 120; // three.js loses the key at the end of a step of 180.
    const double leastCosine = std::cos(kMostDegreesOff * kRadiansPerDegree / 2);
    const auto isClose = [&](double share) {
        const Rotation blended = RotationOf(fromAngles + (toAngles - fromAngles) * share);
        const Rotation straight = Slerp(from, to, share);
        return std::abs(Dot(blended, straight)) >= leastCosine * std::sqrt(Dot(straight, straight));
    };
    return DegreesBetween(fromAngles, toAngles) <= kMostDegreesInAStep && isClose(0.25) && isClose(0.5) &&
           isClose(0.75);
}

void ExtendByHalves(std::vector<AngleKey> &curve, double seconds, const Rotation &rotation, unsigned halvingsLeft) {
    const AngleKey last = curve.back();
    const Rotation from = RotationOf(last.mAngles);
    const Vector angles = AnglesOf(rotation, last.mAngles);
    if (halvingsLeft == 0 || BlendsStraight(last.mAngles, from, angles, rotation)) {
        curve.push_back({ seconds, angles });
        return;
    }
    ExtendByHalves(curve, (last.mSeconds + seconds) / 2, Slerp(from, rotation, 0.5), halvingsLeft - 1);
    ExtendByHalves(curve, seconds, rotation, halvingsLeft - 1);
}

// Cameras and lights, as the attributes of FBX's models.

constexpr Kind kAttribute{ "NodeAttribute", "NodeAttribute" };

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

/// It must already look along +X.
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

/// It must already shine along -Y, and not be ambient.
Id AddLight(const aiLight &light, Objects &objects) {
    constexpr double kFullIntensity = 100;
    const Vector color = Widen(light.mColorDiffuse);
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

// A draft's nodes, with their cameras and lights, as FBX's models.

/// Readers find a model by its name, and three.js first drops its punctuation. Names that would then be one get a
/// number.
class ModelNames {
public:
    std::string Take(const std::string &wanted) {
        std::string bare;
        for (const char c : wanted) {
            if (std::string_view("[].:/").find(c) == std::string_view::npos) {
                bare += c == ' ' || BreaksTextName(c) ? '_' : c;
            }
        }
        const std::string free = mBareNames.Take(bare);
        return !bare.empty() && StartsWith(free, bare) ? wanted + free.substr(bare.size()) : free;
    }

private:
    UniqueNames mBareNames;
};

/// What a model is, beside a place in the hierarchy.
struct Role {
    const char *mSubclass = "Null";
    std::optional<Id> mAttribute;
};

Id AddPlainAttribute(const std::string &name, const char *subclass, const char *flags, Objects &objects) {
    return objects.Add(kAttribute, name, subclass, [&] { objects.Text("TypeFlags", flags); });
}

std::vector<Role> AddRoles(
        const Draft &draft, const NodesByName &nodes, const std::vector<Model> &models, Objects &objects) {
    std::vector<Role> roles(models.size());
    for (const aiCamera &camera : draft.mCameras) {
        if (const auto node = nodes.find(ViewOf(camera.mName)); node != nodes.end()) {
            roles[node->second] = { "Camera", AddCamera(camera, objects) };
        }
    }
    for (const aiLight &light : draft.mLights) {
        const auto node = nodes.find(ViewOf(light.mName));
        if (node != nodes.end() && light.mType != aiLightSource_AMBIENT) {
            roles[node->second] = { "Light", AddLight(light, objects) };
        }
    }
    for (std::size_t node = 1; node < models.size(); ++node) {
        if (models[node].mIsBone) {
            roles[node] = { "LimbNode", AddPlainAttribute(models[node].mName, "LimbNode", "Skeleton", objects) };
        } else if (!draft.mNodes[node].mMeshes.empty()) {
            roles[node].mSubclass = "Mesh";
        } else if (!roles[node].mAttribute) {
            roles[node].mAttribute = AddPlainAttribute(models[node].mName, "Null", "Null", objects);
        }
    }
    return roles;
}

Id AddModel(const Model &model, const Role &role, Objects &objects) {
    constexpr Kind kModel{ "Model", "Model" };
    constexpr std::int32_t kInheritAsMatricesDo = 1;
    return objects.Add(kModel, model.mName, role.mSubclass, [&] {
        objects.Version(232);
        objects.AddProperties([&](const Properties &properties) {
            properties.Choice("InheritType", kInheritAsMatricesDo);
            properties.Integer("DefaultAttributeIndex", 0);
            properties.Triple("Lcl Translation", model.mRest.mPosition, "Lcl Translation");
            properties.Triple("Lcl Rotation", AnglesOf(model.mRest.mRotation), "Lcl Rotation");
            properties.Triple("Lcl Scaling", model.mRest.mScale, "Lcl Scaling");
        });
        objects.Text("Culling", "CullingOff");
    });
}

} // namespace

Vector AnglesOf(const Rotation &rotation, const Vector &before) {
    constexpr double kLockedCosine = 1e-5;
    const aiMatrix3x3t<double> m = Rotation(rotation).Normalize().GetMatrix();
    const double cosineOfY = std::hypot(m.a1, m.b1);
    // At gimbal lock X and Z turn about one axis. X then stays as it was, and Z always makes up the rest.
    const double x = cosineOfY > kLockedCosine ? std::atan2(m.c2, m.c3) : before.x * kRadiansPerDegree;
    const double y = std::atan2(-m.c1, cosineOfY);
    const double z = std::atan2(std::sin(x) * m.a3 - std::cos(x) * m.a2, std::cos(x) * m.b2 - std::sin(x) * m.b3);
    const Vector plain = Unwound(Vector(x, y, z) / kRadiansPerDegree, before);
    const Vector flipped = Unwound({ plain.x + 180, 180 - plain.y, plain.z + 180 }, before);
    const Vector angles = DegreesBetween(plain, before) <= DegreesBetween(flipped, before) ? plain : flipped;
    // The last digit of atan2() differs between systems, and the file should not.
    constexpr double kStepsPerDegree = 1e9;
    const auto rounded = [&](double degrees) { return std::round(degrees * kStepsPerDegree) / kStepsPerDegree + 0; };
    return { rounded(angles.x), rounded(angles.y), rounded(angles.z) };
}

Rotation RotationOf(const Vector &angles) {
    const Vector radians = angles * kRadiansPerDegree;
    return Rotation({ 0, 0, 1 }, radians.z) * Rotation({ 0, 1, 0 }, radians.y) * Rotation({ 1, 0, 0 }, radians.x);
}

void ExtendCurve(std::vector<AngleKey> &curve, double seconds, const Rotation &rotation) {
    constexpr unsigned kMostHalvings = 10;
    ExtendByHalves(curve, seconds, rotation, kMostHalvings);
}

std::vector<Model> AddModels(const Draft &draft, const NodesByName &nodes, Objects &objects) {
    const NodeFlags skeleton = WithAncestors(draft, BonesOf(draft));
    std::vector<Model> models(draft.mNodes.size());
    ModelNames names;
    for (std::size_t node = 1; node < models.size(); ++node) {
        models[node].mName = names.Take(draft.mNodes[node].mName);
        models[node].mRest = Pose::Of(draft.mNodes[node].mLocal);
        models[node].mIsBone = skeleton[node];
    }
    const std::vector<Role> roles = AddRoles(draft, nodes, models, objects);
    for (std::size_t node = 1; node < models.size(); ++node) {
        models[node].mId = AddModel(models[node], roles[node], objects);
    }
    for (std::size_t node = 1; node < models.size(); ++node) {
        objects.Connect(models[node].mId, models[draft.mNodes[node].mParent].mId);
        if (roles[node].mAttribute) {
            objects.Connect(*roles[node].mAttribute, models[node].mId);
        }
    }
    return models;
}

void SettleTransforms(Draft &draft) {
    constexpr double kNextToNothing = 1e-6;
    for (DraftNode &node : draft.mNodes) {
        Pose pose = Pose::Of(node.mLocal);
        for (unsigned axis = 0; axis < 3; ++axis) {
            pose.mScale[axis] = pose.mScale[axis] == 0 ? kNextToNothing : pose.mScale[axis];
        }
        node.mLocal = pose.ToMatrix();
    }
}

} // namespace Assimp::Legacy::Output::Fbx
