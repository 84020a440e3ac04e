// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Steps.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Textures.h"
#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Rendering.h"
#include "Output/Targets.h"

namespace Assimp::Legacy::Test {
namespace {

/// A draft of a scene, after some steps.
class Stepped {
public:
    Stepped(Scene scene, const std::vector<Output::Step> &steps, const Files &files = {}) :
            mSource(std::move(scene)), mDraft(*mSource), mDisk{ files }, mIO(NewMemoryIO(mDisk)),
            mFiles(*mIO, "out/a.x"),
            mJob("X", mFiles, mProperties, mHost), mContext{ mId, mJob, mProperties, "in/model" } {
        for (const Output::Step step : steps) {
            step(mDraft, mContext);
        }
        mResult.emplace(mDraft);
    }

    const aiScene &Before() const { return *mSource; }
    const aiScene *operator->() const { return &mResult->Scene(); }
    const aiScene &operator*() const { return mResult->Scene(); }
    const aiMesh &Mesh(unsigned index = 0) const { return *mDraft.mMeshes.at(index); }
    std::string TextureOf(unsigned material) const { return DiffuseTextureOf(*mDraft.mMaterials.at(material)); }
    const auto &Beside() const { return mFiles.SideFiles(); }
    Lines Warnings() { return mJob.Log().Lines(); }

private:
    Scene mSource;
    Draft mDraft;
    Disk mDisk;
    std::unique_ptr<IOSystem> mIO;
    std::string mId = "x";
    ExportProperties mProperties;
    Host mHost;
    Publisher mFiles;
    PublishJob mJob;
    Output::Context mContext;
    std::optional<SceneView> mResult;
};

/// A triangle, a line and a point in one mesh, and another mesh that is only a line.
Scene MixedFaces() {
    const Points corners{ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } };
    const auto builder = StartOurScene();
    const unsigned line = builder->AddMesh(MeshOf(corners, { { 0, 1 } }));
    builder->AddNode("thing").mMeshes = { line, builder->AddMesh(MeshOf(corners, { { 2 }, { 0, 1, 2 }, { 1, 2 } })) };
    return Finish(*builder);
}

TEST(Steps, TriangulateAnLWhoseCornersLieInLine) {
    const Points corners{ { 0, 0, 0 }, { 2, 0, 0 }, { 2, 1, 0 }, { 1, 1, 0 }, { 1, 2, 0 }, { 0, 2, 0 } };
    const Stepped cut(OurSceneOf(MeshOf(corners, { { 2, 3, 4, 5, 0, 1 } })), { Output::TriangulatePolygons });
    EXPECT_EQ(cut.Mesh().mNumFaces, 4U);
    EXPECT_EQ(FactsOf(*cut).mArea, 3);
    EXPECT_EQ(cut.Before().mMeshes[0]->mNumFaces, 1U);
}

TEST(Steps, LeaveOutLinesAndPointsWithOneWarningEach) {
    Stepped rest(MixedFaces(), { Output::LeaveOutLines, Output::LeaveOutPoints });
    ASSERT_EQ(rest->mNumMeshes, 1U);
    EXPECT_THAT(FaceIndicesOf(rest.Mesh()), ElementsAre(ElementsAre(0, 1, 2)));
    EXPECT_EQ(FactsOf(*rest).mTriangles, 1U);
    EXPECT_THAT(rest.Warnings(), ElementsAre("lines are left out", "points are left out"));
}

TEST(Steps, LeaveOutWhatNoNodeDraws) {
    Scene scene = MixedFaces();
    aiNode &node = *scene->mRootNode->mChildren[0];
    node.mMeshes[0] = 1;
    node.mNumMeshes = 1;
    Stepped rest(std::move(scene), { Output::LeaveOutUndrawnMeshes });
    EXPECT_EQ(rest->mNumMeshes, 1U);
    EXPECT_EQ(FactsOf(*rest).mPoints, 1U);
    EXPECT_THAT(rest.Warnings(), ElementsAre("meshes that no node draws are left out"));
}

TEST(Steps, BakeMirroredInstancesRightWayOut) {
    const auto builder = StartOurScene();
    const unsigned box = builder->AddMesh(Box());
    builder->AddNode("plain").mMeshes = { box };
    PendingNode &mirrored = builder->AddNode("mirrored");
    mirrored.mMeshes = { box };
    mirrored.mTransform.a1 = -2;
    const Stepped baked(Finish(*builder), { Output::Bake });
    ASSERT_EQ(baked->mNumMeshes, 2U);
    EXPECT_STREQ(baked.Mesh(1).mName.C_Str(), "mirrored");
    EXPECT_EQ(baked->mRootNode->mChildren[1]->mTransformation, aiMatrix4x4());
    EXPECT_NEAR(FactsOf(*baked).mVolume, 18, 1e-9);
    EXPECT_THAT(FactsOf(*baked).mMin, Near(-2, 0, 0));
}

TEST(Steps, JoinAllThatMeetsIntoOneSolidWithoutMetadata) {
    const auto builder = StartOurScene();
    const Points corners{ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 1, 0 } };
    const unsigned half = builder->AddMesh(MeshOf(corners, { { 0, 1, 2 }, { 1, 2, 3 } }));
    builder->AddNode("right").mMeshes = { half };
    PendingNode &left = builder->AddNode("left");
    left.mMeshes = { half };
    left.mTransform.a1 = -1;
    const Stepped solid(Finish(*builder), { Output::JoinIntoOneSolid });
    ASSERT_EQ(solid->mNumMeshes, 1U);
    EXPECT_THAT(PositionsOf(solid.Mesh()), ElementsAre(Near(0, 0, 0), Near(1, 0, 0), Near(0, 1, 0), Near(-1, 0, 0)));
    EXPECT_THAT(FaceIndicesOf(solid.Mesh()), ElementsAre(ElementsAre(0, 1, 2), ElementsAre(0, 2, 3)));
    EXPECT_EQ(solid->mMetaData, nullptr);
}

