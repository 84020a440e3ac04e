// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Materials/PODNotedMaterials.h"

#include "AssetLib/POD/Export/Nodes/PODSceneNotes.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Foreign/Source.h"

namespace Assimp::Legacy::POD {
namespace {

bool LooksLikeOurDefault(const aiMaterial &material) {
    const Color color = DiffuseOf(material).value_or(kWhite);
    const auto isDefault = [](ai_real channel) { return ToFloat(channel) == ToFloat(kDefaultDiffuse[0]); };
    return GetText(material, { AI_MATKEY_NAME }) == AI_DEFAULT_MATERIAL_NAME &&
           std::all_of(color.begin(), color.end(), isDefault) && DiffuseTextureOf(material).empty();
}

/// Assimp's importer ends the list with a nameless material, whether or not a mesh needs it.
bool EndsWithUnusedDefault(const aiScene &scene) {
    const unsigned last = scene.mNumMaterials - 1;
    const Span<aiMesh *> meshes = SpanOf(scene.mMeshes, scene.mNumMeshes);
    const auto usesIt = [&](const aiMesh *mesh) { return mesh->mMaterialIndex == last; };
    return GetText(*scene.mMaterials[last], { AI_MATKEY_NAME }).empty() &&
           std::none_of(meshes.begin(), meshes.end(), usesIt);
}

} // namespace

std::vector<bool> FindGltfStandIns(const aiScene &scene, const std::vector<std::string> &notedNames) {
    std::vector<bool> standIns(scene.mNumMaterials);
    if (!scene.HasMaterials() || !CameFromGltf(scene) || !HoldsSceneNotes(SceneNotesOf(scene))) {
        return standIns;
    }
    const bool fileHadTheName =
            std::find(notedNames.begin(), notedNames.end(), AI_DEFAULT_MATERIAL_NAME) != notedNames.end();
    for (std::size_t i = 0; i < standIns.size(); ++i) {
        standIns[i] = !fileHadTheName && LooksLikeOurDefault(*scene.mMaterials[i]);
    }
    standIns.back() = standIns.back() || EndsWithUnusedDefault(scene);
    return standIns;
}

void RestoreNames(std::vector<Material> &materials, const std::vector<std::string> &notedNames) {
    std::map<std::string, const std::string *> byText;
    for (const std::string &name : notedNames) {
        byText.emplace(ToAiString(name).C_Str(), &name);
    }
    for (std::size_t i = 0; i < materials.size(); ++i) {
        std::string &name = materials[i].mName;
        if (i < notedNames.size() && ViewOf(ToAiString(notedNames[i])) == name) {
            name = notedNames[i];
        } else if (const auto noted = byText.find(name); noted != byText.end()) {
            name = *noted->second;
        }
    }
}

} // namespace Assimp::Legacy::POD
