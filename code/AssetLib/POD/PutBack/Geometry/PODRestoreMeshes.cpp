// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Geometry/PODRestoreMeshes.h"

#include "AssetLib/POD/Export/Meshes/PODEncodeMeshes.h"
#include "AssetLib/POD/File/PODFaces.h"
#include "AssetLib/POD/PODKeys.h"
#include "AssetLib/POD/PutBack/Editors/PODDifference.h"
#include "AssetLib/POD/PutBack/Editors/PODEditorVertices.h"
#include "AssetLib/POD/PutBack/Geometry/PODRebindSkin.h"
#include "AssetLib/POD/PutBack/Geometry/PODRestoreLayout.h"
#include "AssetLib/POD/PutBack/Rig/PODRestoreAxes.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Metadata.h"

#include <numeric>

namespace Assimp::Legacy::POD::PutBack {
namespace {

std::vector<Array *> AllArraysOf(Mesh &mesh) {
    std::vector arrays{ &mesh.mPositions, &mesh.mNormals, &mesh.mTangents, &mesh.mBinormals, &mesh.mColors,
        &mesh.mBoneIndices, &mesh.mBoneWeights };
    std::transform(mesh.mUvs.begin(), mesh.mUvs.end(), std::back_inserter(arrays), [](Array &uvs) { return &uvs; });
    return arrays;
}

/// One vertex of `mesh`, three times over.
Mesh Collapsed(const Mesh &mesh) {
    static constexpr std::array<std::uint8_t, 3> kCorners{};
    std::optional<std::pair<std::uint32_t, std::uint32_t>> first; // A vertex and its batch.
    ForEachFaceInBatch(mesh, [&](Span<const std::uint32_t> corners, std::uint32_t batch) {
        first = first.value_or(std::pair(corners[0], batch));
    });
    const auto [vertex, batch] = first.value_or(std::pair(0U, 0U));
    Mesh one = mesh;
    one.mVertexCount = one.mFaceCount = 1;
    one.mStripLengths.clear();
    one.mIndices = { DataType::UInt8, 1, 1, kCorners };
    for (Array *const array : AllArraysOf(one)) {
        array->mData = array->Exists() ? array->mData.From(std::size_t{ vertex } * array->mStride) : Bytes();
    }
    if (mesh.IsSkinned()) {
        const std::uint32_t *const row = mesh.mBatchBones.data() + std::size_t{ batch } * mesh.mMaxBonesPerBatch;
        one.mBatchBones.assign(row, row + mesh.mMaxBonesPerBatch);
        one.mBatchBoneCounts = { mesh.mBatchBoneCounts[batch] };
        one.mBatchOffsets = { 0 };
    }
    return one;
}

Mesh WithoutSkin(Mesh mesh) {
    mesh.mBoneIndices = mesh.mBoneWeights = {};
    mesh.mMaxBonesPerBatch = 0;
    return mesh;
}

/// The UVs by which the mesh's picture is laid on come first, since a game reads those. If they are a map that the user
/// has added, they take the place of the original's first. A mesh without a picture needs none if the original has
/// none.
Mesh WithUvsInUse(Mesh mesh, const aiMesh &source, const aiScene &scene, const Mesh &old) {
    if (source.mMaterialIndex >= scene.mNumMaterials) {
        return mesh;
    }
    const aiMaterial &material = *scene.mMaterials[source.mMaterialIndex];
    const auto oldSets = static_cast<std::size_t>(
            std::count_if(old.mUvs.begin(), old.mUvs.end(), [](const Array &uvs) { return uvs.Exists(); }));
    if (oldSets == 0 && DiffuseTextureOf(material).empty()) {
        mesh.mUvs.clear();
    } else if (mesh.mUvs.size() > std::max<std::size_t>(oldSets, 1) && DiffuseUvs(source, material).Set() != 0) {
        mesh.mUvs.erase(mesh.mUvs.begin() + 1);
    }
    return mesh;
}

class MeshRestorer {
public:
    MeshRestorer(Document &model, const Edit &edit, const Rig &rig, Job &job) :
            mModel(model), mOriginal(edit.mOriginal), mEditor(edit.mEditor), mScene(edit.mScene), mRig(rig),
            mJob(job), mPoses{ WorldAtRest(rig), BindMatrices(model) }, mIsTaken(mOriginal.mMeshes.size()) {
        const Document &original = edit.mOriginal;
        model.mMeshes.resize(original.mMeshes.size());
        for (std::size_t i = original.mMeshes.size(); i-- > 0;) {
            if (original.mMeshes[i].mFaceCount > 0) {
                mFirstOfKind[original.mMeshes[i].IsSkinned()] = static_cast<std::int32_t>(i);
            }
        }
    }

