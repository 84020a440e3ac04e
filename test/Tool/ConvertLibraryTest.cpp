// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/ImageFile.h"
#include "Tool/Program.h"

namespace Assimp::Legacy::Test {
namespace {

/// With the sample game in "game".
class ConvertingAGame : public Program {
protected:
    ConvertingAGame() { AddGame("game"); }

    void MakeOld(const std::string &folder, int hours) const {
        for (const std::string &name : mFolder.List(folder)) {
            std::filesystem::last_write_time(mFolder / Concat(folder, '/', name),
                    std::filesystem::file_time_type::clock::now() - std::chrono::hours(hours));
        }
    }

    Image PixelsOf(const std::string &path) const { return DecodeImage(AsBytes(ReadText(mFolder / path))); }
};

TEST_F(ConvertingAGame, UpdatesOnlyWhatIsNewOrChanged) {
    const auto update = [&] {
        const std::string said = Convert("game -o out --update").mOut;
        MakeOld("game", 2);
        MakeOld("out", 1);
        return said.substr(said.rfind('\n', said.size() - 2) + 1);
    };
    const std::string rest = " up to date, 1 with other extensions ignored\n";
    EXPECT_EQ(update(), "3 converted, 0 failed, 0 skipped, 0" + rest);
    EXPECT_EQ(update(), "0 converted, 0 failed, 0 skipped, 3" + rest);
    Copy("game/hero.pvr", "game/hero.pvr");
    EXPECT_EQ(update(), "1 converted, 0 failed, 0 skipped, 2" + rest);
    Copy("game/hero_run.pod", "game/hero_walk.pod");
    EXPECT_EQ(update(), "2 converted, 0 failed, 0 skipped, 2" + rest);
    EXPECT_EQ(LoadFile(mFolder / "out/hero.glb")->mNumAnimations, 3U);
}

TEST_F(ConvertingAGame, LeavesOutOnlyTheClipsThatWentIntoAModel) {
    Copy("game/hero_run.pod", "game/a_stray.pod");
    WriteText(mFolder / "game/cut.pod", ReadText(mFolder / "game/hero.pod").substr(0, 100));
    const Ran ran = Convert("game -o out --skip-joined-clips --quiet");
    EXPECT_THAT(mFolder.List("out"), ElementsAre("a_stray.glb", "hero.glb"));
    EXPECT_EQ(std::pair(ran.mStatus, ran.mOut), std::pair(1, std::string()));
    EXPECT_THAT(ran.mErr, testing::StartsWith("failed: game/cut.pod: POD: byte "));
}

TEST_F(ConvertingAGame, ReportsEachFile) {
    ASSERT_EQ(Convert("models/pyramid.mesh -o a.stl --report r.json").mStatus, 0);
    EXPECT_EQ(ReadText(mFolder / "r.json"),
            Concat("[\n", R"({"input":"models/pyramid.mesh","result":"converted","outputs":["a.stl"],"bytes":)",
                    ReadText(mFolder / "a.stl").size(),
                    R"(,"size":[6.0,4.0,6.0],"triangles":6,"clips":[],"clipFiles":[],"pictures":[],)",
                    R"("notes":[],"warnings":["STL: the materials' colours are left out"]})", "\n]\n"));
    ASSERT_EQ(Convert("game/hero.pod gone.pod -o out --report r.json").mStatus, 1);
    const std::string report = ReadText(mFolder / "r.json");
    EXPECT_THAT(report, HasSubstr(R"("clips":["jump","run"],"clipFiles":["game/hero_jump.pod","game/hero_run.pod"],)"));
    EXPECT_THAT(report, HasSubstr(R"("pictures":["hero.pvr"])"));
    EXPECT_THAT(report, HasSubstr(R"({"input":"gone.pod","result":"failed","cause":")"));
    EXPECT_EQ(Convert("game/hero.pod -o b.glb --report game/hero.pvr").mErr,
            "failed: game/hero.pvr: the output \"game/hero.pvr\" is an input, and is never replaced\n");
}

TEST_F(ConvertingAGame, ScalesOnTheWayOutAndBack) {
    for (const std::string output : { "a.glb", "a.obj", "a.pod", "a.plg" }) {
        ASSERT_EQ(Convert("models/pyramid.mesh --scale 0.5 -o " + output).mStatus, 0);
        ASSERT_EQ(Convert(output + " -o b.stl --force --report r.json").mStatus, 0);
        EXPECT_THAT(ReadText(mFolder / "r.json"), HasSubstr("[3.0,2.0,3.0]")) << output;
    }
    ASSERT_EQ(Convert("game/hero.pod --scale 0.01 -o small.glb").mStatus, 0);
    ASSERT_EQ(Convert("small.glb --scale 100 --like game/hero.pod -o mod/hero.pod").mStatus, 0);
    EXPECT_TRUE(ContentsOf("mod") == ContentsOf("game"));
}

TEST_F(ConvertingAGame, APictureGoesOutAndBackByItself) {
    ASSERT_EQ(Convert("game/hero.pvr -o hero.png").mStatus, 0);
    Image picture = PixelsOf("hero.png");
    EXPECT_TRUE(picture == PixelsOf("game/hero.pvr"));
    ASSERT_EQ(Convert("hero.png --like game/hero.pvr -o same").mStatus, 0);
    EXPECT_TRUE(ReadText(mFolder / "same/hero.pvr") == ReadText(mFolder / "game/hero.pvr"));

    picture.At(0, 0) = { 1, 2, 3, 255 };
    WriteText(mFolder / "hero.png", std::string(AsText(EncodeImage(picture, { Container::Png }))));
    ASSERT_EQ(Convert("hero.png --like game/hero.pvr -o mod/hero.pvr").mStatus, 0);
    EXPECT_TRUE(PixelsOf("mod/hero.pvr") == picture);
    EXPECT_EQ(ReadText(mFolder / "mod/hero.pvr").substr(0, 52), ReadText(mFolder / "game/hero.pvr").substr(0, 52));
    EXPECT_THAT(Convert("hero.png --like game/hero.pvr -o game/other.pvr").mErr, HasSubstr("the original's folder"));
    WriteText(mFolder / "bad.pvr", "nothing");
    EXPECT_THAT(Convert("bad.pvr").mErr, testing::StartsWith("failed: bad.pvr: picture: "));
}

TEST_F(ConvertingAGame, AFolderOfPicturesGoesOutAndBack) {
    const Image pixels = PixelsOf("game/hero.pvr");
    const ImageFormat packed{ Container::LegacyPvr, Wrapping::Ccz, true };
    WriteText(mFolder / "game/ui/icon_2x.pvr.ccz", std::string(AsText(EncodeImage(pixels, packed))));
    WriteText(mFolder / "game/hero.ktx", std::string(AsText(EncodeImage(pixels, { Container::Ktx }))));
    ASSERT_EQ(Convert("game --to png -o art").mStatus, 0);
    EXPECT_THAT(mFolder.List("art"), ElementsAre("hero.ktx.png", "hero.pvr.png", "ui/icon_2x.png"));
    ASSERT_EQ(Convert("art --like game -o mod").mErr, "");
    EXPECT_THAT(mFolder.List("mod"), ElementsAre("hero.ktx", "hero.pvr", "ui/icon_2x.pvr.ccz"));
    EXPECT_TRUE(ReadText(mFolder / "mod/ui/icon_2x.pvr.ccz") == ReadText(mFolder / "game/ui/icon_2x.pvr.ccz"));
}

} // namespace
} // namespace Assimp::Legacy::Test
