// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "support/Harness.h"
#include "support/PodFile.h"

namespace Assimp::Legacy::Test::Pod {
namespace {

void ExpectSameMotion(const aiScene &source, const aiScene &copy, double tolerance = 1e-4) {
    const aiAnimation &clip = *source.mAnimations[0];
    const double seconds = clip.mDuration / (clip.mTicksPerSecond > 0 ? clip.mTicksPerSecond : 25);
    const double rate = FindValue<std::int32_t>(copy.mMetaData, AI_METADATA_POD_FPS).value();
    for (const double share : { 0.0, 0.3, 0.5, 0.8, 1.0 }) {
        const double time = std::floor(share * seconds * rate + 0.01) / rate;
        const Facts before = FactsOf(source, time);
        const Facts after = FactsOf(copy, time);
        EXPECT_EQ(after.mTriangles, before.mTriangles);
        EXPECT_EQ(GapBetween(before, after, tolerance * before.Reach()), 0) << "at " << time << " s";
    }
}

TEST(PODExport, MovesSkinsAsTheirSourcesDo) {
    const std::vector<const char *> models{
        "glTF2/simple_skin/simple_skin.gltf",
        "FBX/huesitos.fbx",
        "FBX/animation_with_skeleton.fbx",
        "Collada/box_nested_animation.dae",
        "X/anim_test.x",
        "X/Testwuson.X",
        "X/BCN_Epileptic.X",
    };
    for (const char *model : models) {
        SCOPED_TRACE(model);
        const Loaded source = LoadFile(std::string(ASSIMP_MODELS "/") + model);
        const Saved saved = Save(*source, "pod");
        const Loaded copy = saved.Reload();
        ASSERT_TRUE(copy.Mesh().HasBones());
        ExpectSameMotion(*source, *copy);
        EXPECT_TRUE(Save(*copy, "pod").Content() == saved.Content());
    }
}

enum class Binding { AtFirstKey, AtRest, Elsewhere, DifferentForEachSkin };

/// Two skins on a chain of bones, with random weights, under a turned and scaled node.
Scene RandomRig(Random &random, Binding binding) {
    const auto pose = [&] { return Pose{ Widen(random.Point(2)), random.Turn() }; };
    SceneBuilder scene(kHandMade);
    scene.SetTiming(3, 30);
    scene.AddMaterial(Paint(kWhite));
    std::vector<PendingNode *> bones;
    std::vector<Matrix> bound;
    for (unsigned i = 0; i < 8; ++i) {
        const std::vector<Pose> keys{ pose(), pose(), pose(), pose() };
        PendingNode &bone = *bones.emplace_back(&scene.AddNode("bone"));
        bone.mParent = i == 0 ? bone.mParent : bones[i - 1];
        bone.mTransform = Narrow((binding == Binding::AtFirstKey ? keys[0] : pose()).ToMatrix());
        bound.push_back((i == 0 ? Matrix() : bound.back()) *
                        (binding <= Binding::AtRest ? Widen(bone.mTransform) : pose().ToMatrix()));
        if (i != 3) {
            Animate(scene, bone, keys);
        }
    }
    for (unsigned skin = 0; skin < 2; ++skin) {
        std::unique_ptr<aiMesh> mesh = Grid(4);
        SetArray(mesh->mNormals, Points(mesh->mNumVertices, Narrow(Widen(random.Point(1)).Normalize())));
        std::vector<std::vector<aiVertexWeight>> weights(bones.size());
        for (unsigned vertex = 1; vertex < mesh->mNumVertices; ++vertex) {
            const float share = random.Between(0.1, 0.9);
            weights[random.Below(4)].emplace_back(vertex, share);
            weights[4 + random.Below(4)].emplace_back(vertex, 1 - share);
        }
        const Matrix shape = pose().ToMatrix();
        for (std::size_t i = 0; i < bones.size(); ++i) {
            AddBone(*mesh, bones[i]->mName,
                    Inverse(bound[i]).value() * (binding == Binding::DifferentForEachSkin ? pose().ToMatrix() : shape),
                    weights[i]);
        }
        PendingNode &node = scene.AddNode("skin");
        const Pose rest{ Widen(random.Point(9)), random.Turn(), skin == 0 ? Vector(1) : Widen(random.Point(3)) };
        node.mTransform = Narrow(rest.ToMatrix());
        node.mMeshes = { scene.AddMesh(std::move(mesh)) };
    }
    return Finish(scene);
}

TEST(PODExport, BindsRandomRigsWhereverTheyStart) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const auto binding = static_cast<Binding>(seed % 4);
        const Scene source = RandomRig(random, binding);
        const Saved saved = Save(*source, "pod", { { AI_CONFIG_EXPORT_POD_MAX_BONES, seed % 8 < 4 ? "6" : "auto" } });
        EXPECT_THAT(saved.Content(), HasSubstr(Ints(2009, { binding == Binding::AtFirstKey ? 4 : 5 })));
        EXPECT_THAT(saved.Content(), HasSubstr(Ints(6018, { seed % 8 < 4 ? 6 : 9 })));
        ExpectSameMotion(*source, *saved.Reload());
        EXPECT_TRUE(Save(*saved.Reload(), "pod").Content() == saved.Content());
    }
}

