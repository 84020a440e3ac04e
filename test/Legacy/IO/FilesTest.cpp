// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/Files.h"
#include "LegacyExtras/Publish/Publisher.h"
#include "support/Harness.h"

#include <assimp/DefaultIOSystem.h>
#if !defined(_WIN32)
#include <sys/resource.h>
#endif

#include <csignal>

namespace Assimp::Legacy::Test {
namespace {

#if !defined(_WIN32) // These need links, and a limit on the size of a file.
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
    // The class is final in Assimp 6.
    std::conditional_t<std::is_final_v<DefaultIOSystem>, DefaultIOSystem, Derived<DefaultIOSystem>> derived;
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
        EXPECT_EQ(failure, "cannot write " + Quote((folder / "a").string()) + ": File too large");
        EXPECT_EQ(ReadText(folder / "a"), "old");
        EXPECT_THAT(folder.List(), ElementsAre("a"));
    }
}
#endif

TEST(Files, NameWhyTheyCannotBeUsed) {
    const Folder folder;
    DefaultIOSystem disk;
    WriteText(folder / "locked", "old");
    std::filesystem::permissions(folder / "locked", std::filesystem::perms::owner_read);
    const auto write = [&](const std::filesystem::path &path) {
        return FailureOf([&] { WriteWholeFile(disk, path.u8string(), AsBytes("x")); });
    };
    EXPECT_THAT(write(folder / "locked"), testing::EndsWith(": it is read-only"));
    EXPECT_THAT(write(folder / "none/a"), testing::EndsWith(": No such file or directory"));
#if defined(__linux__)
    EXPECT_EQ(write("/dev/full"), "cannot write \"/dev/full\": No space left on device");
#endif
    EXPECT_THAT(FailureOf([&] { ReadWholeFile(disk, folder.Path().u8string()); }), testing::EndsWith(" is a folder"));
}

} // namespace
} // namespace Assimp::Legacy::Test
