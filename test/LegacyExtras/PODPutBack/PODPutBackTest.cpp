// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/Files.h"
#include "Legacy/Images/ImageFile.h"
#include "LegacyExtras/PODPutBack/PODTrip.h"
#include "fuzz/PutBackTarget.h"
#include "support/HeroSample.h"

namespace Assimp::Legacy::Test::Trip {
namespace {

using ::testing::Contains;

void Repaint(aiTexture &texture, const Image &image) {
    const Buffer png = EncodeImage(image, { Container::Png });
    delete[] std::exchange(texture.pcData, new aiTexel[png.size() / 4 + 1]);
    std::copy_n(png.data(), png.size(), reinterpret_cast<std::uint8_t *>(texture.pcData));
    texture.mWidth = static_cast<unsigned>(png.size());
}

TEST(PodPutBack, WhatWasNotEditedComesBackAsItShipped) {
    const Game game;
    const Loaded edited = game.Open();
    Random random(1);
    PassThroughEditor(*edited, random);
    const Outcome outcome = game.PutBack(*edited);
    EXPECT_THAT(outcome.mWarnings, IsEmpty());
    EXPECT_THAT(outcome.mNotes,
            ElementsAre("restored from \"hero.pod\": the names, order and parents of 13 nodes; the axes of 11 bones; "
                        "the layout of 1 mesh; 1 material",
                    "motion as it was: \"hero_jump.pod\", \"hero_run.pod\""));
    for (const char *name : { "/hero.pvr", "/hero_run.pod", "/hero_jump.pod" }) {
        EXPECT_TRUE(ReadText(game / Concat("mod", name)) == ReadText(game / Concat("game", name))) << name;
    }
}

TEST(PodPutBack, ARepaintedPictureGoesBackUnderItsOldNameAndHeader) {
    for (const char *name : { "hero.001", "my painting" }) {
        const Game game;
        const Loaded edited = game.Open();
        Image picture = HeroPicture();
        picture.At(3, 5) = { 1, 2, 3, 255 };
        Repaint(*edited->mTextures[0], picture);
        edited->mTextures[0]->mFilename = name;
        SetText(edited.MaterialOf(), { AI_MATKEY_TEXTURE_DIFFUSE(0) }, "*0");
        SetText(edited.MaterialOf(), { AI_MATKEY_NAME }, "hero.001");
        EXPECT_THAT(game.PutBack(*edited).mNotes, Contains("repainted textures: \"hero.pvr\""));
        const POD::Document model = game.Read("mod/hero.pod");
        EXPECT_THAT(model.mTextures, ElementsAre("hero.pvr"));
        ASSERT_EQ(model.mMaterials.size(), 1U);
        EXPECT_EQ(model.mMaterials[0].mName, "hero");
        const std::string file = ReadText(game / "mod/hero.pvr");
        EXPECT_TRUE(DecodeImage(AsBytes(file)) == picture);
        EXPECT_EQ(file.substr(44, 4), "PVR!");
    }
}

/// Two boxes, "left" and "right", each with a material of its own that has an effect.
Scene TwoBoxes(const Color &rightColor) {
    SceneBuilder scene(kHandMade);
    for (const std::string name : { "left", "right" }) {
        std::unique_ptr<aiMaterial> paint = Paint(name == "left" ? Color{ 1, 0, 0 } : rightColor, name + " paint");
        SetText(*paint, { AI_MATKEY_POD_EFFECT_NAME }, name + " effect");
        std::unique_ptr<aiMesh> box = Box();
        box->mVertices[0].x = name == "left" ? 0 : -1;
        box->mMaterialIndex = scene.AddMaterial(std::move(paint));
        scene.AddNode(name).mMeshes = { scene.AddMesh(std::move(box)) };
    }
    scene.AddCamera(scene.AddNode("eye"));
    return Finish(scene);
}

Lines MaterialsOfNodes(const POD::Document &model) {
    Lines lines;
    for (const POD::Node &node : SpanOf(model.mNodes.data(), model.mMeshNodeCount)) {
        const POD::Material &material = model.mMaterials.at(node.mMaterial);
        lines.push_back(
                Concat(node.mName, ": ", material.mName, ", ", Join(material.mDiffuse), ", ", material.mEffectName));
    }
    return lines;
}

TEST(PodPutBack, AChangedColourIsKeptWithTheOldEffect) {
    const Game game(*TwoBoxes({ 0, 1, 0 }), {});
    const Scene edited = TwoBoxes({ 0, 0, 1 });
    edited->mMaterials[1]->RemoveProperty(AI_MATKEY_POD_EFFECT_NAME);
    EXPECT_THAT(game.PutBack(*edited).mNotes, Contains("changed materials: \"right paint\""));
    EXPECT_THAT(MaterialsOfNodes(game.Read("mod/hero.pod")),
            ElementsAre("left: left paint, 1 0 0, left effect", "right: right paint, 0 0 1, right effect"));
}

TEST(PodPutBack, MaterialsThatAnEditorHasMergedComeApart) {
    const Game game(*TwoBoxes({ 1, 0, 0 }), {});
    const Scene edited = TwoBoxes({ 1, 0, 0 });
    edited->mMeshes[1]->mMaterialIndex = 0;
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    EXPECT_THAT(MaterialsOfNodes(game.Read("mod/hero.pod")),
            ElementsAre("left: left paint, 1 0 0, left effect", "right: right paint, 1 0 0, right effect"));
}

TEST(PodPutBack, ANewMeshComesAfterTheOldMeshesAndBeforeTheCamera) {
    const Game game(*TwoBoxes({ 0, 1, 0 }), {});
    const Scene edited = TwoBoxes({ 0, 1, 0 });
    aiNode &hat = AddChild(*edited->mRootNode->FindNode("left"), "hat", { 0, 2, 0 });
    SetArray(hat.mMeshes, { 1 });
    hat.mNumMeshes = 1;
    EXPECT_THAT(game.PutBack(*edited).mWarnings,
            ElementsAre(
                    "POD: new meshes come before the nodes that have none, so a game that knows those by number may "
                    "be misled"));
    const POD::Document model = game.Read("mod/hero.pod");
    EXPECT_THAT(MaterialsOfNodes(model),
            ElementsAre("left: left paint, 1 0 0, left effect", "right: right paint, 0 1 0, right effect",
                    "hat: right paint, 0 1 0, right effect"));
    EXPECT_EQ(model.mCameras.size(), 1U);
    EXPECT_EQ(NodesOf(model)[3], "hat 0 2 1, 0 2 0, 0 0 0 1, 1 1 1, ");
}

TEST(PodPutBack, ADeletedMeshKeepsItsNodeAndDrawsNothing) {
    const Game game(*TwoBoxes({ 0, 1, 0 }), {});
    const Loaded edited = game.Open();
    aiNode &left = edited.Node("left");
    delete[] std::exchange(left.mMeshes, nullptr);
    left.mNumMeshes = 0;
    EXPECT_THAT(game.PutBack(*edited).mWarnings,
            ElementsAre("POD: meshes are gone from the scene; their nodes stay, and draw nothing: \"left\""));
    const POD::Document model = game.Read("mod/hero.pod");
    EXPECT_EQ(NodesOf(model), NodesOf(game.Read("game/hero.pod")));
    EXPECT_EQ(model.mMeshes[0].mVertexCount, 1U);
}

TEST(PodPutBack, ARenamedBoneIsKnownByItsPlaceAndOneThatIsGoneIsWarnedOf) {
    const Game game;
    const Loaded edited = game.Open();
    Rename(*edited, edited.Node("head"), "skull");
    aiNode &thigh = edited.Node("thigh_left");
    Rename(*edited, *thigh.mChildren[0], "thigh_left");
    delete thigh.mChildren[0];
    thigh.mNumChildren = 0;
    delete[] std::exchange(thigh.mChildren, nullptr);
    EXPECT_THAT(game.PutBack(*edited).mWarnings, ElementsAre("POD: bones are gone from the scene; they stay in the "
                                                             "file, but no skin follows them: \"shin_left\""));
    EXPECT_EQ(NodesOf(game.Read("mod/hero.pod")), NodesOf(game.Read("game/hero.pod")));
}

TEST(PodPutBack, ReadsAPackedOriginalAndAClipThatIsListed) {
    const Game game;
    std::filesystem::rename(game / "game/hero_run.pod", game / "shared.pod");
    const Settings listed{ { AI_CONFIG_IMPORT_POD_CLIP_FILES, (game / "shared.pod").string() } };
    const Loaded edited = game.Open(listed);
    for (const std::string name : { "game/hero.pod", "game/hero_jump.pod" }) {
        WriteText(game / (name + ".gz"), std::string(AsText(Gzip(AsBytes(ReadText(game / name))))));
        std::filesystem::remove(game / name);
    }
    Settings settings = listed;
    settings[AI_CONFIG_EXPORT_POD_LIKE] = (game / "game/hero.pod.gz").string();
    ASSERT_EQ(game.PutBack(*edited, "mod/hero.pod.gz", settings).mError, "");
    EXPECT_THAT(game.List("mod"), ElementsAre("hero.pod.gz", "hero.pvr", "hero_jump.pod.gz", "shared.pod"));
    EXPECT_TRUE(IsGzip(AsBytes(ReadText(game / "mod/hero_jump.pod.gz"))));
    EXPECT_EQ(game.PutBack(*edited, "hero.pod", settings).mError,
            "POD: the output \"shared.pod\" is an input, and is never replaced");
}

TEST(PodPutBack, NeverWritesToTheOriginalsFolder) {
    const Game game;
    const Loaded edited = game.Open();
    Lines paths{ "game/hero.pod", "game/other.pod", "mod/../game/./a.pod", "absent/../game/a.pod" };
#if defined(_WIN32)
    paths.insert(paths.end(), { "GAME/a.pod", "game\\a.pod" });
#else
    std::filesystem::create_directory_symlink("game", game / "link");
    std::filesystem::create_symlink("game/hero.pod", game / "alias.pod");
    std::filesystem::create_symlink("game/new.pod", game / "dangling.pod");
    paths.insert(paths.end(), { "link/a.pod", "absent/../link/a.pod", "alias.pod", "dangling.pod" });
#endif
    for (const std::string &path : paths) {
        EXPECT_EQ(game.PutBack(*edited, path).mError,
                "POD: \"" + path + "\" is in the original's folder, which is never written to; choose another");
    }
    EXPECT_THAT(game.List("game"), ElementsAre("hero.pod", "hero.pvr", "hero_jump.pod", "hero_run.pod"));
    EXPECT_TRUE(ReadText(game / "game/hero.pod") == Sample("game/hero.pod"));
}

TEST(PodPutBack, RefusesAnOriginalThatIsAnotherModelOrNoModel) {
    const Game game;
    const Scene other = SceneOf(Box());
    AddChild(*other->mRootNode, "grip", {});
    SignAsBlender(*other);
    EXPECT_EQ(game.PutBack(*other).mError,
            "POD: the original \"game/hero.pod\" is a rig, and the scene has no mesh or bone of the same name; convert "
            "the original to GLB, open that in the editor, and parent your mesh to its armature");
    WriteText(game / "game/hero.pod", "");
    EXPECT_EQ(game.PutBack(*SceneOf(Box())).mError, "POD: the original \"game/hero.pod\": the file is empty");
    EXPECT_THAT(game.List("mod"), IsEmpty());
}

TEST(PodPutBack, WarnsOfFixedPoint) {
    const Game game(*SceneOf(Box()), {});
    const std::string flags("\xE0\x07\0\0\x04\0\0\0", 8);
    WriteText(game / "game/hero.pod", Replaced(ReadText(game / "game/hero.pod"), flags + '\0', flags + '\1'));
    EXPECT_THAT(game.PutBack(*SceneOf(Box())).mWarnings,
            ElementsAre("POD: the original is in fixed point; its vertices keep their types, but transforms, cameras "
                        "and colours are written as floats, which a game built for fixed point cannot load"));
}

TEST(PodPutBack, RefusesAnAnimationOverTheLimit) {
    const Game game;
    const Loaded edited = game.Open();
    AnimationOf(*edited, "run").mTicksPerSecond = 1.0 / (1U << 20);
    EXPECT_EQ(game.PutBack(*edited).mError,
            "POD: animation \"run\" is over the limit on frames times nodes: found 692060161, at most 8388608 allowed");
}

TEST(PodPutBack, DamageToTheOriginalOrItsClipIsRefusedOrHarmless) {
    const std::string whole = PutBackSeed();
    EXPECT_EQ(FuzzPutBack(AsBytes(whole)), "");
    Random random(7);
    for (int i = 0; i < 150; ++i) {
        std::string input = whole;
        input[random.Below(input.size())] = static_cast<char>(random.Below(256));
        EXPECT_EQ(FuzzPutBack(Buffer(AsBytes(input))), "") << i;
    }
}

} // namespace
} // namespace Assimp::Legacy::Test::Trip
