// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "Output/Fbx/FbxModels.h"
#include "Output/Rendering.h"

#include <assimp/SceneCombiner.h>

namespace Assimp::Legacy::Test {
namespace {

std::size_t CountOf(std::string_view part, const std::string &text) {
    std::size_t count = 0;
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
        ++count;
    }
    return count;
}

/// A box that takes these poses, one in each frame at 30 a second.
Scene MovingBox(const std::vector<Pose> &poses) {
    const auto builder = StartOurScene();
    PendingNode &node = builder->AddNode("box");
    node.mMeshes = { builder->AddMesh(Box()) };
    Animate(*builder, node, poses);
    builder->SetTiming(static_cast<double>(poses.size() - 1), 30);
    return Finish(*builder);
}

Pose TurnedAboutZ(double degrees) {
    return { {}, Output::Fbx::RotationOf({ 0, 0, degrees }) };
}

class EitherFbx : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(, EitherFbx, testing::Values("fbx", "fbxa"), [](const auto &test) { return test.param; });

TEST_P(EitherFbx, KeepsScaleKeysAndSaysThatAUnitIsAMetre) {
    const Loaded back = Render(*MovingBox({ Pose(), Pose{ {}, {}, { 2, 2, 2 } } }), GetParam()).Reload();
    EXPECT_THAT(FactsOf(*back, 1).mMax, Near(2, 4, 6));
    EXPECT_EQ(FindFloat(back->mMetaData, "UnitScaleFactor"), 100);
    EXPECT_EQ(FindFloat(back->mMetaData, "CustomFrameRate"), 30);
}

TEST_P(EitherFbx, KeepsRotationsAtGimbalLock) {
    Random random(1);
    const auto builder = StartOurScene();
    const unsigned box = builder->AddMesh(Box());
    for (int i = 0; i < 40; ++i) {
        const Vector angles(random.Between(-180, 180), random.OneIn(2) ? 90 : -90, random.Between(-180, 180));
        PendingNode &node = builder->AddNode("box");
        node.mMeshes = { box };
        node.mTransform =
                Narrow(Pose{ {}, Output::Fbx::RotationOf(angles), Vector(random.Between(0.5, 2)) }.ToMatrix());
    }
    const Scene scene = Finish(*builder);
    EXPECT_EQ(GapBetween(FactsOf(*Render(*scene, GetParam()).Reload()), FactsOf(*scene), 2e-4), 0);
}

TEST_P(EitherFbx, JoinsANodesMeshesAndKeepsTheirAttributes) {
    const auto builder = StartOurScene();
    std::unique_ptr<aiMesh> mapped = MappedTriangle();
    SetUvs(*mapped, Points(3, { 0.25, 0.5, 0 }), 1);
    SetArray(mapped->mNormals, Points(3, { 0, 1, 0 }));
    SetArray(mapped->mColors[0], std::vector(3, aiColor4D(0.5, 0.25, 0, 1)));
    mapped->mMaterialIndex = builder->AddMaterial(Paint({ 0, 0, 1 }, "blue"));
    builder->AddNode("both").mMeshes = { builder->AddMesh(Box()), builder->AddMesh(std::move(mapped)) };
    const Loaded back = Render(*Finish(*builder), GetParam()).Reload();
    ASSERT_EQ(back.Node("both").mNumMeshes, 2U);
    EXPECT_EQ(DiffuseOf(back.MaterialOf(0)), (Color{ 1, 0, 0 }));
    EXPECT_EQ(back.Mesh(0).mColors[0][0], aiColor4D(1));
    EXPECT_EQ(DiffuseOf(back.MaterialOf(1)), (Color{ 0, 0, 1 }));
    EXPECT_THAT(PositionsOf(back.Mesh(1)), ElementsAre(Near(0, 0, 0), Near(1, 0, 0), Near(0, 1, 0)));
    EXPECT_THAT(back.Mesh(1).mNormals[2], Near(0, 1, 0));
    EXPECT_THAT(back.Mesh(1).mTextureCoords[0][1], Near(1, 0, 0));
    EXPECT_THAT(back.Mesh(1).mTextureCoords[1][1], Near(0.25, 0.5, 0));
    EXPECT_EQ(back.Mesh(1).mColors[0][1], aiColor4D(0.5, 0.25, 0, 1));
}

/// A box with one morph target, which makes it four times as tall.
Scene MorphingBox() {
    Scene scene = MovingBox({ Pose(), Pose() });
    aiMesh &box = *scene->mMeshes[0];
    aiAnimMesh &target = *(Allocate(box.mAnimMeshes, box.mNumAnimMeshes, 1)[0] = new aiAnimMesh());
    target.mName = "tall";
    target.mNumVertices = box.mNumVertices;
    Points stretched = PositionsOf(box);
    for (aiVector3D &position : stretched) {
        position.y *= 4;
    }
    SetArray(target.mVertices, stretched);
    return scene;
}

TEST_P(EitherFbx, KeepsAMorphTarget) {
    const Loaded back = Render(*MorphingBox(), GetParam()).Reload();
    ASSERT_EQ(back.Mesh().mNumAnimMeshes, 1U);
    EXPECT_THAT(PointsOf(back.Mesh().mAnimMeshes[0]->mVertices, back.Mesh()), testing::Contains(Near(1, 8, 3)));
}

/// The text is read, because Assimp 5.2 leaks memory when it imports such keys.
TEST(Fbx, KeepsTheKeysOfAMorphTarget) {
    const Scene scene = MorphingBox();
    aiAnimation &animation = *scene->mAnimations[0];
    aiMeshMorphAnim &channel =
            *(Allocate(animation.mMorphMeshChannels, animation.mNumMorphMeshChannels, 1)[0] = new aiMeshMorphAnim());
    channel.mName = "box";
    aiMeshMorphKey &key = Allocate(channel.mKeys, channel.mNumKeys, 2)[1];
    key.mTime = 1;
    key.mNumValuesAndWeights = 1;
    SetArray(key.mValues, { 0 });
    SetArray(key.mWeights, { 0.75 });

    const std::string text = Render(*scene, "fbxa").Content();
    EXPECT_THAT(text, HasSubstr("a: 0,1539538600\n\t\t}\n\t\tKeyValueFloat: *2 {\n\t\t\ta: 0,75\n"));
    EXPECT_EQ(CountOf(", \"DeformPercent\"\n", text), 1U);
    EXPECT_EQ(CountOf(", \"d|DeformPercent\"\n", text), 1U);
}

TEST(Fbx, StatesATakesTrueLengthAndThatKeysAreLinear) {
    const std::string text = Render(*MovingBox(std::vector<Pose>(7)), "fbxa").Content();
    EXPECT_THAT(text, HasSubstr(R"(P: "LocalStop", "KTime", "Time", "",9237231600)"));
    EXPECT_THAT(text, HasSubstr("LocalTime: 0,9237231600\n"));
    EXPECT_EQ(CountOf("KeyAttrFlags: *1 {\n\t\t\ta: 24836\n", text), 9U);
}

TEST(Fbx, DeclaresARateThatHasTheFramesOfEveryClip) {
    const Scene scene = MovingBox({ Pose(), TurnedAboutZ(10) });
    std::vector<std::unique_ptr<aiAnimation>> clips;
    for (const double rate : { 20, 30 }) {
        aiAnimation *copy = nullptr;
        SceneCombiner::Copy(&copy, scene->mAnimations[0]);
        clips.emplace_back(copy)->mTicksPerSecond = rate;
    }
    delete scene->mAnimations[--scene->mNumAnimations];
    MoveAll(clips, scene->mAnimations, scene->mNumAnimations);
    EXPECT_THAT(Render(*scene, "fbxa").Content(), HasSubstr(R"(P: "CustomFrameRate", "double", "Number", "",60)"));
}

TEST(Fbx, JoinsVerticesThatDifferOnlyInWhatACornerHas) {
    std::unique_ptr<aiMesh> fold =
            MeshOf({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } },
                    { { 0, 1, 2 }, { 3, 4, 5 } });
    SetArray(fold->mNormals, { { 0, 0, 1 }, { 0, 0, 1 }, { 0, 0, 1 }, { 1, 0, 0 }, { 1, 0, 0 }, { 1, 0, 0 } });
    const Rendered file = Render(*OurSceneOf(std::move(fold)), "fbxa");
    EXPECT_THAT(file.Content(), HasSubstr("a: 0,0,0,1,0,0,0,1,0,0,0,1\n"));
    EXPECT_THAT(file.Content(), HasSubstr("a: 0,1,-3,0,2,-4\n"));
    EXPECT_THAT(file.Reload().Mesh().mNormals[3], Near(1, 0, 0));
}

