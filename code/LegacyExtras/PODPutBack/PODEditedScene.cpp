// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODEditedScene.h"

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Flatten/FlatScene.h"

#include <functional>

namespace Assimp::Legacy::POD::PutBack {

EditedScene::EditedScene(const aiScene &scene) : mScene(scene) {
    const std::vector<PlacedNode> nodes = ListNodes(scene);
    kItemLimit.Check(nodes.size());
    std::vector<std::size_t> depths;
    for (const PlacedNode &placed : nodes) {
        const aiNode &source = *placed.mNode;
        const std::int32_t parent = mNodes.empty() ? kNone : static_cast<std::int32_t>(placed.mParent);
        depths.push_back(parent == kNone ? 0 : depths[parent] + 1);
        kNodeDepthLimit.Check(depths.back());
        const auto [entry, isNew] = mByName.emplace(ViewOf(source.mName), Count());
        if (!isNew && mNodes[entry->second].HasMeshes() && source.mNumMeshes == 0) {
            entry->second = Count();
        }
        std::vector<const aiMesh *> meshes;
        for (const unsigned mesh : SpanOf(source.mMeshes, source.mNumMeshes)) {
            meshes.push_back(scene.mMeshes[mesh]);
        }
        const bool holdsSkin =
                !meshes.empty() && std::all_of(meshes.begin(), meshes.end(), std::mem_fn(&aiMesh::HasBones));
        mNodes.push_back({ &source, std::move(meshes), parent, Widen(source.mTransformation), placed.mWorld });
        mNodes.back().mHoldsSkin = holdsSkin;
    }
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        NoteBones(*mesh);
    }
    for (const aiAnimation *animation : SpanOf(scene.mAnimations, scene.mNumAnimations)) {
        for (const aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            if (const std::int32_t node = Find(ViewOf(channel->mNodeName)); node != kNone) {
                mNodes[node].mIsKeyed = true;
            }
        }
    }
}

void EditedScene::NoteBones(const aiMesh &mesh) {
    std::map<std::int32_t, Matrix> offsets;
    for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
        if (const std::int32_t node = Find(ViewOf(bone->mName)); node != kNone) {
            mNodes[node].mIsBone = true;
            mNodes[node].mHasWeights = mNodes[node].mHasWeights || HasWeights(*bone);
            offsets.emplace(node, Widen(bone->mOffsetMatrix));
        }
    }
    // An editor may save its nodes in whatever pose was on the screen.
    for (const auto &[node, offset] : offsets) {
        const auto parent = offsets.find(mNodes[node].mParent);
        const std::optional<Matrix> bound = Inverse(offset);
        mNodes[node].mBound = bound;
        if (parent != offsets.end() && bound && Inverse(mNodes[node].mWorld)) {
            mNodes[node].mRest = parent->second * *bound;
        }
    }
}

void EditedScene::Correct(const std::map<std::int32_t, Matrix> &rests) {
    for (const auto &[node, rest] : rests) {
        mNodes[node].mRest = rest;
    }
    const std::vector<Matrix> worlds = WorldMatrices(mNodes, [&](std::size_t node) { return mNodes[node].mRest; });
    for (std::size_t node = 0; node < worlds.size(); ++node) {
        mNodes[node].mWorld = worlds[node];
    }
}

void EditedScene::LeaveOut(std::int32_t node) {
    mNodes[node].mIsLeftOut = true;
    mNodes[node].mMeshes.clear();
}

std::int32_t EditedScene::Find(std::string_view name) const {
    const auto found = mByName.find(name);
    return found != mByName.end() ? found->second : kNone;
}

NodePath EditedScene::PathBetween(std::int32_t from, std::int32_t to) const {
    NodePath path;
    while (from != to) {
        std::int32_t &later = from > to ? from : to;
        (from > to ? path.mUp : path.mDown).push_back(later);
        later = mNodes[later].mParent;
    }
    return path;
}

std::optional<Matrix> EditedScene::AtRest(const NodePath &path) const {
    return path.Follow([&](std::int32_t node) { return mNodes[node].mRest; });
}

} // namespace Assimp::Legacy::POD::PutBack
