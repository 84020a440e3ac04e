// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/POLYExporter.h"

#include "AssetLib/POLY/POLYDocument.h"
#include "AssetLib/POLY/POLYFormat.h"
#include "AssetLib/POLY/POLYWriter.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Flatten/Losses.h"
#include "Legacy/Flatten/VertexTable.h"
#include "Legacy/Polygons/FaceCutter.h"
#include "Legacy/Text/TextWriter.h"

#include <assimp/scene.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace Assimp::Legacy::POLY {
namespace {

// A scene's materials, as the MATERIAL section.

Material LineFor(const aiMaterial &material) {
    const Color diffuse = GetColor(material, kHiddenDiffuseKey).value_or(DiffuseOf(material).value_or(kDefaultDiffuse));
    return { diffuse, GetColor(material, { AI_MATKEY_COLOR_AMBIENT }).value_or(diffuse), HighlightOf(material),
        GetReal(material, { AI_MATKEY_SHININESS }).value_or(0), OpacityOf(material) };
}

/// The MATERIAL section. The scene's materials that came from one line of it share that line again.
class MaterialSection {
public:
    explicit MaterialSection(const aiScene &scene) {
        constexpr std::int64_t kAfterSources = std::int64_t{ 1 } << 32;
        using Key = std::tuple<std::int64_t, Color, Color, ai_real, ai_real, ai_real>;
        std::vector<Key> keys;
        const auto add = [&](const aiMaterial &material) {
            const auto [diffuse, ambient, highlight, power, alpha] = LineFor(material);
            const std::optional<int> source = GetInteger(material, kSourceMaterialKey);
            keys.emplace_back(source ? *source : kAfterSources + static_cast<std::int64_t>(keys.size()), diffuse,
                    ambient, highlight, power, alpha);
        };
        for (const aiMaterial *material : SpanOf(scene.mMaterials, scene.mNumMaterials)) {
            add(*material);
        }
        const Span<aiMesh *> meshes = SpanOf(scene.mMeshes, scene.mNumMeshes);
        const auto lacksMaterial = [&](const aiMesh *mesh) { return mesh->mMaterialIndex >= scene.mNumMaterials; };
        if (keys.empty() || std::any_of(meshes.begin(), meshes.end(), lacksMaterial)) {
            add(aiMaterial());
        }
        std::vector<Key> lines = keys;
        std::sort(lines.begin(), lines.end());
        lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
        kItemLimit.Check(lines.size());
        for (const auto &[source, diffuse, ambient, highlight, power, alpha] : lines) {
            mLineOfSource.emplace(source, static_cast<std::int32_t>(mLines.size()));
            mLines.push_back({ diffuse, ambient, highlight, power, alpha });
        }
        for (const Key &key : keys) {
            mLineOfMaterial.push_back(
                    static_cast<std::int32_t>(std::lower_bound(lines.begin(), lines.end(), key) - lines.begin()));
        }
    }

    /// Never empty.
    const std::vector<Material> &Lines() const { return mLines; }

    /// Where in Lines() the material of one of the scene's meshes is.
    std::int32_t LineOf(const aiMesh &mesh) const {
        return mLineOfMaterial[std::min<std::size_t>(mesh.mMaterialIndex, mLineOfMaterial.size() - 1)];
    }