TEST(Fbx, TurnsOnPastAHalfTurn) {
    const Scene turning = MovingBox({ TurnedAboutZ(80), TurnedAboutZ(170), TurnedAboutZ(-170) });
    EXPECT_THAT(Render(*turning, "fbxa").Content(), HasSubstr("a: 80,170,190\n"));
}

TEST(Fbx, AddsKeysUntilItsAnglesBlendAsRotationsDo) {
    Random random(3);
    for (int round = 0; round < 100; ++round) {
        const Rotation from = round % 4 == 0 ? Output::Fbx::RotationOf({ 30, 90, 0 }) : random.Turn();
        const Rotation to = random.Turn();
        std::vector<Output::Fbx::AngleKey> curve{ { 0, Output::Fbx::AnglesOf(from) } };
        Output::Fbx::ExtendCurve(curve, 1, to);
        EXPECT_EQ(curve.back().mSeconds, 1);
        EXPECT_LT(curve.size(), 64U);
        for (std::size_t key = 1; key < curve.size(); ++key) {
            const double share = random.Between(0, 1);
            const auto &[early, first] = curve[key - 1];
            const auto &[late, second] = curve[key];
            const Rotation blended = Output::Fbx::RotationOf(first + (second - first) * share);
            const Rotation straight = Slerp(from, to, early + (late - early) * share).Normalize();
            const double degreesOff = 2 * std::acos(std::min(std::abs(Dot(blended, straight)), 1.0)) * 180 / AI_MATH_PI;
            EXPECT_LT(degreesOff, 0.25) << "round " << round;
        }
    }
}

