// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Textures.h"
#include "Tool/Shell.h"
#include "support/PodFile.h"

namespace Assimp::Legacy::Test {
namespace {

using Convert = Shell;

TEST_F(Convert, MirrorsAFolderAndAccountsForEveryFile) {
    WriteText(mFolder / "models/sub/perl.pod", "=head1 NAME\n");
    WriteText(mFolder / "models/sub/cut\x1B.plg", "t 3 1\n");
    const Ran ran = Sh("mv models/house.plg models/sub && gzip models/plate.pol && ln -s .. models/sub/up && mkfifo "
                       "models/pipe.pol && assimp-legacy convert models gone -o models/out -j2");
    EXPECT_EQ(ran.mStatus, 1);
    const std::string report = "skipped: models/pipe.pol: not a regular file\n"
                               "skipped: models/sub/perl.pod: it has the extension, but is not PowerVR POD\n"
                               "skipped: models/sub/up: a link to a folder is not followed\n"
                               "5 converted, 2 failed, 3 skipped, 1 with other extensions ignored\n";
    EXPECT_EQ(ran.mOut, report);
    EXPECT_EQ(ran.mErr, "failed: gone: No such file or directory\nfailed: models/sub/cut?.plg: PLG: line 2: expected a "
                        "vertex, found the end of the file\n");
    EXPECT_THAT(mFolder.List("models/out"),
            ElementsAre("flag.glb", "marker.glb", "plate.glb", "pyramid.glb", "sub/house.glb"));
    EXPECT_NEAR(FactsOf(*LoadFile(mFolder / "models/out/pyramid.glb")).mVolume, 48, 1e-4);
}

TEST_F(Convert, TakesTheFormatFromTheOutputOrTheFlag) {
    const Ran packed =
            Sh("assimp-legacy convert models/pyramid.mesh -o new/a.PLG.gz --set EXPORT_PLG_DIALECT=plx >/dev/null && "
               "gzip -dc new/a.PLG.gz | head -n 1");
    EXPECT_EQ(packed.mOut, "# PLX\n");
    const Ran eachFormat =
            Sh("for to in obj collada pol.gz 3mf; do assimp-legacy convert --to $to -o out -- models/pyramid.mesh || "
               "exit; done");
    EXPECT_EQ(eachFormat.mStatus, 0);
    EXPECT_THAT(mFolder.List("out"),
            ElementsAre("pyramid.3mf", "pyramid.dae", "pyramid.mtl", "pyramid.obj", "pyramid.pol.gz"));
    EXPECT_EQ(Sh("assimp-legacy convert models/house.plg -o out --to=mesh").mErr,
            "warning: models/house.plg: MESH: the format has no place for normals\n");
}

TEST_F(Convert, NamesWhatIsWrongWithItsArguments) {
    const Settings refusals{
        { "models", "convert needs at least one input, and -o OUTPUT" },
        { "models -o", "-o needs a value" },
        { "models -o out -j 0", "-j needs a number from 1 to 256, found \"0\"" },
        { "models -o out --fast", "convert has no flag \"--fast\"" },
        { "models -o out --to gif", "there is no format \"gif\"; the formats are collada, " },
        { "models -o a.glb", "the output \"a.glb\" names one file, but the input is not one" },
    };
    for (const auto &[arguments, message] : refusals) {
        const Ran ran = Sh("assimp-legacy convert " + arguments);
        EXPECT_EQ(ran.mStatus, 2);
        EXPECT_THAT(ran.mErr, testing::StartsWith("assimp-legacy: " + message));
    }
}

TEST_F(Convert, ReplacesOnlyWithForceAndNeverAnInput) {
    WriteText(mFolder / "a.glb", "old");
    EXPECT_EQ(Sh("assimp-legacy convert models/plate.pol -o a.glb").mErr,
            "failed: models/plate.pol: the output \"a.glb\" exists; --force replaces it\n");
    EXPECT_EQ(ReadText(mFolder / "a.glb"), "old");
    EXPECT_EQ(Sh("assimp-legacy convert models/plate.pol -o a.glb --force").mStatus, 0);
    EXPECT_THAT(ReadText(mFolder / "a.glb"), testing::StartsWith("glTF"));
    EXPECT_EQ(Sh("ln models/house.plg same.plg && assimp-legacy convert models/house.plg -o same.plg --force").mErr,
            "failed: models/house.plg: the output \"same.plg\" is an input, and is never replaced\n");
    EXPECT_EQ(ReadText(mFolder / "same.plg"), Sample("house.plg"));
}

TEST_F(Convert, ReportsInputsThatWouldGiveOneOutput) {
    const Ran renamed = Sh("mkdir a b && cp models/house.plg a/x.plg && cp models/plate.pol a/x.pol && assimp-legacy "
                           "convert a a/x.pol -o out");
    EXPECT_THAT(renamed.mOut,
            testing::StartsWith(
                    "renamed: a/x.plg: another input would also give \"x.glb\", so this one gives \"x.plg.glb\"\n"));
    EXPECT_THAT(mFolder.List("out"), ElementsAre("x.plg.glb", "x.pol.glb"));
    const Ran clash = Sh("cp a/x.plg b && assimp-legacy convert a/x.plg b -o other");
    EXPECT_EQ(clash.mErr, "failed: a/x.plg: \"b/x.plg\" would give the same output, \"other/x.glb\"\nfailed: b/x.plg: "
                          "\"a/x.plg\" would give the same output, \"other/x.glb\"\n");
    EXPECT_FALSE(std::filesystem::exists(mFolder / "other"));
}

TEST_F(Convert, MakesAGlbSelfContained) {
    for (const std::string name : { "photo.jpg", "gone.png", "old.bmp" }) {
        WriteText(mFolder / ("in/" + name.substr(0, 3) + ".pod"), Pod::Textured(name));
    }
    WriteText(mFolder / "in/PHOTO.JPG", "\xFF\xD8\xFF picture");
    WriteText(mFolder / "in/old.bmp", "BM");
    const Ran ran = Sh("assimp-legacy convert in -o out -j 1");
    const Lines warnings{
        R"(warning: in/gon.pod: POD: texture "gone.png" is not in the model's folder)",
        R"(warning: in/old.pod: GLB: texture "old.bmp" is left out: it is not a picture of a known kind)",
    };
    EXPECT_THAT(Split(ran.mErr, '\n'), ElementsAre(testing::StartsWith(warnings[0]), warnings[1]));
    EXPECT_EQ(AsText(TextureAsFile(*LoadFile(mFolder / "out/pho.glb")->mTextures[0])), "\xFF\xD8\xFF picture");
    EXPECT_THAT(ReadText(mFolder / "out/gon.glb"), testing::Not(HasSubstr("\"uri\"")));
}

TEST_F(Convert, PutsColladasTexturesBesideAnOutputInTheCurrentFolder) {
    EXPECT_EQ(Sh("mkdir out && cd out && assimp-legacy convert ../models/flag.pod -o flag.dae").mOut,
            "1 converted, 0 failed, 0 skipped\n");
    EXPECT_THAT(mFolder.List("out"), ElementsAre("flag.dae", testing::EndsWith(".png")));
}

TEST_F(Convert, NamesAMeshThatNoImporterFits) {
    WriteText(mFolder / "medit.mesh", "MeshVersionFormatted 1\nDimension 3\n");
    const std::string cause = "it is neither an INESC MESH nor an Ogre mesh;";
    EXPECT_THAT(
            Sh("assimp-legacy convert medit.mesh -o a.glb").mErr, testing::StartsWith("failed: medit.mesh: " + cause));
    EXPECT_THAT(Sh("assimp-legacy export medit.mesh a.glb").mErr, HasSubstr(cause));
}

TEST_F(Convert, CopiesTheTexturesThatAnotherFormatNames) {
    WriteText(mFolder / "in/a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n");
    WriteText(mFolder / "in/a.mtl", "newmtl m\nmap_Kd photo.jpg\n");
    WriteText(mFolder / "in/photo.jpg", "\xFF\xD8\xFF picture");
    EXPECT_EQ(Sh("assimp-legacy convert in/a.obj -o pol/a.pol && mkdir pod && assimp-legacy export in/a.obj pod/a.pod")
                      .mStatus,
            0);
    EXPECT_THAT(mFolder.List("pol"), ElementsAre("a.pol", "photo.jpg"));
    EXPECT_THAT(mFolder.List("pod"), ElementsAre("a.pod", "photo.jpg"));
}

TEST_F(Convert, LeavesNothingWhenTheDiskFills) {
    const Ran ran = Sh("(trap '' XFSZ; ulimit -f 8; assimp-legacy convert models/flag.pod -o out/flag.glb)");
    EXPECT_EQ(ran.mErr, "failed: models/flag.pod: cannot write \"out/flag.glb\": File too large\n");
    EXPECT_THAT(mFolder.List("out"), IsEmpty());
}

TEST_F(Convert, LeavesOnlyWholeFilesWhenInterrupted) {
    ASSERT_EQ(SaveFile(*SceneOf(Grid(150)), "pol", mFolder / "grid.pol"), "");
    const Ran ran = Sh("mkdir in && for i in $(seq 100 299); do ln grid.pol in/$i.pol; done; assimp-legacy convert in "
                       "-o out -j 2 & "
                       "until [ -e out/100.glb ] || ! kill -0 $!; do sleep 0.01; done; kill $!; wait $!");
    EXPECT_EQ(ran.mStatus, 128 + SIGTERM);
    const Lines files = mFolder.List("out");
    EXPECT_EQ(ran.mOut,
            Concat(files.size(), " converted, 0 failed, 0 skipped; interrupted with ", 200 - files.size(), " to go\n"));
    for (const std::string &file : files) {
        EXPECT_TRUE(ReadText(mFolder / ("out/" + file)) == ReadText(mFolder / "out/100.glb")) << file;
    }
}

TEST_F(Convert, ShowsProgressOnATerminal) {
    const Ran onTerminal =
            Sh("python3 -c 'import pty; pty.spawn([\"assimp-legacy\", \"convert\", \"models\", \"-o\", \"out\"])' "
               "</dev/null");
    EXPECT_THAT(onTerminal.mOut, HasSubstr("\rconverting: 5 of 5"));
}

} // namespace
} // namespace Assimp::Legacy::Test
