// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/PLG/PLGImporter.h"

#include "AssetLib/PLG/PLGDocument.h"
#include "AssetLib/PLG/PLGFormat.h"
#include "AssetLib/PLG/PLGReader.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/ModelFolder.h"
#include "Legacy/Job.h"
#include "Legacy/Polygons/Normals.h"
#include "Legacy/Text/TextReader.h"

#include <assimp-legacy/keys.h>
#include <assimp/DefaultLogger.hpp>
#include <assimp/IOSystem.hpp>

namespace Assimp::Legacy::PLG {
namespace {

// One material for each surface descriptor.

/// The file that `option` names, at that path or else beside the model, as `read` understands it.
template <class Result>
std::optional<Result> ReadOptionFile(Job &job, const Option &option, Result (*read)(Buffer, Warnings &)) {
    const std::string name = job.Text(option);
    if (name.empty()) {
        return std::nullopt;
    }
    const std::string path =
            FileExists(job.IO(), name) ?
                    name :
                    ModelFolder(job.IO(), job.Path(), &job.Cached<FolderListings>()).Find(name).value_or(name);
    try {
        return read(ReadModelFile(job.IO(), path), job.Log());
    } catch (const Error &error) {
        Fail(option.mName, '=', Quote(name), ": ", error.what());
    }
}

std::unique_ptr<aiMaterial> MaterialFor(Descriptor descriptor, const Surface &surface) {
    constexpr std::array kModes{ aiShadingMode_NoShading, aiShadingMode_Flat, aiShadingMode_Flat, aiShadingMode_Flat,
        aiShadingMode_Gouraud, aiShadingMode_Phong };
    std::unique_ptr<aiMaterial> material = MakeMaterial(Concat(kMaterialPrefix, Hex(descriptor, 4)));
    SetInteger(*material, { AI_MATKEY_PLG_DESCRIPTOR }, descriptor);
    SetReals(*material, { AI_MATKEY_COLOR_DIFFUSE }, surface.mColor);
    SetReals(*material, kImportedColorKey, surface.mColor);
    SetInteger(*material, { AI_MATKEY_SHADING_MODEL }, kModes[static_cast<std::size_t>(surface.mShading)]);
    if (surface.mTwoSided) {
        SetInteger(*material, { AI_MATKEY_TWOSIDED }, 1);
    }
    if (surface.mShading == Shading::Metal) {
        SetReal(*material, { AI_MATKEY_METALLIC_FACTOR }, 1);
        SetReal(*material, { AI_MATKEY_ROUGHNESS_FACTOR }, 0.5);
    } else if (surface.mShading == Shading::Glass) {
        SetReal(*material, { AI_MATKEY_OPACITY }, 0.5);
    } else if (surface.mShading == Shading::Phong) {
        SetReal(*material, { AI_MATKEY_SHININESS }, 0);
    }
    return material;
}

class MaterialTable {
public:
    struct Entry {
        unsigned mIndex;
        bool mSmooth;
    };

    /// Reads the palette and the surface map that the job's options name.
    MaterialTable(Dialect dialect, Job &job, SceneBuilder &scene) :
            mDialect(dialect), mJob(job), mScene(scene),
            mPalette(ReadOptionFile(job, kPaletteOption, ReadPalette).value_or(DefaultPalette())),
            mWarnOfPalette(dialect != Dialect::Rend386 && job.Text(kPaletteOption).empty()),
            mSurfaceMap(ReadOptionFile(job, kSurfaceMapOption, ReadSurfaceMap)) {}

