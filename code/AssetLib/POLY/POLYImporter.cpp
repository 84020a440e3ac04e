// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/POLYImporter.h"

#include "AssetLib/POLY/POLYDocument.h"
#include "AssetLib/POLY/POLYFormat.h"
#include "AssetLib/POLY/POLYReader.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Base/Transforms.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/ModelFolder.h"
#include "Legacy/Polygons/Normals.h"
#include "Legacy/Text/TextReader.h"

#include <assimp-legacy/keys.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <vector>

namespace Assimp::Legacy::POLY {
namespace {

// A document's objects that are not primitives, as nodes and metadata.

void ImportText(const Document &document, const Command &command, std::string_view text,
        const TextAttributes &attributes, Warnings &warnings, SceneBuilder &scene) {
    PendingNode &node = scene.AddNode("text");
    const std::uint32_t vertex = command.mObject.Vertex(0);
    aiMatrix4x4::Translation(document.mVertices[vertex].mPosition, node.mTransform);
    node.mMetadata.AddText(AI_METADATA_POLY_TEXT, ToUtf8(text));
    node.mMetadata.AddTextIfAny(kTextSpellingKey, NoteSpelling(text, warnings));
    for (std::size_t i = 0; i < attributes.size(); ++i) {
        node.mMetadata.Add(kTextAttributeKeys[i], attributes[i]);
    }
    std::vector<ai_real> anchor;
    AppendNumbers(anchor, document.mVertices[vertex].mNormal);
    AppendNumbers(anchor, ColorOfVertex(document, vertex));
    node.mMetadata.AddText(kAnchorKey, Join(anchor));
    node.mMetadata.AddText(kCommandsKey, command.ToText());
}

/// Adds a node for each text, and a note on the root of the other commands.
void ImportCommands(const Document &document, Warnings &warnings, SceneBuilder &scene) {
    kItemLimit.Check(document.mTexts.size());
    TextAttributes attributes = kDefaultTextAttributes;
    auto nextText = document.mTexts.begin();
    std::string notes;
    std::int64_t number = 0;
    std::int64_t commands = 0;
    for (const Object &object : document.mObjects) {
        if (!object.mCode.IsPrimitive()) {
            const Command command{ number, number - commands++, object };
            if (object.mCode.mType == Type::Text) {
                ImportText(document, command, *nextText++, attributes, warnings, scene);
            } else {
                attributes = object.mCode.mType == Type::TextAttributes ? object.mFields : attributes;
                notes += command.ToText() + '\n';
            }
        }
        ++number;
    }
    scene.Root().mMetadata.AddTextIfAny(kCommandsKey, notes);
}

// The LIGHT section, as a scene's lights.

/// Adds a directional light for each of `lights`, on a node that notes the direction as the file gave it.
void ImportLights(const std::vector<Light> &lights, SceneBuilder &scene) {
    kItemLimit.Check(lights.size());
    std::size_t index = 0;
    for (const Light &source : lights) {
        PendingNode &node = scene.AddNode(Concat("light_", index++));
        // As text: Assimp 6.0's glTF exporter writes a node's vector as null, on which its own importer crashes.
        std::vector<ai_real> direction;
        AppendNumbers(direction, source.mDirection);
        node.mMetadata.AddText(kDirectionKey, Join(direction));
        aiLight &light = scene.AddLight(node);
        light.mType = aiLightSource_DIRECTIONAL;
        light.mDirection = UnitDirection(source.mDirection);
        light.mUp = Narrow(Perpendicular(Widen(light.mDirection), { 0, 1, 0 }));
        light.mAttenuationConstant = 1;
        light.mAttenuationLinear = 0;
        light.mColorAmbient = aiColor3D(Narrow<float>(source.mAmbient));
        light.mColorDiffuse = light.mColorSpecular = aiColor3D(Narrow<float>(source.mDiffuse));
    }
}

// A document's points, lines and triangles, as meshes and materials.

bool LooksTheSame(const Object &a, const Object &b) {
    return a.mCode == b.mCode && a.Material() == b.Material() && a.Light() == b.Light();
}

/// Runs of primitives. The keys count the combinations from 0, in the order of first appearance.
std::vector<Run> FindRuns(const std::vector<Object> &objects) {
    std::map<std::tuple<Type, Style, std::uint8_t, std::uint32_t, std::uint32_t>, std::uint32_t> keys;
    std::vector<Run> runs;
    for (auto first = objects.begin(); first != objects.end();) {
        const auto last = std::find_if_not(
                first, objects.end(), [&](const Object &object) { return LooksTheSame(object, *first); });
        if (const Code &code = first->mCode; code.IsPrimitive()) {
            const auto look = std::tuple(code.mType, code.mStyle, code.mFlags, first->Material(), first->Light());
            const auto key = keys.try_emplace(look, keys.size()).first;
            runs.push_back({ key->second, static_cast<std::uint32_t>(first - objects.begin()),
                    static_cast<std::uint32_t>(last - first) });
        }
        first = last;
    }
    return runs;
}

std::unique_ptr<aiMaterial> PlainMaterial(const Document &document, std::uint32_t index, std::string_view suffix = "") {
    const Material &source = document.mMaterials[index];
    std::unique_ptr<aiMaterial> material = MakeMaterial(Concat("material_", index, suffix));
    SetInteger(*material, kSourceMaterialKey, static_cast<int>(index));
    SetReals(*material, { AI_MATKEY_COLOR_DIFFUSE }, source.mDiffuse);
    SetReals(*material, { AI_MATKEY_COLOR_AMBIENT }, source.mAmbient);
    if (source.mHighlight != 0) {
        SetReals(*material, { AI_MATKEY_COLOR_SPECULAR }, kWhite);
        SetReal(*material, { AI_MATKEY_SHININESS_STRENGTH }, source.mHighlight);
    }
    SetReal(*material, { AI_MATKEY_SHININESS }, source.mPower);
    SetReal(*material, { AI_MATKEY_OPACITY }, source.mAlpha);
    SetInteger(*material, { AI_MATKEY_TWOSIDED }, 1);
    return material;
}

std::unique_ptr<aiMaterial> StyledMaterial(const Document &document, const Object &object) {
    const Code &code = object.mCode;
    std::unique_ptr<aiMaterial> material =
            PlainMaterial(document, object.Material(), Concat('_', code.ToText(), object.Light()));
    SetText(*material, { AI_MATKEY_POLY_STYLE }, { code.mStyle.data(), code.mStyle.size() });
    SetInteger(*material, { AI_MATKEY_POLY_LIGHT }, static_cast<int>(object.Light()));
    SetInteger(*material, { AI_MATKEY_SHADING_MODEL },
            code.Is(kVertexColored) ? aiShadingMode_NoShading :
                                      (code.IsFlat() ? aiShadingMode_Flat : aiShadingMode_Gouraud));
    const auto flag = [&](bool set, const MaterialKey &key) {
        if (set) {
            SetInteger(*material, key, 1);
        }
    };
    flag(code.mType == Type::Mesh, { AI_MATKEY_ENABLE_WIREFRAME });
    flag((code.mFlags & Code::kNoDepthWrite) != 0, { AI_MATKEY_POLY_NO_DEPTH_WRITE });
    flag((code.mFlags & Code::kNoDepthTest) != 0, { AI_MATKEY_POLY_NO_DEPTH_TEST });
    if (code.HasVertexColors()) {
        // The vertex colours stand in for the material's, and today's tools multiply the two.
        SetReals(*material, kHiddenDiffuseKey, document.mMaterials[object.Material()].mDiffuse);
        SetReals(*material, { AI_MATKEY_COLOR_DIFFUSE }, kWhite);
    }
    return material;
}

void FillVertices(MeshBuilder &builder, const Document &document, const Code &code, Warnings &warnings) {
    aiMesh &mesh = builder.Mesh();
    const Vertex *const vertices = document.mVertices.data();
    builder.Fill(mesh.mVertices, [&](std::uint32_t vertex) { return vertices[vertex].mPosition; });
    if (code.HasVertexColors()) {
        bool clamped = false;
        builder.Fill(mesh.mColors[0], [&](std::uint32_t vertex) {
            const aiVector3D given =
                    code.Is(kVertexColored) ? vertices[vertex].mNormal : ColorOfVertex(document, vertex);
            const aiVector3D color(UnitInterval(given.x), UnitInterval(given.y), UnitInterval(given.z));
            clamped = clamped || color != given;
            return MakeColor(color.x, color.y, color.z, 1);
        });
        if (clamped) {
            warnings.Add("vertex colours outside 0 to 1 are clamped");
        }
    }
    if (code.Is(kVertexColored)) {
        return;
    }
    builder.Fill(mesh.mNormals, [&](std::uint32_t vertex) { return vertices[vertex].mNormal; });
    for (unsigned vertex = 0; code.IsFlat() && vertex < mesh.mNumVertices; ++vertex) {
        mesh.mNormals[vertex] = mesh.mNormals[vertex - vertex % code.VertexCount()];
    }
    RepairNormals(mesh);
}

std::unique_ptr<aiMesh> MakeMesh(const Document &document, const FaceGroup &group, VertexUse *use, Warnings &warnings) {
    const Code code = document.mObjects[group.mRuns[0].mFirst].mCode;
    MeshBuilder builder(group.mFaceCount);
    for (const Run &run : group.mRuns) {
        for (const Object &object : SpanOf(&document.mObjects[run.mFirst], run.mCount)) {
            builder.AddFace(code.VertexCount(), [&](unsigned corner) { return object.Vertex(corner); });
        }
    }
    if (use == nullptr) {
        builder.KeepVertices(document.mVertices.size());
    } else if (code.IsFlat()) {
        builder.UnshareVertices(*use);
    } else {
        builder.ShareVertices(*use);
    }
    FillVertices(builder, document, code, warnings);
    builder.Mesh().mName = Concat("objects_", group.mKey);
    return builder.Finish();
}

/// In POLY, winding is arbitrary. Today's renderers light a two-sided face by its winding, and show it black from both
/// sides if the normals disagree; so where most do, this negates them all. Returns whether it did.
bool AlignNormalsWithWinding(aiMesh &mesh) {
    const unsigned step = mesh.mNumFaces / 1024 + 1;
    double agreement = 0;
    for (unsigned i = 0; mesh.HasNormals() && i < mesh.mNumFaces; i += step) {
        const Vector facing = AreaNormal(mesh.mVertices, CornersOf(mesh.mFaces[i]));
        for (const unsigned vertex : CornersOf(mesh.mFaces[i])) {
            agreement += facing * Widen(mesh.mNormals[vertex]);
        }
    }
    if (agreement < 0) {
        std::transform(mesh.mNormals, mesh.mNormals + mesh.mNumVertices, mesh.mNormals, std::negate<>());
    }
    return agreement < 0;
}

void KeepOtherVertices(const Document &document, VertexUse &use, MetadataBuilder &metadata) {
    for (const Object &object : document.mObjects) {
        if (object.mCode.mType == Type::Text) {
            use.Mark(object.Vertex(0));
        }
    }
    KeepUnusedVertices(use, metadata, [&](std::uint32_t vertex, auto &numbers) {
        AppendNumbers(numbers, document.mVertices[vertex].mPosition);
        AppendNumbers(numbers, document.mVertices[vertex].mNormal);
        AppendNumbers(numbers, ColorOfVertex(document, vertex));
    });
}

/// Adds a mesh on the root and a material for each combination of code, material and light; then the materials that
/// none uses. The order of the faces, and the vertices that nothing uses, are noted on the root.
void ImportPrimitives(const Document &document, Warnings &warnings, SceneBuilder &scene) {
    PendingNode &root = scene.Root();
    kItemLimit.Check(document.mMaterials.size());
    const std::vector<FaceGroup> groups = GroupFaces(FindRuns(document.mObjects), root.mMetadata);
    const auto firstOf = [&](const FaceGroup &group) -> const Object & {
        return document.mObjects[group.mRuns[0].mFirst];
    };
    const bool keepTable = groups.size() == 1 && document.mTexts.empty() && !firstOf(groups[0]).mCode.IsFlat();
    VertexUse use(keepTable ? 0 : document.mVertices.size());
    std::vector<bool> used(document.mMaterials.size());
    bool colorsShow = false;
    for (const FaceGroup &group : groups) {
        std::unique_ptr<aiMesh> mesh = MakeMesh(document, group, keepTable ? nullptr : &use, warnings);
        std::unique_ptr<aiMaterial> material = StyledMaterial(document, firstOf(group));
        if (AlignNormalsWithWinding(*mesh)) {
            SetInteger(*material, kNegatedNormalsKey, 1);
        }
        mesh->mMaterialIndex = scene.AddMaterial(std::move(material));
        root.mMeshes.push_back(scene.AddMesh(std::move(mesh)));
        used[firstOf(group).Material()] = true;
        colorsShow = colorsShow || firstOf(group).mCode.Is(kVertexShaded);
    }
    for (std::uint32_t index = 0; index < used.size(); ++index) {
        if (!used[index]) {
            scene.AddMaterial(PlainMaterial(document, index));
        }
    }
    if (!keepTable) {
        KeepOtherVertices(document, use, root.mMetadata);
    }
    const auto isSet = [](const aiVector3D &color) { return color != aiVector3D() && color != aiVector3D(1, 1, 1); };
    if (!colorsShow && std::any_of(document.mColors.begin(), document.mColors.end(), isSet)) {
        warnings.Add("the vertices' colours are left out, because nothing is drawn in the style VS");
    }
}

/// A section's header, which other lines may come before. Without the extension, its first line must fit too.
bool StartsLikePoly(const HeadLines &lines, bool named) {
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (lines[i].size() >= 2 && IsSectionName(lines[i][0]) && ParseNumber<std::uint32_t>(lines[i][1])) {
            if (named || i + 1 == lines.size()) {
                return named;
            }
            const std::vector<std::string_view> &next = lines[i + 1];
            return UpperCase(next[0]) == "INCLUDE" ||
                   (next.size() >= 5 && std::all_of(next.begin() + 1, next.end(), LooksLikeNumber));
        }
    }
    return false;
}

Buffer OpenBeside(Job &job, const std::string &name) {
    const std::optional<std::string> path = ModelFolder(job.IO(), job.Path(), &job.Cached<FolderListings>()).Find(name);
    if (!path) {
        Fail("there is no such file in the model's own folder");
    }
    return ReadWholeFile(job.IO(), *path);
}

} // namespace
} // namespace Assimp::Legacy::POLY

namespace Assimp {

POLYImporter::POLYImporter() : FormatImporter(Legacy::POLY::kFormat) {}

Legacy::Verdict POLYImporter::Recognize(const Legacy::FileHead &head) const {
    return JudgeFirstLines(head, Legacy::POLY::kCommentMarks, 64,
            [&](const Legacy::HeadLines &lines) { return Legacy::POLY::StartsLikePoly(lines, head.mNamed); });
}

void POLYImporter::Import(Legacy::Buffer content, Legacy::Job &job, Legacy::SceneBuilder &scene) {
    namespace POLY = Legacy::POLY;
    const POLY::OpenInclude open = [&](const std::string &name) { return POLY::OpenBeside(job, name); };
    const POLY::Document document = POLY::Read(std::move(content), open, job.Log());
    POLY::ImportPrimitives(document, job.Log(), scene);
    POLY::ImportCommands(document, job.Log(), scene);
    POLY::ImportLights(document.mLights, scene);
}

} // namespace Assimp
