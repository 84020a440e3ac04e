// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Linux/Shell.h"

#include <csignal>

namespace Assimp::Legacy::Test {
namespace {

using ConvertInShell = Shell;

TEST_F(ConvertInShell, MirrorsAFolderAndAccountsForEveryFile) {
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

TEST_F(ConvertInShell, LeavesNothingWhenTheDiskFills) {
    const Ran ran = Sh("(trap '' XFSZ; ulimit -f 8; assimp-legacy convert models/flag.pod -o out/flag.glb)");
    EXPECT_EQ(ran.mErr, "failed: models/flag.pod: cannot write \"out/flag.glb\": File too large\n");
    EXPECT_THAT(mFolder.List("out"), IsEmpty());
}

TEST_F(ShellWithAssimp, ExportLeavesNothingEither) {
    const Ran ran = Sh("mkdir out && (ulimit -f 8; assimp-legacy export models/flag.pod out/flag.glb)");
    EXPECT_THAT(ran.mOut, HasSubstr("cannot write \"out/flag.glb\": File too large"));
    EXPECT_THAT(mFolder.List("out"), IsEmpty());
}

TEST_F(ConvertInShell, LeavesOnlyWholeFilesWhenInterrupted) {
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

TEST_F(ConvertInShell, ShowsProgressOnATerminal) {
    const Ran onTerminal =
            Sh("python3 -c 'import pty; pty.spawn([\"assimp-legacy\", \"convert\", \"models\", \"-o\", \"out\"])' "
               "</dev/null");
    EXPECT_THAT(onTerminal.mOut, HasSubstr("\rconverting: 5 of 5"));
}

TEST_F(ConvertInShell, KeepsPermissionsAndReplacesALinkItself) {
    EXPECT_EQ(
            Sh("echo old >a.glb && chmod 600 a.glb && echo mine >kept && ln -s kept b.glb && for to in a b; do "
               "assimp-legacy convert models/plate.pol -o $to.glb --force >/dev/null; done; stat -c %a a.glb; cat kept")
                    .mOut,
            "600\nmine\n");
    EXPECT_TRUE(ReadText(mFolder / "b.glb") == ReadText(mFolder / "a.glb"));
}

TEST_F(ConvertInShell, TakesABackslashOutOfAName) {
    Copy("models/plate.pol", "in/a\\b.pol");
    EXPECT_EQ(Convert("in -o out --to gltf").mStatus, 0);
    EXPECT_THAT(mFolder.List("out"), ElementsAre("a_b.bin", "a_b.gltf"));
}

} // namespace
} // namespace Assimp::Legacy::Test