    /// Adds the material to the scene the first time.
    const Entry &For(Descriptor descriptor) {
        const auto [entry, isNew] = mEntries.try_emplace(descriptor);
        if (isNew) {
            const Surface surface = Describe(Unmapped(descriptor), mDialect, mPalette);
            if (surface.mFromPalette && std::exchange(mWarnOfPalette, false)) {
                mJob.Log().Add("the colours are stand-ins: the ", kDialectNames[static_cast<std::size_t>(mDialect)],
                        " dialect needs its book's palette, which " AI_CONFIG_IMPORT_PLG_PALETTE " can name");
            }
            entry->second = { mScene.AddMaterial(MaterialFor(descriptor, surface)), surface.IsSmooth() };
        }
        return entry->second;
    }

private:
    Descriptor Unmapped(Descriptor descriptor) const {
        if (mDialect != Dialect::Rend386 || (descriptor & kMappedBit) == 0) {
            return descriptor;
        }
        if (!mSurfaceMap) {
            mJob.Log().Add(
                    "the colours of mapped surfaces are stand-ins: they need the surface map of the model's world, "
                    "which " AI_CONFIG_IMPORT_PLG_SURFACE_MAP " can name");
            return descriptor;
        }
        const std::size_t index = BitField(descriptor, 0, 14);
        if (index >= mSurfaceMap->size()) {
            mJob.Log().Add("the surface map has ", mSurfaceMap->size(), " entries, so 0x", Hex(descriptor, 4),
                    " is read as an ordinary descriptor");
            return descriptor;
        }
        return (*mSurfaceMap)[index];
    }

