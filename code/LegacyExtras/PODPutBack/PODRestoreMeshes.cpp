// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODRestore.h"

#include "AssetLib/POD/Export/PODExportMeshes.h"
#include "AssetLib/POD/File/PODDocument.h"
#include "AssetLib/POD/File/PODPose.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Lookup.h"
#include "LegacyExtras/PODPutBack/PODEditor.h"
#include "LegacyExtras/PODPutBack/PODRestoreLayout.h"

#include <set>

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
    ForEachArray(one, [kept = vertex](Attribute, Array &array) {
        array.mData = array.mData.From(std::size_t{ kept } * array.mStride);
    });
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
void KeepUvsInUse(std::vector<Column> &columns, const aiMesh &source, const aiMaterial &material, const Mesh &old) {
    const auto isUvs = [](const Column &column) { return column.mAttribute == Attribute::Uv; };
    const auto first = std::find_if(columns.begin(), columns.end(), isUvs);
    const auto last = std::find_if_not(first, columns.end(), isUvs);
    const auto oldSets = std::count_if(old.mUvs.begin(), old.mUvs.end(), std::mem_fn(&Array::Exists));
    if (oldSets == 0 && DiffuseTextureOf(material).empty()) {
        columns.erase(first, last);
    } else if (last - first > std::max<std::ptrdiff_t>(oldSets, 1) && DiffuseUvs(source, material).Set() != 0) {
        columns.erase(first + 1);
    }
}

/// A piece as it is to be written. Pieces that come out the same share one.
struct Shape {
    SortedFaces mFaces;
    VertexColumns mVertices;

    auto Content() const {
        const Mesh &mesh = mFaces.mMesh;
        return std::tie(mesh.mPrimitive, mesh.mBatchOffsets, mesh.mBatchBones, mVertices.mCorners, mVertices.mColumns);
    }
    bool operator<(const Shape &other) const { return Content() < other.Content(); }
};

class MeshRestorer {
public:
    MeshRestorer(Document &model, const Edit &edit, const Rig &rig, Job &job) :
            mModel(model), mOriginal(edit.mOriginal), mPatterns(edit.mPattern.mMeshes), mEditor(edit.mEditor),
            mScene(edit.mScene), mRig(rig), mJob(job), mPoses{ WorldAtRest(rig), BindMatrices(model) },
            mIsTaken(mOriginal.mMeshes.size()) {
        model.mMeshes.resize(mOriginal.mMeshes.size());
        for (std::size_t i = mPatterns.size(); i-- > 0;) {
            if (mPatterns[i].mFaceCount > 0) {
                mFirstOfKind[mPatterns[i].IsSkinned()] = static_cast<std::int32_t>(i);
            }
        }
    }

    void AddPieces() {
        std::map<std::int32_t, std::pair<const Piece *, BoundUse>> byNode;
        std::uint64_t copied = 0;
        for (const Piece &piece : mRig.mPieces) {
            kInstancingLimit.Check(copied += piece.mMesh->HasBones() ? piece.mMesh->mNumVertices : 0);
            byNode.try_emplace(piece.mNode, &piece, RebindSkin(piece, mRig, mScene, mPoses, mJob.Log()));
        }
        for (auto &[node, drawn] : byNode) {
            auto &[piece, use] = drawn;
            const std::int32_t like = LikeOf(node, use.IsSkinned());
            if (like != kNone && mPatterns[like].IsSkinned()) {
                use.mBonesPerBatch = BitCast<std::int32_t>(mPatterns[like].mMaxBonesPerBatch);
            }
            const Shape &shape = ShapeOf(use);
            const Matrix transform = use.IsSkinned() ? Matrix() : IntoNode(*piece);
            const auto [entry, isNew] = mMade.try_emplace({ &shape, like });
            if (isNew || !IsSameTransform(entry->second.mTransform, transform, mRig.mNodes[node].mSlack)) {
                entry->second = { Add(node, Restore(use, shape, transform, like)), transform };
            }
            mModel.mNodes[node].mIndex = entry->second.mIndex;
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

    const Shape &ShapeOf(const BoundUse &use) {
        const Shape *&shape = mShapeOfSource[{ use.mMesh, use.mCornersPerFace, use.IsSkinned() ? use.mNode : kNone }];
        if (shape == nullptr) {
            Shape made{ SortFaces(use, mJob), {} };
            made.mVertices = ColumnsOf(use, made.mFaces);
            shape = &*mShapes.insert(std::move(made)).first;
        }
        return *shape;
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
        return RestoreLayout(mesh, ColumnsOf(mesh), old, name, mModel.mStorage, mJob.Log());
    }

    /// `like` is the original's mesh whose layout it gets. With kNone, it gets that of any export.
    Mesh Restore(const BoundUse &use, const Shape &shape, const Matrix &transform, std::int32_t like) {
        const std::string &name = mRig.mNodes[use.mNode].mName;
        const Mesh pattern = like != kNone ? mPatterns[like] : EncodeMesh(use, shape.mFaces, mModel.mStorage);
        const Mesh old = IsOld(use.mNode) || use.IsSkinned() ? pattern : WithoutSkin(pattern);
        VertexColumns vertices = shape.mVertices;
        KeepUvsInUse(vertices.mColumns, *use.mMesh, MaterialOf(mScene.Scene(), *use.mMesh), old);
        TransformColumns(vertices, transform, shape.mFaces.mMesh.mPrimitive);
        if (like != kNone) {
            MendVertices(mEditor, vertices, old, IsOld(use.mNode), name, mJob.Log());
        }
        return RestoreLayout(shape.mFaces.mMesh, std::move(vertices), old, name, mModel.mStorage, mJob.Log());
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
    const std::vector<Mesh> &mPatterns;
    const Editor &mEditor;
    const EditedScene &mScene;
    const Rig &mRig;
    Job &mJob;
    RigPoses mPoses;
    std::vector<bool> mIsTaken; ///< For each of the original's meshes.
    std::map<bool, std::int32_t> mFirstOfKind; ///< By whether it is skinned.
    std::set<Shape> mShapes;
    std::map<std::tuple<const aiMesh *, unsigned, std::int32_t>, const Shape *> mShapeOfSource;
    std::map<std::pair<const Shape *, std::int32_t>, Made> mMade; ///< With the mesh that it is like.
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