TEST(PODExport, NeedsNoNoteForOtherReadersToMoveASkinRightly) {
    Random random(7);
    const Scene source = RandomRig(random, Binding::Elsewhere);
    const Saved saved = Save(*source, "pod");
    EXPECT_THAT(saved.mWarnings, ElementsAre("POD: the animation does not start in the bind pose, so that is written "
                                             "as frame 0 and the clip starts at frame 1"));
    const Loaded unaware = Load("pod", Replaced(saved.Content(), "bindFrame", "somethin_"));
    EXPECT_EQ(GapBetween(FactsOf(*source, 2 / 30.0), FactsOf(*unaware, 3 / 30.0), 0.01), 0);
    EXPECT_EQ(Save(*source, "pod", { { AI_CONFIG_EXPORT_POD_MAX_BONES, "2" } }).mError,
            "POD: EXPORT_POD_MAX_BONES is 2, but a face of mesh \"\" needs 6 bones");
}

TEST(PODExport, BindsBonesThatShearOrAreMissing) {
    SceneBuilder scene(kHandMade);
    scene.SetTiming(1, 30);
    scene.AddMaterial(Paint(kWhite));
    Animate(scene, scene.AddNode("mover"), { {}, { { 0, 0, 5 }, {} } });
    scene.AddNode("still");
    std::unique_ptr<aiMesh> mesh = MeshOf({ { 1, 0, 0 }, { 1, 1, 0 }, { 0, 1, 0 } }, { { 0, 1, 2 } });
    AddBone(*mesh, "mover", Matrix(), { { 0, 1 } });
    AddBone(*mesh, "still", FromColumns({ 1, 0, 0 }, { 1, 1, 0 }, { 0, 0, 1 }), { { 1, 1 } });
    AddBone(*mesh, "gone", Matrix(), { { 2, 1 } });
    scene.Root().mMeshes = { scene.AddMesh(std::move(mesh)) };
    const Saved saved = Save(*Finish(scene), "pod");
    EXPECT_THAT(FactsOf(*saved.Reload(), 1).mCorners, ElementsAre(Near(1, 0, 5), Near(2, 1, 0), Near(0, 1, 0)));
    EXPECT_EQ(saved.mWarnings.at(0), "POD: bone \"gone\" has no node, and is left out");
}

TEST(PODExport, PosesAStillSkinAndKeepsItsHeaviestBones) {
    SceneBuilder scene(kHandMade);
    scene.AddMaterial(Paint(kWhite));
    std::unique_ptr<aiMesh> mesh = MeshOf({ { 0, 0, 0 } }, { { 0 } });
    for (unsigned i = 0; i < 17; ++i) {
        PendingNode &bone = scene.AddNode("bone");
        bone.mTransform.a4 = 4;
        AddBone(*mesh, bone.mName, Matrix(), { { 0, i == 0 ? 0.001F : 0.0625F } });
    }
    PendingNode &flattened = scene.AddNode("flattened");
    flattened.mTransform.a1 = 0;
    flattened.mMeshes = { scene.AddMesh(std::move(mesh)) };
    const Saved saved = Save(*Finish(scene), "pod");
    const Loaded copy = saved.Reload();
    EXPECT_THAT(FactsOf(*copy).mCorners, ElementsAre(Near(4, 0, 0)));
    EXPECT_STREQ(copy.Mesh().mBones[0]->mName.C_Str(), "bone_2");
    EXPECT_THAT(saved.mWarnings, ElementsAre("POD: a vertex has more than 16 bones; the lightest are left out"));
}

