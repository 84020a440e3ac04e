// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/Files.h"
#include "Legacy/IO/Gzip.h"
#include "Legacy/IO/ModelFolder.h"
#include "support/Harness.h"

#include <assimp/DefaultIOSystem.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>

namespace Assimp::Legacy::Test {
namespace {

std::string Packed(const std::string &text) {
    return std::string(AsText(Gzip(AsBytes(text))));
}

TEST(Gzip, JoinsMembersAndAllowsPadding) {
    const std::string large = Repeated("0123456789", 100000);
    EXPECT_EQ(AsText(Gunzip(AsBytes(Packed(large) + Packed("end") + std::string(3, '\0')))), large + "end");
    EXPECT_EQ(AsText(GunzipHead(AsBytes(Packed(large).substr(0, 100)), 4)), "0123");
}

TEST(Gzip, NamesTheDamage) {
    const std::string good = Packed("text");
    const auto failure = [](const std::string &packed) { return FailureOf([&] { Gunzip(AsBytes(packed)); }); };
    EXPECT_EQ(failure(good.substr(0, 20)), "byte 20: the gzip data is cut short");
    EXPECT_EQ(failure(good.substr(0, 16) + "XXXX" + good.substr(20)), "byte 20: the gzip data is damaged");
    EXPECT_EQ(failure(good + "more"), "byte 24: expected the end of the gzip file, found more data");
}

TEST(Files, AreReplacedThroughLinksAndKeepTheirMode) {
    const Folder folder;
    DefaultIOSystem disk;
    WriteText(folder / "real", "old");
    std::filesystem::permissions(folder / "real", std::filesystem::perms(0640));
    std::filesystem::create_symlink("real", folder / "link");
    WriteWholeFile(disk, folder / "link", AsBytes("new"));
    EXPECT_EQ(ReadText(folder / "real"), "new");
    EXPECT_EQ(std::filesystem::status(folder / "real").permissions(), std::filesystem::perms(0640));
    EXPECT_THAT(folder.List(), ElementsAre("link", "real"));
}

template <class Base>
struct Derived : Base {};

TEST(Files, StayAsTheyWereWhenTheDiskFills) {
    DefaultIOSystem plain;
    std::conditional_t<std::is_final_v<DefaultIOSystem>, DefaultIOSystem, Derived<DefaultIOSystem>>
            derived; // Final in Assimp 6.
    for (DefaultIOSystem *const disk : std::array<DefaultIOSystem *, 2>{ &plain, &derived }) {
        const Folder folder;
        WriteText(folder / "a", "old");
        rlimit before{};
        getrlimit(RLIMIT_FSIZE, &before);
        const rlimit small{ 10, before.rlim_max };
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &small);
        const std::string failure =
                FailureOf([&] { WriteWholeFile(*disk, folder / "a", AsBytes("more than ten bytes")); });
        setrlimit(RLIMIT_FSIZE, &before);
        EXPECT_EQ(failure, "cannot write " + Quote((folder / "a").string()) + ": a write failed");
        EXPECT_EQ(ReadText(folder / "a"), "old");
        EXPECT_THAT(folder.List(), ElementsAre("a"));
    }
}

TEST(Files, NameWhyTheyCannotBeUsed) {
    const Folder folder;
    DefaultIOSystem disk;
    WriteText(folder / "locked", "old");
    std::filesystem::permissions(folder / "locked", std::filesystem::perms::owner_read);
    const auto write = [&](const std::string &path) {
        return FailureOf([&] { WriteWholeFile(disk, path, AsBytes("x")); });
    };
    EXPECT_THAT(write(folder / "locked"), testing::EndsWith(": it is read-only"));
    EXPECT_THAT(write(folder / "none/a"), testing::EndsWith(": it cannot be opened for writing"));
    EXPECT_EQ(write("/dev/full"), "cannot write \"/dev/full\": a write failed");
    EXPECT_THAT(FailureOf([&] { ReadWholeFile(disk, folder.Path()); }), testing::EndsWith(" is a folder"));
}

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
    for (const std::string &name : Lines{ "../secret", "..\\secret", "sub/../../secret", folder / "secret", "link",
                 "up/secret", "pipe", "sub", "..", "" }) {
        EXPECT_EQ(model.Find(name), std::nullopt) << name;
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
