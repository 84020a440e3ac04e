// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODPose.h"
#include "Legacy/Flatten/Sampling.h"
#include "LegacyExtras/PODPutBack/PODTrip.h"

#include <utility>

namespace Assimp::Legacy::Test::Trip {
namespace {

using ::testing::Contains;

void ExpectGamesOwnNodes(const Game &game, const Lines &files) {
    for (const std::string &name : files) {
        EXPECT_EQ(NodesOf(game.Read("mod/" + name)), NodesOf(game.Read("game/" + name))) << name;
    }
}

const Lines kHerosFiles{ "hero.pod", "hero_run.pod", "hero_jump.pod" };

void Freeze(aiAnimation &animation, const aiScene &scene) {
    for (aiNodeAnim *channel : SpanOf(animation.mChannels, animation.mNumChannels)) {
        aiVector3D scale;
        aiQuaternion turn;
        aiVector3D place;
        scene.mRootNode->FindNode(channel->mNodeName)->mTransformation.Decompose(scale, turn, place);
        for (aiVectorKey &key : SpanOf(channel->mPositionKeys, channel->mNumPositionKeys)) {
            key.mValue = place;
        }
        for (aiQuatKey &key : SpanOf(channel->mRotationKeys, channel->mNumRotationKeys)) {
            key.mValue = turn;
        }
    }
}

TEST(PodPutBackAccident, RestPositionLeavesTheGamesClips) {
    const Game game;
    const Loaded edited = game.Open();
    Freeze(AnimationOf(*edited, "run"), *edited);
    Freeze(AnimationOf(*edited, "jump"), *edited);
    Random random(1);
    PassThroughEditor(*edited, random);
    EXPECT_THAT(game.PutBack(*edited).mWarnings,
            ElementsAre("POD: no animation moves a bone, as when an armature is exported in Rest Position, so the "
                        "game's motion is kept; if you have changed it, export again in Pose Position"));
    ExpectGamesOwnNodes(game, kHerosFiles);
}

TEST(PodPutBackAccident, OneClipAtRestAmongOthersIsAnEdit) {
    const Game game;
    const Loaded edited = game.Open();
    Freeze(AnimationOf(*edited, "run"), *edited);
    EXPECT_THAT(game.PutBack(*edited).mNotes, Contains("motion edited: \"hero_run.pod\""));
    const POD::Document model = game.Read("game/hero.pod");
    EXPECT_LT(Gap(CornersAt(model, game.Read("mod/hero_run.pod"), 5), CornersAt(model, model, 0)), 2e-3);
}

TEST(PodPutBackAccident, ATopBoneThatIsSavedAsPosedGoesBackAtRest) {
    const Game game;
    const Loaded edited = game.Open();
    edited.Node("hips").mTransformation *= Narrow(Pose{ { 1, 2, 3 }, Rotation(Vector(1, 0, 0), 1) }.ToMatrix());
    SignAsBlender(*edited);
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    ExpectGamesOwnNodes(game, kHerosFiles);
}

TEST(PodPutBackAccident, AnEmptyOnABoneThatIsAppliedInMidClipKeepsItsPlace) {
    const Game game;
    const Loaded edited = game.Open();
    Matrix posed;
    for (const char *bone : { "hips", "chest", "arm_right", "forearm_right" }) {
        posed = posed * ChannelSampler(ChannelOf(*edited, "run", bone), {}).At(7).ToMatrix();
    }
    edited.Node("grip").mTransformation = Narrow(posed.Inverse());
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    ExpectGamesOwnNodes(game, kHerosFiles);

    edited.Node("grip").mTransformation = Narrow(Pose{ { 0.5, -0.25, 0 }, {} }.ToMatrix());
    EXPECT_THAT(game.PutBack(*edited).mNotes, Contains("moved nodes: \"grip\""));
}

TEST(PodPutBackAccident, TheChildOfADeletedObjectKeepsItsPlaceAndItsMotion) {
    const Game game;
    for (const std::string &name : kHerosFiles) {
        const Loaded file = LoadFile(game / ("game/" + name));
        AddChild(file.Node("grip"), "tip", { 0, 1, 0 });
        ASSERT_EQ(SaveFile(*file, "pod", game / ("game/" + name)), "");
    }
    const Loaded edited = game.Open();
    aiNode &arm = edited.Node("forearm_right");
    delete arm.mChildren[--arm.mNumChildren];
    delete[] std::exchange(arm.mChildren, nullptr);
    AddChild(*edited->mRootNode, "tip", { 0, 1, 0 });
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    ExpectGamesOwnNodes(game, kHerosFiles);
}

/// A mill, with sails that a clip turns, and a marker for its door.
Scene Mill(bool isClip) {
    SceneBuilder scene(kHandMade);
    PendingNode &tower = scene.AddNode("tower");
    tower.mTransform = Narrow(Pose{ { 1, 0, 2 }, Rotation(Vector(0, 1, 0), 0.5), { 2, 2, 2 } }.ToMatrix());
    PendingNode &sails = scene.AddNode("sails");
    sails.mParent = &tower;
    sails.mTransform = Narrow(Pose{ { 0, 3, 0 }, {} }.ToMatrix());
    PendingNode &door = scene.AddNode("door");
    door.mParent = &tower;
    door.mTransform = Narrow(Pose{ { 0, 0, 3 }, {} }.ToMatrix());
    if (isClip) {
        scene.SetTiming(2, 30);
        const auto turned = [](double angle) { return Pose{ { 0, 3, 0 }, Rotation(Vector(0, 0, 1), angle) }; };
        Animate(scene, sails, { turned(0.1), turned(0.2), turned(0.3) });
    } else {
        scene.AddMaterial(Paint({ 1, 0, 0 }));
        tower.mMeshes = { scene.AddMesh(Box()) };
        sails.mMeshes = { scene.AddMesh(Grid(1)) };
    }
    return Finish(scene);
}

class PodPutBackMill : public ::testing::Test {
protected:
    /// How far the mod's corners are from the game's, once those are moved by `move`.
    double GapAfter(const Matrix &move) const {
        std::vector<Vector> wanted = CornersAt(mGame.Read("game/hero.pod"), mGame.Read("game/hero_turn.pod"), 2);
        std::transform(wanted.begin(), wanted.end(), wanted.begin(), [&](const Vector &at) { return move * at; });
        return Gap(CornersAt(mGame.Read("mod/hero.pod"), mGame.Read("mod/hero_turn.pod"), 2), wanted);
    }

