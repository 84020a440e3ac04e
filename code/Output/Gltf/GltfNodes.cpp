// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfNodes.h"

#include "Legacy/Build/SourceNotes.h"
#include "Output/Draft/Hierarchy.h"
#include "Output/Gltf/GltfExtras.h"
#include "Output/Gltf/GltfPrimitives.h"
#include "Output/Steps/Joints.h"

namespace Assimp::Legacy::Output::Gltf {
namespace {

std::array<float, 16> ByColumns(const Matrix &matrix) {
    std::array<float, 16> numbers{};
    for (unsigned i = 0; i < numbers.size(); ++i) {
        numbers[i] = ToFloat(matrix[i % 4][i / 4]);
    }
    return numbers;
}

/// Each mesh has a skin of its own, so that two meshes may bind one joint differently.
int AddSkin(const aiMesh &mesh, const NodesByName &nodes, Asset &asset) {
    std::vector<std::size_t> joints;
    for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
        joints.push_back(NodeOf(*bone, nodes));
    }
    const auto offsetAt = [&](std::size_t bone) { return ByColumns(Widen(mesh.mBones[bone]->mOffsetMatrix)); };
    return asset.mSkins.Add([&](Json &skin) {
        skin.Member("joints", joints);
        skin.Member("inverseBindMatrices", asset.AddAccessor(mesh.mNumBones, Use::Other, offsetAt));
    });
}

/// One more skin, which no mesh uses, so that the rig opens as one armature.
void AddWholeRig(const Draft &draft, Asset &asset) {
    const NodeFlags rig = JointsOfRig(draft);
    std::vector<std::size_t> joints;
    for (std::size_t node = 0; node < rig.size(); ++node) {
        if (rig[node]) {
            joints.push_back(node);
        }
    }
    asset.mSkins.Add([&](Json &skin) { skin.Member("joints", joints); });
}

/// A glTF mesh is all that a node draws, so there is one for each different list of the draft's meshes.
class MeshTable {
public:
    MeshTable(const Draft &draft, Materials &materials, Asset &asset) : mDraft(draft), mAsset(asset) {
        for (const Shared<aiMesh> &mesh : draft.mMeshes) {
            mPrimitives.push_back(AddPrimitives(*mesh, materials.For(*mesh), asset));
        }
    }

    /// Nothing if they draw nothing.
    std::optional<int> IndexOf(const std::vector<unsigned> &meshes) {
        const auto [entry, isNew] = mIndices.try_emplace(meshes);
        if (!isNew) {
            return entry->second;
        }
        std::vector<Primitive> primitives;
        for (const unsigned mesh : meshes) {
            primitives.insert(primitives.end(), mPrimitives[mesh].begin(), mPrimitives[mesh].end());
        }
        if (!primitives.empty()) {
            entry->second = mAsset.mMeshes.Add([&](Json &mesh) {
                mesh.Member("name", ViewOf(mDraft.mMeshes[meshes.front()]->mName));
                mesh.Member("primitives", primitives);
            });
        }
        return entry->second;
    }

private:
    const Draft &mDraft;
    Asset &mAsset;
    std::vector<std::vector<Primitive>> mPrimitives;
    std::map<std::vector<unsigned>, std::optional<int>> mIndices;
};

void WritePose(const Matrix &local, Json &node) {
    const Pose pose = Pose::Of(local);
    node.MemberUnless("translation", FloatsOf(pose.mPosition), { 0, 0, 0 });
    node.MemberUnless("rotation", FloatsOf(pose.mRotation), { 0, 0, 0, 1 });
    node.MemberUnless("scale", FloatsOf(pose.mScale), { 1, 1, 1 });
}

void WriteLinks(const NodeLinks &links, Asset &asset, Json &node) {
    node.Member("mesh", links.mMesh);
    node.Member("skin", links.mSkin);
    node.Member("camera", links.mCamera);
    if (links.mLight) {
        node.Member("extensions", [&](Json &extensions) {
            extensions.Member(asset.Uses(kLightsExtension), [&](Json &json) { json.Member("light", links.mLight); });
        });
    }
}

} // namespace

void AddMeshes(const Draft &draft, const NodesByName &nodes, std::vector<NodeLinks> &links, Materials &materials,
        Asset &asset) {
    MeshTable table(draft, materials, asset);
    std::vector<bool> drawn(draft.mMeshes.size());
    std::map<unsigned, int> skins;
    for (std::size_t node = 0; node < draft.mNodes.size(); ++node) {
        const std::vector<unsigned> &meshes = draft.mNodes[node].mMeshes;
        links[node].mMesh = table.IndexOf(meshes);
        for (const unsigned mesh : meshes) {
            drawn[mesh] = true;
        }
        if (links[node].mMesh && draft.mMeshes[meshes.front()]->HasBones()) {
            const auto [skin, isNew] = skins.try_emplace(meshes.front());
            if (isNew) {
                skin->second = AddSkin(*draft.mMeshes[meshes.front()], nodes, asset);
            }
            links[node].mSkin = skin->second;
        }
    }
    for (unsigned mesh = 0; mesh < drawn.size(); ++mesh) {
        if (!drawn[mesh]) {
            table.IndexOf({ mesh });
        }
    }
    if (!skins.empty()) {
        AddWholeRig(draft, asset);
    }
}

void AddNodes(const Draft &draft, const std::vector<NodeLinks> &links, Asset &asset) {
    std::vector<std::vector<std::size_t>> children = ChildrenOf(draft);
    const auto hasSkin = [&](std::size_t node) { return links[node].mSkin.has_value(); };
    children[0].erase(std::remove_if(children[0].begin(), children[0].end(), hasSkin), children[0].end());
    for (std::size_t i = 0; i < draft.mNodes.size(); ++i) {
        const DraftNode &source = draft.mNodes[i];
        Extras extras;
        if (links[i].mLightGain) {
            extras.Add(kLightGainKey, *links[i].mLightGain);
        }
        extras.Add(source.mMetadata.get());
        extras.Add(i == 0 ? draft.mMetadata.get() : nullptr);
        const int index = asset.mNodes.Add([&](Json &node) {
            node.Member("name", source.mName.empty() ? "node" : source.mName);
            node.MemberIfAny("children", children[i]);
            WritePose(source.mLocal, node);
            WriteLinks(links[i], asset, node);
            extras.WriteTo(node);
        });
        if (i == 0 || hasSkin(i)) {
            asset.mTopNodes.push_back(index);
        }
    }
}

} // namespace Assimp::Legacy::Output::Gltf
