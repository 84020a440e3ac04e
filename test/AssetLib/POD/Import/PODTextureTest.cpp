// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Files.h"
#include "Legacy/Images/ImageFile.h"
#include "support/Harness.h"
#include "support/PodFile.h"

namespace Assimp::Legacy::Test::Pod {
namespace {

const std::string kDarkThenLight = Pvr2(0x16, 1, 2, "\x10\xF0");

Loaded LoadWithTexture(const std::string &name, const std::string &file, const std::string &content = kDarkThenLight,
        const Settings &settings = {}) {
    return LoadFrom(Files{ { "m/a.pod", Textured(name) }, { "m/" + file, content } }, "m/a.pod", settings);
}

/// A square of one shade.
std::string Shade(char shade, std::uint32_t side = 1) {
    return Pvr2(0x16, side, side, std::string(std::size_t{ side } * side, shade));
}

Image EmbeddedIn(const Loaded &loaded) {
    EXPECT_EQ(loaded->mNumTextures, 1U);
    return loaded->mNumTextures == 1 ? DecodeImage(TextureAsFile(*loaded->mTextures[0])) : Image(1, 1);
}

TEST(PODTextures, AreFoundUnderTheNamesThatGamesShip) {
    for (const char *file : { "body.png", "body.pvr", "Body.pvr", "BODY.PVR", "body.png.pvr", "body_2x.pvr" }) {
        SCOPED_TRACE(file);
        const Loaded loaded = LoadWithTexture("body.png", file);
        const aiTexture *const texture = loaded->GetEmbeddedTexture("body.png");
        ASSERT_NE(texture, nullptr);
        EXPECT_STREQ(texture->achFormatHint, "png");
        EXPECT_THAT(DecodeImage(TextureAsFile(*texture)).mPixels,
                ElementsAre(Rgba{ 16, 16, 16, 255 }, Rgba{ 240, 240, 240, 255 }));
    }
}

TEST(PODTextures, StayReferencesWhereTheyCannotOrNeedNotBeEmbedded) {
    const auto check = [](const Loaded &loaded, const Lines &warnings) {
        EXPECT_EQ(loaded->mNumTextures, 0U);
        EXPECT_EQ(DiffuseTextureOf(loaded.MaterialOf()), "body.png");
        EXPECT_EQ(loaded.mWarnings, warnings);
    };
    const Files both{ { "a.pod", Textured("body.png") }, { "body.png", "\x89PNG" }, { "body.pvr", kDarkThenLight } };
    check(LoadFrom(both, "a.pod"), {});
    check(LoadWithTexture("body.png", "body.pvr", kDarkThenLight, { { AI_CONFIG_IMPORT_POD_EMBED_TEXTURES, "false" } }),
            {});
    check(LoadWithTexture("body.png", "legs.pvr"),
            { "POD: texture \"body.png\" is not in the model's folder, under that name or as a .pvr" });
    check(LoadWithTexture("body.png", "Body.pvr", kDarkThenLight.substr(0, 53)),
            { "POD: texture \"Body.pvr\" is not embedded: byte 53: the file ends, but its pixels run to byte 54" });
}

TEST(PODTextures, AreDecodedOnce) {
    const auto opens = [](const std::string &secondName) {
        const std::string textures = Group(2014, Text(4000, "body.png")) + Group(2014, Text(4000, secondName));
        Disk disk{
            { { "a.pod", File(Group(2015, Ints(3001, { 0 }) + Ints(3009, { 0 }) + Ints(3012, { 1 })) + textures) },
                    { "body.pvr", kDarkThenLight } }
        };
        const unsigned embedded = LoadFrom(disk, "a.pod")->mNumTextures;
        return std::pair(embedded, std::count(disk.mAskedFor.begin(), disk.mAskedFor.end(), "body.pvr"));
    };
    // A second name costs a look for the file and one for its companions, and no more reading.
    EXPECT_EQ(opens("body.png"), std::pair(1U, std::ptrdiff_t{ 3 }));
    EXPECT_EQ(opens("body.tga"), std::pair(2U, std::ptrdiff_t{ 5 }));
}

TEST(PODTextures, AreEmbeddedFromEverySpelling) {
    Image image(1, 1);
    image.At(0, 0) = { 1, 2, 3, 255 };
    const std::map<std::string, ImageFormat> files{ { "body.pvr.gz", { Container::Pvr3, Wrapping::Gzip } },
        { "body.pvr.ccz", { Container::Pvr3, Wrapping::Ccz } }, { "Body.ktx", { Container::Ktx } },
        { "body_2x.tex.png", { Container::Tex, Wrapping::Gzip } }, { "body_2x.png", { Container::Png } },
        { "body.bmp", { Container::Bmp } } };
    for (const auto &[file, form] : files) {
        const Loaded loaded = LoadWithTexture("body.tga", file, std::string(AsText(EncodeImage(image, form))));
        ASSERT_EQ(loaded->mNumTextures, 1U) << file;
        EXPECT_STREQ(loaded->mTextures[0]->mFilename.C_Str(), "body.tga");
        EXPECT_STREQ(loaded->mTextures[0]->achFormatHint, "png");
        EXPECT_EQ(DecodeImage(TextureAsFile(*loaded->mTextures[0])), image);
    }
}

TEST(PODTextures, AreFoundInTheListedFoldersInOrder) {
    const Settings folders{ { AI_CONFIG_IMPORT_POD_TEXTURE_FOLDERS, "none\nart/\nlast" } };
    const Files files{ { "m/a.pod", Textured("../body.png") }, { "body.png", "outside" },
        { "art/body.pvr", kDarkThenLight }, { "last/body.png", "later" } };
    const Loaded loaded = LoadFrom(files, "m/a.pod", folders);
    EXPECT_THAT(loaded.mWarnings, IsEmpty());
    ASSERT_EQ(loaded->mNumTextures, 1U);
    EXPECT_EQ(DecodeImage(TextureAsFile(*loaded->mTextures[0])).At(0, 0)[0], 16);
}

TEST(PODTextures, OfAnIosAppAreEmbeddedAsStandardPng) {
    const Loaded loaded =
            LoadWithTexture("body.png", "body.png", ReadText(PROJECT_FOLDER "/test/fuzz/saved/pvr/ios-png"));
    EXPECT_EQ(EmbeddedIn(loaded).At(1, 1), (Rgba{ 255, 0, 0, 102 }));
    EXPECT_TRUE(IsPngOrJpeg(*loaded->mTextures[0]));
}

TEST(PODTextures, AreTakenFromTheLargestOfSeveralSizes) {
    Files files{ { "a.pod", Textured("body.png") }, { "body.pvr", Shade(1) }, { "body_2x.pvr", Shade(2, 4) },
        { "body_4x.pvr", Shade(3, 2) } };
    EXPECT_EQ(EmbeddedIn(LoadFrom(files, "a.pod")).At(0, 0)[0], 2);
    files["body.png"] = AsText(EncodeImage(Image(4, 4), { Container::Png }));
    files["body@2x.png"] = AsText(EncodeImage(Image(8, 8), { Container::Png }));
    EXPECT_EQ(EmbeddedIn(LoadFrom(files, "a.pod")).mWidth, 8U);

    const std::string both = File(Group(2015, Ints(3001, { 0 })) + Group(2014, Text(4000, "body.tga")) +
                                  Group(2014, Text(4000, "body_2x.tga")));
    const Files apart{ { "a.pod", both }, { "body.pvr", Shade(1) }, { "body_2x.pvr", Shade(2, 4) } };
    EXPECT_EQ(EmbeddedIn(LoadFrom(apart, "a.pod")).At(0, 0)[0], 1);
}

TEST(PODTextures, AreFoundBelowTheModelIfOnlyOneFolderHasThem) {
    const Folder folder;
    WriteText(folder / "game/a.pod", Textured("body.png"));
    WriteText(folder / "beside/body.pvr", Shade(1));
    WriteText(folder / "game/1/2/3/4/body.pvr", Shade(2));
    EXPECT_EQ(LoadFile(folder / "game/a.pod")->mNumTextures, 0U);
    WriteText(folder / "game/textures/android/Body_2x.pvr", Shade(3));
    EXPECT_EQ(EmbeddedIn(LoadFile(folder / "game/a.pod")).At(0, 0)[0], 3);
    WriteText(folder / "game/textures/ios/body.pvr", Shade(4));
    const Loaded loaded = LoadFile(folder / "game/a.pod");
    EXPECT_EQ(loaded->mNumTextures, 0U);
    EXPECT_THAT(
            loaded.mWarnings, ElementsAre(testing::AllOf(HasSubstr("android/Body_2x.pvr"), HasSubstr("ios/body.pvr"),
                                      HasSubstr("choose with IMPORT_POD_TEXTURE_FILES"))));
}

TEST(PODTextures, AreTakenFromTheFileThatTheUserNames) {
    const Files files{ { "m/a.pod", Textured("art/Body.psd") }, { "m/body.pvr", Shade(1) }, { "winter.pvr", Shade(2) },
        { "notes.txt", "words" } };
    const auto load = [&](const char *choice) {
        return LoadFrom(files, "m/a.pod", { { AI_CONFIG_IMPORT_POD_TEXTURE_FILES, choice } });
    };
    for (const char *choice : { "art/Body.psd=winter.pvr", "body.PSD=winter.pvr", "body=notes.txt\nbody=winter.pvr" }) {
        EXPECT_EQ(EmbeddedIn(load(choice)).At(0, 0)[0], 2) << choice;
    }
    EXPECT_THAT(load("bdy=winter.pvr").mWarnings,
            ElementsAre("POD: the model has no texture \"bdy\", only \"art/Body.psd\""));
    EXPECT_EQ(load("body=gone.pvr").mError,
            "POD: cannot open \"gone.pvr\", which was given for the texture \"art/Body.psd\"");
    EXPECT_EQ(load("body=notes.txt").mError,
            "POD: cannot use \"notes.txt\" for the texture \"art/Body.psd\": it is not a picture of a known kind");
    EXPECT_EQ(load("winter.pvr").mError,
            "POD: IMPORT_POD_TEXTURE_FILES cannot be \"winter.pvr\"; each line must be NAME=FILE");
}

TEST(PODTextures, SetTheAlphaMode) {
    const std::map<Rgba, std::string> modeByAlphas{ { { 255, 255, 255, 255 }, "" }, { { 255, 255, 240, 128 }, "" },
        { { 255, 255, 15, 127 }, "MASK" }, { { 255, 255, 16, 239 }, "BLEND" } };
    for (const auto &[alphas, mode] : modeByAlphas) {
        Image image(4, 1);
        for (std::uint32_t x = 0; x < image.mWidth; ++x) {
            image.At(x, 0)[3] = alphas[x];
        }
        for (const Container container : { Container::Pvr3, Container::Png, Container::Tga }) {
            const Loaded loaded =
                    LoadWithTexture("body.png", "body.png", std::string(AsText(EncodeImage(image, { container }))));
            EXPECT_EQ(GetText(loaded.MaterialOf(), { "$mat.gltf.alphaMode", 0, 0 }), mode);
            EXPECT_EQ(GetInteger(Save(*loaded, "pod").Reload().MaterialOf(), { AI_MATKEY_POD_FLAGS }), 0);
        }
    }
}

TEST(PODTextures, CountAgainstTheLimitOnAllImages) {
    std::string blocks;
    Files files;
    for (int i = 0; i < 9; ++i) {
        blocks += Group(2015, Ints(3001, { i })) + Group(2014, Text(4000, Concat(i, ".png")));
        files[Concat(i, ".pvr.gz")] = AsText(Gzip(AsBytes(Pvr2(0x16, 8192, 8192, ""))));
    }
    files["a.pod"] = File(blocks);
    EXPECT_EQ(LoadFrom(files, "a.pod").mWarnings.at(8),
            "POD: texture \"8.pvr.gz\" is not embedded: over the limit on pixels in all images: found 603979776, at "
            "most 536870912 allowed");
}

TEST(PODTextures, GoBackUnderTheirNames) {
    const Settings writtenByName{
        { "body.png", "body.pvr" },
        { "body.pvr", "body.pvr" },
        { "body.tga", "body.pvr" },
    };
    for (const auto &[name, written] : writtenByName) {
        const Saved saved = Save(*LoadWithTexture(name, "body.pvr"), "pod");
        EXPECT_THAT(saved.Content(), HasSubstr(Text(4000, name)));
        const Bytes file = AsBytes(saved.mFiles.at(written));
        EXPECT_EQ(DecodeImage(file).At(0, 1)[0], 240);
        EXPECT_EQ(Save(*saved.Reload(), "pod").Content(), saved.Content());
    }
}

TEST(PODTextures, NeverReplaceAFileThatIsThere) {
    const Loaded loaded = LoadWithTexture("body.tga", "body.pvr");
    EXPECT_THAT(Save(*loaded, "pod", {}, { { "body.pvr", kDarkThenLight } }).mFiles,
            ElementsAre(testing::Key("a.pod"), testing::Pair("body.pvr", kDarkThenLight)));
    const Saved beside = Save(*loaded, "pod", {}, { { "body.pvr", "another" } });
    EXPECT_EQ(beside.mFiles.at("body.pvr"), "another");
    EXPECT_EQ(DiffuseTextureOf(beside.Reload().MaterialOf()), "body.png");
}

} // namespace
} // namespace Assimp::Legacy::Test::Pod
