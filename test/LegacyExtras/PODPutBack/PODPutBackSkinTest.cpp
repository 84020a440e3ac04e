// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/File/PODWriter.h"
#include "LegacyExtras/PODPutBack/PODTrip.h"
#include "Output/Rendering.h"

#include <assimp/commonMetaData.h>

namespace Assimp::Legacy::Test::Trip {
namespace {

using ::testing::Contains;

aiBone &BoneOf(const aiMesh &mesh, std::string_view name) {
    const Span<aiBone *> bones = SpanOf(mesh.mBones, mesh.mNumBones);
    return **std::find_if(bones.begin(), bones.end(), [&](const aiBone *bone) { return ViewOf(bone->mName) == name; });
}

/// Gives the mesh a bone that pulls on its first vertex.
void PullOnFirstVertex(const Loaded &scene, const char *bone, const Matrix &offset, float weight) {
    AddBone(scene.Mesh(), bone, offset, { { 0, weight } });
}

TEST(PodPutBackSkin, MoreWeightsAreKeptWithAWarningThatNamesTheCap) {
    const Game game;
    const std::size_t had = game.Read("game/hero.pod").mMeshes[0].mBoneIndices.Width();
    const Loaded edited = game.Open();
    for (const char *bone : { "head", "shin_left", "shin_right", "forearm_left" }) {
        PullOnFirstVertex(edited, bone, Widen(BoneOf(edited.Mesh(), bone).mOffsetMatrix), 0.01F);
    }
    EXPECT_THAT(game.PutBack(*edited).mWarnings,
            ElementsAre(Concat("POD: mesh \"body\" has up to 5 weights on a vertex, where the original has ", had,
                    "; if the game takes no more, set EXPORT_POD_MAX_WEIGHTS to ", had)));

    EXPECT_THAT(
            game.PutBack(*edited, "mod/hero.pod", { { AI_CONFIG_EXPORT_POD_MAX_WEIGHTS, "1" } }).mWarnings, IsEmpty());
    const POD::Document model = game.Read("mod/hero.pod");
    const POD::Mesh &mesh = model.mMeshes[0];
    EXPECT_EQ(mesh.mBoneIndices.Width(), had);
    for (const POD::Element &weights : AtCorners(mesh, mesh.mBoneWeights)) {
        EXPECT_EQ(weights, POD::Element{ 1 });
    }
    const POD::Document run = game.Read("game/hero_run.pod");
    EXPECT_THAT(CornersAt(model, run, 5)[0], IsNear(CornersAt(game.Read("game/hero.pod"), run, 5)[0], 1e-5));
}

TEST(PodPutBackSkin, ALargeBatchSizeIsKept) {
    const Game game;
    POD::Document old = game.Read("game/hero.pod");
    POD::Mesh &mesh = old.mMeshes[0];
    ASSERT_EQ(mesh.mBatchOffsets.size(), 1U);
    mesh.mBatchBones.resize(mesh.mMaxBonesPerBatch = 10000);
    for (POD::Array *array :
            { &mesh.mPositions, &mesh.mNormals, mesh.mUvs.data(), &mesh.mBoneIndices, &mesh.mBoneWeights }) {
        array->mOffset = static_cast<std::size_t>(array->mData.data() - mesh.mInterleaved.data());
    }
    WriteText(game / "game/hero.pod", std::string(AsText(POD::Write(old))));
    EXPECT_THAT(game.PutBack(*game.Open()).mWarnings, IsEmpty());
    EXPECT_EQ(game.Read("mod/hero.pod").mMeshes[0].mBatchBones.size(), 10000U);
}

TEST(PodPutBackSkin, ARenamedSkinKeepsItsNode) {
    const Game game;
    const Loaded edited = game.Open();
    Rename(*edited, edited.Node("body"), "mine");
    edited.Mesh().mName = "mine";
    EXPECT_THAT(game.PutBack(*edited).mWarnings, IsEmpty());
    EXPECT_EQ(NodesOf(game.Read("mod/hero.pod")), NodesOf(game.Read("game/hero.pod")));
}

TEST(PodPutBackSkin, ARenamedMeshOnABoneKeepsItsNode) {
    const auto rig = [](bool isEdited) {
        SceneBuilder scene(kHandMade);
        scene.AddMaterial(Paint({ 1, 0, 0 }));
        std::unique_ptr<aiMesh> skin = MeshOf({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } }, { { 0, 1, 2 } });
        AddBone(*skin, "eyes", {}, { { 0, 1 }, { 1, 1 }, { 2, 1 } });
        scene.AddNode("skin").mMeshes = { scene.AddMesh(std::move(skin)) };
        PendingNode &bone = scene.AddNode("eyes");
        PendingNode &holder = isEdited ? scene.AddNode("mine") : bone;
        holder.mParent = isEdited ? &bone : &scene.Root();
        holder.mMeshes = { scene.AddMesh(Box()) };
        return Finish(scene);
    };
    const Game game(*rig(false), {});
    EXPECT_THAT(game.PutBack(*rig(true)).mWarnings, IsEmpty());
    EXPECT_EQ(NodesOf(game.Read("mod/hero.pod")), NodesOf(game.Read("game/hero.pod")));
}

TEST(PodPutBackSkin, BlendersBoneForVerticesWithoutWeightsIsNoNode) {
    const Game game;
    const Loaded edited = game.Open();
    AddChild(*edited->mRootNode, "neutral_bone", { 0, 1, 0 });
    aiBone &head = BoneOf(edited.Mesh(), "head");
    head.mName = "neutral_bone";
    head.mOffsetMatrix = Narrow(Pose{ { 0, -1, 0 }, {} }.ToMatrix());
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    const POD::Document old = game.Read("game/hero.pod");
    const POD::Document model = game.Read("mod/hero.pod");
    EXPECT_EQ(NodesOf(model), NodesOf(old));
    EXPECT_LT(Gap(CornersAt(model, model, 0), CornersAt(old, old, 0)), 1e-5);
}

TEST(PodPutBackSkin, AMirroredSkinFacesOutward) {
    const Game game;
    const Loaded edited = game.Open();
    aiMesh &skin = edited.Mesh();
    for (unsigned vertex = 0; vertex < skin.mNumVertices; ++vertex) {
        skin.mVertices[vertex].z *= -1;
        skin.mNormals[vertex].z *= -1;
    }
    SignAsBlender(*edited);
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    const POD::Document model = game.Read("mod/hero.pod");
    const std::vector<POD::Element> at = AtCorners(model.mMeshes[0], model.mMeshes[0].mPositions);
    const std::vector<POD::Element> normals = AtCorners(model.mMeshes[0], model.mMeshes[0].mNormals);
    const auto vector = [](const POD::Element &value) { return Vector(value[0], value[1], value[2]); };
    ASSERT_EQ(at.size(), 3 * skin.mNumFaces);
    for (std::size_t i = 0; i < at.size(); i += 3) {
        const Vector front = (vector(at[i + 1]) - vector(at[i])) ^ (vector(at[i + 2]) - vector(at[i]));
        ASSERT_GT(front * vector(normals[i]), 0) << i;
    }
}

TEST(PodPutBackSkin, AnArmaturesAppliedScaleIsNoEdit) {
    const Game game;
    for (const char *name : { "game/hero.pod", "game/hero_run.pod", "game/hero_jump.pod" }) {
        const Loaded file = LoadFile(game / name);
        aiNode &hips = file.Node("hips");
        aiNode &base = AddChild(*file->mRootNode, "base", {});
        base.mTransformation = Narrow(Pose{ {}, {}, { 2, 2, 2 } }.ToMatrix());
        aiNode **const end = file->mRootNode->mChildren + file->mRootNode->mNumChildren--;
        *std::find(file->mRootNode->mChildren, end, &hips) = end[-1];
        aiNode *moved = &hips;
        base.addChildren(1, &moved);
        ASSERT_EQ(SaveFile(*file, "pod", game / name), "");
    }
    const Loaded edited = game.Open();
    edited.Node("base").mTransformation = aiMatrix4x4();
    // Each bone's place at rest is doubled, and its keys stray from that no further than before.
    const auto grow = [](aiMatrix4x4 &matrix) {
        for (unsigned axis = 0; axis < 3; ++axis) {
            matrix[axis][3] *= 2;
        }
    };
    for (aiBone *bone : SpanOf(edited.Mesh().mBones, edited.Mesh().mNumBones)) {
        aiMatrix4x4 &rest = edited.Node(bone->mName.C_Str()).mTransformation;
        for (const aiAnimation *animation : SpanOf(edited->mAnimations, edited->mNumAnimations)) {
            for (aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
                const unsigned count = channel->mNodeName == bone->mName ? channel->mNumPositionKeys : 0;
                for (aiVectorKey &key : SpanOf(channel->mPositionKeys, count)) {
                    key.mValue += Narrow(OriginOf(Widen(rest)));
                }
            }
        }
        grow(rest);
        bone->mOffsetMatrix = Narrow(Pose{ {}, {}, { 2, 2, 2 } }.ToMatrix() * Widen(bone->mOffsetMatrix));
    }
    EXPECT_THAT(game.PutBack(*edited).mNotes, Contains("motion as it was: \"hero_jump.pod\", \"hero_run.pod\""));
    const POD::Document old = game.Read("game/hero.pod");
    const POD::Document model = game.Read("mod/hero.pod");
    EXPECT_EQ(NodesOf(model), NodesOf(old));
    EXPECT_LT(Gap(CornersAt(model, model, 0), CornersAt(old, old, 0)), 1e-5);
}

TEST(PodPutBackSkin, NewWeightsOnAScaledHelperMoveAsTheEditorShows) {
    const Game game;
    for (const char *name : { "game/hero.pod", "game/hero_run.pod", "game/hero_jump.pod" }) {
        const Loaded file = LoadFile(game / name);
        aiNode &grip = file.Node("grip");
        grip.mTransformation *= Narrow(Pose{ {}, {}, Vector(-0.27) }.ToMatrix());
        grip.mTransformation.a4 += file->HasMeshes() ? 0.0F : 0.5F;
        AddChild(grip, "tip", { 0, 1, 0 });
        ASSERT_EQ(SaveFile(*file, "pod", game / name), "");
    }
    const Loaded edited = Render(*game.Open(), "glb2").Reload();
    const auto expectOldNodes = [&] {
        for (const char *name : { "/hero.pod", "/hero_run.pod" }) {
            EXPECT_EQ(NodesOf(game.Read(Concat("mod", name))), NodesOf(game.Read(Concat("game", name)))) << name;
        }
    };
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    expectOldNodes();

    // Blender binds to a bone that has no scale, and the first vertex now follows the grip as much as its old bone.
    const POD::Document old = game.Read("game/hero.pod");
    const POD::Document run = game.Read("game/hero_run.pod");
    const Matrix world = POD::BindMatrices(old)[&NodeOf(old, "grip") - old.mNodes.data()];
    const Pose unscaled{ OriginOf(world), Pose::Of(world).mRotation };
    edited->mMetaData->Set(AI_METADATA_SOURCE_GENERATOR, aiString("an editor"));
    PullOnFirstVertex(edited, "grip", unscaled.ToMatrix().Inverse(), 1);
    EXPECT_THAT(game.PutBack(*edited).mWarnings, ::testing::Not(Contains(HasSubstr("scaled at rest"))));
    expectOldNodes();
    const POD::Document model = game.Read("mod/hero.pod");
    EXPECT_THAT(CornersAt(model, model, 0)[0], IsNear(CornersAt(old, old, 0)[0], 1e-5));
    EXPECT_GT((CornersAt(model, run, 5)[0] - CornersAt(old, run, 5)[0]).Length(), 0.1);
}

TEST(PodPutBackSkin, AnObjCannotBringARigBack) {
    const Game game;
    const Scene edited = SceneOf(Box());
    SignAsFormat(*edited, "Wavefront Object Importer");
    EXPECT_EQ(game.PutBack(*edited).mError,
            "POD: the original is a rig, and this file has no bones; export glTF (.glb) from the editor instead");
}

} // namespace
} // namespace Assimp::Legacy::Test::Trip
