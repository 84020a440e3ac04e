// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Sources/PODOriginal.h"

#include "AssetLib/POD/File/PODImportable.h"
#include "AssetLib/POD/File/PODReader.h"
#include "AssetLib/POD/PODFormat.h"
#include "Legacy/Base/Limits.h"

#include <filesystem>

namespace Assimp::Legacy::POD::PutBack {
namespace {

namespace fs = std::filesystem;

void ReadModel(Original &original, Job &job) {
    Buffer file = ReadModelFile(job.IO(), original.mPath);
    Warnings seenOnImport;
    original.mModel = Read(file, seenOnImport);
    original.mModel.mStorage.push_back(std::move(file));
    original.mModel.mPlainRotations = job.Flag(kPlainRotationsOption) || original.mModel.mPlainRotations;
    CheckImportable(original.mModel);
}

/// Without dots and links. The path need not exist, so a link may only come to light once a ".." has been taken.
fs::path Resolved(const fs::path &path) {
    constexpr int kMostLinks = 40;
    std::error_code error;
    fs::path resolved;
    for (const fs::path &part : fs::absolute(path.empty() ? "." : path, error)) {
        resolved = (resolved / part).lexically_normal();
        for (int link = 0; link < kMostLinks && fs::is_symlink(resolved, error); ++link) {
            resolved = fs::weakly_canonical(resolved.parent_path() / fs::read_symlink(resolved, error), error);
        }
    }
    return resolved.has_filename() ? resolved : resolved.parent_path();
}

bool IsSamePlace(const fs::path &a, const fs::path &b) {
    std::error_code error;
    return a == b || fs::equivalent(a, b, error);
}

/// The folder in which a file is named and, if it is a link, the one in which it lies.
std::array<fs::path, 2> FoldersOf(const fs::path &file) {
    return { Resolved(file.parent_path()), Resolved(file).parent_path() };
}

} // namespace

Original ReadOriginal(const std::string &path, Job &job) {
    Original original{ path, {}, {} };
    try {
        ReadModel(original, job);
    } catch (const Error &error) {
        Fail("the original ", Quote(path), ": ", error.what());
    }
    const ClipRequest request{ true, job.Lines(kClipFilesOption), original.mModel.mPlainRotations };
    original.mClips = ReadClips(original.mModel, path, request, job);
    return original;
}

void RefuseToOverwrite(const Original &original, const std::string &path) {
    const std::array<fs::path, 2> kept = FoldersOf(original.mPath);
    const std::array<fs::path, 2> written = FoldersOf(path);
    if (std::find_first_of(kept.begin(), kept.end(), written.begin(), written.end(), IsSamePlace) != kept.end()) {
        Fail(Quote(path), " is in the original's folder, which is never written to; choose another");
    }
    const fs::path file = Resolved(path);
    const auto isFile = [&](const ClipFile &clip) { return IsSamePlace(file, Resolved(clip.mPath)); };
    if (IsSamePlace(file, original.mPath) || std::any_of(original.mClips.begin(), original.mClips.end(), isFile)) {
        Fail(Quote(path), " is one of the original's files, which are never written to; choose another folder");
    }
}

std::vector<bool> BonesOf(const Document &model) {
    std::vector<bool> bones(model.mNodes.size());
    for (const Mesh &mesh : model.mMeshes) {
        for (std::size_t batch = 0; mesh.IsSkinned() && batch < mesh.mBatchBoneCounts.size(); ++batch) {
            for (std::size_t slot = 0; slot < mesh.mBatchBoneCounts[batch]; ++slot) {
                bones[mesh.mBatchBones[batch * mesh.mMaxBonesPerBatch + slot]] = true;
            }
        }
    }
    return bones;
}

} // namespace Assimp::Legacy::POD::PutBack
