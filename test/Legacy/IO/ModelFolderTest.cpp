// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/ModelFolder.h"
#include "support/Harness.h"

#include <assimp/DefaultIOSystem.h>
#include <sys/stat.h>

namespace Assimp::Legacy::Test {
namespace {

std::string PathIn(const Folder &folder, const std::string &name) {
    return Concat(folder.Path().u8string(), '/', name);
}

TEST(ModelFolder, FindsAnyLetterCaseOnDisk) {
    const Folder folder;
    DefaultIOSystem disk;
    WriteText(folder / "m/TableCover.PVR", "");
    WriteText(folder / "m/maps/wood.png", "");
    ModelFolder model(disk, PathIn(folder, "m/a.pod"));
    EXPECT_EQ(model.Find("tablecover.pvr"), PathIn(folder, "m/TableCover.PVR"));
    EXPECT_EQ(model.Find("C:\\art\\TABLECOVER.pvr"), PathIn(folder, "m/TableCover.PVR"));
    EXPECT_EQ(model.Find("maps\\wood.png"), PathIn(folder, "m/maps/wood.png"));
}

TEST(ModelFolder, FindsLatin1AndUtf8UnderEither) {
    const Folder folder;
    DefaultIOSystem disk;
    WriteText(folder / "th\xC3\xA9.png", "");
    ModelFolder model(disk, PathIn(folder, "a.pod"));
#if defined(__linux__) // Elsewhere a file's name cannot be Latin-1.
    WriteText(folder / "caf\xE9.png", "");
    EXPECT_EQ(model.Find("caf\xE9.png"), PathIn(folder, "caf\xE9.png"));
    EXPECT_EQ(model.Find("CAF\xC3\xA9.png"), PathIn(folder, "caf\xE9.png"));
#endif
    EXPECT_EQ(model.Find("th\xE9.png"), PathIn(folder, "th\xC3\xA9.png"));
}

TEST(ModelFolder, LooksOneFolderDownAndFollowsNoLink) {
    const Folder folder;
    DefaultIOSystem disk;
    for (const char *file : { "m/b/wood.png", "m/a/Wood.png", "m/a/deep/far.png", "other/secret.png" }) {
        WriteText(folder / file, "");
    }
#if !defined(_WIN32)
    std::filesystem::create_directory_symlink("../other", folder / "m/link");
#endif
    ModelFolder model(disk, PathIn(folder, "m/a.pod"));
    EXPECT_EQ(model.FindBelow("art\\wood.png"), PathIn(folder, "m/a/Wood.png"));
    EXPECT_EQ(model.FindBelow("deep/far.png"), std::nullopt);
    EXPECT_EQ(model.FindBelow("../other/secret.png"), std::nullopt);
}

TEST(ModelFolder, FindsNothingOutsideOrUnusual) {
    const Folder folder;
    DefaultIOSystem disk;
    WriteText(folder / "secret", "");
    WriteText(folder / "m/sub/other", "");
#if !defined(_WIN32)
    std::filesystem::create_symlink("../secret", folder / "m/link");
    std::filesystem::create_directory_symlink("..", folder / "m/up");
    mkfifo((folder / "m/pipe").c_str(), 0600);
#endif
    ModelFolder model(disk, PathIn(folder, "m/a.pod"));
    const Lines names{
        "../secret",
        "..\\secret",
        "sub/../../secret",
        PathIn(folder, "secret"),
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
