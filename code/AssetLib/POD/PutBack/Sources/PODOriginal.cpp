// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Sources/PODOriginal.h"

#include "AssetLib/POD/File/PODImportable.h"
#include "AssetLib/POD/File/PODReader.h"
#include "AssetLib/POD/PODFormat.h"
#include "Legacy/Base/Limits.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

void ReadModel(Original &original, Job &job) {
    Buffer file = ReadModelFile(job.IO(), original.mPath);
    Warnings seenOnImport;
    original.mModel = Read(file, seenOnImport);
    original.mModel.mStorage.push_back(std::move(file));
    original.mModel.mPlainRotations = job.Flag(kPlainRotationsOption) || original.mModel.mPlainRotations;
    CheckImportable(original.mModel);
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
