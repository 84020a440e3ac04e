// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODPutBack.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/File/PODReader.h"
#include "AssetLib/POD/File/PODWriter.h"
#include "AssetLib/POD/PODFormat.h"
#include "Legacy/IO/Paths.h"
#include "LegacyExtras/PODGame/PODFolder.h"
#include "LegacyExtras/PODGame/PODGameOptions.h"
#include "LegacyExtras/PODPutBack/PODRestore.h"
#include "LegacyExtras/PODPutBack/PODRig.h"
#include "LegacyExtras/PODPutBack/PODUnchanged.h"

#include <numeric>

namespace Assimp::Legacy::POD::PutBack {
namespace {

/// A node's kind follows from its place, so new mesh nodes move up to the old ones. All else keeps its order.
void ListMeshNodesFirst(Document &model, const Document &original, const Rig &rig, Warnings &warnings) {
    std::vector<bool> draws(model.mNodes.size());
    std::fill_n(draws.begin(), original.mMeshNodeCount, true);
    for (const Piece &piece : rig.mPieces) {
        draws[piece.mNode] = true;
    }
    std::vector<std::int32_t> order(model.mNodes.size());
    std::iota(order.begin(), order.end(), 0);
    const auto others =
            std::stable_partition(order.begin(), order.end(), [&](std::int32_t node) { return draws[node]; });
    model.mMeshNodeCount = static_cast<std::size_t>(others - order.begin());
    if (model.mMeshNodeCount > original.mMeshNodeCount && original.mNodes.size() > original.mMeshNodeCount) {
        warnings.Add(
                "new meshes come before the nodes that have none, so a game that knows those by number may be misled");
    }

    std::vector<std::int32_t> places(order.size());
    std::vector<Node> nodes;
    for (const std::int32_t node : order) {
        places[node] = static_cast<std::int32_t>(nodes.size());
        nodes.push_back(std::move(model.mNodes[node]));
    }
    model.mNodes = std::move(nodes);
    const auto renumber = [&](std::int32_t &node) { node = node == kNone ? kNone : places[node]; };
    std::for_each(model.mNodes.begin(), model.mNodes.end(), [&](Node &node) { renumber(node.mParent); });
    std::for_each(model.mCameras.begin(), model.mCameras.end(), [&](Camera &camera) { renumber(camera.mTarget); });
    std::for_each(model.mLights.begin(), model.mLights.end(), [&](Light &light) { renumber(light.mTarget); });
    for (Mesh &mesh : model.mMeshes) {
        for (std::uint32_t &bone : mesh.mBatchBones) {
            bone = static_cast<std::uint32_t>(places[bone]);
        }
    }
}

void WarnOfOldForms(const Document &original, Warnings &warnings) {
    if (original.mWasFixedPoint) {
        warnings.Add("the original is in fixed point; its vertices keep their types, but transforms, cameras and "
                     "colours are written as floats, which a game built for fixed point cannot load");
    }
    for (const Mesh &mesh : original.mMeshes) {
        if (mesh.mFaceCount > 0 && (!mesh.mStripLengths.empty() || !mesh.mIndices.Exists())) {
            warnings.Add("the original has meshes in strips or without indices; they are written as indexed lists");
        }
    }
}

void WarnOfIdleOptions(PublishJob &job) {
    for (const Option &option : { kAnimationOption, kFpsOption }) {
        if (job.Text(option) != option.mDefault) {
            job.Log().Add(option.mName, " has no effect with ", kLikeOption.mName);
        }
    }
}

/// No file is written that the importer would refuse.
void CheckReadable(Bytes file) {
    Warnings none;
    CheckImportable(Read(file, none));
}

std::string Counted(std::size_t count, const char *one, const char *many) {
    return Concat(count, ' ', count == 1 ? one : many);
}

void LogRestored(const Report &report, std::string_view originalPath, Job &job) {
    Names restored{ "the names, order and parents of " + Counted(report.mNodes, "node", "nodes") };
    const auto add = [&](const char *what, std::size_t count, const char *one, const char *many) {
        if (count > 0) {
            restored.push_back(what + Counted(count, one, many));
        }
    };
    add("", report.mLostNodes, "node that the scene lacks", "nodes that the scene lacks");
    add("the axes of ", report.mTurnedBones, "bone", "bones");
    add("the layout of ", report.mMeshes, "mesh", "meshes");
    add("", report.mMaterials, "material", "materials");
    job.Info(Concat("restored from ", Quote(FileNameOf(originalPath)), ": ", Join(restored, "; ")));
}

/// A line for each kind of change that there was.
void LogChanges(const Report &report, Job &job) {
    const std::array<std::pair<const char *, const Names *>, 9> lists{ {
            { "motion as it was", &report.mKeptMotions },
            { "motion edited", &report.mEditedMotions },
            { "new clips", &report.mNewMotions },
            { "moved nodes", &report.mMovedNodes },
            { "new nodes", &report.mNewNodes },
            { "changed materials", &report.mChangedMaterials },
            { "new materials", &report.mNewMaterials },
            { "repainted textures", &report.mRepaintedTextures },
            { "new textures", &report.mNewTextures },
    } };
    for (const auto &[title, names] : lists) {
        if (!names->empty()) {
            job.Info(Concat(title, ": ", QuoteSome(*names)));
        }
    }
}

Buffer MakeFile(const aiScene &scene, const std::string &originalPath, PublishJob &job) {
    const Original original = ReadOriginal(originalPath, scene, job);
    job.Files().SpareFolderOf(originalPath);
    if (original.mNewName && !PodFolder(originalPath, job).Called(LowerCase(*original.mNewName)).empty()) {
        job.Log().Add(
                "the game has a ", Quote(FileNameOf(job.Path())), " already; to add a model, choose another name");
    }
    const Edit edit = ReadEdit(scene, original, job);
    WarnOfIdleOptions(job);

    Report report;
    const Rig rig = RestoreAxes(BuildRig(edit, report, job), edit, report, job);
    Document model = RestoreClips(original, edit.mScene, rig, job, report);
    RestoreMaterials(model, original, scene, rig, job, report);
    RestoreMeshes(model, edit, rig, job, report);
    const bool isRewritten = !report.mChangedMaterials.empty() || job.IsSet(kMaxBonesOption);
    if (!isRewritten && IsUnchanged(model, original.mModel)) {
        job.Info(Concat("the model is as in the game: ", Quote(FileNameOf(originalPath))));
        LogChanges(report, job);
        return KeepEarlierEdit(std::string(FileNameOf(job.Path())), original.mModel, Compared::Whole, job)
                .value_or(Buffer(Bytes(original.mModel.mStorage.back())));
    }
    WarnOfOldForms(original.Pattern().mModel, job.Log());
    ListMeshNodesFirst(model, original.mModel, rig, job.Log());

    Buffer file = Write(model);
    CheckReadable(file);
    if (!original.IsEmpty()) {
        LogRestored(report, originalPath, job);
    }
    LogChanges(report, job);
    return file;
}

} // namespace
} // namespace Assimp::Legacy::POD::PutBack

namespace Assimp::Legacy::POD {

Buffer GameExporter::Export(const aiScene &scene, PublishJob &job) {
    const std::string original = job.Text(kLikeOption);
    if (original.empty() && job.Text(kAsOption) != kAsOption.mDefault) {
        Fail(kAsOption.mName, " needs one of the game's models in ", kLikeOption.mName);
    }
    if (original.empty()) {
        return FullExporter::Export(scene, job);
    }
    Buffer file = PutBack::MakeFile(scene, original, job);
    WarnOfLosses(scene, kHeldContent, job.Log());
    return file;
}

} // namespace Assimp::Legacy::POD
