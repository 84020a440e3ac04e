// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/File/PODWriter.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Flatten/Sampling.h"
#include "LegacyExtras/PODPutBack/PODTrip.h"

#include <assimp/SceneCombiner.h>

namespace Assimp::Legacy::Test::Trip {
namespace {

constexpr unsigned kBoneCount = 8;

enum class Part { Model, MovingModel, Clip };

/// A face for each bone, which also pulls on the next face.
std::unique_ptr<aiMesh> SkinOn(
        const std::vector<PendingNode *> &bones, const std::vector<Matrix> &world, Random &random) {
    std::vector<aiVector3D> positions;
    Faces faces;
    for (unsigned i = 0; i < kBoneCount; ++i) {
        positions.insert(positions.end(), { random.Point(2), random.Point(2), random.Point(2) });
        faces.push_back({ 3 * i, 3 * i + 1, 3 * i + 2 });
    }
    std::unique_ptr<aiMesh> mesh = MeshOf(positions, faces);
    for (unsigned i = 0; i < kBoneCount; ++i) {
        std::vector<aiVertexWeight> weights;
        for (unsigned corner = 0; corner < 6; ++corner) {
            weights.emplace_back((3 * i + corner) % (3 * kBoneCount), corner < 3 ? 0.75F : 0.25F);
        }
        AddBone(*mesh, bones[i]->mName, Inverse(world[i]).value_or(Matrix()), weights);
    }
    return mesh;
}

/// Bones in a random tree, some near the identity, with names that recur or are long. They have a skin, and
/// a box hangs on one. The clip lacks a node of the model's, and has one of its own.
Scene RandomRig(unsigned seed, Part part) {
    Random shape(seed);
    Random motion(seed + 1000);
    SceneBuilder scene(kHandMade);
    const unsigned frames = 2 + motion.Below(30);
    scene.SetTiming(frames - 1, 30);
    if (seed % 3 == 0) {
        scene.Metadata().Add(POD::kPlainRotationsKey, true);
    }
    PendingNode &skin = scene.AddNode("skin");
    PendingNode &box = scene.AddNode("box");
    scene.AddNode(part == Part::Clip ? "only in the clip" : "only in the model");
    std::vector<PendingNode *> bones;
    std::vector<Matrix> world;
    for (unsigned i = 0; i < kBoneCount; ++i) {
        const std::array names{ std::string("joint"), Concat("bone", i), Concat(i, std::string(70, 'x')) };
        const std::string &name = names[shape.Below(names.size())];
        PendingNode &bone = *bones.emplace_back(&scene.AddNode(name));
        bone.mMetadata.AddText(AI_METADATA_POD_NAME, name);
        bone.mMetadata.Add(POD::kNodeNumberKey, static_cast<std::int32_t>(i));
        const Pose rest = shape.OneIn(4) ? Pose{ Widen(shape.Point(0.005)), {} } :
                                           Pose{ Widen(shape.Point(1)), shape.Turn(), Vector(shape.Between(0.8, 1.2)) };
        const unsigned parent = i == 0 ? 0 : shape.Below(i);
        bone.mParent = i == 0 ? &scene.Root() : bones[parent];
        bone.mTransform = Narrow(rest.ToMatrix());
        world.push_back((i == 0 ? Matrix() : world[parent]) * rest.ToMatrix());
        std::vector<Pose> poses(frames, rest);
        for (unsigned frame = seed % 2; frame < frames; ++frame) {
            poses[frame].mPosition += Widen(motion.Point(0.2));
            poses[frame].mRotation = motion.Turn();
        }
        if (part != Part::Model && !motion.OneIn(4)) {
            Animate(scene, bone, poses);
        }
    }
    box.mParent = bones.back();
    box.mTransform = Narrow(Pose{ Widen(shape.Point(1)), shape.Turn() }.ToMatrix());
    if (part != Part::Clip) {
        scene.AddMaterial(Paint({ 1, 0, 0 }));
        skin.mMetadata.Add(POD::kMaxBonesKey, 3);
        skin.mMeshes = { scene.AddMesh(SkinOn(bones, world, shape)) };
        box.mMeshes = { scene.AddMesh(Box()) };
    }
    return Finish(scene);
}

void Shift(aiNodeAnim &channel, const aiVector3D &by) {
    for (aiVectorKey &key : SpanOf(channel.mPositionKeys, channel.mNumPositionKeys)) {
        key.mValue += by;
    }
}

class PodPutBackSeeds : public ::testing::TestWithParam<unsigned> {
protected:
    Random mRandom{ GetParam() };
};

INSTANTIATE_TEST_SUITE_P(, PodPutBackSeeds, ::testing::Range(1U, 9U));

TEST_P(PodPutBackSeeds, AModelAndItsClipGetTheirOwnNodesAndKeysBack) {
    const Scene clip = RandomRig(GetParam(), Part::Clip);
    const Game game(*RandomRig(GetParam(), Part::Model), { { "run", clip.get() } });
    const Loaded edited = game.Open();
    PassThroughEditor(*edited, mRandom);
    const Outcome outcome = game.PutBack(*edited);
    ASSERT_EQ(outcome.mError, "");
    EXPECT_THAT(outcome.mWarnings, IsEmpty());
    EXPECT_THAT(outcome.mNotes,
            ElementsAre("restored from \"hero.pod\": the names, order and parents of 11 nodes; the axes of 8 bones; "
                        "the layout of 2 meshes; 1 material",
                    "motion as it was: \"hero_run.pod\""));
    const POD::Document old = game.Read("game/hero.pod");
    const POD::Document model = game.Read("mod/hero.pod");
    const POD::Document run = game.Read("game/hero_run.pod");
    EXPECT_EQ(NodesOf(model), NodesOf(old));
    EXPECT_EQ(ReadText(game / "mod/hero_run.pod"), ReadText(game / "game/hero_run.pod"));
    EXPECT_EQ(model.mMeshes[model.mNodes[0].mIndex].mMaxBonesPerBatch, 3U);
    EXPECT_LT(Gap(CornersAt(model, run, 1), CornersAt(old, run, 1)), 1e-4);
}

// With an even seed the motion does not start in the bind pose, so the file has a bind frame.
TEST_P(PodPutBackSeeds, AModelGetsItsOwnMotionBack) {
    const Game game(*RandomRig(GetParam(), Part::MovingModel), {});
    const Loaded edited = game.Open();
    PassThroughEditor(*edited, mRandom);
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    const POD::Document old = game.Read("game/hero.pod");
    const POD::Document model = game.Read("mod/hero.pod");
    EXPECT_EQ(model.mHasBindFrame, GetParam() % 2 == 0);
    EXPECT_EQ(model.mPlainRotations, GetParam() % 3 == 0);
    EXPECT_EQ(NodesOf(model), NodesOf(old));
    EXPECT_LT(Gap(CornersAt(model, model, 1), CornersAt(old, old, 1)), 1e-4);
    EXPECT_THAT(game.List("mod"), ElementsAre("hero.pod"));
}

TEST_P(PodPutBackSeeds, AMovedBoneStaysMovedInEachClip) {
    const Game game;
    const Loaded edited = game.Open();
    const aiVector3D by = mRandom.Point(0.1) + aiVector3D(0, 0.2F, 0);
    aiMatrix4x4 move;
    aiMatrix4x4::Translation(by, move);
    edited.Node("head").mTransformation *= move;
    for (aiBone *bone : SpanOf(edited.Mesh().mBones, edited.Mesh().mNumBones)) {
        if (ViewOf(bone->mName) == "head") {
            bone->mOffsetMatrix = aiMatrix4x4::Translation(-by, move) * bone->mOffsetMatrix;
        }
    }
    Shift(ChannelOf(*edited, "jump", "head"), by);
    Shift(ChannelOf(*edited, "run", "head"), by);
    PassThroughEditor(*edited, mRandom);
    EXPECT_THAT(game.PutBack(*edited).mNotes, ::testing::Contains("moved nodes: \"head\""));
    for (const char *name : { "/hero.pod", "/hero_run.pod", "/hero_jump.pod" }) {
        const POD::Document old = game.Read(Concat("game", name));
        const POD::Document now = game.Read(Concat("mod", name));
        for (std::size_t frame = 0; frame < std::max(old.mFrameCount, 1U); ++frame) {
            const Pose before = LocalPose(old, NodeOf(old, "head"), frame);
            const Pose after = LocalPose(now, NodeOf(now, "head"), frame);
            EXPECT_THAT(after.mPosition, IsNear(before.mPosition + Widen(by), 1e-5)) << name;
            EXPECT_NEAR(after.mRotation.x, before.mRotation.x, 1e-6) << name;
        }
    }
}

TEST_P(PodPutBackSeeds, ANewBoneComesLastAndJoinsEachClip) {
    const Game game;
    const Loaded edited = game.Open();
    AddChild(edited.Node("head"), "hat", { 0, 0.5, 0 });
    for (aiBone *bone : SpanOf(edited.Mesh().mBones, edited.Mesh().mNumBones)) {
        if (ViewOf(bone->mName) == "head") {
            bone->mName = "hat";
            bone->mOffsetMatrix.b4 -= 0.5F;
        }
    }
    PassThroughEditor(*edited, mRandom);
    EXPECT_THAT(game.PutBack(*edited).mNotes, ::testing::Contains("new nodes: \"hat\""));
    const POD::Document model = game.Read("mod/hero.pod");
    const POD::Document run = game.Read("mod/hero_run.pod");
    for (const POD::Document *file : { &model, &run }) {
        ASSERT_EQ(file->mNodes.size(), 14U);
        EXPECT_EQ(file->mNodes.back().mName, "hat");
        EXPECT_EQ(file->mNodes[file->mNodes.back().mParent].mName, "head");
        EXPECT_THAT(LocalPose(*file, file->mNodes.back(), 0).mPosition, Near(0, 0.5, 0));
    }
    EXPECT_THAT(model.mMeshes[0].mBatchBones, ::testing::Contains(13U));
    const POD::Document oldRun = game.Read("game/hero_run.pod");
    EXPECT_LT(Gap(CornersAt(model, oldRun, 7), CornersAt(game.Read("game/hero.pod"), oldRun, 7)), 1e-5);
}

TEST_P(PodPutBackSeeds, AnEditedKeyChangesOnlyTheFramesBesideIt) {
    const Game game;
    const Loaded edited = game.Open();
    Resample(*edited);
    // Every fourth sample is on every fifth frame.
    const std::size_t step = 1 + mRandom.Below(3);
    ChannelOf(*edited, "run", "shin_left").mPositionKeys[4 * step].mValue.z = 0.25F;
    TurnBones(*edited, mRandom);
    EXPECT_THAT(game.PutBack(*edited).mNotes, ::testing::Contains("motion edited: \"hero_run.pod\""));
    const POD::Document old = game.Read("game/hero_run.pod");
    const POD::Document run = game.Read("mod/hero_run.pod");
    ASSERT_EQ(run.mFrameCount, 23U);
    for (std::size_t frame = 0; frame < run.mFrameCount; ++frame) {
        const double away = std::abs(static_cast<double>(frame) - 5.0 * static_cast<double>(step));
        const Pose pose = LocalPose(run, NodeOf(run, "shin_left"), frame);
        EXPECT_THAT(pose.mPosition, Near(0, -0.32, 0.25 * std::max(0.0, 1 - away / 1.25))) << frame;
        EXPECT_NEAR(pose.mRotation.x, LocalPose(old, NodeOf(old, "shin_left"), frame).mRotation.x, 1e-6) << frame;
    }
}

TEST_P(PodPutBackSeeds, ANewAnimationBecomesAClipThatMovesTheGamesOwnModel) {
    const Game game;
    const Loaded edited = game.Open();
    AnimationOf(*edited, "jump").mName = "leap/../2";
    TurnBones(*edited, mRandom);
    Rearrange(*edited, mRandom);
    EXPECT_THAT(game.PutBack(*edited).mNotes, ::testing::Contains("new clips: \"hero_leap_.._2.pod\""));
    const POD::Document old = game.Read("game/hero.pod");
    const POD::Document leap = game.Read("mod/hero_leap_.._2.pod");
    EXPECT_EQ(NodesOf(leap)[0], "32 frames at 30, 0 drawn");
    const std::size_t frame = mRandom.Below(32);
    EXPECT_LT(Gap(CornersAt(old, leap, frame), CornersAt(old, game.Read("game/hero_jump.pod"), frame)), 1e-3);
}

TEST(PodPutBack, ASlowerClipGetsMoreFrames) {
    const Game game;
    const Loaded edited = game.Open();
    AnimationOf(*edited, "run").mTicksPerSecond = 15;
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    const POD::Document old = game.Read("game/hero.pod");
    const POD::Document run = game.Read("mod/hero_run.pod");
    EXPECT_EQ(run.mFrameCount, 45U);
    EXPECT_LT(Gap(CornersAt(old, run, 40), CornersAt(old, game.Read("game/hero_run.pod"), 20)), 2e-3);
}

TEST(PodPutBack, AnimationsOfOneClipThatAnEditorHasSplitAreJoined) {
    const Game game;
    const Loaded edited = game.Open();
    aiAnimation &run = AnimationOf(*edited, "run");
    aiAnimation *&other = edited->mAnimations[edited->mAnimations[0] == &run ? 1 : 0];
    delete other;
    SceneCombiner::Copy(&other, &run);
    // One gets the hips and the other the rest.
    std::swap(run.mChannels[0], run.mChannels[run.mNumChannels - 1]);
    delete run.mChannels[--run.mNumChannels];
    std::for_each(other->mChannels + 1, other->mChannels + other->mNumChannels, std::default_delete<aiNodeAnim>());
    other->mNumChannels = 1;
    other->mName = "run_hips";
    run.mName = "run_Armature";
    Shift(ChannelOf(*edited, "run_hips", "hips"), { 1, 0, 0 });
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    EXPECT_THAT(game.List("mod"), ElementsAre("hero.pod", "hero.pvr", "hero_jump.pod", "hero_run.pod"));
    const POD::Document clip = game.Read("mod/hero_run.pod");
    EXPECT_NEAR(LocalPose(clip, NodeOf(clip, "hips"), 3).mPosition.x, 1, 1e-6);
}

TEST(PodPutBack, MatrixKeysStayMatrices) {
    const Game game;
    POD::Document clip = game.Read("game/hero_run.pod");
    for (POD::Node &node : clip.mNodes) {
        std::vector<float> matrices;
        for (std::size_t frame = 0; frame < clip.mFrameCount; ++frame) {
            const Matrix local = LocalMatrix(clip, node, frame);
            for (unsigned i = 0; i < 16; ++i) {
                matrices.push_back(ToFloat(local[i % 4][i / 4]));
            }
        }
        node.mChannels = { { { 3 }, { 4 }, { 3 }, { 16, matrices } } };
    }
    WriteText(game / "game/hero_run.pod", std::string(AsText(POD::Write(clip))));
    const Loaded edited = game.Open();
    Shift(ChannelOf(*edited, "run", "hips"), { 0, 0, 2 });
    Random random(1);
    PassThroughEditor(*edited, random);
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    const POD::Document run = game.Read("mod/hero_run.pod");
    EXPECT_EQ(
            NodeOf(run, "head").mChannels[POD::kMatrix].mValues, NodeOf(clip, "head").mChannels[POD::kMatrix].mValues);
    EXPECT_NEAR(NodeOf(run, "hips").mChannels[POD::kMatrix].At(9)[14], 2, 1e-5);
}

TEST(PodPutBack, WhatAnEditorMakesOfAHiddenBoneIsNoEdit) {
    const Game game;
    POD::Document clip = game.Read("game/hero_run.pod");
    clip.mNodes[&NodeOf(clip, "chest") - clip.mNodes.data()].mChannels[POD::kScale].mValues = { 0, 0, 0 };
    WriteText(game / "game/hero_run.pod", std::string(AsText(POD::Write(clip))));
    const Loaded edited = game.Open();
    Shift(ChannelOf(*edited, "run", "head"), { 0, -0.35F, 0 });
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    EXPECT_EQ(NodesOf(game.Read("mod/hero_run.pod")), NodesOf(clip));
}

TEST(PodPutBack, AnAttachmentThatBlenderHasMisplacedIsNotMoved) {
    const Game game;
    const Loaded edited = game.Open();
    const Matrix armature = Pose{ { 3, 1, 2 }, Rotation(Vector(0, 1, 0), 1) }.ToMatrix();
    edited->mRootNode->mTransformation = Narrow(armature);
    Matrix rest;
    Matrix posed;
    for (const char *bone : { "hips", "chest", "arm_right", "forearm_right" }) {
        rest = rest * Widen(edited.Node(bone).mTransformation);
        posed = posed * ChannelSampler(ChannelOf(*edited, "run", bone), {}).At(0).ToMatrix();
    }
    const auto inverse = [](Matrix matrix) { return matrix.Inverse(); };
    for (aiBone *bone : SpanOf(edited.Mesh().mBones, edited.Mesh().mNumBones)) {
        bone->mOffsetMatrix *= Narrow(inverse(armature));
    }
    aiMatrix4x4 &grip = edited.Node("grip").mTransformation;
    grip = Narrow(inverse(armature * rest) * rest * inverse(posed) * armature * posed * Widen(grip));
    ASSERT_GT((OriginOf(Widen(grip)) - Vector(0, -0.25, 0)).Length(), 1);
    const auto placeFrom = [&](std::string_view version) {
        SignAsBlender(*edited, version);
        EXPECT_EQ(game.PutBack(*edited).mError, "");
        const POD::Document model = game.Read("mod/hero.pod");
        return OriginOf(POD::BindMatrices(model)[&NodeOf(model, "grip") - model.mNodes.data()]);
    };
    EXPECT_THAT(placeFrom("3.4.50"), IsNear(armature * Vector(-0.26, 0.7, 0), 1e-4));
    // Later versions have no such habit, so there it is the user who has moved it.
    EXPECT_THAT(placeFrom("4.3.47"), IsNear(OriginOf(armature * rest * Widen(grip)), 1e-4));
    // Without the animations, nothing says what the pose was.
    DropAnimations(*edited);
    EXPECT_THAT(placeFrom("3.4.50"), IsNear(armature * Vector(-0.26, 0.7, 0), 1e-4));
}

TEST(PodPutBack, TheEditorsRateIsReadFromItsKeys) {
    // At 10 frames a second, 22 thirtieths of a second are cut to 21, and 31 to 30; at 8, to 18.75 and 30.
    for (const double rate : { 8, 10, 30, 60 }) {
        const Game game;
        const Loaded edited = game.Open();
        Resample(*edited, rate);
        ASSERT_EQ(game.PutBack(*edited).mError, "");
        EXPECT_EQ(game.Read("mod/hero_run.pod").mFrameCount, 23U) << rate;
        EXPECT_EQ(game.Read("mod/hero_jump.pod").mFrameCount, 32U) << rate;
    }
}

TEST(PodPutBack, AClipCanGrowByOneFrameInAnEditorThatHasItsRate) {
    const Game game;
    const Loaded edited = game.Open();
    aiNodeAnim &hips = ChannelOf(*edited, "run", "hips");
    hips.mPositionKeys[hips.mNumPositionKeys - 1].mTime += 1;
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    EXPECT_EQ(game.Read("mod/hero_run.pod").mFrameCount, 24U);
}

} // namespace
} // namespace Assimp::Legacy::Test::Trip