    const Scene mClip = Mill(true);
    const Game mGame{ *Mill(false), { { "turn", mClip.get() } } };
    const Loaded mEdited = mGame.Open();
};

TEST_F(PodPutBackMill, AnObjectThatIsLeftPosedKeepsItsPlace) {
    mEdited.Node("sails").mTransformation *= Narrow(Pose{ {}, Rotation(Vector(0, 0, 1), 0.25) }.ToMatrix());
    const std::string said = "nodes that seem to be left in a pose keep their places in the game: \"sails\"";
    EXPECT_THAT(mGame.PutBack(*mEdited).mNotes, Contains(said));
    ExpectGamesOwnNodes(mGame, { "hero.pod", "hero_turn.pod" });

    DropAnimations(*mEdited);
    EXPECT_THAT(mGame.PutBack(*mEdited).mNotes,
            ::testing::AllOf(Contains(said), Contains("the scene has no animation, so the game's motion is kept")));
    ExpectGamesOwnNodes(mGame, { "hero.pod", "hero_turn.pod" });
}

TEST_F(PodPutBackMill, AppliedTransformsGoBackIntoTheNodes) {
    DropAnimations(*mEdited);
    aiNode &tower = mEdited.Node("tower");
    const aiMatrix4x4 applied = std::exchange(tower.mTransformation, aiMatrix4x4());
    for (aiVector3D &at : SpanOf(mEdited.Mesh(tower.mMeshes[0]).mVertices, 8)) {
        at = applied * at;
    }
    mEdited.Node("sails").mTransformation = applied * mEdited.Node("sails").mTransformation;
    mEdited.Node("door").mTransformation = aiMatrix4x4();
    EXPECT_THAT(mGame.PutBack(*mEdited).mNotes,
            Contains("nodes whose transforms were applied or cleared keep those of the game: \"tower\", \"door\""));
    ExpectGamesOwnNodes(mGame, { "hero.pod", "hero_turn.pod" });
    EXPECT_LT(GapAfter({}), 1e-5);
}

TEST_F(PodPutBackMill, AMirrorGoesIntoTheVertices) {
    const Matrix mirror = Pose{ {}, {}, { -1, 1, 1 } }.ToMatrix();
    mEdited->mRootNode->mTransformation = Narrow(mirror);
    ASSERT_EQ(mGame.PutBack(*mEdited).mError, "");
    EXPECT_LT(GapAfter(mirror), 1e-5);
    const POD::Document model = mGame.Read("mod/hero.pod");
    for (const Matrix &world : POD::BindMatrices(model)) {
        EXPECT_FALSE(Mirrors(world));
    }
    // The box is 1 by 2 by 3, and has a volume of -6 if it is inside out.
    const POD::Mesh &box = model.mMeshes[NodeOf(model, "tower").mIndex];
    std::vector<Vector> at;
    for (const POD::Element &corner : AtCorners(box, box.mPositions)) {
        at.emplace_back(corner[0], corner[1], corner[2]);
    }
    double volume = 0;
    for (std::size_t i = 0; i < at.size(); i += 3) {
        volume += at[i] * (at[i + 1] ^ at[i + 2]) / 6;
    }
    EXPECT_NEAR(volume, 6, 1e-5);
}

TEST_F(PodPutBackMill, RenamedMeshesAreKnownByTheirFaces) {
    Rename(*mEdited, mEdited.Node("tower"), "mine 2");
    Rename(*mEdited, mEdited.Node("sails"), "mine 1");
    mEdited.Node("mine 1").mTransformation.b4 += 1;
    EXPECT_THAT(mGame.PutBack(*mEdited).mWarnings, IsEmpty());
    ExpectGamesOwnNodes(mGame, { "hero.pod", "hero_turn.pod" });
    EXPECT_LT(GapAfter({}), 1e-5);
}

TEST_F(PodPutBackMill, AFormatThatLosesTheMotionIsRefused) {
    SignAsFormat(*mEdited, "Autodesk FBX Importer");
    EXPECT_EQ(mGame.PutBack(*mEdited).mError, "POD: an FBX cannot be put back, since editors change its units, bones "
                                              "and animations; export glTF (.glb) from the editor instead");
    SignAsFormat(*mEdited, "Wavefront Object Importer");
    DropAnimations(*mEdited);
    EXPECT_EQ(mGame.PutBack(*mEdited).mError, "POD: the original moves, and this file has only one pose of it; export "
                                              "glTF (.glb) from the editor instead");
    EXPECT_THAT(mGame.List("mod"), IsEmpty());
}

TEST(PodPutBackAccident, OnlyOurOwnHelpersAreDropped) {
    SceneBuilder original(kHandMade);
    original.AddMaterial(Paint({ 1, 0, 0 }));
    original.AddNode("gun").mMeshes = { original.AddMesh(Box()) };
    original.AddCamera(original.AddNode("eye"));
    const Game game(*Finish(original), {});
    const Loaded edited = game.Open();
    AddChild(edited.Node("eye"), "eye_camera", {});
    AddChild(edited.Node("eye"), "eye_aim.001", {});
    for (const char *name : { "gun_aim", "torch_light", "Head_Camera" }) {
        AddChild(edited.Node("gun"), name, { 1, 2, 3 });
    }
    EXPECT_THAT(game.PutBack(*edited).mNotes, Contains("new nodes: \"gun_aim\", \"torch_light\", \"Head_Camera\""));
    const POD::Document model = game.Read("mod/hero.pod");
    EXPECT_THAT(LocalPose(model, NodeOf(model, "gun_aim"), 0).mPosition, Near(1, 2, 3));
}

TEST(PodPutBackAccident, BlendersDefaultCubeStaysOutOfTheGame) {
    const Game game(*SceneOf(Box()), {});
    SceneBuilder scene(kHandMade);
    scene.AddMaterial(Paint({ 1, 0, 0 }));
    scene.AddNode("thing").mMeshes = { scene.AddMesh(Box()) };
    std::unique_ptr<aiMesh> cube = MeshOf({ { 1, 1, 1 }, { -1, 1, 1 }, { 1, -1, -1 } }, Faces(12, { 0, 1, 2 }));
    cube->mMaterialIndex = scene.AddMaterial(Paint({ 1, 1, 1 }, "Material"));
    scene.AddNode("Cube").mMeshes = { scene.AddMesh(std::move(cube)) };
    const Scene edited = Finish(scene);
    SignAsBlender(*edited);
    EXPECT_THAT(game.PutBack(*edited).mWarnings,
            ElementsAre("POD: the cube that Blender starts with is left out; rename it if it belongs in the game"));
    ExpectGamesOwnNodes(game, { "hero.pod" });

    edited->mRootNode->FindNode("Cube")->mTransformation.a4 = 1;
    EXPECT_THAT(game.PutBack(*edited).mNotes, Contains("new nodes: \"Cube\""));
}

} // namespace
} // namespace Assimp::Legacy::Test::Trip
