// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODRestoreMeshes.h"

#include "AssetLib/POD/Export/PODExportMeshes.h"
#include "AssetLib/POD/File/PODDocument.h"
#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Metadata.h"
#include "LegacyExtras/PODPutBack/PODEditor.h"
#include "LegacyExtras/PODPutBack/PODRestoreLayout.h"

#include <numeric>

namespace Assimp::Legacy::POD::PutBack {
namespace {

// Binds an edited skin to the restored bones.

/// Where each of the rig's nodes is in the world.
struct RigPoses {
    std::vector<Matrix> mRest;
    std::vector<Matrix> mFirstFrame; ///< The bind pose, to a game. It is mRest unless the user has edited that frame.
};

/// A weighted mean of matrices.
class Mean {
public:
    void Add(const Matrix &matrix, double weight) {
        for (unsigned i = 0; i < mSums.size(); ++i) {
            mSums[i] += Vector(matrix[0][i], matrix[1][i], matrix[2][i]) * weight;
        }
        mWeight += weight;
    }

    std::optional<Matrix> Value() const {
        if (mWeight <= 0) {
            return std::nullopt;
        }
        return FromColumns(mSums[0] / mWeight, mSums[1] / mWeight, mSums[2] / mWeight, mSums[3] / mWeight);
    }

private:
    std::array<Vector, 4> mSums;
    double mWeight = 0;
};

/// For each vertex, the mean over its bones of what `matrixOf` gives for a bone and its node in the rig.
template <class MatrixOf>
std::vector<Mean> Blended(const BoundUse &use, MatrixOf matrixOf) {
    std::vector<Mean> means(use.mMesh->mNumVertices);
    for (std::size_t i = 0; i < use.mBoneNodes.size(); ++i) {
        const aiBone &bone = *use.mMesh->mBones[i];
        const std::optional<Matrix> matrix =
                use.mBoneNodes[i] != kNone ? matrixOf(bone, use.mBoneNodes[i]) : std::nullopt;
        for (const aiVertexWeight &weight : SpanOf(bone.mWeights, matrix ? bone.mNumWeights : 0)) {
            means[weight.mVertexId].Add(matrix.value_or(Matrix()), weight.mWeight > 0 ? weight.mWeight : 0);
        }
    }
    return means;
}

std::vector<std::int32_t> BoneNodesOf(
        const aiMesh &mesh, const Rig &rig, const EditedScene &scene, Warnings &warnings) {
    std::vector<std::int32_t> nodes;
    for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
        const bool isUsed = HasWeights(*bone);
        const std::int32_t edited = isUsed ? scene.Find(ViewOf(bone->mName)) : kNone;
        nodes.push_back(edited != kNone ? rig.mNodeOf[edited] : kNone);
        if (isUsed && edited == kNone) {
            warnings.Add("bone ", Quote(ViewOf(bone->mName)), " has no node, and is left out");
        }
    }
    const bool hasAny = std::any_of(nodes.begin(), nodes.end(), [](std::int32_t node) { return node != kNone; });
    return hasAny ? nodes : std::vector<std::int32_t>();
}

/// Takes the vertices of a piece that no bone of the rig moves to where the scene shows them at rest.
Matrix PlaceOfVertices(const Piece &piece, const EditedScene &scene) {
    for (const aiBone *bone : SpanOf(piece.mMesh->mBones, piece.mMesh->mNumBones)) {
        const std::int32_t node = HasWeights(*bone) ? scene.Find(ViewOf(bone->mName)) : kNone;
        if (node != kNone && (piece.mIsStiff || IsNeutralBone(scene[node]))) {
            return scene[node].mWorld * Widen(bone->mOffsetMatrix);
        }
    }
    return scene[piece.mHolder].mWorld;
}

/// The piece with the rig's nodes for its bones, and with its vertices where they are at frame 0, in the space of its
/// node. It is not skinned if its mesh is not, or if it is stiff. Fails if a position is not finite there.
BoundUse RebindSkin(
        const Piece &piece, const Rig &rig, const EditedScene &scene, const RigPoses &poses, Warnings &warnings) {
    const aiMesh &mesh = *piece.mMesh;
    BoundUse use{ { &mesh, piece.mCornersPerFace, piece.mNode } };
    use.mDiffuseUvs = OtherUvsOf(scene.Scene(), mesh);
    use.mBoneNodes = piece.mIsStiff ? std::vector<std::int32_t>() : BoneNodesOf(mesh, rig, scene, warnings);
    use.mOwner = piece.mNode;
    if (!use.IsSkinned()) {
        return use;
    }
    // An editor that binds a skin in a pose of its own has skinned the vertices into that pose. This undoes that.
    const std::vector<Mean> intoEditor = Blended(use, [&](const aiBone &bone, std::int32_t node) {
        const Matrix unturn = Inverse(rig.mNodes[node].mAxes).value_or(Matrix());
        return Inverse(poses.mRest[node] * unturn * Widen(bone.mOffsetMatrix));
    });
    const std::vector<Mean> intoFirstFrame = Blended(use, [&](const aiBone &, std::int32_t node) {
        const std::optional<Matrix> back = Inverse(poses.mRest[node]);
        return back ? std::optional(poses.mFirstFrame[node] * *back) : std::nullopt;
    });
    const std::optional<Matrix> intoNode = Inverse(poses.mFirstFrame[piece.mNode]);
    if (!intoNode) {
        warnings.Add("node ", Quote(rig.mNodes[piece.mNode].mName), " is scaled to nothing, and its skin with it");
    }
    const Matrix unweighted = PlaceOfVertices(piece, scene);
    const std::array<const aiVector3D *, 4> sources = VectorsOf(mesh);
    for (unsigned vertex = 0; vertex < mesh.mNumVertices; ++vertex) {
        const std::optional<Matrix> bound = intoEditor[vertex].Value();
        const Matrix atRest = bound ? Inverse(*bound).value_or(Matrix()) : unweighted;
        const Placement placement(
                intoNode.value_or(Matrix()) * intoFirstFrame[vertex].Value().value_or(Matrix()) * atRest);
        if (!IsFinite(use.mBound[0].emplace_back(placement.Position(sources[0][vertex])))) {
            Fail("mesh ", Quote(ViewOf(mesh.mName)), " has a position that is not finite once it is skinned");
        }
        for (std::size_t kind = 1; kind < sources.size(); ++kind) {
            if (const aiVector3D *const values = sources[kind]) {
                use.mBound[kind].push_back(
                        kind == 1 ? placement.Normal(values[vertex]) : placement.Tangent(values[vertex]));
            }
        }
    }
    return use;
}

// The scene's geometry, in the original's nodes and layout.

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