Scene Slide(double ticks, double ticksPerSecond) {
    SceneBuilder scene(kHandMade);
    scene.SetTiming(ticks, ticksPerSecond);
    Animate(scene, scene.AddNode("n"), { {}, { { 10, 0, 0 }, {} } }, ticks);
    return Finish(scene);
}

TEST(PODExport, PicksARateThatHitsTheKeys) {
    const auto timing = [](const Scene &scene, const Settings &settings = {}) {
        const Loaded copy = Save(*scene, "pod", settings).Reload();
        return std::pair(copy->mAnimations[0]->mTicksPerSecond, copy->mAnimations[0]->mDuration);
    };
    EXPECT_EQ(timing(Slide(1000, 1000)), std::pair(30.0, 30.0));
    EXPECT_EQ(timing(Slide(1, 24)), std::pair(24.0, 1.0));
    EXPECT_EQ(timing(Slide(1, 0)), std::pair(25.0, 1.0));
    EXPECT_EQ(timing(Slide(37, 1000)), std::pair(60.0, 3.0));
    EXPECT_EQ(timing(Slide(2, 1), { { AI_CONFIG_EXPORT_POD_FPS, "5" } }), std::pair(5.0, 10.0));
    EXPECT_EQ(OriginOf(FactsOf(*Save(*Slide(2, 1), "pod").Reload(), 0.5).mWorld.at("n")), Vector(2.5, 0, 0));
}

TEST(PODExport, PicksTheClipByNameOrIndex) {
    const Loaded source = LoadFile(ASSIMP_MODELS "/X/Testwuson.X");
    const auto save = [&](const std::string &clip) {
        return Save(*source, "pod", { { AI_CONFIG_EXPORT_POD_ANIMATION, clip } });
    };
    EXPECT_EQ(save("").mWarnings.at(0),
            "POD: the format holds one animation; the first of 3 is written, and EXPORT_POD_ANIMATION picks another");
    EXPECT_TRUE(save("Wuson_Walk").Content() == save("1").Content());
    EXPECT_EQ(save("3").mError, "POD: EXPORT_POD_ANIMATION cannot be \"3\"; the scene has 0 \"Wuson_Run\", 1 "
                                "\"Wuson_Walk\", 2 \"Wuson_Bind\"");
    const Loaded walk = save("1").Reload();
    std::swap(source->mAnimations[0], source->mAnimations[1]);
    ExpectSameMotion(*source, *walk);
}

TEST(PODExport, TurnsCamerasAndLightsToItsAxes) {
    SceneBuilder scene(kHandMade);
    PendingNode &eye = scene.AddNode("eye");
    eye.mTransform.a4 = 5;
    aiCamera &camera = scene.AddCamera(eye);
    camera.mPosition = { 0, 1, 0 };
    camera.mOrthographicWidth = 1;
    PendingNode &arm = scene.AddNode("arm");
    scene.AddNode("hand").mParent = &arm;
    aiLight &spot = scene.AddLight(arm);
    spot.mType = aiLightSource_SPOT;
    spot.mDirection = { 3, 0, 0 };
    spot.mAngleInnerCone = 0.5;
    spot.mAngleOuterCone = 1;
    scene.AddLight(scene.AddNode("panel")).mType = aiLightSource_AREA;
    aiLight &sky = scene.AddLight(scene.AddNode("sky"));
    sky.mType = aiLightSource_AMBIENT;
    sky.mColorAmbient = aiColor3D(0.25);
    const Saved saved = Save(*Finish(scene), "pod");
    const Loaded copy = saved.Reload();
    const Facts facts = FactsOf(*copy);
    EXPECT_THAT(facts.mWorld.at("eye") * Widen(copy->mCameras[0]->mLookAt), Near(5, 1, 1));
    EXPECT_THAT(facts.mWorld.at("eye") * Widen(copy->mCameras[0]->mUp), Near(5, 2, 0));
    EXPECT_THAT(facts.mWorld.at("arm_light") * Widen(copy->mLights[1]->mDirection), Near(1, 0, 0));
    EXPECT_NEAR(copy->mLights[1]->mAngleInnerCone, 0.5, 1e-5);
    EXPECT_EQ(facts.mWorld.at("hand"), Matrix());
    EXPECT_EQ(FindValue<aiVector3D>(copy->mMetaData, AI_METADATA_POD_AMBIENT_COLOR), aiVector3D(0.25));
    EXPECT_THAT(saved.mWarnings, ElementsAre("POD: the format has no area lights; they become point lights",
                                         "POD: the format has no orthographic cameras; they get a perspective"));
}