    void AddPieces() {
        const EncodedMeshes encoded = Encode();
        std::vector<const Piece *> pieces(mRig.mNodes.size());
        for (const Piece &piece : mRig.mPieces) {
            pieces[piece.mNode] = &piece;
        }
        for (const MeshNode &drawn : encoded.mNodes) {
            const Mesh &mesh = encoded.mMeshes[drawn.mMesh];
            const Matrix transform = mesh.IsSkinned() ? Matrix() : IntoNode(*pieces[drawn.mNode]);
            const std::int32_t like = LikeOf(drawn.mNode, mesh.IsSkinned());
            const auto [entry, isNew] = mMade.try_emplace({ drawn.mMesh, like });
            if (isNew || !IsSameTransform(entry->second.mTransform, transform, mRig.mNodes[drawn.mNode].mSlack)) {
                entry->second = { Add(drawn.mNode, Restore(*pieces[drawn.mNode], mesh, transform, like)), transform };
            }
            mModel.mNodes[drawn.mNode].mIndex = entry->second.mIndex;
        }
    }

    /// Blender drops points and lines, and no scene has a mesh without faces or a node. Those go back as they were.
    void AddTheRest() {
        std::vector<bool> isDrawn(mOriginal.mMeshNodeCount);
        for (const Piece &piece : mRig.mPieces) {
            if (IsOld(piece.mNode)) {
                isDrawn[piece.mNode] = true;
            }
        }
        Names gone;
        std::map<std::int32_t, std::int32_t> standIns;
        for (std::int32_t node = 0; IsOld(node); ++node) {
            if (isDrawn[node]) {
                continue;
            }
            const std::int32_t index = mOriginal.mNodes[node].mIndex;
            const Mesh &old = mOriginal.mMeshes[index];
            const bool isDeleted = old.mPrimitive == Primitive::Triangles && old.mFaceCount > 0;
            const auto [standIn, isNew] = standIns.try_emplace(index);
            if (isNew) {
                standIn->second =
                        Add(node, AsBefore(isDeleted ? Collapsed(old) : old, old, mOriginal.mNodes[node].mName));
            }
            mModel.mNodes[node].mIndex = standIn->second;
            gone.insert(gone.end(), isDeleted ? 1 : 0, mOriginal.mNodes[node].mName);
        }
        for (std::size_t index = 0; index < mIsTaken.size(); ++index) {
            const Mesh &old = mOriginal.mMeshes[index];
            if (!mIsTaken[index]) {
                mModel.mMeshes[index] = AsBefore(old, old, Concat(index));
            }
        }
        if (!gone.empty()) {
            mJob.Log().Add("meshes are gone from the scene; their nodes stay, and draw nothing: ", QuoteSome(gone));
        }
    }

private:
    struct Made {
        std::int32_t mIndex = kNone;
        Matrix mTransform;
    };

    bool IsOld(std::int32_t node) const {
        return node != kNone && static_cast<std::size_t>(node) < mOriginal.mMeshNodeCount;
    }

    /// The original's mesh whose layout the node's is to have, or kNone.
    std::int32_t LikeOf(std::int32_t node, bool isSkinned) const {
        const bool isPart = mRig.mNodes[node].mEdited == kNone && !IsOld(node);
        const std::int32_t whole = isPart ? mRig.mNodes[node].mParent : node;
        if (IsOld(whole) && mOriginal.mMeshes[mOriginal.mNodes[whole].mIndex].mFaceCount > 0) {
            return mOriginal.mNodes[whole].mIndex;
        }
        const auto first = mFirstOfKind.find(isSkinned);
        if (first != mFirstOfKind.end()) {
            return first->second;
        }
        return mFirstOfKind.empty() ? kNone : mFirstOfKind.begin()->second;
    }

    /// In floats, with the skins in batches of the original's size.
    EncodedMeshes Encode() {
        std::vector<BoundUse> uses;
        std::map<std::uint32_t, std::unique_ptr<aiMetadata>> batchSizes;
        std::uint64_t copied = 0;
        for (const Piece &piece : mRig.mPieces) {
            kInstancingLimit.Check(copied += piece.mMesh->HasBones() ? piece.mMesh->mNumVertices : 0);
            BoundUse &use = uses.emplace_back(RebindSkin(piece, mRig, mScene, mPoses, mJob.Log()));
            const std::int32_t like = LikeOf(piece.mNode, true);
            if (use.IsSkinned() && like != kNone && mOriginal.mMeshes[like].IsSkinned()) {
                const std::uint32_t size = mOriginal.mMeshes[like].mMaxBonesPerBatch;
                MetadataBuilder note;
                note.Add(kMaxBonesKey, BitCast<std::int32_t>(size));
                use.mOwnerMetadata = batchSizes.try_emplace(size, note.Build()).first->second.get();
            }
        }
        NodeOrder same{ std::vector<std::int32_t>(mRig.mNodes.size()) };
        std::iota(same.mPlaces.begin(), same.mPlaces.end(), 0);
        EncodedMeshes encoded = EncodeMeshes(std::move(uses), same, mJob);
        for (Mesh &mesh : encoded.mMeshes) {
            for (Array *const array : AllArraysOf(mesh)) {
                array->mData = mesh.mInterleaved.From(array->mOffset);
            }
        }
        return encoded;
    }