TEST(Steps, ColorEveryVertexOrNone) {
    EXPECT_FALSE(
            Stepped(OurSceneOf(Box(), Paint(kWhite)), { Output::MaterialsAsVertexColors }).Mesh().HasVertexColors(0));
    EXPECT_EQ(Stepped(MixedFaces(), { Output::MaterialsAsVertexColors }).Mesh().mColors[0][2], aiColor4D(1, 0, 0, 1));
    Scene scene = MixedFaces();
    SetArray(scene->mMeshes[1]->mColors[0], std::vector(3, aiColor4D(0.5, 1, 1, 2)));
    const Stepped even(std::move(scene), { Output::MaterialsAsVertexColors });
    EXPECT_EQ(even.Mesh(0).mColors[0][0], aiColor4D(1, 0, 0, 1));
    EXPECT_EQ(even.Mesh(1).mColors[0][0], aiColor4D(0.5, 0, 0, 1));
}

TEST(Steps, AimCamerasAndLightsThroughAChild) {
    const auto aimed = [] {
        const auto builder = StartOurScene();
        aiCamera &camera = builder->AddCamera(builder->AddNode("eye"));
        camera.mPosition = { 1, 2, 3 };
        camera.mLookAt = { 0, -1, 0 };
        camera.mUp = { 0, 0, -1 };
        aiLight &sun = builder->AddLight(builder->AddNode("sun"));
        sun.mType = aiLightSource_DIRECTIONAL;
        sun.mDirection = { 1, 0, 0 };
        builder->AddLight(builder->AddNode("bulb")).mType = aiLightSource_POINT;
        return Finish(*builder);
    };
    const Stepped alongZ(aimed(), { Output::AimAlongMinusZ });
    const std::map<std::string, Matrix> world = FactsOf(*alongZ).mWorld;
    EXPECT_STREQ(alongZ->mCameras[0]->mName.C_Str(), "eye_camera");
    EXPECT_THAT(alongZ->mCameras[0]->mLookAt, Near(0, 0, -1));
    EXPECT_THAT(world.at("eye_camera") * Vector(0, 0, -1), Near(1, 1, 3));
    EXPECT_THAT(world.at("eye_camera") * Vector(0, 1, 0), Near(1, 2, 2));
    EXPECT_THAT(world.at("sun_light") * Vector(0, 0, -1), Near(1, 0, 0));
    EXPECT_STREQ(alongZ->mLights[1]->mName.C_Str(), "bulb");
    EXPECT_EQ(FindText(alongZ->mRootNode->FindNode("eye_camera")->mMetaData, AI_METADATA_POD_HELPER_FOR), "eye");
    const Stepped alongY(aimed(), { Output::AimAsFbxDoes });
    EXPECT_THAT(FactsOf(*alongY).mWorld.at("sun_light") * Vector(0, -1, 0), Near(1, 0, 0));
}

