// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/MESH/MESHImporter.h"

#include "AssetLib/MESH/MESHFormat.h"
#include "AssetLib/MESH/MESHReader.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/Text/TextReader.h"

namespace Assimp {
namespace Legacy::MESH {
namespace {

bool HasShapeOf(Record record, const std::vector<std::string_view> &fields) {
    if (!std::all_of(fields.begin(), fields.end(), LooksLikeNumber)) {
        return false;
    }
    switch (record) {
    case Record::Facet: return fields.size() > 2 && ParseNumber<std::size_t>(fields[1]) == fields.size() - 2;
    case Record::Vertex: return fields.size() == 3;
    case Record::Property: return fields.size() == 5;
    default: return false;
    }
}

/// Ogre, Medit, MFEM and Roblox also use .mesh, and some start comments with '#': a mark alone proves nothing.
bool StartsLikeMesh(const HeadLines &lines, bool named) {
    const auto markOf = [&](std::size_t line) { return static_cast<Record>(lines[line][0][0]); };
    std::size_t records = 0;
    for (std::size_t line = 1; line < lines.size(); ++line) {
        records += HasShapeOf(markOf(line - 1), lines[line]) ? 1 : 0;
    }
    if (!named) {
        return records > 1 && 2 * records == lines.size();
    }
    const bool startsWithMark = !lines.empty() && (markOf(0) == Record::Facet || markOf(0) == Record::Vertex ||
                                                          markOf(0) == Record::Property);
    return records > 1 ||
           (startsWithMark && (lines.size() == 1 || records > 0 || (lines.size() < 4 && LooksLikeNumber(lines[1][0]))));
}

std::unique_ptr<aiMaterial> MaterialFor(const Property &property, std::size_t position) {
    std::unique_ptr<aiMaterial> material = MakeMaterial(Concat("property_", position));
    SetReals(*material, { AI_MATKEY_COLOR_DIFFUSE }, property.mColor);
    SetReals(*material, { AI_MATKEY_COLOR_SPECULAR }, kWhite);
    SetReal(*material, { AI_MATKEY_REFLECTIVITY }, property.mReflectance);
    SetReal(*material, { AI_MATKEY_SHININESS_STRENGTH }, property.mShine);
    return material;
}

void ImportDocument(const Document &document, Job &job, SceneBuilder &scene) {
    kItemLimit.Check(document.mProperties.size());
    for (std::size_t i = 0; i < document.mProperties.size(); ++i) {
        scene.AddMaterial(MaterialFor(document.mProperties[i], i + 1));
    }
    const bool keepCoordinates = job.Flag(kKeepCoordinatesOption);
    if (keepCoordinates) {
        scene.Metadata().Add(kKeptCoordinatesKey, true);
    }
    const auto position = [&](std::uint32_t vertex) {
        return keepCoordinates ? document.mVertices[vertex] : NegateZ(document.mVertices[vertex]);
    };

    PendingNode &root = scene.Root();
    const std::vector<FaceGroup> groups = GroupFaces(document.mFacets.Runs(), root.mMetadata);
    VertexUse use(groups.size() == 1 ? 0 : document.mVertices.size());
    for (const FaceGroup &group : groups) {
        MeshBuilder builder = BuildFaces(document.mFacets, group);
        if (groups.size() == 1) {
            builder.KeepVertices(document.mVertices.size());
        } else {
            builder.ShareVertices(use);
        }
        builder.Fill(builder.Mesh().mVertices, position);
        builder.Mesh().mName = Concat("property_", group.mKey + 1);
        builder.Mesh().mMaterialIndex = group.mKey;
        root.mMeshes.push_back(scene.AddMesh(builder.Finish()));
    }
    KeepUnusedVertices(use, root.mMetadata,
            [&](std::uint32_t vertex, auto &numbers) { AppendNumbers(numbers, position(vertex)); });
}

} // namespace
} // namespace Legacy::MESH

MESHImporter::MESHImporter() : FormatImporter(Legacy::MESH::kFormat) {}

Legacy::Verdict MESHImporter::Recognize(const Legacy::FileHead &head) const {
    return JudgeFirstLines(head, Legacy::MESH::kCommentMarks, 32,
            [&](const Legacy::HeadLines &lines) { return Legacy::MESH::StartsLikeMesh(lines, head.mNamed); });
}

void MESHImporter::Import(Legacy::Buffer content, Legacy::Job &job, Legacy::SceneBuilder &scene) {
    Legacy::MESH::Record record{};
    const Legacy::MESH::Document document = Legacy::MESH::Read(std::move(content), job.Log(), record);
    if (document.mFacets.size() == 0) {
        job.Log().Add("the file has no facets, so the scene has no mesh");
    }
    Legacy::MESH::ImportDocument(document, job, scene);
}

} // namespace Assimp
