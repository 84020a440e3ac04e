// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Publish/Publisher.h"

#include "Legacy/IO/Paths.h"
#include "support/Harness.h"

#include <assimp/DefaultIOSystem.h>

namespace Assimp::Legacy::Test {
namespace {

class Publication : public testing::Test {
protected:
    /// A new export to `model`, whose content is "model".
    Publisher &To(const std::string &model, Publishing how = Publishing::NewFiles) {
        mFiles.emplace(mDisk, (mFolder / model).generic_u8string(), how);
        mFiles->SetModel(Buffer(AsBytes("model")));
        return *mFiles;
    }

    std::string Publish() {
        return FailureOf([&] { mFiles->Publish(); });
    }

    Folder mFolder;
    DefaultIOSystem mDisk;
    std::optional<Publisher> mFiles;
};

TEST_F(Publication, OffersTakeOnlyFreeNames) {
    WriteText(mFolder / "same.png", "red");
    WriteText(mFolder / "other.png", "tan");
    Publisher &files = To("a.pod", Publishing::Forced);
    EXPECT_TRUE(files.AddIfFree("same.png", AsBytes("red"), nullptr));
    EXPECT_FALSE(files.AddIfFree("SAME.png", AsBytes("red"), nullptr));
    EXPECT_FALSE(files.AddIfFree("other.png", AsBytes("red"), nullptr));
    EXPECT_TRUE(files.AddIfFree("other.png", AsBytes("red"), [](Bytes there) { return AsText(there) == "tan"; }));
    EXPECT_FALSE(files.AddIfFree("A.pod", AsBytes("red"), nullptr));
    EXPECT_TRUE(files.AddIfFree("tex/new.png", AsBytes("red"), nullptr));
    EXPECT_FALSE(files.AddIfFree("tex/new.png", AsBytes("tan"), nullptr));
    EXPECT_EQ(Publish(), "");
    EXPECT_THAT(mFolder.List(), ElementsAre("a.pod", "other.png", "same.png", "tex/new.png"));
    EXPECT_EQ(ReadText(mFolder / "other.png"), "tan");
}

TEST_F(Publication, KnowsWhenAnotherHasTakenAName) {
    Publisher &files = To("a.pod", Publishing::Forced);
    files.AddIfFree("skin.png", AsBytes("red"), nullptr);
    WriteText(mFolder / "skin.png", "red");
    EXPECT_TRUE(files.IsCurrent());
    WriteText(mFolder / "skin.png", "tan");
    EXPECT_FALSE(files.IsCurrent());
    EXPECT_THAT(Publish(), testing::EndsWith(": another program has just made it"));
    EXPECT_THAT(mFolder.List(), ElementsAre("skin.png"));
}

/// The disk, on which something happens once the model's hidden file is the next to be written.
class EventfulDisk final : public ForwardingIO {
public:
    EventfulDisk(IOSystem &disk, std::function<void()> event) : ForwardingIO(disk), mEvent(std::move(event)) {}

