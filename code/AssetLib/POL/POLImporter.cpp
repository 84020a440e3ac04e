// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POL/POLImporter.h"

#include "AssetLib/POL/POLFormat.h"
#include "AssetLib/POL/POLImportMeshes.h"
#include "AssetLib/POL/POLReader.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/IO/Paths.h"
#include "Legacy/Text/Spelling.h"

#include <assimp-legacy/keys.h>

namespace Assimp {
namespace Legacy::POL {
namespace {

std::unique_ptr<aiMaterial> MaterialFor(const Group &group, bool textured, Warnings &warnings) {
    std::unique_ptr<aiMaterial> material = MakeMaterial(group.mName);
    for (unsigned i = 0; i < kColorKeys.size(); ++i) {
        if (BitField(group.mDefaults, i, 1) == 0) {
            SetReals(*material, kColorKeys[i], Color{ group.mColors[i][0], group.mColors[i][1], group.mColors[i][2] });
        }
    }
    if (BitField(group.mDefaults, 0, 1) == 0) {
        SetReal(*material, { AI_MATKEY_OPACITY }, group.mOpacity);
    }
    if ((group.mDefaults & kShininessIsDefault) == 0) {
        SetReal(*material, { AI_MATKEY_SHININESS }, group.mShininess);
    }
    // Without coordinates a texture cannot show, and glTF forbids it.
    const std::string path = textured ? WithSlashes(group.mTextureMap) : "";
    if (textured) {
        SetText(*material, { AI_MATKEY_TEXTURE_DIFFUSE(0) }, path);
    }
    if (path != group.mTextureMap) {
        SetText(*material, { AI_MATKEY_POL_TEXTURE_MAP }, group.mTextureMap);
    }
    // Last, because a program that asks Assimp 6.0 for the texmap gets the first key that starts with its name.
    const auto keepSpelling = [&](const MaterialKey &key, std::string_view written) {
        if (const std::string note = NoteSpelling(written, warnings); !note.empty()) {
            SetText(*material, key, note);
        }
    };
    keepSpelling(kNameSpellingKey, group.mName);
    keepSpelling(kTextureMapSpellingKey, group.mTextureMap);
    return material;
}

void AddToScene(ImportedMesh imported, std::unique_ptr<aiMaterial> material, NodeDraft &node, SceneBuilder &scene) {
    SetBytes(*material, kContoursKey, imported.mContourNotes);
    const unsigned materialIndex = scene.AddMaterial(std::move(material));
    if (imported.mMesh) {
        imported.mMesh->mMaterialIndex = materialIndex;
        node.mMeshes.push_back(scene.AddMesh(std::move(imported.mMesh)));
    }
}

void ImportDocument(const Document &document, Warnings &warnings, SceneBuilder &scene) {
    scene.Metadata().AddTextIfAny(AI_METADATA_POL_COMMENT, ToUtf8(document.mComment));
    scene.Metadata().AddTextIfAny(kCommentSpellingKey, NoteSpelling(document.mComment, warnings));
    if (document.mAttribute == Attribute::Rgba) {
        scene.Metadata().Add(kHasAlphaKey, true);
    }
    MeshMaker maker(document, warnings);
    for (const Group &group : document.mGroups) {
        const bool textured = document.mAttribute == Attribute::Uv && !group.mTextureMap.empty();
        ImportedMesh imported = maker.FromPolygons({ &group.mRange, 1 }, textured);
        if (imported.mMesh) {
            imported.mMesh->mName = ToAiString(group.mName);
        }
        AddToScene(std::move(imported), MaterialFor(group, textured, warnings),
                scene.AddNode(group.mName.empty() ? "group" : group.mName), scene);
    }
    if (!document.mUngrouped.empty()) {
        AddToScene(maker.FromPolygons(document.mUngrouped, false), MakeDefaultMaterial(), scene.AddNode("ungrouped"),
                scene);
    } else if (document.mPolygonCount == 0 && document.VertexCount() > 0) {
        AddToScene(maker.PointCloud(), MakeDefaultMaterial(), scene.AddNode("points"), scene);
    }
    maker.NoteUnusedVertices(scene.Root().mMetadata);
}

} // namespace
} // namespace Legacy::POL

POLImporter::POLImporter() : FormatImporter(Legacy::POL::kFormat) {}

Legacy::Verdict POLImporter::Recognize(const Legacy::FileHead &head) const {
    return Legacy::StartsWith(Legacy::AsText(head.mBytes), Legacy::POL::kSignature) ? Legacy::Verdict::Yes :
                                                                                      Legacy::Verdict::No;
}

void POLImporter::Import(Legacy::Buffer content, Legacy::Job &job, Legacy::SceneBuilder &scene) {
    Legacy::POL::ImportDocument(Legacy::POL::Read(content, job.Log()), job.Log(), scene);
}

} // namespace Assimp
