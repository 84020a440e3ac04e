// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Sources/PODNodeRoles.h"

#include "AssetLib/POD/File/PODFaces.h"
#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/Import/PODMotion.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

void MarkBones(const Mesh &mesh, NodeRoles &roles) {
    ForEachFaceInBatch(mesh, [&](Span<const std::uint32_t> corners, std::uint32_t batch) {
        const std::size_t row = std::size_t{ batch } * mesh.mMaxBonesPerBatch;
        for (const std::uint32_t vertex : corners) {
            ForEachInfluence(mesh, vertex, [&](double slot, double /*weight*/) {
                roles[mesh.mBatchBones[row + static_cast<std::size_t>(slot)]].mIsBone = true;
            });
        }
    });
}

} // namespace

NodeRoles RolesOf(const Original &original) {
    const Document &model = original.mModel;
    NodeRoles roles(model.mNodes.size());
    for (const Mesh &mesh : model.mMeshes) {
        if (mesh.IsSkinned()) {
            MarkBones(mesh, roles);
        }
    }
    for (std::size_t node = 0; node < model.mMeshNodeCount; ++node) {
        const Mesh &mesh = model.mMeshes[model.mNodes[node].mIndex];
        (mesh.IsSkinned() ? roles[node].mHasSkin : roles[node].mHasRigidMesh) = mesh.mFaceCount > 0;
    }
    const std::vector<Motion> motions = MotionsOf(model, original.mClips);
    const std::vector<std::size_t> order = ParentsFirst(model.mNodes);
    const bool isRig = HasAny(roles, &NodeRole::mHasSkin);
    std::vector<bool> leadsToMotion(roles.size());
    for (auto node = order.rbegin(); node != order.rend(); ++node) {
        NodeRole &role = roles[*node];
        role.mIsDriven = std::any_of(
                motions.begin(), motions.end(), [&](const Motion &motion) { return motion.Changes(*node); });
        role.mIsInSkeleton = role.mIsInSkeleton || role.mIsBone;
        leadsToMotion[*node] = leadsToMotion[*node] || role.mIsDriven;
        role.mIsHelperJoint = isRig && leadsToMotion[*node] && !role.mIsInSkeleton;
        if (const std::int32_t parent = model.mNodes[*node].mParent; parent != kNone) {
            roles[parent].mIsInSkeleton = roles[parent].mIsInSkeleton || role.mIsInSkeleton;
            leadsToMotion[parent] = leadsToMotion[parent] || leadsToMotion[*node];
        }
    }
    return roles;
}

} // namespace Assimp::Legacy::POD::PutBack
