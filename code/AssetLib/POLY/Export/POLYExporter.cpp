// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/Export/POLYExporter.h"

#include "AssetLib/POLY/Export/POLYExportCommands.h"
#include "AssetLib/POLY/Export/POLYExportLights.h"
#include "AssetLib/POLY/Export/POLYExportMaterials.h"
#include "AssetLib/POLY/File/POLYWriter.h"
#include "AssetLib/POLY/POLYFormat.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Flatten/PlacedMesh.h"
#include "Legacy/Flatten/ValueRanges.h"
#include "Legacy/Flatten/VertexTable.h"

namespace Assimp {
namespace Legacy::POLY {
namespace {

/// The style that the material notes, if the mesh still has what that needs; otherwise the one that shows the mesh
/// best.
Code CodeFor(const aiMesh &mesh, const aiMaterial &material) {
    const auto isSet = [&](const MaterialKey &key) { return GetInteger(material, key).value_or(0) != 0; };
    const std::string noted = GetText(material, { AI_MATKEY_POLY_STYLE });
    Code code{ isSet({ AI_MATKEY_ENABLE_WIREFRAME }) ? Type::Mesh : Type::Polygon, StyleNamed(noted), 0 };
    code.mFlags = static_cast<std::uint8_t>((isSet({ AI_MATKEY_POLY_NO_DEPTH_WRITE }) ? Code::kNoDepthWrite : 0) |
                                            (isSet({ AI_MATKEY_POLY_NO_DEPTH_TEST }) ? Code::kNoDepthTest : 0));
    if (noted.empty() || code.HasVertexColors() != mesh.HasVertexColors(0)) {
        code.mStyle = !mesh.HasVertexColors(0) ? kSmooth : (mesh.HasNormals() ? kVertexShaded : kVertexColored);
    }
    return code;
}

class DocumentBuilder {
public:
    DocumentBuilder(const aiScene &scene, Warnings &warnings) :
            mScene(scene), mFlat(scene), mParts(mFlat.Parts()), mMaterials(scene),
            mCommands(CollectCommands(mFlat, warnings)), mTable(ChooseWelding()) {
        mDocument.mLights = ExportLights(scene, mFlat, warnings);
        mDocument.mMaterials = mMaterials.Lines();
        const ValueRanges ranges(CameFrom(scene, kFormat), warnings);
        for (Material &material : mDocument.mMaterials) {
            material.mAlpha = ranges.Hold(material.mAlpha, "an opacity");
        }
    }

    Document Build() {
        for (const Part &part : mParts) {
            AddPart(part);
        }
        mFaces = InNotedOrder(std::move(mFaces), mScene.mRootNode->mMetaData);
        const std::size_t primitives = mFaces.size();
        // A text's vertex is numbered with the others by riding along as a point.
        for (const PendingCommand &pending : mCommands) {
            if (pending.mCommand.mObject.mCode.mType == Type::Text) {
                mFaces.AddCorner(mTable.AddMesh(1, [&](unsigned) { return pending.mAnchor; })[0]);
                mFaces.EndFace(kNoIndex);
                mNeedsColors = mNeedsColors || pending.mCommand.mObject.mCode.Is(kVertexShaded);
            }
        }
        AddVertexSection();
        AddObjects(primitives);
        // Even an unlit object names a light. Only a file that came without one goes back without.
        if ((mNeedsLight || !CameFrom(mScene, kFormat)) && mDocument.mLights.empty()) {
            mDocument.mLights.push_back({ 0.25, 0.75, UnitDirection({}) });
        }
        return std::move(mDocument);
    }

private:
    Welding ChooseWelding() const {
        const auto isText = [](const PendingCommand &pending) {
            return pending.mCommand.mObject.mCode.mType == Type::Text;
        };
        const bool wholeTable = CameFrom(mScene, kFormat) && mParts.size() == 1 &&
                                std::none_of(mCommands.begin(), mCommands.end(), isText) &&
                                !CodeFor(*mParts[0].mMesh, mFlat.MaterialOf(*mParts[0].mMesh)).IsFlat();
        return wholeTable ? Welding::None : Welding::All;
    }

    /// Notes what the object needs of the rest of the file, and keeps its light in range.
    Object Prepared(Object object) {
        mNeedsLight = mNeedsLight || object.mCode.IsLit();
        mNeedsColors = mNeedsColors || object.mCode.Is(kVertexShaded);
        object.mFields[1] = object.Light() < mDocument.mLights.size() ? object.mFields[1] : 0;
        return object;
    }

    /// The key of a mesh's faces. It is the material's index, as in the importer's note of their order,
    /// unless another mesh has taken that for another style.
    std::uint32_t KeyFor(const aiMesh &mesh, const Object &pattern) {
        std::uint32_t key = std::min(mesh.mMaterialIndex, mScene.mNumMaterials);
        while (!(mPatterns.try_emplace(key, pattern).first->second.mCode == pattern.mCode)) {
            key += mScene.mNumMaterials + 1;
        }
        return key;
    }

