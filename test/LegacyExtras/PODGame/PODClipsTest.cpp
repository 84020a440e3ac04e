// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/Files.h"
#include "Plugin/Formats.h"
#include "Plugin/Registry.h"
#include "fuzz/PodClipTarget.h"
#include "support/Harness.h"
#include "support/PodFile.h"

#include <assimp/Importer.hpp>

namespace Assimp::Legacy::Test::Pod {
namespace {

std::string At(const std::vector<float> &positions) {
    return Floats(5007, positions);
}

/// "shape" follows the bone "arm", which hangs under "hip". `more` comes after those three nodes.
std::string Hero(const std::string &more = "") {
    const std::string skin = Attribute(6012, 10, 1, 1, std::string(3, '\0')) + Ints(6018, { 1 }) + Ints(6019, { 1 }) +
                             Ints(6015, { 2 }) + Ints(6016, { 1 }) + Ints(6017, { 0 });
    return OneMesh(Triangle(skin), Node("hip") + Node("arm", -1, 1, At({ 1, 0, 0 })) + more);
}

/// A clip in which "arm" rises to `height` in three frames.
std::string Rise(float height, const std::string &more = "") {
    const std::string arm = Node("arm", -1, 1, At({ 1, 0, 0, 1, height / 2, 0, 1, height, 0 }));
    return File(Ints(2009, { 3 }) + Ints(2017, { 10 }) + arm + Node("hip") + more);
}

Loaded LoadFinding(const Files &files, const std::string &model = "hero.pod",
        const char *option = AI_CONFIG_IMPORT_POD_FIND_CLIPS) {
    const Folder folder;
    for (const auto &[name, content] : files) {
        WriteText(folder / name, content);
    }
    return LoadFile(folder / model, { { option, "1" } });
}

Loaded LoadListing(const std::string &model, const std::string &clip) {
    return LoadFrom(Files{ { "hero.pod", model }, { "moves.pod", clip } }, "hero.pod",
            { { AI_CONFIG_IMPORT_POD_CLIP_FILES, "moves.pod" } });
}

Lines AnimationNamesOf(const Loaded &loaded) {
    Lines names;
    for (const aiAnimation *animation : SpanOf(loaded->mAnimations, loaded->mNumAnimations)) {
        names.emplace_back(animation->mName.C_Str());
    }
    return names;
}

TEST(PODClips, AreJoinedOnlyWhenAskedFor) {
    const Folder folder;
    WriteText(folder / "hero.pod", Hero());
    WriteText(folder / "hero_run.pod", Rise(4));
    EXPECT_EQ(LoadFile(folder / "hero.pod")->mNumAnimations, 0U);
    const Settings both{ { AI_CONFIG_IMPORT_POD_FIND_CLIPS, "1" },
        { AI_CONFIG_IMPORT_POD_CLIP_FILES, (folder / "./hero_run.pod").string() } };
    EXPECT_THAT(AnimationNamesOf(LoadFile(folder / "hero.pod", both)), ElementsAre("run"));
}

TEST(PODClips, MoveTheModelFromItsOwnBindPoseAtTheirOwnRate) {
    const Loaded loaded = LoadListing(Hero(Node("hat", -1, 2, At({ 0, 0, 7 }))), Rise(4, Node("extra")));
    EXPECT_THAT(AnimationNamesOf(loaded), ElementsAre("moves"));
    EXPECT_EQ(loaded->mAnimations[0]->mTicksPerSecond, 10);
    EXPECT_THAT(FactsOf(*loaded, 0.2).mCorners, ElementsAre(Near(0, 4, 0), Near(1, 4, 0), Near(0, 5, 0)));
    EXPECT_THAT(OriginOf(FactsOf(*loaded, 0.2).mWorld.at("hat")), Near(1, 4, 7));
}

TEST(PODClips, AreFoundInAnyCaseAndPackedAndGetNamesOfTheirOwn) {
    const Loaded loaded =
            LoadFinding({ { "hero.pod", Hero(Ints(2009, { 2 }) + Node("own", -1, -1, At({ 0, 0, 0, 1, 1, 1 }))) },
                    { "HERO_Jump.POD", Rise(1) }, { "hero_run.pod", Rise(2) }, { "hero_animation.pod", Rise(2) },
                    { "hero-run.pod.gz", std::string(AsText(Gzip(AsBytes(Rise(3))))) },
                    { "heroine_run.pod", Rise(4) } });
    EXPECT_THAT(AnimationNamesOf(loaded), ElementsAre("animation", "animation_2", "Jump", "run", "run_2"));
    EXPECT_THAT(loaded.mWarnings, IsEmpty());
}

TEST(PODClips, BelongToTheModelWithTheLongestName) {
    const Files files{ { "hero.pod", Hero() }, { "hero_big.pod", Hero() }, { "hero_big_run.pod", Rise(1) },
        { "hero_run.pod", Rise(2) }, { "hero_run_fast.pod", Rise(3) } };
    EXPECT_THAT(AnimationNamesOf(LoadFinding(files)), ElementsAre("run", "run_fast"));
    EXPECT_THAT(AnimationNamesOf(LoadFinding(files, "hero_big.pod")), ElementsAre("run"));
    EXPECT_EQ(LoadFinding(files, "hero_run.pod")->mNumAnimations, 1U);
}

TEST(PODClips, ThatDoNotFitAreLeftOutIfFoundAndRefusedIfListed) {
    const std::string armless = File(Node("hip"));
    const Loaded found = LoadFinding({ { "hero.pod", Hero() }, { "hero_a.pod", armless },
            { "hero_b.pod", Rise(1).substr(0, 60) }, { "hero_c.pod", Rise(1) } });
    EXPECT_THAT(AnimationNamesOf(found), ElementsAre("c"));
    EXPECT_THAT(found.mWarnings, ElementsAre("POD: \"hero_a.pod\" is not joined as a clip: it lacks the bone \"arm\"",
                                         HasSubstr("\"hero_b.pod\" is not joined as a clip: byte ")));
    EXPECT_EQ(
            LoadListing(Hero(), armless).mError, "POD: cannot join the clip \"moves.pod\": it lacks the bone \"arm\"");
    EXPECT_THAT(
            LoadListing(Hero(), File(Node("arm"))).mError, HasSubstr("the bone \"arm\" at the top, not under \"hip\""));
    EXPECT_THAT(LoadListing(OneMesh(Triangle()), armless).mError, HasSubstr("it lacks the node \"shape\""));
}

TEST(PODClips, OfOtherModelsAreJoinedIfAllAreAskedForAndTheyFit) {
    const Files files{ { "hero.pod", Hero() }, { "hero_run.pod", Rise(1) }, { "man.pod", Hero() },
        { "man_walk.pod", Rise(2) }, { "door_open.pod", File(Node("hinge")) }, { "loose.pod", File(Node("arm")) },
        { "twice.pod", File(Node("arm") + Node("hip") + Node("arm", -1, 1)) },
        { "broken.pod", Rise(1).substr(0, 60) } };
    const Loaded loaded = LoadFinding(files, "hero.pod", AI_CONFIG_IMPORT_POD_ALL_CLIPS);
    EXPECT_THAT(AnimationNamesOf(loaded), ElementsAre("run", "man_walk"));
    EXPECT_THAT(loaded.mWarnings, IsEmpty());
}

TEST(PODClips, ThatFitAreNamedToARigWithoutAnyAndAreReadOnceForAllRigs) {
    const Folder folder;
    for (const auto &[name, content] : Files{ { "a.pod", Hero() }, { "b.pod", Hero(Node("hat")) },
                 { "man.pod", Hero() }, { "man_run.pod", Rise(1) }, { "man_walk.pod", Rise(2) },
                 { "door_open.pod", File(Node("hinge")) } }) {
        WriteText(folder / name, content);
    }
    Cache cache;
    const auto notesFor = [&](const char *model) {
        Lines notes;
        Importer importer;
        Register(importer, { { { AI_CONFIG_IMPORT_POD_FIND_CLIPS, "1" } }, nullptr,
                                   [&](const std::string &note) { notes.push_back(note); }, &cache });
        EXPECT_NE(importer.ReadFile((folder / model).u8string(), 0), nullptr);
        return notes;
    };
    const Lines note{ "no clip is named after this model, but IMPORT_POD_ALL_CLIPS joins those that fit it: "
                      "\"man_run.pod\", \"man_walk.pod\"" };
    EXPECT_EQ(notesFor("a.pod"), note);
    EXPECT_THAT(notesFor("man.pod"), ElementsAre(HasSubstr("joined"), HasSubstr("joined")));
    WriteText(folder / "man_run.pod", "not read again");
    EXPECT_EQ(notesFor("b.pod"), note);
}

TEST(PODClips, ShareOneWarningWithTheirModel) {
    const std::string stretched = Node("cape", -1, -1, Floats(5009, { 1, 2, 3, 0, 0, 0.3827F, 0.9239F }));
    const Loaded loaded = LoadFinding({ { "hero.pod", Hero(stretched) }, { "hero_a.pod", Rise(1, stretched) },
            { "hero_b.pod", Rise(2, stretched) } });
    EXPECT_THAT(loaded.mWarnings,
            ElementsAre(
                    "POD: a node is scaled along turned axes; its own are used, as in the vendor's readers (3 times)"));
}

TEST(PODClips, PairRecurringNamesInOrderAndMayBeOnePose) {
    const std::string pose =
            File(Node("x", -1, -1, At({ 5, 0, 0 })) + Node("shape") + Node("x", -1, -1, At({ 6, 0, 0 })));
    const Loaded loaded = LoadListing(OneMesh(Triangle(), Node("x") + Node("x") + Node("x")), pose);
    EXPECT_EQ(loaded->mAnimations[0]->mDuration, 0);
    const Facts facts = FactsOf(*loaded, 0);
    EXPECT_THAT(OriginOf(facts.mWorld.at("x")), Near(5, 0, 0));
    EXPECT_THAT(OriginOf(facts.mWorld.at("x_2")), Near(6, 0, 0));
    EXPECT_THAT(OriginOf(facts.mWorld.at("x_3")), Near(0, 0, 0));
    EXPECT_THAT(AnimationNamesOf(LoadListing(OneMesh(Triangle()), File(Node("shape")))), ElementsAre("moves"));
}

TEST(PODClips, LeaveASkinAtTheIdentityWhenTheyMoveItsNode) {
    const Loaded loaded = LoadListing(Hero(), Rise(4, Node("shape", -1, -1, At({ 9, 9, 9 }))));
    EXPECT_EQ(loaded.Node("shape_skin").mNumMeshes, 1U);
    EXPECT_EQ(FactsOf(*loaded, 0.2).mWorld.at("shape_skin"), Matrix());
}

TEST(PODClips, TurnACameraAfterItsTarget) {
    const std::string camera = Group(2010, Ints(8000, { 0 })) + Node("eye", 0, -1, At({ 0, 5, 0 }));
    const Loaded loaded = LoadListing(OneMesh(Triangle(), camera), File(Node("shape", -1, -1, At({ 3, 5, 0 }))));
    EXPECT_THAT(AnimationNamesOf(loaded), ElementsAre("moves"));
    const Vector look = Widen(loaded->mCameras[0]->mLookAt);
    EXPECT_THAT(TransformDirection(FactsOf(*loaded).mWorld.at("eye_aim"), look), Near(0, -1, 0));
    EXPECT_THAT(TransformDirection(FactsOf(*loaded, 0).mWorld.at("eye_aim"), look), Near(1, 0, 0));
}

TEST(PODClips, ShareTheLimitOnFramesTimesNodes) {
    const std::string endless = File(Ints(2009, { (1 << 23) - 8 }) + Node("hip") + Node("arm", -1, 0));
    const Loaded loaded = LoadFinding({ { "hero.pod", Hero() }, { "hero_a.pod", Rise(1) }, { "hero_b.pod", endless } });
    EXPECT_THAT(AnimationNamesOf(loaded), ElementsAre("a"));
    EXPECT_THAT(loaded.mWarnings, ElementsAre(HasSubstr("over the limit on frames times nodes")));
}

TEST(PODClips, SurviveDamageToEitherFile) {
    const std::string seed = ReadText(PROJECT_FOLDER "/test/fuzz/saved/clip/model-and-clip");
    const std::size_t split = seed.find("<file>");
    EXPECT_EQ(LoadListing(seed.substr(0, split), seed.substr(split + 6))->mNumAnimations, 1U);
    Random random(3);
    for (unsigned round = 0; round < 500; ++round) {
        std::string input = seed;
        input[random.Below(input.size())] = static_cast<char>(random.Below(4));
        EXPECT_EQ(FuzzPodClip(AsBytes(input)), "") << round;
    }
}

} // namespace
} // namespace Assimp::Legacy::Test::Pod
