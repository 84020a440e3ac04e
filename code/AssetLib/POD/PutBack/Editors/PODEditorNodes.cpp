// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Editors/PODEditorNodes.h"

#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "AssetLib/POD/PutBack/Editors/PODEditorNames.h"
#include "Legacy/Build/Metadata.h"

#include <set>

namespace Assimp::Legacy::POD::PutBack {
namespace {

bool IsDefaultCube(const EditedNode &node, const aiScene &scene) {
    constexpr unsigned kTriangles = 12;
    if (node.mParent != 0 || node.Name() != "Cube" || node.mMeshes.size() != 1 || node.mWorld != Matrix()) {
        return false;
    }
    const aiMesh &mesh = *node.mMeshes[0];
    const Span<aiVector3D> corners = SpanOf(mesh.mVertices, mesh.mNumVertices);
    const auto isCorner = [](const aiVector3D &at) {
        return std::abs(at.x) == 1 && std::abs(at.y) == 1 && std::abs(at.z) == 1;
    };
    return mesh.mNumFaces == kTriangles && !mesh.HasBones() && std::all_of(corners.begin(), corners.end(), isCorner) &&
           mesh.mMaterialIndex < scene.mNumMaterials &&
           GetText(*scene.mMaterials[mesh.mMaterialIndex], { AI_MATKEY_NAME }) == "Material";
}

/// The stems of the names that the importer and the glTF writer may give their helpers.
std::set<std::string> HelperStemsOf(const Document &original) {
    std::set<std::string> stems;
    UniqueNames names;
    for (std::size_t node = 0; node < original.FirstPlainNode(); ++node) {
        const std::string name = names.Take(original.mNodes[node].mName);
        const char *const view = node < original.FirstCameraNode() ? "_light" : "_camera";
        if (node < original.mMeshNodeCount) {
            stems.insert(StemOf(name + "_skin"));
        } else {
            stems.insert({ StemOf(name + view), StemOf(name + "_aim"), StemOf(name + "_aim" + view) });
        }
    }
    return stems;
}

} // namespace

bool IsImportersRoot(const EditedScene &scene, std::int32_t node) {
    return scene[node].mParent <= 0 && WithoutNumber(scene[node].Name()) == kFormat.mName;
}

void LeaveOutDefaultCube(const Editor &editor, EditedScene &scene, Warnings &warnings) {
    const std::vector<EditedNode> &nodes = scene.Nodes();
    const auto holders = std::count_if(nodes.begin(), nodes.end(), [](const auto &node) { return node.HasMeshes(); });
    for (std::int32_t node = 0; editor.mBlender && holders > 1 && node < scene.Count(); ++node) {
        if (IsDefaultCube(scene[node], scene.Scene())) {
            scene.LeaveOut(node);
            warnings.Add("the cube that Blender starts with is left out; rename it if it belongs in the game");
        }
    }
}

bool IsNeutralBone(const EditedNode &node) {
    return node.mIsBone && node.IsLeaf() && node.Name() == "neutral_bone";
}

std::vector<bool> FindHelpers(const Document &original, const EditedScene &scene) {
    const std::set<std::string> stems = HelperStemsOf(original);
    std::set<std::string_view> views;
    for (const aiCamera *camera : SpanOf(scene.Scene().mCameras, scene.Scene().mNumCameras)) {
        views.insert(ViewOf(camera->mName));
    }
    for (const aiLight *light : SpanOf(scene.Scene().mLights, scene.Scene().mNumLights)) {
        views.insert(ViewOf(light->mName));
    }
    std::vector<bool> helpers;
    for (std::int32_t index = 0; index < scene.Count(); ++index) {
        const EditedNode &node = scene[index];
        helpers.push_back(FindText(node.mSource->mMetaData, AI_METADATA_POD_HELPER_FOR) ||
                          IsImportersRoot(scene, index) || views.count(node.Name()) != 0 ||
                          stems.count(StemOf(node.Name())) != 0);
    }
    return helpers;
}

} // namespace Assimp::Legacy::POD::PutBack
