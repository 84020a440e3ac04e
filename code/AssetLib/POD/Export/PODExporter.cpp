// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODExporter.h"

#include "AssetLib/POD/Export/PODExportParts.h"
#include "AssetLib/POD/File/PODCopies.h"
#include "AssetLib/POD/File/PODWriter.h"
#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Metadata.h"

namespace Assimp {
namespace Legacy::POD {
namespace {

void ExportSceneValues(Export &state) {
    const aiMetadata *const metadata = state.mScene.mMetaData;
    const auto color = [&](const char *key) {
        const aiVector3D value = FindValue<aiVector3D>(metadata, key).value_or(aiVector3D());
        return Float3{ ToFloat(value.x), ToFloat(value.y), ToFloat(value.z) };
    };
    Document &document = state.mDocument;
    document.mClearColor = color(AI_METADATA_POD_CLEAR_COLOR);
    document.mAmbientColor = color(AI_METADATA_POD_AMBIENT_COLOR);
    document.mUnits = FindFloat(metadata, AI_METADATA_POD_UNITS);
    document.mPlainRotations = FindValue<bool>(metadata, kPlainRotationsKey).value_or(false);
    document.mUserData = state.KeepEscaped(metadata, AI_METADATA_POD_USER_DATA);
    document.mExportOptions = TextInField(state.KeepEscaped(metadata, AI_METADATA_POD_EXPORT_OPTIONS));
    document.mHistory = TextInField(state.KeepEscaped(metadata, AI_METADATA_POD_HISTORY));
    if (document.mHistory.empty()) {
        document.mHistory = "assimp-legacy";
    }
}

/// No file is written that the importer would refuse.
void CheckLimits(const Document &document) {
    kItemLimit.Check(std::max({ document.mNodes.size(), document.mMeshes.size(), document.mMaterials.size(),
            document.mTextures.size() }));
    const auto animated = std::count_if(document.mNodes.begin(), document.mNodes.end(), std::mem_fn(&Node::IsAnimated));
    kAnimationLimit.Check(std::uint64_t{ document.mFrameCount } * std::max<std::size_t>(animated, 1));
    for (const Matrix &world : BindMatrices(document)) {
        if (!IsFinite(Narrow(world))) {
            Fail("the transform of a node overflows");
        }
    }
    CheckCopies(document);
}

} // namespace

Bytes Export::Keep(Buffer bytes) {
    return mDocument.mStorage.emplace_back(std::move(bytes));
}

Bytes Export::KeepEscaped(const aiMetadata *metadata, const char *key) {
    const std::optional<std::string> text = FindText(metadata, key);
    return text ? Keep(Buffer(AsBytes(Unescape(*text)))) : Bytes();
}

} // namespace Legacy::POD

PODExporter::PODExporter() : BaseExporter(Legacy::POD::kFormat) {}

Legacy::Buffer PODExporter::Export(const aiScene &scene, Legacy::Job &job, std::vector<Legacy::SideFile> &sideFiles) {
    namespace POD = Legacy::POD;
    POD::Export state{ scene, job, Legacy::FlatScene(scene), CameFrom(scene, POD::kFormat) };
    POD::ExportSceneValues(state);
    const aiAnimation *const clip = POD::ChooseClip(state);
    POD::ExportNodes(state, clip);
    if (clip != nullptr) {
        POD::SampleClip(state, *clip);
    }
    POD::ExportMaterials(state, sideFiles);
    POD::PlaceMeshes(state);
    POD::ExportCamerasAndLights(state);
    POD::BindSkins(state);
    POD::SortNodes(state);
    POD::EncodeMeshes(state);
    POD::CheckLimits(state.mDocument);
    WarnOfLosses(scene, ~(Legacy::kMoreColorSets | Legacy::kMorphTargets), job.Log());
    return POD::Write(state.mDocument);
}

} // namespace Assimp
