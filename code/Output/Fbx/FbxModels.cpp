// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxModels.h"

#include "Legacy/Base/Strings.h"
#include "Output/Draft/Hierarchy.h"
#include "Output/Fbx/FbxDevices.h"
#include "Output/Fbx/FbxEuler.h"

namespace Assimp::Legacy::Output::Fbx {
namespace {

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
