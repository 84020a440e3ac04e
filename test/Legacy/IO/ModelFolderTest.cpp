// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/ModelFolder.h"
#include "support/Harness.h"

#include <assimp/DefaultIOSystem.h>
#include <sys/stat.h>

namespace Assimp::Legacy::Test {
namespace {

TEST(ModelFolder, FindsAnyLetterCaseOnDisk) {
    const Folder folder;
    DefaultIOSystem disk;
    WriteText(folder / "m/TableCover.PVR", "");
    WriteText(folder / "m/maps/wood.png", "");
    ModelFolder model(disk, (folder / "m/a.pod").string());
    EXPECT_EQ(model.Find("tablecover.pvr"), folder / "m/TableCover.PVR");
    EXPECT_EQ(model.Find("C:\\art\\TABLECOVER.pvr"), folder / "m/TableCover.PVR");
    EXPECT_EQ(model.Find("maps\\wood.png"), folder / "m/maps/wood.png");
}

TEST(ModelFolder, FindsLatin1AndUtf8UnderEither) {
    const Folder folder;
    DefaultIOSystem disk;
    WriteText(folder / "caf\xE9.png", "");
    WriteText(folder / "th\xC3\xA9.png", "");
    ModelFolder model(disk, (folder / "a.pod").string());
    EXPECT_EQ(model.Find("caf\xE9.png"), folder / "caf\xE9.png");
    EXPECT_EQ(model.Find("CAF\xC3\xA9.png"), folder / "caf\xE9.png");
    EXPECT_EQ(model.Find("th\xE9.png"), folder / "th\xC3\xA9.png");
}

TEST(ModelFolder, LooksOneFolderDownAndFollowsNoLink) {
    const Folder folder;
    DefaultIOSystem disk;
    for (const char *file : { "m/b/wood.png", "m/a/Wood.png", "m/a/deep/far.png", "other/secret.png" }) {
        WriteText(folder / file, "");
    }
    std::filesystem::create_directory_symlink("../other", folder / "m/link");
    ModelFolder model(disk, (folder / "m/a.pod").string());
    EXPECT_EQ(model.FindBelow("art\\wood.png"), folder / "m/a/Wood.png");
    EXPECT_EQ(model.FindBelow("deep/far.png"), std::nullopt);
    EXPECT_EQ(model.FindBelow("../other/secret.png"), std::nullopt);
}

TEST(ModelFolder, FindsNothingOutsideOrUnusual) {
    const Folder folder;
    DefaultIOSystem disk;
    WriteText(folder / "secret", "");
    WriteText(folder / "m/sub/other", "");
    std::filesystem::create_symlink("../secret", folder / "m/link");
    std::filesystem::create_directory_symlink("..", folder / "m/up");
    mkfifo((folder / "m/pipe").c_str(), 0600);
    ModelFolder model(disk, (folder / "m/a.pod").string());
    const Lines names{
        "../secret",
        "..\\secret",
        "sub/../../secret",
        folder / "secret",
        "link",
        "up/secret",
        "pipe",
        "sub",
        "..",
        "",
    };
    for (const std::string &name : names) {
        EXPECT_EQ(model.Find(name), std::nullopt) << name;
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
