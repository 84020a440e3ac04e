// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/CommonImages.h"
#include "Legacy/Images/ImageFile.h"
#include "Tool/Program.h"
#include "support/PodFile.h"

namespace Assimp::Legacy::Test {
namespace {

using ConvertTextures = Program;

std::string GreyPvr(char grey) {
    return Pod::Pvr2(0x16, 2, 2, std::string(4, grey));
}

TEST_F(ConvertTextures, LooksInSubfoldersAndSiblingsWithinTheInput) {
    WriteText(mFolder / "game/meshes/a.pod", Pod::Textured("a.png"));
    WriteText(mFolder / "game/meshes/b.pod", Pod::Textured("b.png"));
    WriteText(mFolder / "game/meshes/maps/a.pvr", GreyPvr(1));
    WriteText(mFolder / "game/images/a.pvr", GreyPvr(2));
    WriteText(mFolder / "game/images/B.pvr", GreyPvr(3));
    WriteText(mFolder / "mine/a.pvr", GreyPvr(4));
    const Ran ran = Convert("game -o out --to pod");
    EXPECT_EQ(ran.mErr, "");
    EXPECT_THAT(ran.mOut, HasSubstr(R"(texture "b.png" was found as "B.pvr" in "game/images/")"));
    EXPECT_EQ(ReadText(mFolder / "out/meshes/a.pvr"), GreyPvr(1));
    EXPECT_EQ(ReadText(mFolder / "out/meshes/B.pvr"), GreyPvr(3));

    EXPECT_EQ(Convert("game/meshes -o narrow --to pod --set IMPORT_POD_TEXTURE_FOLDERS=mine").mErr,
            "warning: game/meshes/b.pod: POD: texture \"b.png\" is not in the model's folder, under that name or as a "
            ".pvr\n");
    EXPECT_EQ(ReadText(mFolder / "narrow/a.pvr"), GreyPvr(4));
}

#if defined(__linux__) // Elsewhere a file's name cannot be Latin-1.
TEST_F(ConvertTextures, GivesBackTheShippedFiles) {
    const std::string png(AsText(EncodePng(DecodeImage(AsBytes(GreyPvr(9))))));
    std::string pvr = GreyPvr(9) + "\x09";
    pvr[12] = 1;
    WriteText(mFolder / "game/a.pod", Pod::Textured("art\\caf\xE9.png"));
    WriteText(mFolder / "game/caf\xE9.png", png);
    WriteText(mFolder / "game/Caf\xE9.pvr", pvr);
    EXPECT_EQ(Convert("game/a.pod -o straight/a.pod").mErr, "");
    EXPECT_THAT(ReadText(mFolder / "straight/a.pod"), HasSubstr(Pod::Text(4000, "art\\caf\xE9.png")));
    EXPECT_EQ(ReadText(mFolder / "straight/caf\xE9.png"), png);
    EXPECT_EQ(ReadText(mFolder / "straight/Caf\xE9.pvr"), pvr);

    EXPECT_EQ(Convert("game/a.pod -o a.glb").mErr, "");
    EXPECT_EQ(Convert("a.glb -o via/a.pod").mErr, "");
    EXPECT_THAT(mFolder.List("via"), ElementsAre("Caf\xE9.pvr", "a.pod", "caf\xE9.png"));
    EXPECT_EQ(ReadText(mFolder / "via/Caf\xE9.pvr"),
            AsText(EncodeImage(DecodeImage(AsBytes(pvr)), { Container::LegacyPvr, Wrapping::None, true })));
}
#endif

TEST_F(ConvertTextures, NamesAForeignPictureWithoutItsFolder) {
    WriteText(mFolder / "t.obj", "mtllib t.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
    WriteText(mFolder / "t.mtl", "newmtl m\nmap_Kd C:\\art\\wood.png\n");
    Convert("t.obj -o missing/t.pod");
    EXPECT_THAT(ReadText(mFolder / "missing/t.pod"), HasSubstr(Pod::Text(4000, "wood.png")));

    WriteText(mFolder / "wood.png", std::string(AsText(EncodePng(Image(2, 2)))));
    WriteText(mFolder / "out/wood.pvr", "another");
    Convert("t.obj -o out/t.pod --set EXPORT_POD_PVR=legacy");
    EXPECT_THAT(ReadText(mFolder / "out/t.pod"), HasSubstr(Pod::Text(4000, "wood_2.pvr")));
    EXPECT_EQ(ReadText(mFolder / "out/wood.pvr"), "another");
    EXPECT_EQ(ReadText(mFolder / "out/wood_2.pvr"),
            AsText(EncodeImage(Image(2, 2), { Container::LegacyPvr, Wrapping::None, true })));
}

} // namespace
} // namespace Assimp::Legacy::Test
