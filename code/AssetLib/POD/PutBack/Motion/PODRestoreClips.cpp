// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Motion/PODRestoreClips.h"

#include "AssetLib/POD/Clips/PODClipNames.h"
#include "AssetLib/POD/File/PODWriter.h"
#include "AssetLib/POD/PutBack/Motion/PODRestoreKeys.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/IO/Paths.h"

#include <numeric>
#include <set>

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// An animation's name is the user's text, and must not become a path.
std::string AsFileName(std::string_view name) {
    constexpr std::size_t kLongest = 100;
    constexpr std::string_view kUnsafe = "/\\:*?\"<>|";
    std::string safe(CutUtf8(ToUtf8(name), kLongest));
    std::replace_if(
            safe.begin(), safe.end(), [&](char c) { return IsControl(c) || kUnsafe.find(c) != std::string_view::npos; },
            '_');
    return safe.empty() ? "clip" : safe;
}

/// Names the clip files, so that no two files differ only in their letter case.
class ClipNamer {
public:
    ClipNamer(const Original &original, const std::string &output) :
            mStart(Concat(PodStemOf(original.mPath), '_')),
            mExtension(PodExtensionOf(original.mPath)), mTaken{ LowerCase(FileNameOf(output)) } {}

    std::string Keep(const ClipFile &clip) {
        std::string name(FileNameOf(clip.mPath));
        if (!mTaken.insert(LowerCase(name)).second) {
            Fail("two of the files to be written would be called ", Quote(name));
        }
        const std::size_t stem = mStart.size() - 1;
        const bool followsRule = name.size() > stem && kClipSeparators.find(name[stem]) != std::string_view::npos &&
                                 LowerCase(name.substr(0, stem)) == LowerCase(mStart.substr(0, stem));
        if (followsRule) {
            mStart = name.substr(0, stem + 1);
            mExtension = PodExtensionOf(name);
        }
        return name;
    }

    std::string New(std::string_view animation) {
        const std::string stem = mStart + AsFileName(animation);
        const std::string extension = mExtension.empty() ? ".pod" : mExtension;
        std::string name = stem + extension;
        while (!mTaken.insert(LowerCase(name)).second) {
            name = Concat(stem, '_', ++mLastNumber, extension);
        }
        return name;
    }

private:
    std::string mStart;
    std::string mExtension;
    std::set<std::string> mTaken;
    std::size_t mLastNumber = 1;
};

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

RestoredMotion RestoreClips(
        const Original &original, const EditedScene &scene, const Rig &rig, const Job &job, Report &report) {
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
    RestoredMotion motion{ std::move(own.mFile), {} };

    const auto addFile = [&](const std::string &name, const Document &clip) {
        const std::string path = Concat(FolderOf(job.Path()), name);
        motion.mClips.push_back({ path, PackModel(path, Write(clip)) });
    };
    ClipNamer namer(original, job.Path());
    for (std::size_t i = 0; i < original.mClips.size(); ++i) {
        const ClipFile &clip = original.mClips[i];
        RestoredKeys keys = restore(takes.mClips[i], clip.mDocument, clip.mPairs, FileKind::Clip);
        StripMeshNodes(keys.mFile, clip.mDocument.mMeshNodeCount);
        addFile(listFor(keys).emplace_back(namer.Keep(clip)), keys.mFile);
    }
    const Document empty = EmptyClip(original);
    for (const Take &take : takes.mNew) {
        addFile(report.mNewMotions.emplace_back(namer.New(take.mName)),
                restore(take, empty, {}, FileKind::NewClip).mFile);
    }
    return motion;
}

} // namespace Assimp::Legacy::POD::PutBack
