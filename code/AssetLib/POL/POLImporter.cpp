// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POL/POLImporter.h"

#include "AssetLib/POL/POLContours.h"
#include "AssetLib/POL/POLDocument.h"
#include "AssetLib/POL/POLFormat.h"
#include "AssetLib/POL/POLReader.h"
#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/NumberedSet.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/IO/Paths.h"

#include <assimp-legacy/keys.h>

namespace Assimp::Legacy::POL {
namespace {

// A document's polygons as meshes.

struct ImportedMesh {
    std::unique_ptr<aiMesh> mMesh; ///< Null if none of the polygons has any area to triangulate.
    Buffer mContourNotes;
};

/// Whether the file's vertices can stay as they are: they all go to one mesh, and no corner has a UV of its own.
bool CanKeepTable(const Document &document) {
    const std::size_t meshes = document.mGroups.size() + (document.mUngrouped.empty() ? 0 : 1);
    return document.mPolygonCount == 0 || (meshes == 1 && document.mAttribute != Attribute::Uv);
}

/// A vertex, and which corner of the whole file it is, to find its texture coordinates by.
struct Corner {
    std::uint32_t mVertex;
    std::uint32_t mNumber;
};

/// A polygon that has become triangles.
struct CutPolygon {
    std::size_t mTriangleCount;
    std::size_t mWordCount;
    std::size_t mCornerCount;
};

bool FitsOneFace(const Polygon &polygon) {
    return polygon.ContourCount() == 1 && polygon.OuterSize() <= kFaceCornerLimit.mMost;
}

/// Triangulates the polygons that need it, ahead of making the mesh, whose number of faces must be known.
class Cutter {
public:
    Cutter(const Document &document, Span<const Range> ranges, Warnings &warnings) :
            mDocument(document), mWarnings(warnings) {
        for (const Range &range : ranges) {
            mFaceCount += range.mCount;
            std::size_t offset = range.mOffset;
            std::size_t corner = range.mFirstCorner;
            for (std::uint32_t i = 0; range.mNeedsTriangles && i < range.mCount; ++i) {
                const Polygon polygon(&document.mPolygons[offset], document.mOrder);
                const CutPolygon sizes = FitsOneFace(polygon) ?
                                                 CutPolygon{ 1, 2 + polygon.OuterSize(), polygon.OuterSize() } :
                                                 Cut(polygon, corner, range.mFirst + i);
                mFaceCount += sizes.mTriangleCount - 1;
                offset += 4 * sizes.mWordCount;
                corner += sizes.mCornerCount;
            }
        }
    }

    std::size_t FaceCount() const { return mFaceCount; }
    Buffer TakeNotes() { return std::move(mNotes); }

