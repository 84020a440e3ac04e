// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/NumberedSet.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Text/TextWriter.h"
#include "Output/Common/Hierarchy.h"
#include "Output/Common/Materials.h"
#include "Output/Writers/FlatWriters.h"

#include <utility>

namespace Assimp::Legacy::Output::Flat {
namespace {

/// One of the file's three lists: positions, UVs or normals. An object's equal rows are written once, so that faces
/// which meet stay joined.
template <std::size_t Width>
class ObjList {
public:
    explicit ObjList(const char *keyword, std::size_t width = Width) : mKeyword(keyword), mWidth(width) {}

    void StartObject() {
        mFirst += static_cast<std::uint32_t>(mRows.Keys().size());
        mRows = {};
    }

    /// Writes the new ones of the `count` rows that `rowAt` gives, and returns the number of each in the file.
    template <class RowAt>
    std::vector<std::uint32_t> Add(unsigned count, TextWriter &text, RowAt rowAt) {
        std::vector<std::uint32_t> numbers;
        ReserveLarge(numbers, count);
        mRows.Reserve(count);
        for (unsigned i = 0; i < count; ++i) {
            const std::array<ai_real, Width> row = rowAt(i);
            const std::size_t known = mRows.Keys().size();
            numbers.push_back(mFirst + mRows.Add(row));
            if (mRows.Keys().size() > known) {
                text.Word(mKeyword).Numbers(Span<const ai_real>(row.data(), mWidth)).EndLine();
            }
        }
        return numbers;
    }

private:
    const char *mKeyword;
    std::size_t mWidth; ///< How much of a row is written.
    std::uint32_t mFirst = 1;
    RowSet<ai_real, Width> mRows;
};

/// A kind of line that joins vertices, and the aiPrimitiveTypes that it is for.
struct Statement {
    const char *mKeyword;
    unsigned mTypes;
};

constexpr unsigned kPolygonTypes = aiPrimitiveType_TRIANGLE | aiPrimitiveType_POLYGON;
constexpr std::array kStatements{ Statement{ "f", kPolygonTypes }, Statement{ "l", aiPrimitiveType_LINE },
    Statement{ "p", aiPrimitiveType_POINT } };

class ObjWriter {
public:
    /// `library` is the name of the file that has the materials, or empty.
    ObjWriter(const Draft &draft, const std::string &library) :
            mDraft(draft), mHasMaterials(!library.empty()), mHasColors(HasVertexColors(draft)),
            mPositions("v", mHasColors ? 6 : 3) {
        mText.Word("# assimp-legacy").EndLine();
        if (mHasMaterials) {
            mText.Word("mtllib").Word(OneLine(library)).EndLine();
        }
    }

    Buffer Write() {
        ForEachPlacedPart(mDraft, [&](const PlacedPart &part) {
            const unsigned types = PrimitiveTypesOf(part.mMesh);
            for (const Statement &statement : kStatements) {
                if ((types & statement.mTypes) != 0) {
                    AddPart(part, statement);
                }
            }
        });
        return mText.Finish();
    }

private:
    /// For each vertex, its numbers in the three lists. The last two may be empty.
    struct Numbers {
        std::vector<std::uint32_t> mPositions;
        std::vector<std::uint32_t> mUvs;
        std::vector<std::uint32_t> mNormals;
    };

    /// three.js draws an object as lines or points if it has any, so those get objects of their own.
    void EnterObject(const aiNode &node, const Statement &statement) {
        if (const std::pair object(&node, &statement); std::exchange(mObject, object) == object) {
            return;
        }
        mText.Word("o").Word(mNames.Take(ViewOf(node.mName))).EndLine();
        mPositions.StartObject();
        mUvs.StartObject();
        mNormals.StartObject();
    }

    Numbers AddVertices(const PlacedPart &part, bool forPolygons) {
        const aiMesh &mesh = part.mMesh;
        const Span<const aiVector3D> positions = part.mPlaced.Positions();
        const VertexPaint paint(mDraft, mesh);
        Numbers numbers;
        numbers.mPositions = mPositions.Add(mesh.mNumVertices, mText, [&](unsigned vertex) {
            const aiVector3D &at = positions[vertex];
            const aiColor4D color = mHasColors ? paint.At(vertex) : aiColor4D();
            return std::array<ai_real, 6>{ at.x, at.y, at.z, color.r, color.g, color.b };
        });
        if (forPolygons && mesh.HasTextureCoords(0)) {
            numbers.mUvs = mUvs.Add(mesh.mNumVertices, mText, [uvs = mesh.mTextureCoords[0]](unsigned vertex) {
                return std::array<ai_real, 2>{ ToFloat(uvs[vertex].x), ToFloat(uvs[vertex].y) };
            });
        }
        if (forPolygons && mesh.HasNormals()) {
            const std::vector<aiVector3D> normals = part.mPlaced.Normals();
            numbers.mNormals = mNormals.Add(mesh.mNumVertices, mText, [&](unsigned vertex) {
                return std::array{ normals[vertex].x, normals[vertex].y, normals[vertex].z };
            });
        }
        return numbers;
    }