TEST(Fbx, GivesTwoTopBonesOneRootAndABindPose) {
    const Scene scene = TwoBonedTriangle();
    const Rendered file = Render(*scene, "fbxa");
    EXPECT_EQ(CountOf(R"("Model::POL_bones", "LimbNode")", file.Content()), 1U);
    EXPECT_THAT(file.Content(), HasSubstr("NbPoseNodes: 5\n"));
    const Loaded back = file.Reload();
    EXPECT_STREQ(back.Node("left").mParent->mName.C_Str(), "POL_bones");
    EXPECT_STREQ(back.Node("arm").mParent->mName.C_Str(), "POL_bones");
    EXPECT_EQ(GapBetween(FactsOf(*back, 1), FactsOf(*scene, 1), 1e-5), 0);
}

TEST(Fbx, HasACameraThatLooksAlongItsX) {
    const auto builder = StartOurScene();
    aiCamera &camera = builder->AddCamera(builder->AddNode("eye"));
    camera.mLookAt = { 0, -1, 0 };
    camera.mUp = { 0, 0, -1 };
    camera.mHorizontalFOV = AI_MATH_HALF_PI_F;
    builder->AddNode("thing").mMeshes = { builder->AddMesh(Box()) };
    const Rendered file = Render(*Finish(*builder), "fbxa");
    EXPECT_THAT(file.mWarnings, IsEmpty());
    EXPECT_THAT(file.Content(), HasSubstr(R"("Model::eye_camera", "Camera")"));
    EXPECT_THAT(file.Content(), HasSubstr(R"(P: "FieldOfView", "FieldOfView", "", "A",90.0000)"));
    const Matrix world = FactsOf(*file.Reload()).mWorld.at("eye_camera");
    EXPECT_THAT(world * Vector(1, 0, 0), Near(0, -1, 0));
    EXPECT_THAT(world * Vector(0, 1, 0), Near(0, 0, -1));
}

TEST(Fbx, KeepsNamesApartThatDifferInPunctuationAlone) {
    const auto builder = StartOurScene();
    for (const char *name : { "wheel.1", "wheel1", "axle.1", "a,b" }) {
        builder->AddNode(name).mTransform.a4 = 1;
    }
    const Rendered file = Render(*Finish(*builder), "fbxa");
    for (const char *name : { "wheel.1", "wheel1_2", "axle.1", "a_b" }) {
        EXPECT_THAT(file.Content(), HasSubstr(Concat("\"Model::", name, "\", \"Null\" {\n")));
    }
    EXPECT_THAT(file.Content(), HasSubstr(R"("Lcl Translation", "", "A",1,0,0)"));
    EXPECT_THAT(file.mWarnings, ElementsAre("FBX: characters that would break the file become '_' in names"));
}

TEST(Fbx, ClosesEachNestedRecordAndEndsAsAutodesksFilesDo) {
    constexpr std::size_t kNullRecordSize = 13;
    const std::string file = Render(*OurSceneOf(Box()), "fbx").Content();
    Lines names;
    std::size_t at = 27;
    for (std::size_t end = 0; (end = Legacy::Load<std::uint32_t>(&AsBytes(file)[at])) != 0; at = end) {
        ASSERT_LT(end, file.size());
        if (Legacy::Load<std::uint32_t>(&AsBytes(file)[at + 4]) == 0) {
            names.push_back(file.substr(at + kNullRecordSize, file[at + kNullRecordSize - 1]));
            EXPECT_EQ(file.substr(end - kNullRecordSize, kNullRecordSize), std::string(kNullRecordSize, '\0'));
        }
    }
    EXPECT_THAT(names, ElementsAre("FBXHeaderExtension", "GlobalSettings", "Documents", "References", "Definitions",
                               "Objects", "Connections", "Takes"));
    EXPECT_EQ(file.size() % 16, 12U);
    EXPECT_EQ(Legacy::Load<std::uint32_t>(&AsBytes(file)[file.size() - 140]), 7400U);
}

} // namespace
} // namespace Assimp::Legacy::Test
