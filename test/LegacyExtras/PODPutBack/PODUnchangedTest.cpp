// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODTrip.h"

#include "support/PodFile.h"

namespace Assimp::Legacy::Test::Trip {
namespace {

Outcome PutBackPlainly(const Game &game, const aiScene &scene) {
    return game.PutBack(scene, "mod/hero.pod", { { AI_CONFIG_EXPORT_POD_MAX_BONES, "" } });
}

void EditClip(aiScene &scene, std::string_view clip) {
    ChannelOf(scene, clip, "hips").mPositionKeys[0].mValue.y += 1;
}

TEST(PodUnchanged, WhatAnEditorOnlyPassesOnIsTheGamesOwnBytes) {
    const Game game;
    const Loaded edited = game.Open();
    Random random(5);
    PassThroughEditor(*edited, random);
    EXPECT_THAT(PutBackPlainly(game, *edited).mWarnings, IsEmpty());
    for (const std::string &name : game.List("game")) {
        EXPECT_TRUE(ReadText(game / ("mod/" + name)) == ReadText(game / ("game/" + name))) << name;
    }
}

TEST(PodUnchanged, ASmallEditOfEachKindCounts) {
    const std::map<std::string, std::function<void(aiMesh &)>> edits{
        { "position", [](aiMesh &mesh) { mesh.mVertices[3].x += 0.001F; } },
        { "UV", [](aiMesh &mesh) { mesh.mTextureCoords[0][3].x += 0.001F; } },
        { "normal", [](aiMesh &mesh) { mesh.mNormals[3] *= -1; } },
        { "winding", [](aiMesh &mesh) { std::swap(mesh.mFaces[0].mIndices[0], mesh.mFaces[0].mIndices[1]); } },
        { "weight",
                [](aiMesh &mesh) {
                    std::swap(mesh.mBones[0]->mWeights[0].mVertexId, mesh.mBones[4]->mWeights[0].mVertexId);
                } },
    };
    for (const auto &[kind, edit] : edits) {
        const Game game;
        const Loaded edited = game.Open();
        edit(edited.Mesh());
        ASSERT_EQ(PutBackPlainly(game, *edited).mError, "");
        EXPECT_FALSE(ReadText(game / "mod/hero.pod") == ReadText(game / "game/hero.pod")) << kind;
    }
}

TEST(PodUnchanged, ItNeverReplacesAnEarlierEdit) {
    const Game game;
    const Loaded first = game.Open();
    EditClip(*first, "run");
    first.Mesh().mVertices[0].x += 1;
    ASSERT_EQ(PutBackPlainly(game, *first).mError, "");
    const std::string model = ReadText(game / "mod/hero.pod");
    const std::string run = ReadText(game / "mod/hero_run.pod");

    const Loaded second = game.Open();
    EditClip(*second, "jump");
    const std::string stays =
            " is as in the game, so the edited one in the output's folder stays; delete that to undo the edit";
    EXPECT_THAT(PutBackPlainly(game, *second).mWarnings,
            ElementsAre("POD: \"hero_run.pod\"" + stays, "POD: \"hero.pod\"" + stays));
    EXPECT_TRUE(ReadText(game / "mod/hero.pod") == model && ReadText(game / "mod/hero_run.pod") == run);
    EXPECT_FALSE(ReadText(game / "mod/hero_jump.pod") == ReadText(game / "game/hero_jump.pod"));
}

TEST(PodUnchanged, AnOldFormIsLostOnlyByAnEdit) {
    const Game game(*SceneOf(Box()), {});
    WriteText(game / "game/hero.pod", Pod::OneMesh(Pod::Triangle("")));
    const Loaded edited = game.Open();
    EXPECT_THAT(PutBackPlainly(game, *edited).mWarnings, IsEmpty());
    edited.Mesh().mVertices[0].x += 1;
    EXPECT_THAT(PutBackPlainly(game, *edited).mWarnings,
            ElementsAre(
                    "POD: the original has meshes in strips or without indices; they are written as indexed lists"));
}

TEST(PodNewModel, AVariantHasItsOwnClipsAndSharesItsPicture) {
    const Game game;
    ASSERT_EQ(game.PutBack(*game.Open(), "mod/twin.pod", { { AI_CONFIG_EXPORT_POD_AS, "variant" } }).mError, "");
    EXPECT_THAT(game.List("mod"), ElementsAre("twin.pod", "twin_jump.pod", "twin_run.pod"));
    EXPECT_THAT(game.Read("mod/twin.pod").mTextures, ElementsAre("hero.pvr"));
    EXPECT_TRUE(ReadText(game / "mod/twin_run.pod") == ReadText(game / "game/hero_run.pod"));
}

TEST(PodNewModel, ItTakesOnlyTheGamesHabitsThoughItsBonesHaveTheSameNames) {
    const Game game;
    const Loaded scene = game.Open();
    Random random(7);
    TurnBones(*scene, random);
    AnimationOf(*scene, "run").mName = "trot";
    AnimationOf(*scene, "jump").mName = "leap";
    const Outcome outcome = game.PutBack(*scene, "mod/elf.pod", { { AI_CONFIG_EXPORT_POD_AS, "new" } });
    ASSERT_EQ(outcome.mError, "");
    EXPECT_THAT(outcome.mWarnings, IsEmpty());
    EXPECT_THAT(game.List("mod"), ElementsAre("elf.pod", "elf_leap.pod", "elf_trot.pod"));
    const POD::Document elf = game.Read("mod/elf.pod");
    const POD::Document hero = game.Read("game/hero.pod");
    EXPECT_EQ(elf.mFrameCount, 1U);
    EXPECT_EQ(elf.mMeshes[0].mMaxBonesPerBatch, hero.mMeshes[0].mMaxBonesPerBatch);
    EXPECT_EQ(elf.mMeshes[0].mPositions.mStride, hero.mMeshes[0].mPositions.mStride);
    EXPECT_LT(Gap(CornersAt(elf, game.Read("mod/elf_trot.pod"), 7), CornersAt(hero, game.Read("game/hero_run.pod"), 7)),
            1e-4);
}

} // namespace
} // namespace Assimp::Legacy::Test::Trip
