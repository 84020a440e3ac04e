// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Linux/Shell.h"

namespace Assimp::Legacy::Test {
namespace {

using Command = Shell;
using AssimpCommand = ShellWithAssimp;

TEST_F(Command, DescribesItself) {
    EXPECT_THAT(
            Sh("assimp-legacy --version").mOut, testing::MatchesRegex("assimp-legacy [0-9.]+ \\(Assimp [0-9.]+\\)\n"));
    EXPECT_THAT(Sh("assimp-legacy --help").mOut,
            HasSubstr("PowerVR POD, PolyWorks POL, REND386 PLG, VoxBlast POLY, INESC MESH"));
    const std::string plg = "plg: REND386 PLG (.plg .plx .plg.gz .plx.gz)\n"
                            "  IMPORT_PLG_DIALECT: how to read the surface descriptors\n"
                            "      auto, rend386, blackart, plx; default auto\n";
    EXPECT_THAT(Sh("assimp-legacy formats").mOut, HasSubstr(plg));
    EXPECT_EQ(Sh("assimp-legacy").mStatus, 2);
}

TEST_F(Command, ListsWhatASettingMayBe) {
    const Ran value = Sh("assimp-legacy --set IMPORT_PLG_DIALECT=x info models/house.plg");
    EXPECT_EQ(value.mStatus, 2);
    EXPECT_EQ(value.mErr,
            "assimp-legacy: IMPORT_PLG_DIALECT cannot be \"x\"; its values are auto, rend386, blackart, plx\n");
    const Ran unknownOption = Sh("assimp-legacy --set=X=1 listext");
    EXPECT_THAT(unknownOption.mErr,
            testing::StartsWith(
                    "assimp-legacy: there is no option \"X\"; the options are IMPORT_POD_EMBED_TEXTURES, "));
    EXPECT_EQ(Sh("assimp-legacy --set").mErr, "assimp-legacy: an option needs NAME=VALUE, found \"\"\n");
}

TEST_F(AssimpCommand, IsTheAssimpCommandWithTheseFormats) {
    EXPECT_THAT(Sh("assimp-legacy listext").mOut, HasSubstr("*.pod;*.pod.gz"));
    const Ran exported = Sh("assimp-legacy export models/flag.pod flag.glb");
    EXPECT_EQ(std::pair(exported.mStatus, exported.mErr), std::pair(0, std::string()));
    const Loaded glb = LoadFile(mFolder / "flag.glb");
    EXPECT_EQ(GapBetween(FactsOf(*glb, 0.5), FactsOf(*LoadFile(mFolder / "models/flag.pod"), 0.5), 1e-4), 0);
    EXPECT_EQ(glb->mNumTextures, 1U);
    EXPECT_EQ(Sh("assimp-legacy knowext .nothing").mStatus, Sh("assimp knowext .nothing").mStatus);
    EXPECT_NE(Sh("assimp-legacy info models/gone.pod").mStatus, 0);
}

TEST_F(AssimpCommand, ExportsOverNothingThatItRead) {
    ASSERT_EQ(Sh("assimp-legacy export models/plate.pol a.gltf && cp a.bin was").mStatus, 0);
    EXPECT_THAT(Sh("assimp-legacy export a.gltf a.bin -fplg").mOut,
            HasSubstr("the output \"a.bin\" is an input, and is never replaced"));
    EXPECT_TRUE(ReadText(mFolder / "a.bin") == ReadText(mFolder / "was"));
}

TEST_F(AssimpCommand, ExportsAsConvertDoes) {
    WriteText(mFolder / "medit.mesh", "MeshVersionFormatted 1\nDimension 3\n");
    EXPECT_THAT(Sh("assimp-legacy export medit.mesh a.glb").mErr, HasSubstr("neither an INESC MESH nor an Ogre mesh"));
    EXPECT_EQ(Sh("mkdir obj pod && assimp-legacy export models/flag.pod obj/a.obj && assimp-legacy export obj/a.obj "
                 "pod/a.pod")
                      .mStatus,
            0);
    EXPECT_THAT(mFolder.List("pod"), ElementsAre("a.pod", "flag.png"));
}

TEST_F(AssimpCommand, ExportsToGzipWithSettingsAndWarnings) {
    const Ran ran = Sh("assimp-legacy --set EXPORT_PLG_DIALECT=plx export models/marker.poly 'a $(b).PLG.gz' && gzip "
                       "-dc 'a $(b).PLG.gz' | head -n 1");
    EXPECT_THAT(ran.mOut, testing::EndsWith("# PLX\n"));
    EXPECT_THAT(ran.mErr, HasSubstr("assimp-legacy: warning: PLG: the format has no place for lights\n"));
}

TEST_F(AssimpCommand, GetsRoundAssimpsExportersOnlyForTheFiveFormats) {
    const auto writer = [&](const std::string &line) {
        EXPECT_EQ(Sh(line).mStatus, 0) << line;
        return ReadText(mFolder / "a.glb").find(R"("generator":"assimp-legacy )") != std::string::npos ? "ours" :
                                                                                                         "Assimp's";
    };
    EXPECT_STREQ(writer("assimp-legacy export models/pyramid.mesh a.glb -gn"), "ours");
    EXPECT_TRUE(LoadFile(mFolder / "a.glb").Mesh().HasNormals());
    EXPECT_STREQ(writer("assimp-legacy export a.glb b.obj && assimp-legacy export b.obj a.glb"), "Assimp's");
    EXPECT_STREQ(writer("assimp-legacy run assimp export models/pyramid.mesh a.glb"), "Assimp's");
}

TEST_F(AssimpCommand, TakesALightFromGltfToEachOfTheFiveFormats) {
    ASSERT_EQ(Sh("assimp-legacy export models/marker.poly lit.glb").mStatus, 0);
    ASSERT_EQ(LoadFile(mFolder / "lit.glb")->mNumLights, 1U);
    for (const auto &[id, sample] : kSamples) {
        EXPECT_EQ(Sh("assimp-legacy export lit.glb a." + id).mStatus, 0) << id;
        EXPECT_EQ(Sh("assimp-legacy run assimp export lit.glb b." + id).mStatus, 0) << id;
    }
    EXPECT_EQ(Sh("assimp-legacy export lit.glb lit.dae").mStatus, 0);
    EXPECT_EQ(LoadFile(mFolder / "lit.dae")->mNumLights, 1U);
    EXPECT_EQ(LoadFile(mFolder / "a.poly")->mNumLights, 1U);
    EXPECT_EQ(LoadFile(mFolder / "b.pod")->mNumLights, 1U);
}

TEST_F(Command, RunsAProgramThatUsesTheCApi) {
    EXPECT_EQ(Sh("c-api-program models/flag.pod").mStatus, 1);
    EXPECT_EQ(Sh("assimp-legacy run c-api-program models/flag.pod").mOut, "3 meshes, the first with 384 faces\n");
    const Ran withOption =
            Sh("assimp-legacy run --set IMPORT_MESH_KEEP_COORDINATES=1 -- sh -c 'c-api-program models/pyramid.mesh "
               "plg out && sed -n 3p out'");
    EXPECT_EQ(withOption.mOut, "2 meshes, the first with 1 faces\n-3 0 -3\n");
    EXPECT_EQ(Sh("assimp-legacy run echo --set a").mOut, "--set a\n");
    const Ran missing = Sh("assimp-legacy run no-such-program");
    EXPECT_EQ(std::pair(missing.mStatus, missing.mErr),
            std::pair(127, std::string("assimp-legacy: cannot run \"no-such-program\": No such file or directory\n")));
}

TEST_F(AssimpCommand, WritesTheFileThatConvertWrites) {
    AddGame("game");
    for (const std::string extension : { "glb", "fbx", "pod" }) {
        ASSERT_EQ(Sh("mkdir -p a && assimp-legacy export game/hero.pod a/x." + extension).mStatus, 0);
        ASSERT_EQ(Convert("game/hero.pod -o b/x." + extension).mStatus, 0);
    }
    EXPECT_TRUE(ContentsOf("a") == ContentsOf("b"));
    EXPECT_EQ(LoadFile(mFolder / "a/x.glb")->mNumAnimations, 2U);
}

TEST_F(Command, GivesAnOrdinaryHostNumberedPicturesAndTheClips) {
    AddGame("game");
    const auto seen = [&](const std::string &start) {
        EXPECT_EQ(Sh(start + " c-api-program game/hero.pod assbin a.assbin").mStatus, 0);
        const Loaded model = LoadFile(mFolder / "a.assbin");
        return Concat(DiffuseTextureOf(model.MaterialOf()), ", ", model->mNumAnimations);
    };
    EXPECT_EQ(seen("assimp-legacy run"), "*0, 2");
    EXPECT_EQ(seen("assimp-legacy run --set IMPORT_POD_FIND_CLIPS=0"), "*0, 0");
    EXPECT_EQ(seen("ASSIMP_LEGACY_OPTIONS='IMPORT_POD_NUMBER_TEXTURES=0;IMPORT_POD_FIND_CLIPS=0' assimp-legacy run"),
            "hero.pvr, 0");

    ASSERT_EQ(Sh("mkdir host && assimp-legacy run c-api-program game/hero.pod pod host/hero.pod").mStatus, 0);
    ASSERT_EQ(Convert("game/hero.pod -o plain/hero.pod").mStatus, 0);
    EXPECT_TRUE(ContentsOf("host") == ContentsOf("plain"));
}

TEST_F(Command, ReachesTheCApiOfAnAssimpThatBindsToItself) {
    // A count of relocations is only a hint, so its entry can say DT_SYMBOLIC instead.
    const std::string library = LibraryOf("c-api-program");
    const std::string countTag("\xf9\xff\xff\x6f\0\0\0\0", 8);
    std::string content = ReadText(library);
    content.replace(content.rfind(countTag), countTag.size(), std::string("\x10\0\0\0\0\0\0\0", 8));
    WriteText(mFolder / ("lib/" + std::filesystem::path(library).filename().string()), content);
    ASSERT_THAT(Sh("readelf -d lib/*").mOut, HasSubstr("(SYMBOLIC)"));
    const std::string folders = "lib:" + std::filesystem::path(library).parent_path().string();
    const Ran ran = Sh("LD_LIBRARY_PATH=" + folders + " assimp-legacy run c-api-program models/flag.pod plg a.plg");
    EXPECT_EQ(ran.mOut, "3 meshes, the first with 384 faces\n");
    EXPECT_EQ(FactsOf(*LoadFile(mFolder / "a.plg")).mTriangles,
            FactsOf(*LoadFile(mFolder / "models/flag.pod")).mTriangles);
}

TEST_F(Command, OnATerminalAFolderEndsWithEachKindOfWarningOnce) {
    for (const char *name : { "a", "b", "c" }) {
        Copy("models/flag.pod", Concat("game/", name, ".pod"));
    }
    const std::string shown = Sh("script -qec 'assimp-legacy convert game -o out' /dev/null </dev/null").mOut;
    EXPECT_THAT(shown, HasSubstr("converting: 2 of 3"));
    EXPECT_THAT(shown.substr(shown.find("warning: ")),
            testing::MatchesRegex("warning: game/a.pod: POD: [^\n]*flag.png[^\n]* \\(one of 3 such files\\)\r\n3 "
                                  "converted, 0 failed, 0 skipped\r\n"));
}

TEST_F(Command, ReachesAnAssimpThatIsOpenedPrivately) {
    WriteText(mFolder / "load.py",
            "import ctypes, sys\nassimp = ctypes.CDLL(sys.argv[1])\nassimp.aiImportFile.restype = ctypes.c_void_p\n"
            "print(ctypes.cast(assimp.aiImportFile(b'models/flag.pod', 0), ctypes.POINTER(ctypes.c_uint))[4])\n");
    const Ran fromPython =
            Sh("assimp-legacy run python3 load.py $(ldd \"$TEST_BIN/c-api-program\" | awk '/libassimp/ { print $3 }')");
    EXPECT_EQ(fromPython.mOut, "3\n");
}

TEST_F(Command, StaysOutOfAnotherVersionOfAssimp) {
    WriteText(mFolder / "load.py", "import ctypes, sys\nprint(ctypes.CDLL(sys.argv[1]).MakeImporter(), 'libassimp.so' "
                                   "in open('/proc/self/maps').read())\n");
    const Ran ran = Sh("assimp-legacy run python3 load.py \"$TEST_BIN/libother-assimp.so\"");
    EXPECT_EQ(ran.mOut, "1 False\n");
    EXPECT_THAT(ran.mErr,
            testing::MatchesRegex("assimp-legacy: not loaded: built for Assimp .*, but this program uses 4\\.1\n"));
}

} // namespace
} // namespace Assimp::Legacy::Test