TEST(Steps, SplitAnyMatrixIntoTwoThatDoNotShear) {
    Random random(1);
    for (int round = 0; round < 200; ++round) {
        const auto column = [&] { return Widen(random.Point(5)); };
        const Matrix matrix = FromColumns(column(), column(), column(), column());
        const Output::SplitMatrix split = Output::SplitShear(matrix);
        EXPECT_TRUE(Pose::Of(split.mOuter).Matches(split.mOuter));
        EXPECT_THAT(Pose::Of(split.mInner).mScale, Near(1, 1, 1));
        const Vector point = matrix * Vector(1, 2, 3);
        EXPECT_THAT(split.mOuter * split.mInner * Vector(1, 2, 3), Near(point.x, point.y, point.z));
    }
}

TEST(Steps, SplitShearsOnNodesAndOnTheRoot) {
    Scene scene = OurSceneOf(Box());
    scene->mRootNode->mTransformation.a2 = 1;
    scene->mRootNode->mChildren[0]->mTransformation.b3 = 2;
    const Stepped split(std::move(scene), { Output::SplitShears });
    EXPECT_STREQ(split->mRootNode->mName.C_Str(), "POL_shear");
    EXPECT_STREQ(split->mRootNode->FindNode("thing")->mParent->mName.C_Str(), "thing_shear");
    EXPECT_EQ(GapBetween(FactsOf(*split), FactsOf(split.Before()), 1e-5), 0);
}

TEST(Steps, BareARootThatDrawsOrMoves) {
    EXPECT_STREQ(Stepped(OurSceneOf(Box()), { Output::BareTheRoot })->mRootNode->mName.C_Str(), "POL");
    Scene scene = OurSceneOf(Box());
    scene->mRootNode->mTransformation.a4 = 5;
    const Stepped bare(std::move(scene), { Output::BareTheRoot });
    EXPECT_EQ(bare->mRootNode->mTransformation, aiMatrix4x4());
    EXPECT_THAT(FactsOf(*bare).mMax, Near(6, 2, 3));
}

TEST(Steps, JoinLimbsThatHangFromPlainNodes) {
    const auto builder = StartOurScene();
    PendingNode &hips = builder->AddNode("hips");
    hips.mTransform.b4 = 3;
    std::unique_ptr<aiMesh> mesh = MappedTriangle();
    for (const char *name : { "arm", "leg" }) {
        builder->AddNode(name).mParent = &hips;
        AddBone(*mesh, name, Matrix(), { { 0, 0.5 } });
    }
    hips.mMeshes = { builder->AddMesh(std::move(mesh)) };
    const Stepped joined(Finish(*builder), { Output::AncestorsAsBones, Output::TakeMeshesOffBones });
    ASSERT_EQ(joined.Mesh().mNumBones, 3U);
    const aiBone &added = *joined.Mesh().mBones[2];
    EXPECT_STREQ(added.mName.C_Str(), "hips");
    EXPECT_EQ(added.mNumWeights, 0U);
    EXPECT_EQ(added.mOffsetMatrix.b4, -3);
    EXPECT_EQ(joined->mRootNode->FindNode("hips")->mNumMeshes, 0U);
    EXPECT_EQ(joined->mRootNode->FindNode("hips_mesh")->mNumMeshes, 1U);
}

