// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODOriginal.h"

#include "AssetLib/POD/File/PODDocument.h"
#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PODFormat.h"
#include "Legacy/Build/Names.h"
#include "Legacy/IO/Paths.h"
#include "LegacyExtras/PODGame/PODClips.h"
#include "LegacyExtras/PODGame/PODFolder.h"
#include "LegacyExtras/PODGame/PODGameOptions.h"

#include <assimp/scene.h>

#include <filesystem>

namespace Assimp::Legacy::POD::PutBack {
namespace {

void ReadModel(Original &original, Job &job) {
    Warnings seenOnImport;
    original.mModel = ReadOwningDocument(job.IO(), original.mPath, seenOnImport);
    original.mModel.mPlainRotations = job.Flag(kPlainRotationsOption) || original.mModel.mPlainRotations;
    CheckImportable(original.mModel);
}

std::filesystem::path WholeFolderOf(const std::string &path) {
    std::error_code error;
    const std::filesystem::path file = std::filesystem::u8path(Concat(FolderOf(path), "file"));
    return std::filesystem::absolute(file, error).lexically_normal().parent_path();
}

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

Original ReadOriginal(const std::string &path, const aiScene &scene, Job &job) {
    Original original{ path, {}, {} };
    try {
        ReadModel(original, job);
    } catch (const Error &error) {
        Fail("the original ", Quote(path), ": ", error.what());
    }
    ClipRequest request{ true, job.Lines(kClipFilesOption), original.mModel.mPlainRotations,
        job.Flag(kAllClipsOption) };
    for (const aiAnimation *animation : SpanOf(scene.mAnimations, scene.mNumAnimations)) {
        request.mAnimations.emplace_back(ViewOf(animation->mName));
    }
    original.mClips = ReadClips(original.mModel, path, request, job);
    const std::string kind = job.Text(kAsOption);
    if (kind != "edit") {
        original.mNewName = PodStemOf(job.Path());
    }
    if (kind != "new") {
        return original;
    }
    // Where the game keeps a model's one motion in its own file, so does the new one.
    const bool holdsMotion =
            original.mModel.ClipFrameCount() > 1 && original.mClips.empty() && scene.mNumAnimations == 1;
    Original empty{ path, EmptyLike(original.mModel), {}, original.mNewName };
    empty.mModel.mFrameCount = holdsMotion ? 2 : 1;
    empty.mGame = std::make_unique<Original>(std::move(original));
    return empty;
}

Document EmptyLike(const Document &like) {
    Document empty;
    empty.mHistory = like.mHistory;
    empty.mPlainRotations = like.mPlainRotations;
    empty.mFps = like.mFps;
    empty.mUnits = like.mUnits;
    return empty;
}

std::optional<std::string> FolderInMod(const Original &original, const std::string &path, const Job &job) {
    constexpr std::string_view kUp = "../";
    const std::filesystem::path home = WholeFolderOf(original.mPath);
    const std::string way = WholeFolderOf(path).lexically_relative(home).generic_u8string();
    if (way == ".") {
        return "";
    }
    const bool mayGoUp = StartsWith(way, kUp) && WholeFolderOf(job.Path()).filename() == home.filename();
    return IsSafeRelativePath(way.substr(mayGoUp ? kUp.size() : 0)) ? std::optional(way + '/') : std::nullopt;
}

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
