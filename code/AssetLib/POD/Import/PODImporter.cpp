// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Import/PODImporter.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/File/PODReader.h"
#include "AssetLib/POD/Import/PODImportMeshes.h"
#include "AssetLib/POD/Import/PODImportTextures.h"
#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"

namespace Assimp::Legacy::POD {
namespace {

Document ReadWithOptions(Bytes file, Job &job) {
    Document document = Read(file, job.Log());
    document.mPlainRotations = job.Flag(kPlainRotationsOption) || document.mPlainRotations;
    return document;
}

void ImportSceneValues(const Document &document, MetadataBuilder &metadata) {
    const auto color = [](const Float3 &c) { return aiVector3D(c[0], c[1], c[2]); };
    metadata.Add(AI_METADATA_POD_CLEAR_COLOR, color(document.mClearColor));
    metadata.Add(AI_METADATA_POD_AMBIENT_COLOR, color(document.mAmbientColor));
    metadata.Add(AI_METADATA_POD_FPS, static_cast<std::int32_t>(document.mFps));
    metadata.Add(AI_METADATA_POD_FRAME_COUNT, static_cast<std::int32_t>(document.ClipFrameCount()));
    if (document.mHasBindFrame) {
        metadata.Add(kHadBindFrameKey, true);
    }
    if (document.mUnits && std::isfinite(*document.mUnits)) {
        metadata.Add(AI_METADATA_POD_UNITS, *document.mUnits);
    }
    if (document.mPlainRotations) {
        metadata.Add(kPlainRotationsKey, true);
    }
    metadata.AddTextIfAny(AI_METADATA_POD_HISTORY, Escape(document.mHistory));
    metadata.AddTextIfAny(AI_METADATA_POD_EXPORT_OPTIONS, Escape(document.mExportOptions));
    metadata.AddTextIfAny(AI_METADATA_POD_USER_DATA, Escape(AsText(document.mUserData)));
    metadata.AddTextIfAny(kTextureListKey, EscapeLines(document.mTextures));
    std::vector<std::string> materials;
    for (const Material &material : document.mMaterials) {
        materials.push_back(material.mName);
    }
    metadata.AddTextIfAny(kMaterialListKey, EscapeLines(materials));
}

/// Nothing tells an exporter whether aiProcess_GlobalScale has run, so it compares the scene's size with this.
void NoteLargestLength(const ImportedNodes &nodes, SceneBuilder &scene) {
    LargestLength largest;
    for (const std::unique_ptr<aiMesh> &mesh : scene.Meshes()) {
        largest.Add(*mesh);
    }
    for (const PendingNode *node : nodes.mPending) {
        largest.Add(node->mTransform);
    }
    scene.Metadata().Add(kLargestLengthKey, ToFloat(largest.Value()));
}

} // namespace
} // namespace Assimp::Legacy::POD

namespace Assimp {

PODImporter::PODImporter() : FormatImporter(Legacy::POD::kFormat) {}

Legacy::Verdict PODImporter::Recognize(const Legacy::FileHead &head) const {
    return Legacy::POD::HasSignature(head.mBytes) ? Legacy::Verdict::Yes : Legacy::Verdict::No;
}

std::vector<Legacy::POD::ClipFile> PODImporter::JoinClips(
        const Legacy::POD::Document & /*model*/, Legacy::Job & /*job*/) {
    return {};
}

void PODImporter::ImportTextures(const Legacy::POD::Document &model, Legacy::Job &job, Legacy::SceneBuilder &scene) {
    Legacy::POD::TextureFinder finder(job, job.Path(), model.mTextures);
    EmbedTextures(model, finder, job, scene);
}

void PODImporter::Import(Legacy::Buffer content, Legacy::Job &job, Legacy::SceneBuilder &scene) {
    namespace POD = Legacy::POD;
    const POD::Document document = POD::ReadWithOptions(content, job);
    const float units = document.mUnits.value_or(1);
    SetFileScale(std::isfinite(units) && units > 0 ? units : 1);

    POD::ImportSceneValues(document, scene.Metadata());
    const std::vector<POD::ClipFile> clips = JoinClips(document, job);
    if (!clips.empty() && std::all_of(clips.begin(), clips.end(), std::mem_fn(&POD::ClipFile::mIsUnasked))) {
        scene.Metadata().Add(POD::kUnaskedClipsKey, static_cast<std::int32_t>(clips.size()));
    }
    const std::vector<POD::Motion> motions = POD::MotionsOf(document, clips);
    const POD::ImportedNodes nodes = POD::ImportNodes(document, motions, scene);
    POD::ImportAnimations(motions, nodes, scene, job);
    POD::ImportMeshes(document, nodes, scene, job.Log());
    POD::ImportCamerasAndLights(document, motions, nodes, scene, job.Log());
    if (units != 1) {
        POD::NoteLargestLength(nodes, scene);
    }
    if (job.Flag(POD::kEmbedTexturesOption)) {
        ImportTextures(document, job, scene);
    }
}

} // namespace Assimp
