// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/Import/POLYImportPrimitives.h"

#include "AssetLib/POLY/POLYFormat.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/FaceGroups.h"
#include "Legacy/Polygons/Normals.h"

#include <assimp-legacy/keys.h>

#include <algorithm>
#include <map>

namespace Assimp::Legacy::POLY {
namespace {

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

} // namespace

void ImportPrimitives(const Document &document, Warnings &warnings, SceneBuilder &scene) {
    NodeDraft &root = scene.Root();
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

} // namespace Assimp::Legacy::POLY