TEST(PODExport, KeepsEveryAttribute) {
    for (const aiColor4D &color : { aiColor4D(1, 0.2F, 0, 1), aiColor4D(0.123F, 2, 0, 1) }) {
        std::unique_ptr<aiMesh> mesh =
                MeshOf({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } }, { { 0, 1, 2 }, { 2, 1 }, { 1 } });
        SetArray(mesh->mNormals, Points(3, { 0, 0, 2 }));
        SetArray(mesh->mTangents, Points(3, { 1, 0, 0 }));
        SetArray(mesh->mBitangents, Points(3, { 0, -1, 0 }));
        SetArray(mesh->mColors[0], std::vector<aiColor4D>(3, color));
        SetUvs(*mesh, Points(3, { 0.25, 0.5, 0 }));
        SetUvs(*mesh, Points(3, { 2, 3, 0 }), 1);
        std::unique_ptr<aiMaterial> glass = Paint(kWhite);
        SetReal(*glass, { AI_MATKEY_OPACITY }, 0.5);
        SetText(*glass, { AI_MATKEY_TEXTURE_LIGHTMAP(0) }, "baked.png");
        const Saved saved = Save(*SceneOf(std::move(mesh), std::move(glass)), "pod");
        const Loaded copy = saved.Reload();
        const aiMesh &back = copy.Mesh();
        const Points ofVertex{ back.mNormals[1], back.mTangents[1], back.mBitangents[1], back.mTextureCoords[0][1],
            back.mTextureCoords[1][1] };
        EXPECT_EQ(ofVertex, (Points{ { 0, 0, 1 }, { 1, 0, 0 }, { 0, -1, 0 }, { 0.25, 0.5, 0 }, { 2, 3, 0 } }));
        EXPECT_EQ(back.mColors[0][1], color);
        EXPECT_EQ(FaceIndicesOf(copy.Mesh(1)), (Faces{ { 2, 1 } }));
        EXPECT_EQ(FaceIndicesOf(copy.Mesh(2)), (Faces{ { 1 } }));
        EXPECT_THAT(GetIntegers(copy.MaterialOf(), { AI_MATKEY_POD_BLEND_MODES }),
                ElementsAre(0x302, 0x302, 0x303, 0x303, 0x8006, 0x8006));
        EXPECT_THAT(saved.mWarnings,
                ElementsAre("POD: a texture is left out, because the format has no slot for its kind"));
    }
}

TEST(PODExport, WidensIndicesOnlyWhenItMust) {
    for (const auto &[count, type] : std::map<unsigned, int>{ { 65535, 3 }, { 65536, 17 } }) {
        const Saved saved = Save(*SceneOf(MeshOf(Points(count), { { 0, 1, count - 1 } })), "pod");
        EXPECT_NE(saved.Content().find(Ints(9000, { type })), std::string::npos);
        EXPECT_EQ(FaceIndicesOf(saved.Reload().Mesh()), (Faces{ { 0, 1, count - 1 } }));
    }
}

} // namespace
} // namespace Assimp::Legacy::Test::Pod
