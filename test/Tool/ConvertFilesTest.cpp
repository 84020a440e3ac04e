// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What convert does to the files around it.

#include "Legacy/Images/ImageFile.h"
#include "Tool/Program.h"
#include "Tool/Walk.h"
#include "support/PodFile.h"

namespace Assimp::Legacy::Test {
namespace {

using ConvertFiles = Program;

std::string PvrOfGrey(int grey) {
    return Pod::Pvr2(0x16, 2, 2, std::string(4, static_cast<char>(grey)));
}

int GreyOfPicture(const std::string &file) {
    return DecodeImage(AsBytes(file)).At(0, 0)[0];
}

TEST_F(ConvertFiles, GoBesideTheirInputsWithoutAFlagOrACommand) {
    Copy("models/house.plg", "more/deep/hut.plg");
    EXPECT_EQ(Convert("models/plate.pol").mOut, "1 converted, 0 failed, 0 skipped\n");
    EXPECT_EQ(RunWith({ "more", "models/pyramid.mesh" }).mOut, "2 converted, 0 failed, 0 skipped\n");
    EXPECT_THAT(mFolder.List("more"), ElementsAre("deep/hut.glb", "deep/hut.plg"));
    EXPECT_THAT(mFolder.List("models"), testing::IsSupersetOf({ "plate.glb", "pyramid.glb" }));
    EXPECT_EQ(RunWith({ "models/plate.glb", "--force" }).mErr,
            "failed: models/plate.glb: the output \"models/plate.glb\" is an input, and is never replaced\n");
}

TEST_F(ConvertFiles, NeverReplaceAClipThatWasRead) {
    AddGame("game");
    EXPECT_THAT(Convert("game/hero.pod --clip game/hero_run.pod -o game/hero_run.pod --force").mErr,
            HasSubstr("the output \"game/hero_run.pod\" is an input, and is never replaced"));
    EXPECT_TRUE(ReadText(mFolder / "game/hero_run.pod") == Sample("game/hero_run.pod"));
}

TEST_F(ConvertFiles, NeverReplaceWhatALaterTaskReads) {
    ASSERT_EQ(Convert("models/plate.pol -o out/house.gltf").mStatus, 0);
    std::filesystem::create_directory(mFolder / "in");
    std::filesystem::rename(mFolder / "out/house.gltf", mFolder / "in/z.gltf");
    WriteText(mFolder / "in/z.gltf", Replaced(ReadText(mFolder / "in/z.gltf"), "house.bin", "../out/house.bin"));
    const std::string buffer = ReadText(mFolder / "out/house.bin");
    EXPECT_THAT(Convert("models/house.plg in/z.gltf -o out --to gltf --force -j 1").mErr,
            HasSubstr("failed: models/house.plg: the output \"out/house.bin\" is an input, and is never replaced\n"));
    EXPECT_TRUE(ReadText(mFolder / "out/house.bin") == buffer);

    EXPECT_EQ(Convert("models/house.plg models/plate.pol -o out --to gltf --force").mStatus, 0);
    EXPECT_FALSE(ReadText(mFolder / "out/house.bin") == buffer);
}

TEST_F(ConvertFiles, AreTheSameForAnyNumberOfJobs) {
    constexpr int kModels = 12;
    for (int i = 0; i < kModels; ++i) {
        const char letter = static_cast<char>('a' + i);
        WriteText(mFolder / Concat("game/", letter, ".pod"), Pod::Textured(Concat(letter, "/skin.pvr")));
        WriteText(mFolder / Concat("game/", letter, "/skin.pvr"), PvrOfGrey(i / 2));
    }
    ASSERT_EQ(Convert("game -o one --to gltf -j 1").mErr, "");
    ASSERT_EQ(Convert("game -o four --to gltf -j 4").mErr, "");
    const Files files = ContentsOf("four");
    EXPECT_TRUE(files == ContentsOf("one"));
    EXPECT_EQ(files.size(), 2 * kModels + kModels / 2);
    EXPECT_THAT(files.at("l.gltf"), HasSubstr("\"skin_6.png\""));
    EXPECT_EQ(GreyOfPicture(files.at("skin_6.png")), 5);
}

TEST_F(ConvertFiles, TakeNoPictureFromTheOutputFolder) {
    WriteText(mFolder / "game/a.pod", Pod::Textured("skin.png"));
    for (const int grey : { 1, 2 }) {
        WriteText(mFolder / "game/textures/skin.pvr", PvrOfGrey(grey));
        ASSERT_EQ(Convert("game -o game/out --to gltf --force").mErr, "");
    }
    EXPECT_THAT(ReadText(mFolder / "game/out/a.gltf"), HasSubstr("\"skin_2.png\""));
    EXPECT_EQ(GreyOfPicture(ReadText(mFolder / "game/out/skin_2.png")), 2);
}

TEST_F(ConvertFiles, SkipClipsThatTheTargetCannotHold) {
    AddGame("game");
    const Ran ran = Convert("game -o out --to stl");
    EXPECT_EQ(ran.mStatus, 0);
    EXPECT_THAT(ran.mOut, HasSubstr("skipped: game/hero_run.pod: it has no meshes"));
    EXPECT_THAT(mFolder.List("out"), ElementsAre("hero.stl"));
    EXPECT_EQ(Convert("game/hero_run.pod -o run.stl").mStatus, 1);
}

TEST_F(ConvertFiles, MayHaveLongPathsAndAnyLetters) {
    const std::string name = "\xC3\xA9t\xC3\xA9 \xE6\x97\xA5\xE6\x9C\xAC \xF0\x9F\x90\x89";
    const std::string deep = name + Repeated("/" + Repeated("long", 20), 4);
    Copy("models/flag.pod", Concat(name, '/', name, ".pod"));
    Copy("models/flag.pvr", name + "/flag.pvr");
    EXPECT_EQ(RunWith({ "convert", name, "-o", "in/" + deep, "--to", "pod" }).mErr, "");
    EXPECT_EQ(RunWith({ "convert", "in/" + deep, "-o", "out", "--to", "gltf" }).mErr, "");
    EXPECT_THAT(mFolder.List("out"), ElementsAre("flag.png", name + ".bin", name + ".gltf"));
    EXPECT_THAT(RunWith({ "convert", name + ".plg" }).mErr, testing::StartsWith(Concat("failed: ", name, ".plg: ")));
}

TEST_F(ConvertFiles, AreFoundByWildcards) {
    Copy("models/flag.pod", "more/\xC3\xA9.pod");
    const auto expanded = [&](const std::string &pattern) {
        Lines names;
        for (const std::filesystem::path &path : Tool::ExpandWildcards(mFolder / pattern)) {
            names.push_back(path.lexically_relative(mFolder.Path()).generic_u8string());
        }
        return names;
    };
    EXPECT_THAT(expanded("models/*.po?"), ElementsAre("models/flag.pod", "models/plate.pol"));
    EXPECT_THAT(expanded("models/*a*r*.*"), ElementsAre("models/marker.poly"));
    EXPECT_THAT(expanded("mo*/?.pod"), ElementsAre("more/\xC3\xA9.pod"));
    EXPECT_THAT(expanded("*/house.plg"), ElementsAre("models/house.plg"));
    EXPECT_THAT(expanded("models/*.obj"), ElementsAre("models/*.obj"));
}

TEST_F(ConvertFiles, GoBackAsAFolderOfEdits) {
    AddGame("game/heroes");
    Copy("models/flag.pod", "game/props/Flag.pod");
    Copy("models/flag.pvr", "game/props/flag.pvr");
    ASSERT_EQ(Convert("game/heroes -o edits/heroes").mStatus, 0);
    ASSERT_EQ(Convert("models/flag.pod models/house.plg -o edits").mStatus, 0);
    const Ran ran = Convert("edits -o mod --like game");
    EXPECT_THAT(ran.mErr,
            HasSubstr("failed: edits/house.glb: there is no \"house.pod\" in \"game\" to put it back like\n"));
    EXPECT_THAT(ran.mOut, testing::EndsWith("2 converted, 1 failed, 2 skipped\n"));
    EXPECT_THAT(mFolder.List("mod"), testing::IsSupersetOf({ "heroes/hero.pod", "heroes/hero_jump.pod",
                                             "heroes/hero_run.pod", "props/Flag.pod" }));
    EXPECT_EQ(GapBetween(FactsOf(*LoadFile(mFolder / "mod/props/Flag.pod")),
                      FactsOf(*LoadFile(mFolder / "models/flag.pod")), 1e-4),
            0);

    Copy("models/flag.pod", "game/flags/flag.pod");
    EXPECT_THAT(Convert("edits/flag.glb -o other --like game").mErr,
            HasSubstr(R"(both "game/flags/flag.pod" and "game/props/Flag.pod" could be its original)"));
}

TEST_F(ConvertFiles, AreNotReadFromAnArchive) {
    WriteText(mFolder / "game.APK", "PK\x03\x04");
    EXPECT_THAT(Convert("game.APK -o out").mErr, testing::StartsWith("failed: game.APK: it is an archive; unpack it"));
}

#if defined(_WIN32)
TEST_F(ConvertFiles, AreNamedAsOnWindows) {
    EXPECT_EQ(Convert(R"(MODELS\*.PL? -o out\new)").mOut, "1 converted, 0 failed, 0 skipped\n");
    EXPECT_THAT(mFolder.List("out"), ElementsAre("new/house.glb"));
    Copy("models/plate.pol", "models/HOUSE.pol");
    const std::string absolute = (mFolder / "models/HOUSE.pol").make_preferred().u8string();
    EXPECT_EQ(RunWith({ "convert", R"(\\?\)" + absolute, "models/house.plg", "-o", R"(cased\)" }).mStatus, 0);
    EXPECT_THAT(mFolder.List("cased"), ElementsAre("HOUSE.pol.glb", "house.plg.glb"));
}
#endif

#if !defined(__linux__)
TEST_F(ConvertFiles, AreNamedInPlaceOfWhatNeedsPreloading) {
    for (const std::string command : { "export", "info", "run" }) {
        const Ran ran = RunWith({ command, "models/flag.pod" });
        EXPECT_EQ(ran.mStatus, 2);
        EXPECT_EQ(ran.mErr, "assimp-legacy: \"" + command +
                                    "\" needs preloading, which works only on Linux; use \"assimp-legacy convert\", or "
                                    "build the formats into Assimp with contrib/graft\n");
    }
}
#endif

} // namespace
} // namespace Assimp::Legacy::Test