    Dialect mDialect;
    Job &mJob;
    SceneBuilder &mScene;
    Palette mPalette;
    bool mWarnOfPalette;
    std::optional<std::vector<Descriptor>> mSurfaceMap;
    std::map<Descriptor, Entry> mEntries;
};

// Objects and their levels of detail.

/// PLG has no signature. Under its own extension the header will do; otherwise the first vertices must fit too.
bool StartsLikePlg(const HeadLines &lines, bool named) {
    const auto count = [&](std::size_t field) { return ParseNumber<std::uint32_t>(lines[0][field]); };
    if (lines.empty() || lines[0].size() < 3 || !count(1) || !count(2)) {
        return false;
    }
    if (named) {
        return true;
    }
    const std::size_t vertices = *count(1);
    for (std::size_t i = 1; i < lines.size() && i <= vertices; ++i) {
        if (lines[i].size() < 3 || !std::all_of(lines[i].begin(), lines[i].begin() + 3, LooksLikeNumber)) {
            return false;
        }
    }
    return !LooksLikeNumber(lines[0][0]) && vertices > 0 && lines.size() > 2;
}

Dialect ChooseDialect(const Document &document, Job &job) {
    if (const std::optional<Dialect> chosen = DialectNamed(job.Text(kDialectOption))) {
        return *chosen;
    }
    if (IsNamedPlx(job.Path())) {
        return Dialect::Plx;
    }
    if (!document.mDialectClue.empty()) {
        job.Log().Add("the dialect is guessed to be ", kDialectNames[static_cast<std::size_t>(document.mDialect)],
                ", because ", document.mDialectClue,
                "; if the colours or the winding are wrong, set " AI_CONFIG_IMPORT_PLG_DIALECT);
    }
    return document.mDialect;
}

/// For each base name, the size of the level to draw: the largest that `pixels` reaches, or else the smallest.
std::map<std::string_view, std::int32_t> ChooseLevels(const Document &document, std::int32_t pixels) {
    std::map<std::string_view, std::int32_t> chosen;
    for (const Object &object : document.mObjects) {
        if (const std::optional<Level> level = LevelIn(object.mName)) {
            std::int32_t &size = chosen.try_emplace(level->mBase, level->mSize).first->second;
            size = std::max(size, level->mSize) <= pixels ? std::max(size, level->mSize) : std::min(size, level->mSize);
        }
    }
    return chosen;
}

std::unique_ptr<aiMesh> MakeMesh(
        const Object &object, const FaceGroup &group, bool smooth, Dialect dialect, VertexUse &use) {
    MeshBuilder builder = BuildFaces(object.mFacets, group);
    aiMesh &mesh = builder.Mesh();
    const bool polygons = IsPolygon(group.mKey);
    if (polygons && dialect == Dialect::Plx) {
        for (const aiFace &face : FacesOf(mesh)) {
            std::reverse(face.mIndices + 1, face.mIndices + face.mNumIndices);
        }
    }
    if (polygons && !smooth) {
        builder.UnshareVertices(use);
    } else {
        builder.ShareVertices(use);
    }
    builder.Fill(mesh.mVertices, [&](std::uint32_t vertex) { return NegateZ(object.mVertices[vertex]); });
    if (polygons && smooth) {
        const std::vector<aiVector3D> normals = SmoothNormals(mesh, { mesh.mVertices, mesh.mNumVertices });
        std::copy(normals.begin(), normals.end(), mesh.mNormals = new aiVector3D[normals.size()]);
    } else if (polygons) {
        AddFlatNormals(mesh);
    }
    return builder.Finish();
}

PendingNode &ImportObject(const Object &object, Dialect dialect, MaterialTable &materials, SceneBuilder &scene) {
    const std::string name = ToUtf8(object.mName);
    PendingNode &node = scene.AddNode(name);
    if (node.mName != name) {
        node.mMetadata.AddText(AI_METADATA_PLG_NAME, name);
    }
    VertexUse use(object.mVertices.size());
    for (const FaceGroup &group : GroupFaces(object.mFacets.Runs(), node.mMetadata)) {
        const MaterialTable::Entry &material = materials.For(DescriptorIn(group.mKey));
        std::unique_ptr<aiMesh> mesh = MakeMesh(object, group, material.mSmooth, dialect, use);
        mesh->mName = node.mName;
        mesh->mMaterialIndex = material.mIndex;
        node.mMeshes.push_back(scene.AddMesh(std::move(mesh)));
        kItemLimit.Check(node.mMeshes.back() + 1);
    }
    KeepUnusedVertices(use, node.mMetadata,
            [&](std::uint32_t vertex, auto &numbers) { AppendNumbers(numbers, NegateZ(object.mVertices[vertex])); });
    return node;
}

void ImportDocument(const Document &document, Job &job, SceneBuilder &scene) {
    const Dialect dialect = ChooseDialect(document, job);
    const std::string_view dialectName = kDialectNames[static_cast<std::size_t>(dialect)];
    DefaultLogger::get()->info(Concat("PLG: reading the ", dialectName, " dialect").c_str());
    scene.Metadata().AddText(AI_METADATA_PLG_DIALECT, dialectName);

    MaterialTable materials(dialect, job, scene);
    const bool allLevels = job.Text(kLodOption) == "all";
    const std::map<std::string_view, std::int32_t> drawn =
            ChooseLevels(document, job.Number(kLodOption).value_or(INT32_MAX));
    for (const Object &object : document.mObjects) {
        PendingNode &node = ImportObject(object, dialect, materials, scene);
        node.mMetadata.AddTextIfAny(kNameSpellingKey, NoteSpelling(object.mName, job.Log()));
        if (const std::optional<Level> level = document.mMulti ? LevelIn(object.mName) : std::nullopt) {
            node.mMetadata.Add(AI_METADATA_PLG_LOD_SIZE, level->mSize);
            if (!allLevels && drawn.at(level->mBase) != level->mSize) {
                node.mMeshes.clear(); // They stay in the scene under the node's name, where the exporter finds them.
            }
        }
    }
    if (document.mMulti) {
        scene.Metadata().Add(kMultiKey, true);
    }
}

} // namespace
} // namespace Assimp::Legacy::PLG

namespace Assimp {

PLGImporter::PLGImporter() : FormatImporter(Legacy::PLG::kFormat) {}

Legacy::Verdict PLGImporter::Recognize(const Legacy::FileHead &head) const {
    return JudgeFirstLines(head, Legacy::PLG::kCommentMarks, 16,
            [&](const Legacy::HeadLines &lines) { return Legacy::PLG::StartsLikePlg(lines, head.mNamed); });
}

void PLGImporter::Import(Legacy::Buffer content, Legacy::Job &job, Legacy::SceneBuilder &scene) {
    const Legacy::PLG::Document document = Legacy::PLG::Read(std::move(content), job.Log());
    Legacy::PLG::ImportDocument(document, job, scene);
}

} // namespace Assimp
