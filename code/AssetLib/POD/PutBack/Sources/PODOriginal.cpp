// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Sources/PODOriginal.h"

#include "AssetLib/POD/Clips/PODFolder.h"
#include "AssetLib/POD/File/PODImportable.h"
#include "AssetLib/POD/PODFormat.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Names.h"
#include "Legacy/IO/FileNames.h"
#include "Legacy/IO/Paths.h"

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
    return original;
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

} // namespace Assimp::Legacy::POD::PutBack
