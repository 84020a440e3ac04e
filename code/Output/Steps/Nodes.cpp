// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Nodes.h"

#include "Legacy/Base/MeshFaces.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Flatten/LentScene.h"
#include "Output/Draft/Helpers.h"
#include "Output/Steps/Shear.h"

#include <algorithm>
#include <set>

namespace Assimp::Legacy::Output {
namespace {

using NameSet = std::set<std::string, std::less<>>;

/// The axes that a target gives its cameras or lights.
struct Aim {
    Vector mForward;
    Vector mUp;

    /// Takes -Z to the first and Y to the second.
    Matrix ToMatrix(const Vector &origin = {}) const { return FromColumns(mForward ^ mUp, mUp, -mForward, origin); }
};

class Aimer {
public:
    Aimer(Draft &draft, const Aim &wanted) :
            mDraft(draft), mWanted(wanted), mNodes(IndexNodes(draft)), mHelpers(draft) {}

    /// The arguments are the members of a camera or a light.
    void Turn(aiString &name, aiVector3D &position, aiVector3D &forward, aiVector3D &up, const char *suffix) {
        const Vector ahead = Unit(Widen(forward)).value_or(mWanted.mForward);
        const Aim aim{ ahead, Perpendicular(ahead, Unit(Widen(up)).value_or(mWanted.mUp)) };
        const Matrix mount =
                aim.ToMatrix(IsFinite(position) ? Widen(position) : Vector()) * mWanted.ToMatrix().Transpose();
        const auto node = mNodes.find(ViewOf(name));
        if (node != mNodes.end() && mount != Matrix()) {
            DraftNode &helper = mDraft.mNodes[mHelpers.AddChild(node->second, suffix)];
            helper.mLocal = mount;
            name = helper.mName;
        }
        position = aiVector3D();
        forward = Narrow(mWanted.mForward);
        up = Narrow(mWanted.mUp);
    }

    void TurnLights() {
        for (aiLight &light : mDraft.mLights) {
            if (light.mType == aiLightSource_POINT || light.mType == aiLightSource_AMBIENT) {
                light.mDirection = light.mUp = aiVector3D();
            }
            Turn(light.mName, light.mPosition, light.mDirection, light.mUp, "_light");
        }
    }

private:
    Draft &mDraft;
    Aim mWanted;
    NodesByName mNodes;
    HelperMaker mHelpers;
};

NameSet AnimatedNames(const Draft &draft) {
    NameSet names;
    for (const Shared<aiAnimation> &animation : draft.mAnimations) {
        for (const aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            names.emplace(ViewOf(channel->mNodeName));
        }
    }
    return names;
}

NameSet NamesOfBonesCamerasAndLights(const Draft &draft) {
    NameSet names;
    for (const Shared<aiMesh> &mesh : draft.mMeshes) {
        for (const aiBone *bone : SpanOf(mesh->mBones, mesh->mNumBones)) {
            names.emplace(ViewOf(bone->mName));
        }
    }
    for (const aiCamera &camera : draft.mCameras) {
        names.emplace(ViewOf(camera.mName));
    }
    for (const aiLight &light : draft.mLights) {
        names.emplace(ViewOf(light.mName));
    }
    return names;
}

std::shared_ptr<aiMesh> WithAncestorsAsBones(const aiMesh &mesh, const FlatScene &scene) {
    std::set<std::size_t> own;
    for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
        own.insert(scene.Find(ViewOf(bone->mName)).value_or(0));
    }
    std::set<std::size_t> added;
    for (const std::size_t bone : own) {
        std::size_t node = bone != 0 ? scene.Nodes()[bone].mParent : 0;
        while (node != 0 && own.count(node) == 0 && added.insert(node).second) {
            node = scene.Nodes()[node].mParent;
        }
    }
    std::shared_ptr<aiMesh> joined = CopyOf(mesh);
    std::vector<std::unique_ptr<aiBone>> bones;
    for (aiBone *&bone : SpanOf(joined->mBones, joined->mNumBones)) {
        bones.emplace_back(std::exchange(bone, nullptr));
    }
    for (const std::size_t node : added) {
        aiBone &bone = *bones.emplace_back(std::make_unique<aiBone>());
        bone.mName = scene.Nodes()[node].mNode->mName;
        bone.mOffsetMatrix = Narrow(Inverse(scene.Nodes()[node].mWorld).value_or(Matrix()));
    }
    delete[] std::exchange(joined->mBones, nullptr);
    MoveAll(bones, joined->mBones, joined->mNumBones);
    return joined;
}

} // namespace