    IOStream *Open(const char *path, const char *mode) override {
        if (mode[0] == 'w' && ++mWrites == 2) {
            mEvent();
        }
        return ForwardingIO::Open(path, mode);
    }

private:
    std::function<void()> mEvent;
    int mWrites = 0;
};

TEST_F(Publication, PutsTheOldFilesBackIfTheLastCannotLand) {
    WriteText(mFolder / "a.bin", "old");
    EventfulDisk disk(mDisk, [&] { WriteText(mFolder / "a.gltf/in the way", ""); });
    mFiles.emplace(disk, (mFolder / "a.gltf").generic_u8string(), Publishing::Forced);
    mFiles->Add("a.bin", Buffer(AsBytes("new")));
    EXPECT_THAT(Publish(), testing::EndsWith(": another program has just made it"));
    EXPECT_THAT(mFolder.List(), ElementsAre("a.bin", "a.gltf/in the way"));
    EXPECT_EQ(ReadText(mFolder / "a.bin"), "old");
}

TEST_F(Publication, SharesAPictureThatAnotherRunWritesAlikeAtTheSameTime) {
    EventfulDisk disk(mDisk, [&] { WriteText(mFolder / "skin.png", "red"); });
    mFiles.emplace(disk, (mFolder / "a.obj").generic_u8string(), Publishing::NewFiles);
    mFiles->AddIfFree("skin.png", AsBytes("red"), nullptr);
    EXPECT_EQ(Publish(), "");
    EXPECT_THAT(mFolder.List(), ElementsAre("a.obj", "skin.png"));
}

TEST_F(Publication, ReplacesASideFileOnlyIfForcedOrOutdatedAndNeverOneThatWasRead) {
    WriteText(mFolder / "skin.pvr", "shipped");
    To("a.pod").Add("skin.pvr", Buffer(AsBytes("red")), AsBytes("shipped"));
    EXPECT_EQ(Publish(), "");
    To("b.pod").Add("skin.pvr", Buffer(AsBytes("tan")), AsBytes("shipped"));
    EXPECT_THAT(Publish(), testing::EndsWith("\" exists"));
    To("b.pod", Publishing::Forced).Add("skin.pvr", Buffer(AsBytes("tan")));
    ReadWholeFile(mFiles->IO(), (mFolder / "./skin.pvr").u8string());
    EXPECT_THAT(Publish(), testing::EndsWith(" is an input, and is never replaced"));
    EXPECT_THAT(mFolder.List(), ElementsAre("a.pod", "skin.pvr"));
    EXPECT_EQ(ReadText(mFolder / "skin.pvr"), "red");
    To("absent/../a.pod");
    EXPECT_THAT(Publish(), testing::EndsWith("\" exists"));
}

TEST_F(Publication, StaysInTheOutputsFolderOrItsCopyOfTheGame) {
    const auto add = [&](const std::string &name) {
        return FailureOf([&] { mFiles->Add(name, Buffer(AsBytes("x"))); });
    };
    To("mod/models/a.pod");
    for (const char *name : { "../tex/a", "a/../../b", "..\\a", "/a", "" }) {
        EXPECT_THAT(add(name), testing::EndsWith(", which is not in the output's folder")) << name;
    }
    mFiles->SpareFolderOf((mFolder / "game/models/a.pod").u8string());
    EXPECT_THAT(add("../../game/a"), testing::EndsWith(", which is not in the output's folder"));
    EXPECT_EQ(add("../tex/a"), "");
    EXPECT_EQ(Publish(), "");
    EXPECT_THAT(mFolder.List(), ElementsAre("mod/models/a.pod", "mod/tex/a"));
}

#if !defined(_WIN32)
TEST_F(Publication, FollowsNoLinkToAFolder) {
    WriteText(mFolder / "elsewhere/kept", "");
    WriteText(mFolder / "mod/kept", "");
    std::filesystem::create_directory_symlink("../elsewhere", mFolder / "mod/tex");
    To("mod/a.pod", Publishing::Forced).Add("tex/skin.pvr", Buffer(AsBytes("red")));
    EXPECT_THAT(Publish(), testing::EndsWith(" lies behind a link to a folder, which is not followed"));
    EXPECT_THAT(mFolder.List(), ElementsAre("elsewhere/kept", "mod/kept"));
}
#endif

TEST(FileNames, SuitWindowsToo) {
    const Settings names{ { "con", "_con" }, { "a:b", "a_b" }, { "LPT1 .png", "_LPT1 .png" }, { "console", "console" },
        { "..\\a", "_a" } };
    for (const auto &[text, name] : names) {
        EXPECT_EQ(SafeFileName(text), name);
        EXPECT_EQ(IsSafeFileName(text), text == name) << text;
    }
    EXPECT_TRUE(IsSafeRelativePath("tex/skin.pvr"));
    for (const char *path : { "tex./skin.pvr", "/skin.pvr", "aux/skin.pvr", "../skin.pvr", "tex/" }) {
        EXPECT_FALSE(IsSafeRelativePath(path)) << path;
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
