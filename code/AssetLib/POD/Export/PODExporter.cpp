// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODExporter.h"

#include "AssetLib/POD/Export/PODBindPose.h"
#include "AssetLib/POD/Export/PODExportMaterials.h"
#include "AssetLib/POD/Export/PODExportMeshes.h"
#include "AssetLib/POD/Export/PODExportNodes.h"
#include "AssetLib/POD/File/PODDocument.h"
#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/File/PODWriter.h"
#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Flatten/FlatScene.h"

namespace Assimp::Legacy::POD {
namespace {

/// The noted metres per unit, or 1 if aiProcess_GlobalScale has since applied them.
std::optional<float> UnitsOf(const aiScene &scene) {
    const aiMetadata *const notes = SceneNotesOf(scene);
    const std::optional<float> units = FindFloat(notes, AI_METADATA_POD_UNITS);
    const std::optional<float> before = FindFloat(notes, kLargestLengthKey);
    if (!units || !before) {
        return units;
    }
    LargestLength now;
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        now.Add(*mesh);
    }
    for (const PlacedNode &node : ListNodes(scene)) {
        now.Add(node.mNode->mTransformation);
    }
    constexpr double kRounding = 1e-4;
    const double scaled = double{ *before } * *units;
    return std::abs(now.Value() - scaled) < kRounding * scaled ? 1 : *units;
}

void AddSceneValues(
        Document &document, const aiScene &scene, const std::vector<Float3> &ambientLights, Warnings &warnings) {
    const aiMetadata *const metadata = SceneNotesOf(scene);
    const auto color = [&](const char *key) { return ToFloats(FindVector(metadata, key).value_or(aiVector3D())); };
    const auto bytes = [&](const char *key) {
        const std::optional<std::string> text = FindText(metadata, key);
        return text ? Bytes(document.mStorage.emplace_back(AsBytes(Unescape(*text)))) : Bytes();
    };
    document.mClearColor = color(AI_METADATA_POD_CLEAR_COLOR);
    document.mAmbientColor = color(AI_METADATA_POD_AMBIENT_COLOR);
    for (const Float3 &light : ambientLights) {
        for (std::size_t i = 0; i < light.size(); ++i) {
            document.mAmbientColor[i] = ToFloat(double{ light[i] } + document.mAmbientColor[i]);
        }
    }
    if (!ambientLights.empty()) {
        document.mAmbientColor = ValueRanges(false, warnings).HoldAll(document.mAmbientColor, "the ambient light");
    }
    document.mUnits = UnitsOf(scene);
    document.mUserData = bytes(AI_METADATA_POD_USER_DATA);
    document.mExportOptions = TextInField(bytes(AI_METADATA_POD_EXPORT_OPTIONS));
    document.mHistory = TextInField(bytes(AI_METADATA_POD_HISTORY));
    if (document.mHistory.empty()) {
        document.mHistory = "assimp-legacy";
    }
}

/// Lists cameras or lights in the order of their nodes, which start at `firstNode`, and points those at them.
template <class Item>
std::vector<Item> ListByNode(const std::vector<Mounted<Item>> &mounted, const NodeOrder &order, std::size_t firstNode,
        std::vector<Node> &nodes) {
    std::vector<Item> items(mounted.size());
    for (const auto &[node, item] : mounted) {
        const std::int32_t place = order.PlaceOf(node);
        const std::int32_t index = place - static_cast<std::int32_t>(firstNode);
        nodes[place].mIndex = index;
        items[index] = item;
        items[index].mTarget = order.PlaceOf(item.mTarget);
    }
    return items;
}

Document Assemble(
        SortedNodes nodes, EncodedMeshes meshes, const ExportedMaterials &materials, const CamerasAndLights &views) {
    Document document = std::move(nodes.mDocument);
    document.mMaterials = materials.mMaterials;
    document.mTextures = materials.mTextures;
    document.mMeshes = std::move(meshes.mMeshes);
    std::move(meshes.mStorage.begin(), meshes.mStorage.end(), std::back_inserter(document.mStorage));
    for (const MeshNode &drawn : meshes.mNodes) {
        document.mNodes[drawn.mNode].mIndex = drawn.mMesh;
        document.mNodes[drawn.mNode].mMaterial = drawn.mMaterial;
    }
    document.mLights = ListByNode(views.mLights, nodes.mOrder, document.FirstLightNode(), document.mNodes);
    document.mCameras = ListByNode(views.mCameras, nodes.mOrder, document.FirstCameraNode(), document.mNodes);
    for (Camera &camera : document.mCameras) {
        if (document.mHasBindFrame && !camera.mFovKeys.empty()) {
            camera.mFovKeys.insert(camera.mFovKeys.begin(), camera.mFovKeys.front());
        }
    }
    return document;
}

/// No file is written that the importer would refuse.
void CheckLimits(const Document &document) {
    kItemLimit.Check(std::max({ document.mNodes.size(), document.mMeshes.size(), document.mMaterials.size(),
            document.mTextures.size() }));
    const auto animated = std::count_if(document.mNodes.begin(), document.mNodes.end(), std::mem_fn(&Node::IsAnimated));
    kAnimationLimit.Check(std::uint64_t{ document.mFrameCount } * std::max<std::size_t>(animated, 1));
    CheckImportable(document);
}

/// A document that Write() takes and that the importer would accept. It may point into `scene`.
/// Adds the textures' files to the job's.
Document MakeDocument(const aiScene &scene, ExportJob &job) {
    const FlatScene flat(scene);
    const BoneNames bones = BoneNamesOf(scene);
    const Clip clip = ChooseClip(scene, job);
    NodeTree tree = SampleClip(ExportNodes(scene, flat, bones, clip), clip);

    const bool sameFormat = CameFrom(scene, kFormat);
    TextureWriter textures(scene, sameFormat, job);
    ExportedMaterials materials = ExportMaterials(scene, sameFormat, textures, job.Log());

    // Meshes have the first claim on a node. The bind frame comes last, since it holds the nodes that the others add.
    std::vector<MeshUse> uses = PlaceMeshes(scene, flat, materials.mPlaces, tree);
    const std::vector<MeshUse> empty =
            PlaceEmptyMeshes([&](std::size_t noted) { return materials.PlaceOfNoted(noted); }, tree);
    uses.insert(uses.end(), empty.begin(), empty.end());
    const CamerasAndLights views = ExportCamerasAndLights(scene, bones, clip, tree, job.Log());
    const bool hadBindFrame = FindValue<bool>(scene.mMetaData, kHadBindFrameKey).value_or(false);
    std::vector<BoundUse> bound = BindSkins(uses, hadBindFrame, tree, job.Log());

    SortedNodes nodes = std::move(tree).Sort();
    EncodedMeshes meshes = EncodeMeshes(std::move(bound), nodes.mOrder, job);
    Document document = Assemble(std::move(nodes), std::move(meshes), materials, views);
    document.mFps = clip.mFps;
    if (document.mFrameCount == 1 && FindInteger(SceneNotesOf(scene), AI_METADATA_POD_FRAME_COUNT) == 0) {
        document.mFrameCount = 0; // The animation of one key stood for a pose without frames.
    }
    AddSceneValues(document, scene, views.mAmbientLights, job.Log());
    CheckLimits(document);
    return document;
}

} // namespace
} // namespace Assimp::Legacy::POD

namespace Assimp {

PODExporter::PODExporter() : BaseExporter(Legacy::POD::kFormat) {}

Legacy::Buffer PODExporter::Export(const aiScene &scene, Legacy::ExportJob &job) {
    namespace POD = Legacy::POD;
    Legacy::Buffer file = POD::Write(POD::MakeDocument(scene, job));
    WarnOfLosses(scene, POD::kHeldContent, job.Log());
    return file;
}

} // namespace Assimp
