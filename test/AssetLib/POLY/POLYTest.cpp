// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/POLYReader.h"
#include "AssetLib/POLY/POLYWriter.h"
#include "Legacy/Build/Lookup.h"
#include "support/Harness.h"
#include "support/RandomFiles.h"

namespace Assimp::Legacy::Test {
namespace {

const std::string kPolyVertices = "VERTEX 3\n0 0 0 0 0 2\n1 0 0 0 1 0\n0 1 0 1 0 0 0.5 0.25 0\n";
const std::string kPolyLooks = "LIGHT 1\n0.25 0.5 0 0 -3\nMATERIAL 1\n1 0.5 0 0.25 0 0 0.75 15 0.5\n";

std::string PolyWith(const std::string &objects, unsigned count = 1) {
    return Concat("OBJECT ", count + 1, " ! comment\n", objects, "\nEN.xx. -2002900929 0 99999999999\n", kPolyVertices,
            kPolyLooks);
}

TEST(POLY, MapsMaterialsAndLights) {
    const Loaded loaded = Load("poly", "A title\n" + kPolyLooks + kPolyVertices + "object 1\nme.sm.ZW 0 0 0 1 2\n");
    const aiMaterial &material = loaded.MaterialOf();
    EXPECT_EQ(PointsOf(loaded.Mesh().mNormals, loaded.Mesh()), (Points{ { 0, 0, 1 }, { 0, 1, 0 }, { 1, 0, 0 } }));
    EXPECT_EQ(DiffuseOf(material), (Color{ 1, 0.5, 0 }));
    EXPECT_EQ(GetColor(material, { AI_MATKEY_COLOR_AMBIENT }), (Color{ 0.25, 0, 0 }));
    EXPECT_EQ(HighlightOf(material), 0.75);
    EXPECT_EQ(GetReal(material, { AI_MATKEY_SHININESS }), 15);
    EXPECT_EQ(OpacityOf(material), 0.5);
    const std::vector<MaterialKey> flags{
        { AI_MATKEY_TWOSIDED },
        { AI_MATKEY_ENABLE_WIREFRAME },
        { AI_MATKEY_POLY_NO_DEPTH_WRITE },
        { AI_MATKEY_POLY_NO_DEPTH_TEST },
    };
    for (const MaterialKey &key : flags) {
        EXPECT_EQ(GetInteger(material, key), 1) << key.mName;
    }
    const aiLight &light = *loaded->mLights[0];
    EXPECT_EQ(light.mType, aiLightSource_DIRECTIONAL);
    EXPECT_EQ(light.mDirection, aiVector3D(0, 0, -1));
    EXPECT_EQ(light.mColorAmbient, aiColor3D(0.25));
    EXPECT_EQ(light.mColorDiffuse, aiColor3D(0.5));
    EXPECT_THAT(loaded.mWarnings,
            ElementsAre("POLY: the vertices' colours are left out, because nothing is drawn in the style VS"));
}

TEST(POLY, MapsEachTypeAndStyle) {
    const std::string objects = "PO.xx. 0 0 1 2 0\n"
                                "PO.VC. 0 -7 0 1 2\n"
                                "PO.VS. 0 0 0 1 2\n"
                                "PO.TE. 0 9 0 1 2\n"
                                "LI.SM. 0 0 0 1 77\n"
                                "PT.SM 0 0 2";
    const Loaded loaded = Load("poly", PolyWith(objects, 6));
    EXPECT_THAT(PointsOf(loaded.Mesh(0).mNormals, loaded.Mesh(0)), testing::Each(aiVector3D(0, 1, 0)));
    EXPECT_EQ(GetInteger(loaded.MaterialOf(0), { AI_MATKEY_SHADING_MODEL }), aiShadingMode_Flat);
    EXPECT_EQ(loaded.Mesh(1).mColors[0][0], aiColor4D(0, 0, 1, 1));
    EXPECT_FALSE(loaded.Mesh(1).HasNormals());
    EXPECT_EQ(GetInteger(loaded.MaterialOf(1), { AI_MATKEY_SHADING_MODEL }), aiShadingMode_NoShading);
    EXPECT_EQ(DiffuseOf(loaded.MaterialOf(1)), kWhite);
    EXPECT_EQ(loaded.Mesh(2).mColors[0][2], aiColor4D(0.5, 0.25, 0, 1));
    EXPECT_EQ(GetText(loaded.MaterialOf(3), { AI_MATKEY_POLY_STYLE }), "TE");
    EXPECT_EQ(FaceIndicesOf(loaded.Mesh(4)), (Faces{ { 0, 1 } }));
    EXPECT_EQ(PositionsOf(loaded.Mesh(5)), (Points{ { 0, 1, 0 } }));
    EXPECT_THAT(loaded.mWarnings, ElementsAre("POLY: vertex colours outside 0 to 1 are clamped"));
}

TEST(POLY, TurnsNormalsToAgreeWithTheWindingAndBack) {
    const Loaded loaded = Load("poly", PolyWith("PO.SM. 0 0 0 2 1"));
    EXPECT_EQ(FaceIndicesOf(loaded.Mesh()), (Faces{ { 0, 2, 1 } }));
    EXPECT_EQ(loaded.Mesh().mNormals[0], aiVector3D(0, 0, -1));
    EXPECT_THAT(Save(*loaded, "poly").Content(), HasSubstr("VERTEX 3\n0 0 0 0 0 1\n"));
}

TEST(POLY, RepairsMissingNormals) {
    const std::string some = Replaced(PolyWith("PO.SM. 0 0 0 1 2"), "0 1 0\n0 1 0 1", "0 0 0\n0 1 0 0");
    const Loaded loaded = Load("poly", some);
    EXPECT_EQ(loaded.Mesh().mNormals[1], aiVector3D(0, 0, 1));
    EXPECT_FALSE(Load("poly", Replaced(some, "0 0 2", "0 0 0")).Mesh().HasNormals());
}

TEST(POLY, MakesANodeForEachText) {
    const std::string objects = "TE.VC.wz 0 0 1 0 0\n"
                                "VERTEX 3 ! not a header\n"
                                "TA.xx. 1 18 90 4 -1\n"
                                "TE.FL. 0 0 2 0 0\n"
                                "\n"
                                "TE.FL. 0 0 2 0 0\n"
                                " a\xE7\xE3o";
    const std::string text = PolyWith(objects, 4);
    for (const std::string &saved : { text, Replaced(text, "\n", "\r\n") }) {
        const Loaded loaded = Load("poly", saved);
        EXPECT_EQ(FindText(loaded.Node("text").mMetaData, AI_METADATA_POLY_TEXT), "VERTEX 3 ! not a header");
        EXPECT_EQ(FindValue<std::int32_t>(loaded.Node("text").mMetaData, AI_METADATA_POLY_SIZE), 9);
        EXPECT_EQ(loaded.Node("text").mTransformation.a4, 1);
        EXPECT_EQ(FindText(loaded.Node("text_2").mMetaData, AI_METADATA_POLY_TEXT), "");
        EXPECT_EQ(FindValue<std::int32_t>(loaded.Node("text_2").mMetaData, AI_METADATA_POLY_FLIP), -1);
        EXPECT_EQ(FindText(loaded.Node("text_3").mMetaData, AI_METADATA_POLY_TEXT), " a\xC3\xA7\xC3\xA3o");
    }
    const Loaded spaced = Load("poly", Replaced(PolyWith("TE.VC. 0 0 1 0 0\nlabel"), "\n", "\n\n"));
    EXPECT_EQ(FindText(spaced.Node("text").mMetaData, AI_METADATA_POLY_TEXT), "label");
}

TEST(POLY, WritesANewTextOnOneLine) {
    SceneBuilder scene(kHandMade);
    PendingNode &label = scene.AddNode("label");
    label.mTransform.b4 = 7;
    label.mMetadata.AddText(AI_METADATA_POLY_TEXT, "two\nEN.FL. lines");
    label.mMetadata.Add(AI_METADATA_POLY_SIZE, 20);
    scene.AddLight(label).mType = aiLightSource_POINT;
    const Saved saved = Save(*Finish(scene), "poly");
    EXPECT_THAT(saved.Content(), testing::StartsWith("OBJECT 3\nTA.FL. 0 20 0 0 0\nTE.VC. 0 0 0 0 0\ntwo EN.FL. "
                                                     "lines\nEN.FL. 0 0 0 0 0\nVERTEX 1\n0 7 0 1 1 1\n"));
    EXPECT_THAT(saved.mWarnings, ElementsAre("POLY: a text has only one line; its line breaks become spaces",
                                         "POLY: the format has no place for lights that are not directional"));
}

TEST(POLY, GivesMeshesOfOneMaterialTheirOwnStyles) {
    SceneBuilder scene(kHandMade);
    scene.AddMaterial(Paint(kWhite));
    std::unique_ptr<aiMesh> colored = MeshOf({ { 0, 0, 0 } }, { { 0 } });
    SetArray(colored->mColors[0], { { 1, 0.5, 0, 1 } });
    scene.Root().mMeshes = { scene.AddMesh(MeshOf({ { 0, 0, 0 } }, { { 0 } })), scene.AddMesh(std::move(colored)) };
    const std::string expected = "PT.SM. 0 0 0 0 0\n"
                                 "PT.VC. 0 0 1 0 0\n"
                                 "EN.FL. 0 0 0 0 0\n"
                                 "VERTEX 2\n"
                                 "0 0 0 0 0 0\n"
                                 "0 0 0 1 0.5 0\n"
                                 "LIGHT 1\n";
    EXPECT_THAT(Save(*Finish(scene), "poly").Content(), HasSubstr(expected));
}

TEST(POLY, SaysWhatItLeavesOut) {
    const auto warning = [](const std::string &text) { return Load("poly", text).mWarnings.at(0); };
    EXPECT_EQ(warning(PolyWith("EN\nTE.FL. 0 0 0\nhidden", 2)),
            "POLY: drawing stops at the first EN; the objects after it (2) are left out");
    EXPECT_EQ(warning(PolyWith("PO.SM. 0 0 0 1 2 3")),
            "POLY: line 2: extra fields are left out, here and on any later line");
    EXPECT_EQ(warning(PolyWith("CL..") + "1 1 1 1 1 1 0 0 1\n"),
            "POLY: line 12: data outside any section is left out; is the count above it too small?");
}

TEST(POLY, NamesTheLineAndTheCause) {
    for (const auto &[text, message] : std::vector<std::pair<std::string, std::string>>{
                 { kPolyVertices, "line 5: expected an OBJECT section, found the end of the file" },
                 { "POINTS 3\n", "line 1: expected OBJECT, VERTEX, LIGHT or MATERIAL, found \"POINTS\"" },
                 { "OBJECT\xC2\xA0" + std::string("3"),
                         "line 1: expected OBJECT, VERTEX, LIGHT or MATERIAL, found \"OBJECT\xC2\xA0" +
                                 std::string("3\"; the line has a no-break space") },
                 { PolyWith("CL..") + "BINVERTEX 0\n", "line 12: found a second VERTEX section" },
                 { PolyWith("QU.SM. 0 0 0 1 2"), "line 2: expected an object such as PO.SM., found \"QU.SM.\"" },
                 { PolyWith("PO.SM.q 0 0 0 1 2"), "line 2: expected an object such as PO.SM., found \"PO.SM.q\"" },
                 { "OBJECT 2\nTE.FL. 0 0 0", "line 2: expected the line of text after TE, found the end of the file" },
                 { PolyWith("TE.FL. 0 0 0\ntext\nPO.SM. 0 0 0 1 3", 2),
                         "line 4: expected a vertex index below 3, found 3" },
                 { PolyWith("PO.SM. 1 0 0 1 2"), "line 2: expected a material index below 1, found 1" },
                 { PolyWith("PO.SM. 0 -1 0 1 2"), "line 2: expected a light index below 1, found -1" },
                 { "BINOBJECT 1\nLIGHT 0\n", "line 2: expected INCLUDE and a file name, found \"LIGHT\"" },
                 { "BINOBJECT 1\nINCLUDE \"gone.bo\"\n",
                         "line 2: \"gone.bo\": there is no such file in the model's own folder" } }) {
        EXPECT_EQ(Load("poly", text).mError, "POLY: " + message);
    }
}

template <class Number>
std::string RawIn(ByteOrder order, const std::vector<Number> &numbers) {
    Buffer bytes;
    for (const Number number : numbers) {
        order == ByteOrder::Big ? bytes.Put<ByteOrder::Big>(number) : bytes.Put(number);
    }
    return std::string(AsText(bytes));
}

Loaded LoadBinaryPoly(const std::string &objects, const std::string &vertices) {
    const std::string text = "BINOBJECT 4\ninclude \"my objects\"\nBINVERTEX 2\nINCLUDE a.bv ! note\n" + kPolyLooks;
    return LoadFrom(Files{ { "a.poly", text }, { "my objects", objects }, { "A.BV", vertices } }, "a.poly");
}

std::string BinaryObjects(ByteOrder order, std::int32_t lineEnd = 1) {
    return RawIn<std::int32_t>(order,
                   { 0x243, 0, 0, 0, lineEnd, 99, 8, 1, 2, 3, 4, 5, 0x135, 0, 0, 1, 99, 99, 0, 9, 9, 9, 9, 9, 3 }) +
           std::string("hi\0", 3);
}

TEST(POLY, ReadsBinaryCompanionsInEachLayout) {
    for (const ByteOrder order : { ByteOrder::Little, ByteOrder::Big }) {
        const std::string floats = RawIn<float>(order, { 1, 2, 3, 0, 0, 1, 0, 0, 0 }) + "\xFF\x33\xFF\xFF" +
                                   RawIn<float>(order, { 4.1F, 5, 6, 0, 1, 0, 0, 0, 1 }) + "\1\1\1\1";
        for (const std::string &vertices :
                { RawIn<double>(order, { 1, 2, 3, 0, 0, 1, 4.1F, 5, 6, 0, 1, 0 }), floats }) {
            const Loaded loaded = LoadBinaryPoly(BinaryObjects(order), vertices);
            EXPECT_EQ(PositionsOf(loaded.Mesh()), (Points{ { 1, 2, 3 }, { 4.1F, 5, 6 } }));
            EXPECT_FLOAT_EQ(static_cast<float>(loaded.Mesh().mColors[0][0].g), vertices == floats ? 0.2F : 1);
            EXPECT_EQ(loaded.mWarnings.size(), vertices == floats ? 1U : 0U);
            const Saved saved = Save(*loaded, "poly");
            EXPECT_THAT(saved.Content(), HasSubstr("LI.VS.z 0 0 0 1 0\nTA.FL. 1 2 3 4 5\nTE.VC.w 0 0 "));
            EXPECT_THAT(saved.Content(), HasSubstr("\nhi\nEN"));
            EXPECT_EQ(Save(*saved.Reload(), "poly").Content(), saved.Content());
        }
    }
}

TEST(POLY, RefusesCompanionsThatFitNoLayout) {
    const std::string objects = BinaryObjects(ByteOrder::Big);
    const std::string vertices(96, '\0');
    EXPECT_EQ(LoadBinaryPoly("short", vertices).mError,
            "POLY: line 2: \"my objects\": expected 96 bytes or more for 4 objects, found 5");
    EXPECT_EQ(LoadBinaryPoly("\1\2\3\4" + objects.substr(4), vertices).mError,
            "POLY: line 2: \"my objects\": byte 0: expected the type of an object, found 0x01020304");
    EXPECT_EQ(LoadBinaryPoly(objects.substr(0, 101), vertices).mError,
            "POLY: line 2: \"my objects\": byte 96: the file ends inside the text of a TE object");
    EXPECT_EQ(LoadBinaryPoly(objects + "x", vertices).mError,
            "POLY: line 2: \"my objects\": byte 103: expected the end of the file after 4 objects, found 1 more bytes");
    EXPECT_EQ(LoadBinaryPoly(BinaryObjects(ByteOrder::Big, 2), vertices).mError,
            "POLY: line 2: \"my objects\": byte 0: expected a vertex index below 2, found 2");
    EXPECT_EQ(LoadBinaryPoly(objects, "short").mError,
            "POLY: line 4: \"a.bv\": expected 96 or 80 bytes for 2 vertices, found 5");
    EXPECT_EQ(LoadBinaryPoly(objects, std::string(96, 'z')).mError,
            "POLY: line 4: \"a.bv\": its numbers are not coordinates in either byte order");
    EXPECT_EQ(LoadBinaryPoly(objects, std::string(88, '\0') + std::string(8, '\xFF')).mError,
            "POLY: line 4: \"a.bv\": byte 48: vertex 1 is not finite");
}

/// Each object with what its vertices say to its style, since an export numbers vertices by first use.
std::string DescribePoly(const POLY::Document &document) {
    const auto numbers = [](const aiVector3D &v) { return Concat(' ', v.x, ',', v.y, ',', v.z); };
    std::string text = Join(document.mTexts, "|");
    for (const POLY::Object &object : document.mObjects) {
        const unsigned count = object.mCode.VertexCount();
        text += Concat('\n', object.mCode.ToText(), ' ', Join(SpanOf(object.mFields.data(), count > 0 ? 2 : 5)));
        for (unsigned corner = 0; corner < count; ++corner) {
            text += numbers(document.mVertices[object.Vertex(corner)].mPosition) +
                    numbers(document.mVertices[object.Vertex(object.mCode.IsFlat() ? 0 : corner)].mNormal);
            text += object.mCode.Is(POLY::kVertexShaded) ? numbers(document.mColors.at(object.Vertex(corner))) : "";
        }
    }
    for (const POLY::Light &light : document.mLights) {
        text += Concat('\n', light.mAmbient, ' ', light.mDiffuse, numbers(light.mDirection));
    }
    for (const POLY::Material &material : document.mMaterials) {
        text += Concat('\n', Join(material.mDiffuse), Join(material.mAmbient), material.mHighlight, ' ',
                material.mPower, ' ', material.mAlpha);
    }
    return text;
}

const std::string kLabelledTriangle = "OBJECT 3\nTE.FL. 0 0 0 0 0\nLABEL\nPO.SM. 0 0 0 1 2\nEN.FL. 0 0 0 0 0\n"
                                      "VERTEX 3\n0 0 0 0 0 1\n5 0 0 0 0 1\n0 5 0 0 0 1\nLIGHT 1\n1 1 0 0 1\n"
                                      "MATERIAL 1\n1 0 0 0 0 0 0 0 1\n";

TEST(POLY, PassesOverATitleThatStartsWithAKeyword) {
    for (const char *title : { "Object from the lab\n", "LIGHT\n", "Vertex 2nd try\nMaterial notes\n" }) {
        const Loaded loaded = Load("poly", title + kLabelledTriangle);
        EXPECT_EQ(PositionsOf(loaded.Mesh()), (Points{ { 0, 0, 0 }, { 5, 0, 0 }, { 0, 5, 0 } }));
        EXPECT_THAT(loaded.mWarnings, IsEmpty());
    }
    EXPECT_EQ(Load("poly", kLabelledTriangle + "Object ends here").Mesh().mNumFaces, 1U);
    EXPECT_EQ(Load("poly", Replaced(kLabelledTriangle, "VERTEX 3", "VERTEX three")).mError,
            "POLY: line 6: expected the count of the section's lines, found \"three\"");
}

TEST(POLY, WritesALabelBackUnderItsOwnBytes) {
    const Loaded loaded = Load("poly", Replaced(kLabelledTriangle, "LABEL", "10 \xB5m"));
    EXPECT_EQ(FindText(loaded.Node("text").mMetaData, AI_METADATA_POLY_TEXT), "10 \xC2\xB5m");
    EXPECT_THAT(loaded.mWarnings, ElementsAre("POLY: text that is not UTF-8 is read as Latin-1"));
    EXPECT_THAT(Save(*loaded, "poly").Content(), HasSubstr("\n10 \xB5m\n"));
}

TEST(POLY, RandomDocumentsComeBackTheSame) {
    for (unsigned seed = 0; seed < 100; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const POLY::Document document = RandomPoly(random);
        const std::string source(AsText(POLY::Write(document)));
        const Saved first = Save(*Load("poly", source), "poly");
        ASSERT_EQ(BrokenPolyRules(first.Content()), BrokenPolyRules(source));
        Warnings warnings;
        ASSERT_EQ(DescribePoly(POLY::Read(Buffer(AsBytes(first.Content())), {}, warnings)), DescribePoly(document));
        ASSERT_EQ(Save(*first.Reload(), "poly").Content(), first.Content());
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