TEST(Steps, GiveThreeTracksTheSameTimesInSeconds) {
    const auto builder = StartOurScene();
    Animate(*builder, builder->AddNode("mover"), { Pose{ { 0, 0, 0 }, {} }, Pose{ { 8, 0, 0 }, {} } }, 4);
    builder->SetTiming(4, 8);
    Scene scene = Finish(*builder);
    scene->mAnimations[0]->mChannels[0]->mScalingKeys[1] = { 1, { 2, 2, 2 } };
    const Stepped timed(std::move(scene), { Output::TimesInSeconds });
    const aiNodeAnim &channel = *timed->mAnimations[0]->mChannels[0];
    EXPECT_EQ(timed->mAnimations[0]->mDuration, 0.5);
    EXPECT_THAT((std::array{ channel.mNumPositionKeys, channel.mNumRotationKeys, channel.mNumScalingKeys }),
            testing::Each(3U));
    EXPECT_EQ(channel.mPositionKeys[1].mTime, 0.125);
    EXPECT_THAT(channel.mPositionKeys[1].mValue, Near(2, 0, 0));
    EXPECT_THAT(channel.mScalingKeys[2].mValue, Near(2, 2, 2));
}

TEST(Steps, KeepNamesApartAndLinksWhole) {
    const auto builder = StartOurScene();
    builder->AddMaterial(Paint(kWhite));
    builder->AddNode("a_b");
    Animate(*builder, builder->AddNode("a\nb"), { Pose(), Pose() });
    std::unique_ptr<aiMesh> mesh = MappedTriangle();
    AddBone(*mesh, "a\nb", Matrix(), { { 0, 1 } });
    builder->AddMesh(std::move(mesh));
    Stepped plain(Finish(*builder), { Output::PlainNames });
    EXPECT_STREQ(plain->mRootNode->mChildren[0]->mName.C_Str(), "a_b");
    EXPECT_STREQ(plain->mRootNode->mChildren[1]->mName.C_Str(), "a_b_2");
    EXPECT_STREQ(plain.Mesh().mBones[0]->mName.C_Str(), "a_b_2");
    EXPECT_STREQ(plain->mAnimations[0]->mChannels[0]->mNodeName.C_Str(), "a_b_2");
    EXPECT_STREQ(plain->mMaterials[1]->GetName().C_Str(), "paint_2");
    EXPECT_THAT(plain.Warnings(), ElementsAre("characters that would break the file become '_' in names"));
}

TEST(Steps, WritePicturesBesideWithoutReplacingAny) {
    const Stepped beside(
            TexturedScene("../art/skin.tga"), { Output::WritePicturesBeside }, { { "out/skin.png", "other" } });
    EXPECT_EQ(beside.TextureOf(0), "skin_2.png");
    ASSERT_EQ(beside.Beside().size(), 1U);
    EXPECT_EQ(beside.Beside()[0].mPath, "skin_2.png");
    EXPECT_EQ(AsText(beside.Beside()[0].mContent), RedAndBluePng());
    EXPECT_EQ(beside->mNumTextures, 0U);
}

TEST(Steps, SayOnceThatAPictureIsMissingOrDamaged) {
    const std::vector<Output::Step> steps{ Output::EmbedPictures, Output::PicturesAsPngOrJpeg,
        Output::ForgetMissingPictures };
    const auto naming = [](const char *texture) { return OurSceneOf(MappedTriangle(), TexturedPaint(texture)); };
    Stepped outside(naming("../secret.png"), steps, { { "secret.png", RedAndBluePng() } });
    EXPECT_THAT(outside.Warnings(), ElementsAre(R"(texture "../secret.png" is not in the model's folder)"));
    EXPECT_EQ(outside.TextureOf(0), "");
    Stepped damaged(naming("skin.bmp"), steps, { { "in/skin.bmp", "text" } });
    EXPECT_THAT(damaged.Warnings(), ElementsAre(testing::StartsWith(R"(texture "skin.bmp" is left out: )")));
    EXPECT_EQ(damaged.TextureOf(0), "");
    Scene warnedOf = naming("gone.png");
    warnedOf->mMetaData->Add(kSourceMissingTexturesKey, aiString("gone.png\n"));
    EXPECT_THAT(Stepped(std::move(warnedOf), steps).Warnings(), IsEmpty());
}

} // namespace
} // namespace Assimp::Legacy::Test
