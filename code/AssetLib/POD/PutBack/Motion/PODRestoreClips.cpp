// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Motion/PODRestoreClips.h"

#include "AssetLib/POD/File/PODWriter.h"
#include "AssetLib/POD/PutBack/Motion/PODClipNamer.h"
#include "AssetLib/POD/PutBack/Motion/PODRestoreKeys.h"
#include "Legacy/IO/Paths.h"

#include <numeric>

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// A file with nothing in it, but the conventions of the game's clips.
Document EmptyClip(const Original &original) {
    const Document &like = original.mClips.empty() ? original.mModel : original.mClips.front().mDocument;
    Document clip;
    clip.mHistory = like.mHistory;
    clip.mPlainRotations = like.mPlainRotations;
    clip.mFps = like.mFps;
    clip.mUnits = like.mUnits;
    return clip;
}

/// A file that the user lists as a clip may have meshes. A clip that goes back has none, and since a node's kind
/// follows from its place, no cameras or lights either.
void StripMeshNodes(Document &clip, std::size_t meshNodeCount) {
    if (meshNodeCount == 0) {
        return;
    }
    clip.mCameras.clear();
    clip.mLights.clear();
    for (Node &node : clip.mNodes) {
        node.mIndex = node.mMaterial = kNone;
    }
}

} // namespace

Document RestoreClips(const Original &original, const EditedScene &scene, const Rig &rig, Job &job, Report &report) {
    const Takes takes = MatchAnimations(original, scene);
    std::uint64_t work = 0;
    const auto restore = [&](const Take &take, const Document &file, NodePairs pairs, FileKind kind) {
        return RestoreKeys(rig, original.mModel, scene, take, OldMotion(rig, file, std::move(pairs)), kind, work);
    };
    const auto listFor = [&](const RestoredKeys &keys) -> Names & {
        return keys.mIsEdited ? report.mEditedMotions : report.mKeptMotions;
    };

    NodePairs itself(rig.mOldCount);
    std::iota(itself.begin(), itself.end(), 0);
    RestoredKeys own = restore(takes.mOwn, original.mModel, itself, FileKind::Model);
    if (original.mModel.ClipFrameCount() > 1) {
        listFor(own).emplace_back(FileNameOf(job.Path()));
    }

    const auto addFile = [&](const std::string &name, const Document &clip) {
        job.Files().Add(name, PackModel(name, Write(clip)));
    };
    ClipNamer namer(original, job);
    for (std::size_t i = 0; i < original.mClips.size(); ++i) {
        const ClipFile &clip = original.mClips[i];
        RestoredKeys keys = restore(takes.mClips[i], clip.mDocument, clip.mPairs, FileKind::Clip);
        if (keys.mIsEdited || !clip.mIsBorrowed) {
            StripMeshNodes(keys.mFile, clip.mDocument.mMeshNodeCount);
            addFile(listFor(keys).emplace_back(namer.NameOf(clip)), keys.mFile);
            namer.WarnIfShared(clip);
        }
    }
    const Document empty = EmptyClip(original);
    for (const Take &take : takes.mNew) {
        addFile(report.mNewMotions.emplace_back(namer.NameNew(take.mName)),
                restore(take, empty, {}, FileKind::NewClip).mFile);
    }
    return std::move(own.mFile);
}

} // namespace Assimp::Legacy::POD::PutBack