    /// Where the line that was at `source` in the imported file is now; 0 if it is gone.
    std::int32_t LineFromSource(std::int32_t source) const {
        const auto found = mLineOfSource.find(source);
        return found != mLineOfSource.end() ? found->second : 0;
    }

private:
    std::vector<Material> mLines;
    std::vector<std::int32_t> mLineOfMaterial; ///< The last is for meshes without a material.
    std::map<std::int64_t, std::int32_t> mLineOfSource;
};

// A scene's lights, as the LIGHT section.

ai_real IntensityOf(const aiColor3D &color) {
    const ai_real most = std::max({ color.r, color.g, color.b });
    return std::isfinite(most) ? most : 0;
}

/// The directional lights, turned as their nodes in `flat` are. The others get a warning.
std::vector<Light> ExportLights(const aiScene &scene, const FlatScene &flat, Warnings &warnings) {
    const ValueRanges ranges(CameFrom(scene, kFormat), warnings);
    std::vector<Light> lights;
    for (const aiLight *light : SpanOf(scene.mLights, scene.mNumLights)) {
        if (light->mType != aiLightSource_DIRECTIONAL) {
            warnings.Add("the format has no place for lights that are not directional");
            continue;
        }
        const PlacedNode &node = flat.Nodes()[flat.Find(ViewOf(light->mName)).value_or(0)];
        const aiVector3D direction = UnitDirection(Narrow(TransformDirection(node.mWorld, Widen(light->mDirection))));
        // In another format the light may have got a child node of its own, and its direction some rounding.
        constexpr ai_real kRounding = 1e-5F;
        std::optional<aiVector3D> written = FindVector(node.mNode->mMetaData, kDirectionKey);
        if (!written && node.mNode->mParent != nullptr) {
            written = FindVector(node.mNode->mParent->mMetaData, kDirectionKey);
        }
        const bool unchanged =
                written && IsFinite(*written) && (UnitDirection(*written) - direction).Length() < kRounding;
        lights.push_back({ ranges.Hold(IntensityOf(light->mColorAmbient), "a light's ambient intensity"),
                ranges.Hold(IntensityOf(light->mColorDiffuse), "a light's intensity"),
                unchanged ? *written : direction });
    }
    kItemLimit.Check(lights.size());
    return lights;
}

// A scene's texts and noted commands, as objects that wait for their place among the primitives.

/// Position, normal and colour.
using VertexRow = std::array<ai_real, 9>;

/// A command, with what it draws if it is a text.
struct PendingCommand {
    Command mCommand;
    std::string mText = {};
    TextAttributes mAttributes = {};
    VertexRow mAnchor = {};
};

PendingCommand CollectText(const PlacedNode &node, const std::string &text, Warnings &warnings) {
    const aiMetadata *const metadata = node.mNode->mMetaData;
    std::optional<Command> command = Command::Parse(FindText(metadata, kCommandsKey).value_or(""));
    if (!command || command->mObject.mCode.mType != Type::Text) {
        command = Command{ INT64_MAX, INT64_MAX, { { Type::Text, kVertexColored, 0 } } };
    }
    const aiVector3D at = Narrow(OriginOf(node.mWorld));
    if (!IsFinite(at)) {
        Fail("the position of node ", Quote(ViewOf(node.mNode->mName)), " is not finite");
    }
    PendingCommand pending{ *command, AsSpelled(text, FindText(metadata, kTextSpellingKey).value_or("")),
        kDefaultTextAttributes, { at.x, at.y, at.z, 1, 1, 1, 1, 1, 1 } };
    if (OneLine(text) != text) {
        warnings.Add("a text has only one line; its line breaks become spaces");
    }
    for (std::size_t i = 0; i < kTextAttributeKeys.size(); ++i) {
        pending.mAttributes[i] = FindInteger(metadata, kTextAttributeKeys[i]).value_or(pending.mAttributes[i]);
    }
    if (const std::vector<ai_real> anchor = ParseNumbers<ai_real>(FindText(metadata, kAnchorKey).value_or(""));
            anchor.size() == 6) {
        std::copy_n(anchor.begin(), command->mObject.mCode.Is(kVertexShaded) ? 6 : 3, pending.mAnchor.begin() + 3);
    }
    return pending;
}

void KeepRulesOfText(PendingCommand &text, Warnings &warnings) {
    constexpr std::size_t kCenter = 3;
    constexpr int kLowerRight = 8;
    text.mAttributes[kCenter] =
            ValueRanges(false, warnings).Hold(text.mAttributes[kCenter], "a text's centre", kLowerRight);
    const Bytes bytes = AsBytes(text.mText);
    if (std::any_of(bytes.begin(), bytes.end(), [](std::uint8_t byte) { return byte > 0x7F; })) {
        warnings.Add("a text is not ASCII, which is all that the format promises to draw");
    }
}

/// The scene's texts and noted commands, in their order in the imported file; new texts come last.
std::vector<PendingCommand> CollectCommands(const FlatScene &flat, Warnings &warnings) {
    std::vector<PendingCommand> commands;
    for (const PlacedNode &node : flat.Nodes()) {
        if (const std::optional<std::string> text = FindText(node.mNode->mMetaData, AI_METADATA_POLY_TEXT)) {
            commands.push_back(CollectText(node, *text, warnings));
            if (!CameFrom(flat.Scene(), kFormat)) {
                KeepRulesOfText(commands.back(), warnings);
            }
        }
    }
    kItemLimit.Check(commands.size());
    const std::string notes = FindText(flat.Nodes()[0].mNode->mMetaData, kCommandsKey).value_or("");
    for (const std::string_view line : Split(notes, '\n')) {
        if (const std::optional<Command> command = Command::Parse(line);
                command && command->mObject.mCode.mType != Type::Text) {
            commands.push_back({ *command });
        }
    }
    std::stable_sort(commands.begin(), commands.end(),
            [](const PendingCommand &a, const PendingCommand &b) { return a.mCommand.mNumber < b.mCommand.mNumber; });
    return commands;
}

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
        ForEachCutFace(mesh, 3, [&](Span<const unsigned> corners) {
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
} // namespace Assimp::Legacy::POLY

namespace Assimp {

POLYExporter::POLYExporter() : BaseExporter(Legacy::POLY::kFormat) {}

Legacy::Buffer POLYExporter::Export(const aiScene &scene, Legacy::ExportJob &job) {
    const Legacy::POLY::Document document = Legacy::POLY::DocumentBuilder(scene, job.Log()).Build();
    WarnOfLosses(scene, Legacy::kNormals | Legacy::kVertexColors | Legacy::kOpacity | Legacy::kLights, job.Log());
    return Legacy::POLY::Write(document);
}

} // namespace Assimp
