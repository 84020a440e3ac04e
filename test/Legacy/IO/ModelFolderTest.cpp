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