    /// Adds every face of `ranges`. `vertexFor` gives the mesh's vertex for a Corner.
    template <class VertexFor>
    void AddFaces(Span<const Range> ranges, MeshBuilder &builder, VertexFor vertexFor) const {
        auto cut = mCut.begin();
        const Corner *triangle = mTriangles.data();
        const ByteOrder order = mDocument.mOrder;
        for (const Range &range : ranges) {
            const std::uint8_t *at = &mDocument.mPolygons[range.mOffset];
            auto first = static_cast<std::uint32_t>(range.mFirstCorner);
            for (std::uint32_t i = 0; i < range.mCount; ++i) {
                if (const Polygon polygon(at, order); FitsOneFace(polygon)) {
                    const std::uint32_t size = polygon.OuterSize();
                    builder.AddFace(size, [&](unsigned corner) {
                        return vertexFor({ polygon.OuterVertex(corner), first + corner });
                    });
                    at += 4 * (2 + std::size_t{ size });
                    first += size;
                    continue;
                }
                for (std::size_t face = 0; face < cut->mTriangleCount; ++face, triangle += 3) {
                    builder.AddFace(3, [&](unsigned corner) { return vertexFor(triangle[corner]); });
                }
                at += 4 * cut->mWordCount;
                first += static_cast<std::uint32_t>((cut++)->mCornerCount);
            }
        }
    }

private:
    CutPolygon Cut(const Polygon &polygon, std::size_t firstCorner, std::uint32_t number) {
        std::vector<std::uint32_t> vertices;
        std::vector<std::uint32_t> ends;
        std::size_t word = 1;
        while (ends.size() < polygon.ContourCount()) {
            for (std::uint32_t size = polygon.Word(word++); size > 0; --size) {
                vertices.push_back(polygon.Word(word++));
            }
            ends.push_back(static_cast<std::uint32_t>(vertices.size()));
        }
        std::vector<aiVector3D> positions(vertices.size());
        std::transform(vertices.begin(), vertices.end(), positions.begin(),
                [&](std::uint32_t vertex) { return mDocument.Position(vertex); });
        const Triangulation result = Triangulate(positions, ends);
        if (result.mSound) {
            NoteContours(mNotes, positions, ends, result.mTriangles);
        } else {
            mWarnings.Add("polygon ", number,
                    " has contours that touch, cross or have no area; it is triangulated as well as they allow");
        }
        for (const Triangle &triangle : result.mTriangles) {
            for (const std::uint32_t corner : triangle) {
                mTriangles.push_back({ vertices[corner], static_cast<std::uint32_t>(firstCorner + corner) });
            }
        }
        return mCut.emplace_back(CutPolygon{ result.mTriangles.size(), word, vertices.size() });
    }

    const Document &mDocument;
    Warnings &mWarnings;
    std::size_t mFaceCount = 0;
    std::vector<CutPolygon> mCut;
    std::vector<Corner> mTriangles;
    Buffer mNotes;
};

/// Makes a vertex of the mesh for each different pair of a file's vertex and texture coordinates.
class UvSplitter {
public:
    /// `firstCopy` has an entry for each of the file's vertices. What earlier meshes left there does no harm.
    UvSplitter(const Document &document, std::vector<std::uint32_t> &firstCopy) :
            mDocument(document), mFirstCopy(firstCopy) {}

    std::uint32_t VertexFor(const Corner &corner) {
        const std::uint8_t *const uv = &mDocument.mAttributes[8 * std::size_t{ corner.mNumber }];
        const std::array row{ corner.mVertex, Load<std::uint32_t>(uv, mDocument.mOrder),
            Load<std::uint32_t>(uv + 4, mDocument.mOrder) };
        // Most vertices have one pair, and need no hashing.
        std::uint32_t &first = mFirstCopy[corner.mVertex];
        if (first >= mCopies.Keys().size() || mCopies.Keys()[first][0] != corner.mVertex) {
            return first = mCopies.AddApart(row);
        }
        const std::array<std::uint32_t, 3> &known = mCopies.Keys()[first];
        return known[1] == row[1] && known[2] == row[2] ? first : mCopies.Add(row);
    }

    void Finish(MeshBuilder &builder, VertexUse &use) const {
        aiMesh &mesh = builder.Mesh();
        std::vector<std::uint32_t> sources;
        sources.reserve(mCopies.Keys().size());
        mesh.mTextureCoords[0] = new aiVector3D[mCopies.Keys().size()];
        mesh.mNumUVComponents[0] = 2;
        for (const auto &[vertex, u, v] : mCopies.Keys()) {
            mesh.mTextureCoords[0][sources.size()] = { BitCast<float>(u), BitCast<float>(v), 0 };
            sources.push_back(vertex);
            use.Mark(vertex);
        }
        builder.ChooseVertices(std::move(sources));
    }

private:
    const Document &mDocument;
    std::vector<std::uint32_t> &mFirstCopy;
    RowSet<std::uint32_t, 3> mCopies; ///< A vertex, and the bits of its pair.
};

aiColor4D ColorOfVertex(const Document &document, std::size_t vertex) {
    const std::size_t size = ColorSize(document.mAttribute);
    const std::uint8_t *const at = &document.mAttributes[vertex * size];
    const auto channel = [&](std::size_t i) { return i < size ? static_cast<float>(at[i]) / 255 : 1; };
    return { channel(0), channel(1), channel(2), channel(3) };
}

class MeshMaker {
public:
    MeshMaker(const Document &document, Warnings &warnings) :
            mDocument(document), mWarnings(warnings), mKeepTable(CanKeepTable(document)),
            mUse(mKeepTable ? 0 : document.VertexCount()),
            mFirstCopy(document.mAttribute == Attribute::Uv ? document.VertexCount() : 0, kNoIndex) {}

