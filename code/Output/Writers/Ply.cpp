// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Memory.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Text/TextWriter.h"
#include "Output/Common/Hierarchy.h"
#include "Output/Common/Materials.h"
#include "Output/Writers/FlatWriters.h"

#include <set>

namespace Assimp::Legacy::Output::Flat {
namespace {

/// The rows of one element, as text or packed.
class PlyRows {
public:
    explicit PlyRows(bool isBinary) : mIsBinary(isBinary) {}

    template <class Number>
    void Add(Number number) {
        if (mIsBinary) {
            mPacked.Put(number);
        } else {
            mText.Number(number);
        }
    }

    void Add(const aiVector3D &v) {
        Add(ToFloat(v.x));
        Add(ToFloat(v.y));
        Add(ToFloat(v.z));
    }

    void EndRow() {
        ++mCount;
        if (!mIsBinary) {
            mText.EndLine();
        }
    }

    std::size_t Count() const { return mCount; }
    Buffer Finish() { return mIsBinary ? std::move(mPacked) : mText.Finish(); }

private:
    bool mIsBinary;
    std::size_t mCount = 0;
    Buffer mPacked;
    TextWriter mText;
};

class PlyWriter {
public:
    PlyWriter(const Draft &draft, bool isBinary) :
            mDraft(draft), mIsBinary(isBinary), mHasColors(HasVertexColors(draft) || HasMaterialColors(draft)),
            mVertices(isBinary), mFaces(isBinary) {
        for (const Shared<aiMesh> &mesh : draft.mMeshes) {
            mHasNormals = mHasNormals || mesh->HasNormals();
            mUvSets = std::max(mUvSets, mesh->GetNumUVChannels());
        }
    }

    Buffer Write(Warnings &warnings) {
        ForEachPlacedPart(mDraft, [&](const PlacedPart &part) { AddFaces(part, AddVertices(part)); });
        if (mVertices.Count() > INT32_MAX) {
            Fail("the scene has ", mVertices.Count(), " vertices; the format holds ", INT32_MAX);
        }
        Buffer file = mVertices.Finish();
        file.Prepend(AsBytes(Header(warnings)));
        file.Append(mFaces.Finish());
        return file;
    }

private:
    /// Adds those that a face or a point uses, and returns the number of each in the file.
    std::vector<std::uint32_t> AddVertices(const PlacedPart &part) {
        const aiMesh &mesh = part.mMesh;
        std::vector<std::uint32_t> numbers = LargeVector(mesh.mNumVertices, kNoIndex);
        ForEachPrimitive(mesh, [&](Span<const unsigned> corners) {
            for (const unsigned vertex : corners) {
                numbers[vertex] = 0;
            }
        });
        const Span<const aiVector3D> positions = part.mPlaced.Positions();
        const std::vector<aiVector3D> normals = mHasNormals ? part.mPlaced.Normals() : std::vector<aiVector3D>();
        const VertexPaint paint(mDraft, mesh);
        for (unsigned vertex = 0; vertex < mesh.mNumVertices; ++vertex) {
            if (numbers[vertex] != kNoIndex) {
                numbers[vertex] = static_cast<std::uint32_t>(mVertices.Count());
                mVertices.Add(positions[vertex]);
                if (mHasNormals) {
                    mVertices.Add(normals[vertex]);
                }
                AddLook(mesh, paint, vertex);
                mVertices.EndRow();
            }
        }
        return numbers;
    }

    void AddLook(const aiMesh &mesh, const VertexPaint &paint, unsigned vertex) {
        for (unsigned set = 0; set < mUvSets; ++set) {
            const aiVector3D uv = mesh.HasTextureCoords(set) ? mesh.mTextureCoords[set][vertex] : aiVector3D();
            mVertices.Add(ToFloat(uv.x));
            mVertices.Add(ToFloat(uv.y));
        }
        if (mHasColors) {
            const aiColor4D color = paint.At(vertex);
            for (const double channel : { color.r, color.g, color.b, color.a }) {
                mVertices.Add(ToByte(channel));
            }
        }
    }

    void AddFaces(const PlacedPart &part, const std::vector<std::uint32_t> &numbers) {
        constexpr std::size_t kMostCorners = 4; // three.js drops a face that has more.
        part.ForEachFace(kMostCorners, [&](Span<const unsigned> corners) {
            if (corners.size() > 2) {
                mFaces.Add(static_cast<std::uint8_t>(corners.size()));
                for (const unsigned vertex : corners) {
                    mFaces.Add(numbers[vertex]);
                }
                mFaces.EndRow();
            }
        });
    }

    /// The format has a convention for naming a picture, and none for saying which faces have it.
    std::string PictureComment(Warnings &warnings) const {
        std::string comment;
        std::set<std::string> pictures;
        for (const Shared<aiMesh> &mesh : mDraft.mMeshes) {
            const std::string picture = DiffuseTextureOf(*mDraft.mMaterials[mesh->mMaterialIndex]);
            if (!picture.empty() && pictures.insert(picture).second) {
                comment += Concat("comment TextureFile ", OneLine(picture), '\n');
            }
        }
        if (pictures.size() > 1) {
            warnings.Add("the file names ", pictures.size(), " textures, and readers lay the first on every face");
        }
        return comment;
    }

    std::string Header(Warnings &warnings) const {
        std::string header = Concat("ply\nformat ", mIsBinary ? "binary_little_endian" : "ascii", " 1.0\n",
                PictureComment(warnings), "element vertex ", mVertices.Count(), '\n');
        const auto addProperties = [&](const char *type, std::string_view names) {
            for (const std::string_view name : Split(names)) {
                header += Concat("property ", type, ' ', name, '\n');
            }
        };
        addProperties("float", mHasNormals ? "x y z nx ny nz" : "x y z");
        for (unsigned set = 0; set < mUvSets; ++set) {
            addProperties("float", set == 0 ? "s t" : Concat('s', set, " t", set));
        }
        addProperties("uchar", mHasColors ? "red green blue alpha" : "");
        return Concat(
                header, "element face ", mFaces.Count(), "\nproperty list uchar int vertex_indices\nend_header\n");
    }

    const Draft &mDraft;
    bool mIsBinary;
    bool mHasColors;
    bool mHasNormals = false;
    unsigned mUvSets = 0;
    PlyRows mVertices;
    PlyRows mFaces;
};

} // namespace

Buffer WriteTextPly(const Draft &draft, Context &context) {
    return PlyWriter(draft, false).Write(context.mJob.Log());
}

Buffer WriteBinaryPly(const Draft &draft, Context &context) {
    return PlyWriter(draft, true).Write(context.mJob.Log());
}

} // namespace Assimp::Legacy::Output::Flat