    /// From the space of the scene's node to that of the rig's.
    Matrix IntoNode(const Piece &piece) const {
        const RigNode &own = mRig.mNodes[piece.mNode];
        const bool isPart = own.mEdited == kNone && !IsOld(piece.mNode);
        const RigNode &node = isPart ? mRig.mNodes[own.mParent] : own;
        // Blender hangs a bone's mesh on it in the old axes, but cannot say so once the bone has lost its scale.
        if (node.mEdited != piece.mHolder && !IsSameScale(Vector(1, 1, 1), node.mLostScale)) {
            return {};
        }
        std::optional<Matrix> back = Inverse(mPoses.mRest[piece.mNode]);
        std::optional<Matrix> forth = PlaceOfVertices(piece, mScene);
        if (node.mEdited != kNone && !piece.mMesh->HasBones()) {
            back = Inverse(node.mAxes);
            forth = mScene.AtRest(mScene.PathBetween(node.mEdited, piece.mHolder));
        }
        const Matrix transform = back && forth ? *back * *forth : Matrix();
        return IsSameTransform(Matrix(), transform, 0) ? Matrix() : transform;
    }

    Mesh AsBefore(const Mesh &mesh, const Mesh &old, std::string_view name) {
        return RestoreLayout(mesh, ColumnsOf(mesh, Matrix()), old, name, mModel.mStorage, mJob.Log());
    }

    /// `encoded` is the piece's mesh, and `like` the original's whose layout it gets, or kNone.
    Mesh Restore(const Piece &piece, const Mesh &encoded, const Matrix &transform, std::int32_t like) {
        const std::string &name = mRig.mNodes[piece.mNode].mName;
        const Mesh &pattern = like != kNone ? mOriginal.mMeshes[like] : encoded;
        const Mesh mesh = WithUvsInUse(encoded, *piece.mMesh, mScene.Scene(), pattern);
        const Mesh old = IsOld(piece.mNode) || mesh.IsSkinned() ? pattern : WithoutSkin(pattern);
        VertexColumns columns = ColumnsOf(mesh, transform);
        if (like != kNone) {
            MendVertices(mEditor, columns, old, IsOld(piece.mNode), name, mJob.Log());
        }
        return RestoreLayout(mesh, std::move(columns), old, name, mModel.mStorage, mJob.Log());
    }

    /// In the place of the node's old mesh, unless another that shared it has taken that.
    std::int32_t Add(std::int32_t node, Mesh mesh) {
        kInstancingLimit.Check(
                mWritten += std::uint64_t{ mesh.mVertexCount } + mesh.mFaceCount + mesh.mBatchBones.size());
        std::int32_t index = IsOld(node) ? mOriginal.mNodes[node].mIndex : kNone;
        if (index == kNone || mIsTaken[index]) {
            index = static_cast<std::int32_t>(mModel.mMeshes.size());
            mModel.mMeshes.emplace_back();
        } else {
            mIsTaken[index] = true;
        }
        mModel.mMeshes[index] = std::move(mesh);
        return index;
    }

    Document &mModel;
    const Document &mOriginal;
    const Editor &mEditor;
    const EditedScene &mScene;
    const Rig &mRig;
    Job &mJob;
    RigPoses mPoses;
    std::vector<bool> mIsTaken; ///< For each of the original's meshes.
    std::map<bool, std::int32_t> mFirstOfKind; ///< By whether it is skinned.
    std::map<std::pair<std::int32_t, std::int32_t>, Made> mMade; ///< By the encoded mesh and the one that it is like.
    std::uint64_t mWritten = 0;
};

} // namespace

void RestoreMeshes(Document &model, const Edit &edit, const Rig &rig, Job &job, Report &report) {
    MeshRestorer restorer(model, edit, rig, job);
    restorer.AddPieces();
    restorer.AddTheRest();
    report.mMeshes = edit.mOriginal.mMeshes.size();
}

} // namespace Assimp::Legacy::POD::PutBack
