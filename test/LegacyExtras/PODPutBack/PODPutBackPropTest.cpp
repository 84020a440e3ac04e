// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODPose.h"
#include "LegacyExtras/Normalize/Colors.h"
#include "LegacyExtras/PODPutBack/PODTrip.h"

#include <utility>

namespace Assimp::Legacy::Test::Trip {
namespace {

using ::testing::Contains;

Scene Barrel() {
    SceneBuilder scene(kHandMade);
    for (const char *name : { "staves", "lid" }) {
        const bool isLid = name == std::string_view("lid");
        std::unique_ptr<aiMesh> mesh = isLid ? Grid(1) : Box();
        mesh->mMaterialIndex = scene.AddMaterial(Paint({ 1, 0, 0 }, isLid ? "iron" : "wood"));
        PendingNode &node = scene.AddNode(name);
        node.mMeshes = { scene.AddMesh(std::move(mesh)) };
        node.mTransform = Narrow(Pose{ { 0, isLid ? 2.0 : 1.0, 0 }, Rotation(Vector(0, 1, 0), 0.5) }.ToMatrix());
    }
    scene.AddNode("tap");
    return Finish(scene);
}

/// Each node's name, parent and keys.
Lines PlacesOf(const Game &game, const std::string &path) {
    POD::Document model = game.Read(path);
    for (POD::Node &node : model.mNodes) {
        node.mMaterial = POD::kNone;
    }
    return NodesOf(model);
}

/// Where the game draws the one triangle of a node.
std::vector<Vector> TriangleOf(const POD::Document &model, std::size_t node) {
    const POD::Mesh &mesh = model.mMeshes[model.mNodes[node].mIndex];
    std::vector<Vector> corners;
    for (const POD::Element &at : AtCorners(mesh, mesh.mPositions)) {
        corners.push_back(POD::BindMatrices(model)[node] * Vector(at[0], at[1], at[2]));
    }
    return corners;
}

std::unique_ptr<aiMesh> Sail() {
    return MeshOf({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } }, { { 0, 1, 2 } });
}

TEST(PodPutBackProp, AnotherModelTakesThePlaceOfTheOldMeshes) {
    const Game game(*Barrel(), {});
    SceneBuilder scene(kHandMade);
    scene.AddMaterial(Paint({ 0, 1, 0 }));
    PendingNode &top = scene.AddNode("RootNode");
    top.mTransform = Narrow(Pose{ { 0, 0, 5 }, {}, { 2, 2, 2 } }.ToMatrix());
    PendingNode &sail = scene.AddNode("sail");
    sail.mParent = &top;
    sail.mMeshes = { scene.AddMesh(Sail()) };
    const Outcome outcome = game.PutBack(*Finish(scene));
    EXPECT_THAT(outcome.mNotes,
            Contains("no mesh has a name of the original's, so the scene's meshes take the place of \"staves\""));
    EXPECT_THAT(outcome.mWarnings,
            ElementsAre("POD: meshes are gone from the scene; their nodes stay, and draw nothing: \"lid\""));
    const POD::Document model = game.Read("mod/hero.pod");
    EXPECT_EQ(PlacesOf(game, "mod/hero.pod"), PlacesOf(game, "game/hero.pod"));
    EXPECT_THAT(TriangleOf(model, 0), ElementsAre(Near(0, 0, 5), Near(2, 0, 5), Near(0, 2, 5)));
}

TEST(PodPutBackProp, ARigThatReplacesAPropStandsStill) {
    const Game game(*SceneOf(Box()), {});
    SceneBuilder scene(kHandMade);
    scene.AddMaterial(Paint({ 0, 1, 0 }));
    PendingNode &mast = scene.AddNode("mast");
    mast.mTransform = Narrow(Pose{ { 0, 3, 0 }, {} }.ToMatrix());
    scene.SetTiming(1, 30);
    Animate(scene, mast, { Pose(), Pose{ { 1, 0, 0 }, {} } });
    std::unique_ptr<aiMesh> sail = Sail();
    AddBone(*sail, "mast", {}, { { 0, 1 }, { 1, 1 }, { 2, 1 } });
    scene.AddNode("sail").mMeshes = { scene.AddMesh(std::move(sail)) };
    EXPECT_THAT(game.PutBack(*Finish(scene)).mWarnings,
            ElementsAre("POD: a model that replaces a prop stands still: its animations are left out"));
    const POD::Document model = game.Read("mod/hero.pod");
    EXPECT_EQ(PlacesOf(game, "mod/hero.pod"), PlacesOf(game, "game/hero.pod"));
    EXPECT_FALSE(model.mMeshes[0].IsSkinned());
    EXPECT_THAT(TriangleOf(model, 0), ElementsAre(Near(0, 3, 0), Near(1, 3, 0), Near(0, 4, 0)));
    EXPECT_THAT(game.List("mod"), ElementsAre("hero.pod"));
}

TEST(PodPutBackProp, JoinedMeshesGoBackToTheirOwnNodes) {
    const Game game(*Barrel(), {});
    const Loaded edited = game.Open();
    aiNode &staves = edited.Node("staves");
    aiNode &lid = edited.Node("lid");
    aiMesh &joined = edited.Mesh(lid.mMeshes[0]);
    for (aiVector3D &at : SpanOf(joined.mVertices, joined.mNumVertices)) {
        at.y += 1;
    }
    const std::vector both{ staves.mMeshes[0], lid.mMeshes[0] };
    delete[] std::exchange(lid.mMeshes, nullptr);
    delete[] std::exchange(staves.mMeshes, nullptr);
    SetArray(staves.mMeshes, both);
    staves.mNumMeshes = 2;
    lid.mNumMeshes = 0;
    EXPECT_THAT(game.PutBack(*edited).mWarnings, IsEmpty());
    const POD::Document old = game.Read("game/hero.pod");
    const POD::Document model = game.Read("mod/hero.pod");
    EXPECT_EQ(NodesOf(model), NodesOf(old));
    EXPECT_LT(Gap(CornersAt(model, model, 0), CornersAt(old, old, 0)), 1e-5);
}

Scene PaintedSail() {
    std::unique_ptr<aiMesh> sail = Sail();
    SetUvs(*sail, { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } });
    std::unique_ptr<aiMaterial> cloth = Paint({ 1, 1, 1 });
    SetText(*cloth, { AI_MATKEY_TEXTURE_DIFFUSE(0) }, "cloth.png");
    return SceneOf(std::move(sail), std::move(cloth));
}

