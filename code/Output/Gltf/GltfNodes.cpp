// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfNodes.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Unicode.h"
#include "Output/Gltf/GltfExtras.h"
#include "Output/Gltf/GltfPrimitives.h"

#include <algorithm>

namespace Assimp::Legacy::Output::Gltf {
namespace {

/// Empty where `values` are the default.
template <std::size_t Count>
std::vector<double> Unless(const std::array<float, Count> &values, const std::array<float, Count> &usual) {
    std::vector<double> numbers(values == usual ? 0 : Count);
    std::transform(values.begin(), values.begin() + numbers.size(), numbers.begin(), JsonNumber);
    return numbers;
}

std::array<float, 16> ByColumns(const Matrix &matrix) {
    std::array<float, 16> numbers{};
    for (unsigned i = 0; i < numbers.size(); ++i) {
        numbers[i] = ToFloat(matrix[i % 4][i / 4]);
    }
    return numbers;
}

/// Each mesh has a skin of its own, so that two meshes may bind one joint differently.
tinygltf::Skin SkinOf(const aiMesh &mesh, const NodesByName &nodes, Data &data) {
    tinygltf::Skin skin;
    for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
        const auto joint = nodes.find(ViewOf(bone->mName));
        if (joint == nodes.end()) {
            Fail("bone ", Quote(ViewOf(bone->mName)), " has no node");
        }
        skin.joints.push_back(static_cast<int>(joint->second));
    }
    skin.inverseBindMatrices = data.AddAccessor(mesh.mNumBones, Use::Other,
            [&](std::size_t bone) { return ByColumns(Widen(mesh.mBones[bone]->mOffsetMatrix)); });
    return skin;
}

/// A glTF mesh is all that a node draws, so there is one for each different list of the draft's meshes.
class MeshTable {
public:
    MeshTable(const Draft &draft, Materials &materials, tinygltf::Model &model, Data &data) :
            mDraft(draft), mModel(model) {
        for (const Shared<aiMesh> &mesh : draft.mMeshes) {
            for (tinygltf::Primitive &primitive : mPrimitives.emplace_back(AddPrimitives(*mesh, data))) {
                primitive.material = materials.For(*mesh);
            }
        }
    }

    /// kAbsent if they draw nothing.
    int IndexOf(const std::vector<unsigned> &meshes) {
        const auto [entry, isNew] = mIndices.try_emplace(meshes, kAbsent);
        if (!isNew) {
            return entry->second;
        }
        tinygltf::Mesh whole;
        for (const unsigned mesh : meshes) {
            whole.primitives.insert(whole.primitives.end(), mPrimitives[mesh].begin(), mPrimitives[mesh].end());
        }
        if (!whole.primitives.empty()) {
            whole.name = ToUtf8(ViewOf(mDraft.mMeshes[meshes.front()]->mName));
            entry->second = Append(mModel.meshes, std::move(whole));
        }
        return entry->second;
    }

private:
    const Draft &mDraft;
    tinygltf::Model &mModel;
    std::vector<std::vector<tinygltf::Primitive>> mPrimitives;
    std::map<std::vector<unsigned>, int> mIndices;
};

} // namespace

void AddNodes(const Draft &draft, tinygltf::Model &model) {
    model.nodes.resize(draft.mNodes.size());
    for (std::size_t i = 0; i < draft.mNodes.size(); ++i) {
        const DraftNode &source = draft.mNodes[i];
        tinygltf::Node &node = model.nodes[i];
        const Pose pose = Pose::Of(source.mLocal);
        node.name = source.mName.empty() ? "node" : ToUtf8(source.mName);
        node.translation = Unless(FloatsOf(pose.mPosition), { 0, 0, 0 });
        node.rotation = Unless(FloatsOf(pose.mRotation), { 0, 0, 0, 1 });
        node.scale = Unless(FloatsOf(pose.mScale), { 1, 1, 1 });
        node.extras = ExtrasOf({ source.mMetadata.get(), i == 0 ? draft.mMetadata.get() : nullptr });
        if (source.mParent != kNoParent) {
            model.nodes[source.mParent].children.push_back(static_cast<int>(i));
        }
    }
    model.scenes.emplace_back().nodes = { 0 };
    model.defaultScene = 0;
}

void AddMeshes(const Draft &draft, const NodesByName &nodes, Materials &materials, tinygltf::Model &model, Data &data) {
    model.meshes.reserve(draft.mMeshes.size());
    MeshTable table(draft, materials, model, data);
    std::vector<bool> drawn(draft.mMeshes.size());
    std::map<unsigned, int> skins;
    for (std::size_t i = 0; i < draft.mNodes.size(); ++i) {
        const std::vector<unsigned> &meshes = draft.mNodes[i].mMeshes;
        tinygltf::Node &node = model.nodes[i];
        node.mesh = table.IndexOf(meshes);
        for (const unsigned mesh : meshes) {
            drawn[mesh] = true;
        }
        if (node.mesh != kAbsent && draft.mMeshes[meshes.front()]->HasBones()) {
            const auto [skin, isNew] = skins.try_emplace(meshes.front());
            if (isNew) {
                skin->second = Append(model.skins, SkinOf(*draft.mMeshes[meshes.front()], nodes, data));
            }
            node.skin = skin->second;
        }
    }
    for (unsigned mesh = 0; mesh < drawn.size(); ++mesh) {
        if (!drawn[mesh]) {
            table.IndexOf({ mesh });
        }
    }
}

} // namespace Assimp::Legacy::Output::Gltf
