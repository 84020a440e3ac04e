// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Editors/PODEditor.h"

#include "AssetLib/POD/PODFormat.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Foreign/Source.h"

#include <assimp/commonMetaData.h>

namespace Assimp::Legacy::POD::PutBack {
namespace {

constexpr const char *kUseGltf = "; export glTF (.glb) from the editor instead";

} // namespace

Editor Editor::Of(const aiScene &scene) {
    constexpr std::string_view kBlender = "Khronos glTF Blender I/O v";
    Editor editor;
    if (CameFromGltf(scene)) {
        editor.mFormat = Format::Gltf;
    } else if (SourceFormatOf(scene) == SourceFormat::Fbx) {
        editor.mFormat = Format::Fbx;
    } else if (FindText(scene.mMetaData, AI_METADATA_SOURCE_FORMAT) && !CameFrom(scene, kFormat)) {
        editor.mFormat = Format::Other;
    }
    const std::string generator = FindText(scene.mMetaData, AI_METADATA_SOURCE_GENERATOR).value_or("");
    if (StartsWith(generator, kBlender)) {
        const std::string_view version = std::string_view(generator).substr(kBlender.size());
        editor.mBlender = ParseNumber<int>(version.substr(0, version.find('.')));
    }
    return editor;
}

void RefuseLossyFormat(const Editor &editor, const aiScene &scene, const NodeRoles &roles) {
    if (editor.mFormat == Editor::Format::Fbx) {
        Fail("an FBX cannot be put back, since editors change its units, bones and animations", kUseGltf);
    }
    const Span<aiMesh *> meshes = SpanOf(scene.mMeshes, scene.mNumMeshes);
    const bool hasSkin = std::any_of(meshes.begin(), meshes.end(), [](const aiMesh *mesh) { return mesh->HasBones(); });
    if (editor.mFormat == Editor::Format::Other && !hasSkin && HasAny(roles, &NodeRole::mHasSkin)) {
        Fail("the original is a rig, and this file has no bones", kUseGltf);
    }
    if (editor.mFormat == Editor::Format::Other && !scene.HasAnimations() && HasAny(roles, &NodeRole::mIsDriven)) {
        Fail("the original moves, and this file has only one pose of it", kUseGltf);
    }
}

void RefuseLostPicture(
        const Editor &editor, const aiScene &scene, const aiMesh &mesh, const Document &original, const Node &node) {
    const bool hadPicture =
            node.mMaterial != kNone && original.mMaterials[node.mMaterial].mTextures.count(Tag::DiffuseTexture) != 0;
    const bool hasPicture = mesh.mMaterialIndex < scene.mNumMaterials &&
                            !DiffuseTextureOf(*scene.mMaterials[mesh.mMaterialIndex]).empty();
    if (editor.mFormat == Editor::Format::Other && hadPicture && !hasPicture && mesh.HasTextureCoords(0)) {
        Fail("mesh ", Quote(node.mName), " has lost its picture in this file", kUseGltf);
    }
}

} // namespace Assimp::Legacy::POD::PutBack