void AimAlongMinusZ(Draft &draft, Context & /*context*/) {
    if (draft.mCameras.empty() && draft.mLights.empty()) {
        return;
    }
    Aimer aimer(draft, { { 0, 0, -1 }, { 0, 1, 0 } });
    aimer.TurnLights();
    for (aiCamera &camera : draft.mCameras) {
        aimer.Turn(camera.mName, camera.mPosition, camera.mLookAt, camera.mUp, "_camera");
    }
}

void AimLightsAlongMinusY(Draft &draft, Context & /*context*/) {
    Aimer(draft, { { 0, -1, 0 }, { 0, 0, -1 } }).TurnLights();
}

void SplitShears(Draft &draft, Context & /*context*/) {
    const NameSet animated = AnimatedNames(draft);
    HelperMaker helpers(draft);
    for (std::size_t node = 0, count = draft.mNodes.size(); node < count; ++node) {
        const Matrix local = draft.mNodes[node].mLocal;
        if (Pose::Of(local).Matches(local) || animated.count(draft.mNodes[node].mName) != 0) {
            continue;
        }
        const SplitMatrix split = SplitShear(local);
        draft.mNodes[node].mLocal = split.mInner;
        const std::size_t helper = helpers.AddParent(node, "_shear");
        draft.mNodes[helper].mLocal = split.mOuter;
    }
}

void GiveSkinsOwnNodes(Draft &draft, Context & /*context*/) {
    HelperMaker helpers(draft);
    for (std::size_t node = 0, count = draft.mNodes.size(); node < count; ++node) {
        if (draft.mNodes[node].mMeshes.size() < 2) {
            continue;
        }
        for (const unsigned mesh : std::exchange(draft.mNodes[node].mMeshes, {})) {
            const std::size_t holder = draft.mMeshes[mesh]->HasBones() ? helpers.AddChild(node, "_skin") : node;
            draft.mNodes[holder].mMeshes.push_back(mesh);
        }
    }
}

void TakeMeshesOffBones(Draft &draft, Context & /*context*/) {
    const NameSet busy = NamesOfBonesCamerasAndLights(draft);
    HelperMaker helpers(draft);
    for (std::size_t node = 0, count = draft.mNodes.size(); node < count; ++node) {
        if (!draft.mNodes[node].mMeshes.empty() && busy.count(draft.mNodes[node].mName) != 0) {
            const std::size_t helper = helpers.AddChild(node, "_mesh");
            std::swap(draft.mNodes[helper].mMeshes, draft.mNodes[node].mMeshes);
        }
    }
}

void JoinSkeletons(Draft &draft, Context & /*context*/) {
    const Draft before = draft;
    const LentScene lent(before);
    const FlatScene flat(lent.Scene());
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        if (mesh->HasBones()) {
            mesh = WithAncestorsAsBones(*mesh, flat);
        }
    }
}

void TurnZUp(Draft &draft, Context & /*context*/) {
    Matrix &root = draft.mNodes.front().mLocal;
    root = FromColumns({ 1, 0, 0 }, { 0, 0, 1 }, { 0, -1, 0 }) * root;
}

void BareTheRoot(Draft &draft, Context & /*context*/) {
    const DraftNode &root = draft.mNodes.front();
    const bool isUsed =
            AnimatedNames(draft).count(root.mName) + NamesOfBonesCamerasAndLights(draft).count(root.mName) > 0;
    if (isUsed || root.mLocal != Matrix() || !root.mMeshes.empty()) {
        HelperMaker(draft).AddParent(0, "_root");
    }
}

} // namespace Assimp::Legacy::Output