    std::vector<std::uint32_t> AddVertices(const aiMesh &mesh, const PlacedMesh &placed, const Code &code) {
        const Span<const aiVector3D> positions = placed.Positions();
        const bool hasNormals = !code.Is(kVertexColored) && (mesh.HasNormals() || HasPolygons(mesh));
        const std::vector<aiVector3D> normals = hasNormals ? placed.Normals() : std::vector<aiVector3D>();
        const ai_real sign = mesh.HasNormals() && GetInteger(mFlat.MaterialOf(mesh), kNegatedNormalsKey) ? -1 : 1;
        const Color base = BaseColorOf(mFlat.MaterialOf(mesh), mesh);
        return mTable.AddMesh(positions.size(), [&](unsigned vertex) {
            const aiVector3D &at = positions[vertex];
            const aiVector3D normal = hasNormals ? normals[vertex] * sign : aiVector3D();
            VertexRow row{ at.x, at.y, at.z, normal.x, normal.y, normal.z, 1, 1, 1 };
            if (code.HasVertexColors()) {
                const Color color = FaceColor(mesh, { &vertex, 1 }, base);
                std::copy(color.begin(), color.end(), row.begin() + (code.Is(kVertexColored) ? 3 : 6));
            }
            return row;
        });
    }

    void AddPart(const Part &part) {
        const aiMesh &mesh = *part.mMesh;
        const aiMaterial &material = mFlat.MaterialOf(mesh);
        const Code code = CodeFor(mesh, material);
        const std::int32_t light = GetInteger(material, { AI_MATKEY_POLY_LIGHT }).value_or(0);
        const std::uint32_t key = KeyFor(mesh, Prepared({ code, { mMaterials.LineOf(mesh), light } }));
        const PlacedMesh placed(mFlat, part);
        const std::vector<std::uint32_t> places = AddVertices(mesh, placed, code);
        mFaces.Reserve(mesh.mNumFaces, 3 * std::size_t{ mesh.mNumFaces });
        ForEachTriangleOrLess(mesh, [&](Span<const unsigned> corners) {
            placed.ForEachCorner(corners, [&](unsigned vertex) { mFaces.AddCorner(places[vertex]); });
            mFaces.EndFace(key);
        });
    }

    void AddVertexSection() {
        ReserveLarge(mDocument.mVertices, mTable.size());
        mTable.Finish(mFaces.AllCorners(), mFlat.Nodes()[0], [&](const VertexRow &row) {
            mDocument.mVertices.push_back({ VectorIn(row), VectorIn(row, 3) });
            if (mNeedsColors) {
                mDocument.mColors.push_back(VectorIn(row, 6));
            }
        });
        if (mDocument.mVertices.empty()) {
            Fail("the scene has no geometry to write");
        }
    }

    void AddCommand(const PendingCommand &pending, std::size_t &nextAnchor) {
        Object object = pending.mCommand.mObject;
        if (object.mCode.mType == Type::TextAttributes) {
            mAttributes = object.mFields;
        } else if (object.mCode.mType == Type::Text) {
            if (std::exchange(mAttributes, pending.mAttributes) != pending.mAttributes) {
                mDocument.mObjects.push_back({ { Type::TextAttributes, kFlat, 0 }, mAttributes });
            }
            const std::int32_t material = mMaterials.LineFromSource(object.mFields[0]);
            const auto anchor = static_cast<std::int32_t>(mFaces[nextAnchor++][0]);
            object = Prepared({ object.mCode, { material, object.mFields[1], anchor } });
            mDocument.mTexts.push_back(pending.mText);
        }
        mDocument.mObjects.push_back(object);
    }

    void AddObjects(std::size_t primitives) {
        ReserveLarge(mDocument.mObjects, primitives + mCommands.size());
        std::size_t nextAnchor = primitives;
        auto command = mCommands.begin();
        for (const Run &run : mFaces.Runs()) {
            const Object &pattern = mPatterns[run.mKey];
            for (std::uint32_t face = run.mFirst; face < run.mFirst + run.mCount && face < primitives; ++face) {
                for (; command != mCommands.end() && command->mCommand.mPrimitivesBefore <= face; ++command) {
                    AddCommand(*command, nextAnchor);
                }
                const Span<const std::uint32_t> corners = mFaces[face];
                Object &object = mDocument.mObjects.emplace_back(pattern);
                object.mCode.mType =
                        corners.size() == 3 ? pattern.mCode.mType : (corners.size() == 2 ? Type::Line : Type::Point);
                for (std::size_t i = 0; i < corners.size(); ++i) {
                    object.mFields[2 + i] = static_cast<std::int32_t>(corners[i]);
                }
            }
        }
        std::for_each(
                command, mCommands.end(), [&](const PendingCommand &pending) { AddCommand(pending, nextAnchor); });
    }

    const aiScene &mScene;
    FlatScene mFlat;
    std::vector<Part> mParts;
    MaterialSection mMaterials;
    std::vector<PendingCommand> mCommands;
    VertexTable<std::tuple_size_v<VertexRow>> mTable;
    FaceList mFaces;
    std::map<std::uint32_t, Object> mPatterns; ///< For each key, an object that lacks only its vertices.
    TextAttributes mAttributes = kDefaultTextAttributes;
    bool mNeedsLight = false;
    bool mNeedsColors = false;
    Document mDocument;
};

} // namespace
} // namespace Legacy::POLY

POLYExporter::POLYExporter() : BaseExporter(Legacy::POLY::kFormat) {}

Legacy::Buffer POLYExporter::Export(const aiScene &scene, Legacy::Job &job) {
    const Legacy::POLY::Document document = Legacy::POLY::DocumentBuilder(scene, job.Log()).Build();
    WarnOfLosses(scene, Legacy::kNormals | Legacy::kVertexColors | Legacy::kOpacity | Legacy::kLights, job.Log());
    return Legacy::POLY::Write(document);
}

} // namespace Assimp
