// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Textures.h"
#include "Legacy/IO/Files.h"
#include "Output/Rendering.h"
#include "Tool/Program.h"
#include "support/PodFile.h"

namespace Assimp::Legacy::Test {
namespace {

using Converting = Program;

TEST_F(Converting, TakesTheFormatFromTheOutputOrTheFlag) {
    EXPECT_EQ(Convert("models/pyramid.mesh -o new/a.PLG.gz --set EXPORT_PLG_DIALECT=plx").mStatus, 0);
    EXPECT_THAT(
            std::string(AsText(Gunzip(AsBytes(ReadText(mFolder / "new/a.PLG.gz"))))), testing::StartsWith("# PLX\n"));
    for (const std::string to : { "obj", "collada", "pol.gz", "3mf" }) {
        EXPECT_EQ(Convert("--to " + to + " -o out -- models/pyramid.mesh").mStatus, 0) << to;
    }
    EXPECT_EQ(Convert("models/pyramid.mesh -o out.v2").mStatus, 0);
    EXPECT_THAT(mFolder.List("out.v2"), ElementsAre("pyramid.glb"));
    EXPECT_THAT(mFolder.List("out"),
            ElementsAre("pyramid.3mf", "pyramid.dae", "pyramid.mtl", "pyramid.obj", "pyramid.pol.gz"));
    EXPECT_EQ(Convert("models/house.plg -o out --to=mesh").mErr, ""); // Its normals are those of its faces.
    EXPECT_THAT(Convert("models/marker.poly -o out --to=mesh").mErr,
            HasSubstr("warning: models/marker.poly: MESH: the format has no place for normals\n"));
}

TEST_F(Converting, NamesWhatIsWrongWithItsArguments) {
    const Settings refusals{
        { "-o out", "convert needs at least one input" },
        { "models/flag.pod -o a.usdz", "the format of \"a.usdz\" cannot be written; the formats are glb2, " },
        { "models --up x", "EXPORT_UP_AXIS cannot be \"x\"; its values are y, z" },
        { "models --texture skin", "--texture needs NAME=FILE on one line, found \"skin\"" },
        { "models --clip a.pod", "--clip is for one input file" },
        { "models --like models/flag.pod", "for several inputs or a folder, --like needs the game's folder" },
        { "models --scale 0", "EXPORT_SCALE cannot be \"0\"; it takes a number above 0" },
        { "a.glb --new", "--new and --variant need --like, with one of the game's models" },
        { "a.glb --new --like models", "for a new model or a variant, --like needs one of the game's models" },
        { "models/flag.pvr -o a.jpg", "the output \"a.jpg\" must be a folder or, for one picture, a file of one of" },
        { "models -o", "-o needs a value" },
        { "models -o out -j 0", "-j needs a number from 1 to 256, found \"0\"" },
        { "models -o out --fast", "convert has no flag \"--fast\"" },
        { "models -o out --to gif", "there is no format \"gif\"; the formats are glb2, " },
        { "models -o a.glb", "the output \"a.glb\" names one file, but the input is not one" },
    };
    for (const auto &[arguments, message] : refusals) {
        const Ran ran = Convert(arguments);
        EXPECT_EQ(ran.mStatus, 2);
        EXPECT_THAT(ran.mErr, testing::StartsWith("assimp-legacy: " + message));
    }
}

TEST_F(Converting, ReplacesOnlyWithForceAndNeverAnInput) {
    WriteText(mFolder / "a.glb", "old");
    EXPECT_EQ(Convert("models/plate.pol -o a.glb").mErr,
            "failed: models/plate.pol: the output \"a.glb\" exists; --force replaces it\n");
    EXPECT_EQ(ReadText(mFolder / "a.glb"), "old");
    EXPECT_EQ(Convert("models/plate.pol -o a.glb --force").mStatus, 0);
    EXPECT_THAT(ReadText(mFolder / "a.glb"), testing::StartsWith("glTF"));
    std::filesystem::create_hard_link(mFolder / "models/house.plg", mFolder / "same.plg");
    EXPECT_EQ(Convert("models/house.plg -o same.plg --force").mErr,
            "failed: models/house.plg: the output \"same.plg\" is an input, and is never replaced\n");
    EXPECT_EQ(ReadText(mFolder / "same.plg"), Sample("house.plg"));
}

TEST_F(Converting, NamesTheFlagOfAnOptionThatALibraryMentions) {
    AddGame("game");
    Copy("game/hero.pod", "game/twin.pod");
    EXPECT_EQ(Convert("game/twin.pod -o twin.glb").mOut,
            "note: game/twin.pod: no clip is named after this model, but --all-clips (IMPORT_POD_ALL_CLIPS) joins "
            "those that fit it: \"hero_jump.pod\", \"hero_run.pod\"\n1 converted, 0 failed, 0 skipped\n");
}

TEST_F(Converting, ReportsInputsThatWouldGiveOneOutput) {
    Copy("models/house.plg", "a/x.plg");
    Copy("models/plate.pol", "a/x.pol");
    const Ran renamed = Convert("a a/x.pol -o out");
    EXPECT_THAT(renamed.mOut,
            testing::StartsWith(
                    "renamed: a/x.plg: another input would also give \"x.glb\", so this one gives \"x.plg.glb\"\n"));
    EXPECT_THAT(mFolder.List("out"), ElementsAre("x.plg.glb", "x.pol.glb"));
    Copy("a/x.plg", "b/x.plg");
    const Ran clash = Convert("a/x.plg b -o other");
    EXPECT_EQ(clash.mErr, "failed: a/x.plg: \"b/x.plg\" would give the same output, \"other/x.glb\"\nfailed: b/x.plg: "
                          "\"a/x.plg\" would give the same output, \"other/x.glb\"\n");
    EXPECT_FALSE(std::filesystem::exists(mFolder / "other"));
}

TEST_F(Converting, MakesAGlbSelfContained) {
    for (const std::string name : { "photo.jpg", "gone.png", "old.bmp" }) {
        WriteText(mFolder / ("in/" + name.substr(0, 3) + ".pod"), Pod::Textured(name));
    }
    WriteText(mFolder / "in/PHOTO.JPG", "\xFF\xD8\xFF picture");
    WriteText(mFolder / "in/old.bmp", "BM");
    const Ran ran = Convert("in -o out -j 1");
    const Lines warnings{
        R"(warning: in/gon.pod: POD: texture "gone.png" is not in the model's folder)",
        R"(warning: in/old.pod: GLB: texture "old.bmp" is left out: it is not a picture of a known kind)",
    };
    EXPECT_THAT(Split(ran.mErr, '\n'), ElementsAre(testing::StartsWith(warnings[0]), warnings[1]));
    EXPECT_EQ(AsText(TextureAsFile(*LoadFile(mFolder / "out/pho.glb")->mTextures[0])), "\xFF\xD8\xFF picture");
    EXPECT_THAT(ReadText(mFolder / "out/gon.glb"), testing::Not(HasSubstr("\"uri\"")));
}

TEST_F(Converting, PutsColladasTexturesBesideAnOutputInTheCurrentFolder) {
    EXPECT_EQ(Convert("models/flag.pod -o flag.dae").mOut, "1 converted, 0 failed, 0 skipped\n");
    EXPECT_THAT(mFolder.List(), testing::IsSupersetOf({ "flag.dae", "flag.png" }));
}

TEST_F(Converting, TakesAPointCloud) {
    WriteText(mFolder / "cloud.ply", "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\n"
                                     "property float z\nend_header\n1 2 3\n4 5 6\n");
    EXPECT_EQ(Convert("cloud.ply -o a.pol").mErr, "");
    EXPECT_EQ(PositionsOf(LoadFile(mFolder / "a.pol").Mesh()), (Points{ { 1, 2, 3 }, { 4, 5, 6 } }));
}

TEST_F(Converting, SaysWhatTheUnitOfAnFbxIs) {
    ASSERT_EQ(Convert("models/pyramid.mesh -o a.fbx --to fbxa").mStatus, 0);
    WriteText(mFolder / "a.fbx", Replaced(ReadText(mFolder / "a.fbx"), R"("Number", "",100)", R"("Number", "",1)"));
    EXPECT_THAT(
            Convert("a.fbx -o a.pod").mOut, testing::StartsWith("note: a.fbx: a unit of this FBX file is 0.01 m; its "
                                                                "numbers are kept, so 1 m is 100 in the output\n"));
}

TEST_F(Converting, WarnsOnceOfAHabitOfAWholeGame) {
    for (const char *name : { "in/a.pod", "in/b.pod", "in/c.pod" }) {
        WriteText(mFolder / name, Pod::OneMesh(Pod::Triangle(), "", Pod::Floats(5009, { 1, 2, 3, 0, 0.6F, 0, 0.8F })));
    }
    const Ran ran = Convert("in -o out -j 1");
    EXPECT_EQ(ran.mErr, "warning: in/a.pod: POD: a node is scaled along turned axes; its own are used, as in the "
                        "vendor's readers (one of 3 such files)\n");
}

TEST_F(Converting, WarnsWhenTwoEditsRepaintOnePicture) {
    WriteText(mFolder / "game/skin.png", RedAndBluePng());
    Image picture = RedAndBlue();
    for (const std::string name : { "a", "b" }) {
        ASSERT_EQ(SaveFile(*TexturedScene("skin.png"), "pod", mFolder / ("game/" + name + ".pod")), "");
        picture.mPixels[0][1] += 100;
        WriteText(mFolder / ("edits/" + name + ".glb"), Render(*TexturedScene("skin.png", picture), "glb2").Content());
    }
    EXPECT_THAT(Convert("edits --like game -o mod --force").mErr,
            HasSubstr(R"(warning: edits/b.glb: "edits/a.glb" changes "mod/skin.png" too, and that change is lost;)"));
}

TEST_F(Converting, NamesAMeshThatNoImporterFits) {
    WriteText(mFolder / "medit.mesh", "MeshVersionFormatted 1\nDimension 3\n");
    const std::string cause = "it is neither an INESC MESH nor an Ogre mesh;";
    EXPECT_THAT(Convert("medit.mesh -o a.glb").mErr, testing::StartsWith("failed: medit.mesh: " + cause));
}

TEST_F(Converting, CopiesTheTexturesThatAnotherFormatNames) {
    WriteText(mFolder / "in/a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n");
    WriteText(mFolder / "in/a.mtl", "newmtl m\nmap_Kd photo.jpg\n");
    WriteText(mFolder / "in/photo.jpg", "\xFF\xD8\xFF picture");
    EXPECT_EQ(Convert("in/a.obj -o pol/a.pol").mStatus, 0);
    EXPECT_EQ(Convert("in/a.obj -o pod/a.pod").mStatus, 0);
    EXPECT_THAT(mFolder.List("pol"), ElementsAre("a.pol", "photo.jpg"));
    EXPECT_THAT(mFolder.List("pod"), ElementsAre("a.pod", "photo.jpg"));
}

} // namespace
} // namespace Assimp::Legacy::Test
