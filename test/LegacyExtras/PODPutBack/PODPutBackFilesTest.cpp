// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Textures.h"
#include "Legacy/Images/ImageFile.h"
#include "LegacyExtras/Normalize/Colors.h"
#include "LegacyExtras/PODPutBack/PODTrip.h"
#include "support/PodFile.h"

namespace Assimp::Legacy::Test::Trip {
namespace {

using ::testing::Contains;
using ::testing::Not;

constexpr ImageFormat kLegacyWithMips{ Container::LegacyPvr, Wrapping::None, true };

Image Flat(std::uint8_t shade, std::uint32_t width = 4, std::uint32_t height = 4) {
    Image image(width, height);
    image.mPixels.assign(image.mPixels.size(), { shade, 0, 0, 255 });
    return image;
}

std::string FileOf(const Image &image, const ImageFormat &form = kLegacyWithMips) {
    return std::string(AsText(EncodeImage(image, form)));
}

/// A folder whose game/hero.pod is a triangle with one texture.
class PodPutBackPictures : public testing::Test {
protected:
    void Ship(const std::string &texture, const Files &files) const {
        const std::string mesh =
                Pod::Triangle(Pod::Indices({ 0, 1, 2 }) + Pod::FloatAttribute(6010, 2, { 0, 0, 1, 0, 0, 1 }));
        const std::string looks = Pod::Group(2015, Pod::Text(3000, "paint") + Pod::Ints(3001, { 0 })) +
                                  Pod::Group(2014, Pod::Text(4000, texture));
        WriteText(mGame / "game/hero.pod", Pod::OneMesh(mesh, looks, Pod::Ints(5002, { 0 })));
        for (const auto &[name, content] : files) {
            WriteText(mGame / ("game/" + name), content);
        }
    }

    /// The model with `image` as the picture `name` and, if one is given, in a material of another name.
    Loaded Edit(const std::string &name, const Image &image, const std::string &material = "",
            const Settings &settings = {}) const {
        Loaded edited = mGame.Open(settings);
        for (aiTexture *texture : SpanOf(edited->mTextures, edited->mNumTextures)) {
            delete texture;
        }
        delete[] edited->mTextures;
        SetArray(edited->mTextures, { MakeTexture(name, AsBytes(FileOf(image, { Container::Png }))).release() });
        edited->mNumTextures = 1;
        SetText(edited.MaterialOf(), { AI_MATKEY_TEXTURE_DIFFUSE(0) }, "*0");
        if (!material.empty()) {
            SetText(edited.MaterialOf(), { AI_MATKEY_NAME }, material);
        }
        return edited;
    }

    std::string InMod(const std::string &name) const { return ReadText(mGame / ("mod/" + name)); }

    std::string TextureShown() const {
        const POD::Document model = mGame.Read("mod/hero.pod");
        return model.mTextures.at(
                model.mMaterials.at(model.mNodes[0].mMaterial).mTextures.at(POD::Tag::DiffuseTexture));
    }