    void AddPart(const PlacedPart &part, const Statement &statement) {
        EnterObject(part.mNode, statement);
        const Numbers numbers = AddVertices(part, statement.mTypes == kPolygonTypes);
        if (mHasMaterials) {
            const aiMaterial &material = *mDraft.mMaterials[part.mMesh.mMaterialIndex];
            mText.Word("usemtl").Word(MaterialNameOf(material)).EndLine();
        }
        part.ForEachFace(SIZE_MAX, [&](Span<const unsigned> corners) {
            if ((PrimitiveTypeOf(corners.size()) & statement.mTypes) == 0) {
                return;
            }
            mText.Word(statement.mKeyword);
            for (const unsigned vertex : corners) {
                mText.Number(numbers.mPositions[vertex]);
                if (!numbers.mUvs.empty()) {
                    mText.Joined("/").Number(numbers.mUvs[vertex]);
                }
                if (!numbers.mNormals.empty()) {
                    mText.Joined(numbers.mUvs.empty() ? "//" : "/").Number(numbers.mNormals[vertex]);
                }
            }
            mText.EndLine();
        });
    }

    const Draft &mDraft;
    bool mHasMaterials;
    bool mHasColors;
    TextWriter mText;
    UniqueNames mNames;
    std::pair<const aiNode *, const Statement *> mObject;
    ObjList<6> mPositions;
    ObjList<2> mUvs{ "vt" };
    ObjList<3> mNormals{ "vn" };
};

/// Blender knows a normal map as map_Bump, and three.js as norm.
constexpr std::array kMtlSlots{
    TextureSlot{ aiTextureType_DIFFUSE, "map_Kd" },
    TextureSlot{ aiTextureType_BASE_COLOR, "map_Kd" },
    TextureSlot{ aiTextureType_OPACITY, "map_d" },
    TextureSlot{ aiTextureType_AMBIENT, "map_Ka" },
    TextureSlot{ aiTextureType_SPECULAR, "map_Ks" },
    TextureSlot{ aiTextureType_SHININESS, "map_Ns" },
    TextureSlot{ aiTextureType_EMISSIVE, "map_Ke" },
    TextureSlot{ aiTextureType_NORMALS, "norm" },
    TextureSlot{ aiTextureType_HEIGHT, "map_Bump" },
    TextureSlot{ aiTextureType_NORMALS, "map_Bump" },
    TextureSlot{ aiTextureType_DISPLACEMENT, "disp" },
};

void AddMtlMaterial(const aiMaterial &material, TextWriter &text) {
    const auto addColor = [&](const char *keyword, const std::optional<Color> &color) {
        if (color) {
            text.Word(keyword).Numbers(*color).EndLine();
        }
    };
    const auto addNumber = [&](const char *keyword, const std::optional<ai_real> &number) {
        if (number) {
            text.Word(keyword).Number(*number).EndLine();
        }
    };
    const std::optional<ai_real> shininess = GetReal(material, { AI_MATKEY_SHININESS });
    text.Word("newmtl").Word(MaterialNameOf(material)).EndLine();
    addColor("Kd", DiffuseOf(material));
    addColor("Ka", GetColor(material, { AI_MATKEY_COLOR_AMBIENT }));
    addColor("Ks", GetColor(material, { AI_MATKEY_COLOR_SPECULAR }));
    addColor("Ke", GetColor(material, { AI_MATKEY_COLOR_EMISSIVE }));
    addNumber("Ns", shininess);
    addNumber("Ni", GetReal(material, { AI_MATKEY_REFRACTI }));
    addNumber("d", UnitInterval(OpacityOf(material)));
    text.Word(shininess > 0 ? "illum 2" : "illum 1").EndLine();
    for (const FilledSlot &slot : FillSlots(material, kMtlSlots)) {
        // A name that starts with a dash would be read as an option.
        const std::string path = GetText(material, slot.mKey);
        text.Word(slot.mName).Word(StartsWith(path, "-") ? "./" + path : path).EndLine();
    }
}

} // namespace

Buffer WriteObj(const Draft &draft, Context &context) {
    const std::string library = context.CompanionName(".mtl");
    TextWriter materials;
    for (const Shared<aiMaterial> &material : draft.mMaterials) {
        AddMtlMaterial(*material, materials);
    }
    WarnOfOtherTextures(draft, kMtlSlots, context.mJob.Log());
    context.mFiles.push_back({ library, materials.Finish() });
    return ObjWriter(draft, library).Write();
}

Buffer WriteObjWithoutMaterials(const Draft &draft, Context & /*context*/) {
    return ObjWriter(draft, "").Write();
}

} // namespace Assimp::Legacy::Output::Flat