    ImportedMesh FromPolygons(Span<const Range> ranges, bool textured) {
        Cutter cutter(mDocument, ranges, mWarnings);
        if (cutter.FaceCount() == 0) {
            return {};
        }
        MeshBuilder builder(cutter.FaceCount());
        if (textured) {
            UvSplitter splitter(mDocument, mFirstCopy);
            cutter.AddFaces(ranges, builder, [&](const Corner &corner) { return splitter.VertexFor(corner); });
            splitter.Finish(builder, mUse);
        } else {
            cutter.AddFaces(ranges, builder, [](const Corner &corner) { return corner.mVertex; });
            if (mKeepTable) {
                builder.KeepVertices(mDocument.VertexCount());
            } else {
                builder.ShareVertices(mUse);
            }
        }
        FillVertices(builder);
        ImportedMesh imported{ builder.Finish(), cutter.TakeNotes() };
        if ((imported.mMesh->mPrimitiveTypes & (aiPrimitiveType_POINT | aiPrimitiveType_LINE)) != 0) {
            mWarnings.Add("polygons of one or two vertices are read as points and lines");
        }
        return imported;
    }

    ImportedMesh PointCloud() const {
        MeshBuilder builder(mDocument.VertexCount());
        for (unsigned vertex = 0; vertex < mDocument.VertexCount(); ++vertex) {
            builder.AddFace(1, [&](unsigned) { return vertex; });
        }
        builder.KeepVertices(mDocument.VertexCount());
        FillVertices(builder);
        return { builder.Finish(), {} };
    }

    void NoteUnusedVertices(MetadataBuilder &metadata) const {
        KeepUnusedVertices(mUse, metadata, [&](std::uint32_t vertex, auto &numbers) {
            AppendNumbers(numbers, mDocument.Position(vertex));
            if (ColorSize(mDocument.mAttribute) != 0) {
                const aiColor4D color = ColorOfVertex(mDocument, vertex);
                numbers.insert(numbers.end(), { color.r, color.g, color.b, color.a });
            }
        });
    }

private:
    void FillVertices(MeshBuilder &builder) const {
        builder.Fill(builder.Mesh().mVertices, [&](std::uint32_t vertex) { return mDocument.Position(vertex); });
        if (ColorSize(mDocument.mAttribute) != 0) {
            builder.Fill(
                    builder.Mesh().mColors[0], [&](std::uint32_t vertex) { return ColorOfVertex(mDocument, vertex); });
        }
    }

    const Document &mDocument;
    Warnings &mWarnings;
    bool mKeepTable; ///< The file makes one mesh, which takes its vertices as they are.
    VertexUse mUse;
    std::vector<std::uint32_t> mFirstCopy; ///< For UvSplitter.
};

// Groups and their materials.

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

void AddToScene(ImportedMesh imported, std::unique_ptr<aiMaterial> material, PendingNode &node, SceneBuilder &scene) {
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
} // namespace Assimp::Legacy::POL

namespace Assimp {

POLImporter::POLImporter() : FormatImporter(Legacy::POL::kFormat) {}

Legacy::Verdict POLImporter::Recognize(const Legacy::FileHead &head) const {
    return Legacy::StartsWith(Legacy::AsText(head.mBytes), Legacy::POL::kSignature) ? Legacy::Verdict::Yes :
                                                                                      Legacy::Verdict::No;
}

void POLImporter::Import(Legacy::Buffer content, Legacy::Job &job, Legacy::SceneBuilder &scene) {
    Legacy::POL::ImportDocument(Legacy::POL::Read(content, job.Log()), job.Log(), scene);
}

} // namespace Assimp