    Game mGame{ *SceneOf(Box()), {} };
};

TEST_F(PodPutBackPictures, ARepaintGoesWhereTheGameHasItInEachFormAndSize) {
    const ImageFormat marked{ Container::Pvr3, Wrapping::None, false, true, true, true };
    Ship("skin.png", { { "tex/android/Skin.pvr", FileOf(Flat(1, 2, 2)) },
                             { "tex/android/skin_4x.pvr", FileOf(Flat(1, 8, 8), marked) } });
    EXPECT_THAT(mGame.PutBack(*Edit("skin", Flat(9, 8, 8))).mWarnings, IsEmpty());
    EXPECT_EQ(InMod("tex/android/Skin.pvr"), FileOf(Flat(9, 2, 2)));
    EXPECT_EQ(InMod("tex/android/skin_4x.pvr"), FileOf(Flat(9, 8, 8), marked));

    EXPECT_THAT(mGame.PutBack(*Edit("skin", Flat(7, 30, 20))).mWarnings,
            ElementsAre("POD: texture \"skin.png\" is 30 by 20 pixels; it is scaled to the sizes that the game has, of "
                        "which the largest is 8 by 8"));
    EXPECT_THAT(mGame.PutBack(*mGame.Open()).mNotes, Not(Contains(HasSubstr("repainted"))));
    EXPECT_EQ(InMod("tex/android/Skin.pvr"), FileOf(Flat(7, 2, 2)));
}

TEST_F(PodPutBackPictures, ARepaintKeepsItsOwnSizeAndWarnsOfOddSides) {
    Ship("skin.png", { { "skin.pvr", FileOf(Flat(1), { Container::Pvr3 }) },
                             { "skin.png", FileOf(Flat(1), { Container::Png }) } });
    EXPECT_THAT(mGame.PutBack(*Edit("skin", Flat(9, 3, 2))).mWarnings,
            ElementsAre("POD: texture \"skin.png\" is 3 by 2 pixels; a game may need sides that are powers of two"));
    EXPECT_EQ(InMod("skin.pvr"), FileOf(Flat(9, 3, 2), { Container::Pvr3 }));
    EXPECT_EQ(InMod("skin.png"), FileOf(Flat(9, 3, 2), { Container::Png }));
}

TEST_F(PodPutBackPictures, ARepaintOfASharedPictureNamesWhoSharesIt) {
    Ship("skin.png", { { "skin_2x.pvr", FileOf(Flat(1)) }, { "barn.pod", Pod::Textured("SKIN.tga") },
                             { "hut.pod", Pod::Textured("own/skin.pvr") }, { "own/skin.pvr", FileOf(Flat(2)) },
                             { "tower.pod", Pod::Textured("stone.png") } });
    EXPECT_THAT(mGame.PutBack(*Edit("skin.001", Flat(9))).mWarnings,
            ElementsAre(
                    "POD: repainting \"skin_2x.pvr\" also changes \"barn.pod\"; to change only this model, give the "
                    "picture a new name"));
    EXPECT_EQ(InMod("skin_2x.pvr"), FileOf(Flat(9)));

    EXPECT_THAT(mGame.PutBack(*Edit("mine", Flat(8))).mWarnings, IsEmpty());
    EXPECT_EQ(TextureShown(), "mine.png");
    EXPECT_EQ(InMod("mine_2x.pvr"), FileOf(Flat(8)));
    EXPECT_EQ(InMod("skin_2x.pvr"), FileOf(Flat(9)));
}

TEST_F(PodPutBackPictures, ANewMaterialsPictureGetsAFreeNameLikeItsSiblings) {
    Ship("tex/skin.tga",
            { { "tex/skin_2x.pvr", FileOf(Flat(1)) }, { "tex/skin_1x.pvr", FileOf(Flat(1, 2, 2)) },
                    { "tex/Metal_2x.pvr", FileOf(Flat(2)) }, { "sword.pod", Pod::Textured("unshipped.png") } });
    const Settings namesByPicture{ { "felt", "felt" }, { "skin", "skin_hero" }, { "metal_2x", "metal_hero" },
        { "unshipped", "unshipped_hero" } };
    for (const auto &[picture, stem] : namesByPicture) {
        EXPECT_THAT(mGame.PutBack(*Edit(picture, Flat(9, 16, 8), "new paint")).mWarnings, IsEmpty());
        EXPECT_EQ(TextureShown(), "tex/" + stem + ".tga");
        EXPECT_EQ(InMod("tex/" + stem + "_2x.pvr"), FileOf(Flat(9, 16, 8)));
        EXPECT_EQ(InMod("tex/" + stem + "_1x.pvr"), FileOf(Flat(9, 8, 4)));
    }
    EXPECT_EQ(InMod("tex/skin_2x.pvr"), FileOf(Flat(1)));

    mGame.PutBack(*Edit("felt", Flat(8), "new paint"));
    EXPECT_EQ(TextureShown(), "tex/felt_hero.tga");
    EXPECT_EQ(InMod("tex/felt_2x.pvr"), FileOf(Flat(9, 16, 8)));
}

TEST_F(PodPutBackPictures, APictureThatTheGameHasAlreadyIsOnlyNamed) {
    Ship("skin.png", { { "skin.pvr", FileOf(Flat(1)) }, { "metal.pvr", FileOf(Flat(2)) } });
    mGame.PutBack(*Edit("metal", Flat(2), "new paint"));
    EXPECT_EQ(TextureShown(), "metal.png");
    mGame.PutBack(*Edit("Image_0", Flat(1), "new paint"));
    EXPECT_EQ(TextureShown(), "skin.png");
    EXPECT_THAT(mGame.List("mod"), ElementsAre("hero.pod", "skin.pvr"));
}

TEST_F(PodPutBackPictures, AModelsFirstPictureIsLikeMostOfTheGames) {
    Ship("", { { "a.pod", Pod::Textured("a.png") }, { "a.png", FileOf(Flat(1), { Container::Png }) },
                     { "b.pod", Pod::Textured("b.tga") }, { "b_2x.pvr", FileOf(Flat(1)) },
                     { "c.pod", Pod::Textured("c.tga") }, { "c_2x.pvr", FileOf(Flat(1)) } });
    mGame.PutBack(*Edit("felt", Flat(9)));
    EXPECT_EQ(TextureShown(), "felt.tga");
    EXPECT_EQ(InMod("felt_2x.pvr"), FileOf(Flat(9)));
}

TEST_F(PodPutBackPictures, ARepaintGoesToTheFileThatWasChosen) {
    Ship("moof.png", { { "moof.pvr", FileOf(Flat(1)) }, { "Moof_Winter.pvr", FileOf(Flat(2)) } });
    const Settings chosen{ { AI_CONFIG_IMPORT_POD_TEXTURE_FILES,
            "moof.png=" + (mGame / "game/Moof_Winter.pvr").u8string() } };
    mGame.PutBack(*Edit("moof", Flat(8)), "mod/hero.pod", chosen);
    EXPECT_EQ(InMod("Moof_Winter.pvr"), FileOf(Flat(8)));
    mGame.PutBack(*Edit("moof", Flat(9), "", chosen));
    EXPECT_EQ(InMod("Moof_Winter.pvr"), FileOf(Flat(9)));
    EXPECT_THAT(mGame.List("mod"), ElementsAre("Moof_Winter.pvr", "hero.pod"));
}

TEST_F(PodPutBackPictures, OneFromASiblingFolderGoesBackThereOrIsWarnedOf) {
    Ship("skin.tga", { { "../art/skin.pvr", FileOf(Flat(1)) } });
    const Settings folders{ { AI_CONFIG_IMPORT_POD_TEXTURE_FOLDERS, (mGame / "art").u8string() } };
    const Outcome untouched = mGame.PutBack(*mGame.Open(folders));
    EXPECT_THAT(untouched.mNotes, Not(Contains(HasSubstr("repainted"))));
    EXPECT_THAT(untouched.mWarnings, IsEmpty());
    EXPECT_THAT(mGame.List("mod"), ElementsAre("hero.pod"));

    const Loaded edited = Edit("skin", Flat(9), "", folders);
    EXPECT_THAT(mGame.PutBack(*edited).mWarnings, ElementsAre(HasSubstr("was not found with the original")));
    EXPECT_EQ(InMod("skin.pvr"), FileOf(Flat(9)));
    EXPECT_THAT(mGame.PutBack(*edited, "mod/hero.pod", folders).mWarnings, ElementsAre(HasSubstr("but belongs in")));
    std::filesystem::create_directory(mGame / "mod/game");
    EXPECT_THAT(mGame.PutBack(*edited, "mod/game/hero.pod", folders).mWarnings, IsEmpty());
    EXPECT_EQ(InMod("art/skin.pvr"), FileOf(Flat(9)));
}

TEST_F(PodPutBackPictures, ANewWhiteMaterialDoesNotShowTheOldPicture) {
    Ship("skin.png", { { "skin.pvr", FileOf(Flat(1)) } });
    const Loaded edited = mGame.Open();
    edited.MaterialOf().RemoveProperty(AI_MATKEY_TEXTURE_DIFFUSE(0));
    SetReals(edited.MaterialOf(), { AI_MATKEY_COLOR_DIFFUSE }, kWhite);
    mGame.PutBack(*edited);
    EXPECT_EQ(TextureShown(), "skin.png");
    SetText(edited.MaterialOf(), { AI_MATKEY_NAME }, "snow");
    mGame.PutBack(*edited);
    const POD::Document model = mGame.Read("mod/hero.pod");
    EXPECT_THAT(model.mMaterials[0].mTextures, IsEmpty());
    EXPECT_THAT(model.mMaterials[0].mDiffuse, ElementsAre(1, 1, 1));
}

POD::Material MaterialShown(const Game &game) {
    const POD::Document model = game.Read("mod/hero.pod");
    return model.mMaterials.at(model.mNodes[0].mMaterial);
}

TEST(PodPutBackMaterials, AColourThatVersion02WroteAsLinearIsNoEdit) {
    const Game game(*SceneOf(Box(), Paint({ 0.5F, 0.25F, 0 })), {});
    const auto lighter = [](double channel) { return Narrow(SrgbFromLinear(channel)); };
    game.PutBack(*SceneOf(Box(), Paint({ lighter(0.5), lighter(0.25), 0 })));
    EXPECT_THAT(MaterialShown(game).mDiffuse, ElementsAre(0.5F, 0.25F, 0));
    game.PutBack(*SceneOf(Box(), Paint({ lighter(0.5), 0.25F, 0 })));
    EXPECT_THAT(MaterialShown(game).mDiffuse, ElementsAre(ToFloat(lighter(0.5)), 0.25F, 0));
}

TEST(PodPutBackMaterials, AMeshWithoutOneKeepsTheGamesOrGetsAPlainOne) {
    const auto triangle = [] { return MeshOf({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } }, { { 0, 1, 2 } }); };
    const Game game(*SceneOf(triangle()), {});
    game.PutBack(*SceneOf(triangle(), Paint({ 1, 1, 1 }, "")));
    EXPECT_EQ(MaterialShown(game).mName, "paint");
    EXPECT_THAT(game.PutBack(*SceneOf(Box(), Paint({ 1, 1, 1 }, ""))).mNotes, Contains("new materials: \"plain\""));
    EXPECT_THAT(MaterialShown(game).mDiffuse, ElementsAre(0.906F, 0.906F, 0.906F));
}

TEST(PodPutBackClips, ANewOneTakesNoNameThatIsAnotherFilesOrAnotherModels) {
    const Settings filesByAnimation{ { "Sword", "hero_Sword2.pod" }, { "sword_swing", "hero_swordswing.pod" },
        { "hero_wave", "hero_wave.pod" } };
    for (const auto &[animation, file] : filesByAnimation) {
        const Game game;
        WriteText(game / "game/hero_sword.POD", Pod::Textured("steel.png"));
        const Loaded edited = game.Open();
        AnimationOf(*edited, "jump").mName = animation;
        EXPECT_THAT(game.PutBack(*edited).mNotes, Contains("new clips: " + Quote(file)));
        EXPECT_EQ(game.Read("mod/" + file).mFrameCount, game.Read("game/hero_jump.pod").mFrameCount);
    }
}

TEST(PodPutBackClips, GoIntoTheFolderThatTheGameHasThemIn) {
    const Game game;
    WriteText(game / "game/moves/Hero-run.POD", Sample("game/hero_run.pod"));
    std::filesystem::remove(game / "game/hero_run.pod");
    const Settings listed{ { AI_CONFIG_IMPORT_POD_CLIP_FILES, (game / "game/moves/Hero-run.POD").u8string() } };
    const Loaded edited = game.Open(listed);
    AnimationOf(*edited, "jump").mName = "wave";
    game.PutBack(*edited, "mod/hero.pod", listed);
    EXPECT_THAT(game.List("mod/moves"), ElementsAre("Hero-run.POD", "Hero-wave.POD"));
}

TEST(PodPutBackClips, OfAnotherModelGoBackOnlyIfEditedAndThenWarn) {
    const Game game;
    WriteText(game / "game/man.pod", Sample("game/hero.pod"));
    std::filesystem::rename(game / "game/hero_run.pod", game / "game/man_run.pod");
    const Loaded edited = game.Open({ { AI_CONFIG_IMPORT_POD_ALL_CLIPS, "true" } });
    EXPECT_THAT(game.PutBack(*edited).mWarnings, IsEmpty());
    EXPECT_THAT(game.List("mod"), ElementsAre("hero.pod", "hero.pvr", "hero_jump.pod"));

    ChannelOf(*edited, "man_run", "thigh_left").mPositionKeys[3].mValue.x += 1;
    AnimationOf(*edited, "man_run").mName = "man_run_Armature";
    EXPECT_THAT(game.PutBack(*edited).mWarnings,
            ElementsAre(
                    "POD: editing \"man_run.pod\" also changes it for \"man.pod\" and any other model that plays it"));
    EXPECT_THAT(game.List("mod"), ElementsAre("hero.pod", "hero.pvr", "hero_jump.pod", "man_run.pod"));
}

} // namespace
} // namespace Assimp::Legacy::Test::Trip
