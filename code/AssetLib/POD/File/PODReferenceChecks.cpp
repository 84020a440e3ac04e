// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODReferenceChecks.h"

#include "AssetLib/POD/File/PODFaces.h"
#include "AssetLib/POD/File/PODPose.h"
#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::POD {
namespace {

void CheckIndex(std::int32_t index, std::size_t count, std::size_t offset, const char *what) {
    if (index < 0 || static_cast<std::size_t>(index) >= count) {
        FailAtByte(offset, "expected a ", what, " index below ", count, ", found ", index);
    }
}

void CheckOptionalIndex(std::int32_t index, std::size_t count, std::size_t offset, const char *what) {
    if (index != kNone) {
        CheckIndex(index, count, offset, what);
    }
}

void CheckNodes(Document &document) {
    for (std::size_t i = 0; i < document.mNodes.size(); ++i) {
        Node &node = document.mNodes[i];
        CheckOptionalIndex(node.mParent, document.mNodes.size(), node.mOffset, "parent");
        if (i < document.FirstLightNode()) {
            CheckIndex(node.mIndex, document.mMeshes.size(), node.mOffset, "mesh");
            node.mMaterial = document.mMaterials.empty() ? kNone : node.mMaterial;
            CheckOptionalIndex(node.mMaterial, document.mMaterials.size(), node.mOffset, "material");
        } else if (i < document.FirstCameraNode()) {
            CheckIndex(node.mIndex, document.mLights.size(), node.mOffset, "light");
        } else if (i < document.FirstPlainNode()) {
            CheckIndex(node.mIndex, document.mCameras.size(), node.mOffset, "camera");
        }
    }
    ParentsFirst(document.mNodes);
}

void CheckSkin(const Mesh &mesh, std::size_t nodeCount) {
    const Array &slots = mesh.mBoneIndices;
    std::vector<std::uint32_t> checkedIn(mesh.mVertexCount, UINT32_MAX);
    ForEachFaceInBatch(mesh, [&](Span<const std::uint32_t> corners, std::uint32_t batch) {
        for (const std::uint32_t vertex : corners) {
            if (std::exchange(checkedIn[vertex], batch) == batch) {
                continue;
            }
            const std::size_t offset = slots.mOffset + std::size_t{ vertex } * slots.mStride;
            ForEachInfluence(mesh, vertex, [&](double slot, double /*weight*/) {
                if (!(slot >= 0 && slot < mesh.mMaxBonesPerBatch)) {
                    FailAtByte(offset, "expected a bone slot below ", mesh.mMaxBonesPerBatch, ", found ", slot);
                }
                const std::size_t row = std::size_t{ batch } * mesh.mMaxBonesPerBatch;
                const std::uint32_t bone = mesh.mBatchBones[row + static_cast<std::size_t>(slot)];
                CheckIndex(BitCast<std::int32_t>(bone), nodeCount, offset, "bone's node");
            });
        }
    });
}

/// Old exporters leave garbage in the slots that a material does not use.
void DropMissingTextures(Document &document, Warnings &warnings) {
    std::vector<std::string> names;
    for (Material &material : document.mMaterials) {
        const std::size_t count = material.mTextures.size();
        for (auto slot = material.mTextures.begin(); slot != material.mTextures.end();) {
            const bool exists = static_cast<std::size_t>(slot->second) < document.mTextures.size();
            slot = exists ? std::next(slot) : material.mTextures.erase(slot);
        }
        if (material.mTextures.size() < count) {
            names.push_back(material.mName);
        }
    }
    if (!names.empty()) {
        warnings.Add("texture slots whose numbers are not in the file's list are left empty, in ",
                names.size() == 1 ? "material " : "materials ", QuoteSome(names));
    }
}

} // namespace

void CheckReferences(Document &document, std::size_t sceneOffset, Warnings &warnings) {
    const std::size_t nodeCount = document.mNodes.size();
    if (document.FirstPlainNode() > nodeCount) {
        FailAtByte(sceneOffset, "the meshes, lights and cameras need ", document.FirstPlainNode(), " nodes, found ",
                nodeCount);
    }
    CheckNodes(document);
    for (const Camera &camera : document.mCameras) {
        CheckOptionalIndex(camera.mTarget, nodeCount, camera.mOffset, "target");
    }
    for (const Light &light : document.mLights) {
        CheckOptionalIndex(light.mTarget, nodeCount, light.mOffset, "target");
    }
    for (const Mesh &mesh : document.mMeshes) {
        if (mesh.IsSkinned()) {
            CheckSkin(mesh, nodeCount);
        }
    }
    DropMissingTextures(document, warnings);
}

} // namespace Assimp::Legacy::POD