std::vector<Vector> OnlyUvsOf(const POD::Document &model) {
    EXPECT_EQ(model.mMeshes[0].mUvs.size(), 1U);
    std::vector<Vector> uvs;
    for (const POD::Element &uv : AtCorners(model.mMeshes[0], model.mMeshes[0].mUvs.at(0))) {
        uvs.emplace_back(uv[0], uv[1], 0);
    }
    return uvs;
}

TEST(PodPutBackProp, AMappingGoesIntoTheUvs) {
    const Game game(*PaintedSail(), {});
    const Scene edited = PaintedSail();
    aiUVTransform mapping;
    mapping.mScaling = { 3, 2 };
    edited->mMaterials[0]->AddProperty(&mapping, 1, AI_MATKEY_UVTRANSFORM_DIFFUSE(0));
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    EXPECT_THAT(OnlyUvsOf(game.Read("mod/hero.pod")), ElementsAre(Near(0, 0, 0), Near(3, 0, 0), Near(0, 2, 0)));
}

TEST(PodPutBackProp, OnlyTheUvMapOfThePictureGoesBack) {
    const Game game(*PaintedSail(), {});
    const Scene edited = PaintedSail();
    SetUvs(*edited->mMeshes[0], { { 4, 5, 0 }, { 6, 7, 0 }, { 8, 9, 0 } }, 1);
    EXPECT_THAT(game.PutBack(*edited).mWarnings, Contains("POD: mesh \"thing\" has more UV maps than the original; "
                                                          "those that no picture needs are left out"));
    EXPECT_THAT(OnlyUvsOf(game.Read("mod/hero.pod")), ElementsAre(Near(0, 0, 0), Near(1, 0, 0), Near(0, 1, 0)));

    const int second = 1;
    edited->mMaterials[0]->AddProperty(&second, 1, AI_MATKEY_UVWSRC_DIFFUSE(0));
    ASSERT_EQ(game.PutBack(*edited).mError, "");
    EXPECT_THAT(OnlyUvsOf(game.Read("mod/hero.pod")), ElementsAre(Near(4, 5, 0), Near(6, 7, 0), Near(8, 9, 0)));
}

TEST(PodPutBackProp, AnObjIsTakenUnlessItHasLostThePicture) {
    const Game game(*PaintedSail(), {});
    const Scene edited = PaintedSail();
    SignAsFormat(*edited, "Wavefront Object Importer");
    EXPECT_EQ(game.PutBack(*edited).mError, "");
    edited->mMaterials[0]->RemoveProperty(AI_MATKEY_TEXTURE_DIFFUSE(0));
    EXPECT_EQ(game.PutBack(*edited).mError,
            "POD: mesh \"thing\" has lost its picture in this file; export glTF (.glb) from the editor instead");
}

Scene ColoredSail(const std::vector<aiColor4D> &colors) {
    std::unique_ptr<aiMesh> sail = Sail();
    SetArray(sail->mColors[0], colors);
    return SceneOf(std::move(sail));
}

/// What comes back of the first vertex's colour, in bytes, when Blender gives each channel as `change` does.
template <class Change>
std::string FirstColorAfter(Change change, float alpha) {
    std::vector<aiColor4D> colors{ { 0.2F, 0.4F, 0.6F, 0.2F }, { 0.4F, 0.4F, 0, 1 }, { 0.8F, 0.2F, 0.2F, 1 } };
    const Game game(*ColoredSail(colors), {});
    for (aiColor4D &color : colors) {
        color = MakeColor(change(color.r), change(color.g), change(color.b), 1);
    }
    colors[0].a = alpha;
    const Scene edited = ColoredSail(colors);
    SignAsBlender(*edited);
    EXPECT_THAT(game.PutBack(*edited).mWarnings, IsEmpty());
    const POD::Document model = game.Read("mod/hero.pod");
    const POD::Element first = AtCorners(model.mMeshes[0], model.mMeshes[0].mColors).at(0);
    return Join(std::array<int, 4>{ ToByte(first[0]), ToByte(first[1]), ToByte(first[2]), ToByte(first[3]) });
}

TEST(PodPutBackProp, VertexColoursComeBackAsTheyWereUnlessTheyAreRepainted) {
    const auto same = [](double value) { return value; };
    EXPECT_EQ(FirstColorAfter(same, 0.2F), "51 102 153 51");
    EXPECT_EQ(FirstColorAfter(SrgbFromLinear, 0.2F), "51 102 153 51") << "from a GLB of version 0.2";
    EXPECT_EQ(FirstColorAfter(same, 1), "51 102 153 51") << "without their alpha";
    EXPECT_EQ(FirstColorAfter([](double value) { return 1 - value; }, 0.4F), "204 153 102 102");
}

} // namespace
} // namespace Assimp::Legacy::Test::Trip
