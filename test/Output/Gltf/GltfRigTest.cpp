// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Rendering.h"
#include "support/Facts.h"
#include "support/GlbFile.h"

namespace Assimp::Legacy::Test {
namespace {

/// Nodes 1 to 5: "base" holds the bone "hand", which holds "mount". That is scaled, moves, and holds "flash", which
/// moves too, and "tip", which does not.
Rendered RigWithMount() {
    const auto builder = StartOurScene();
    const auto add = [&](const char *name, PendingNode &parent, double scale) -> PendingNode & {
        PendingNode &node = builder->AddNode(name);
        node.mParent = &parent;
        node.mTransform = Narrow(Pose{ { 0, 4, 0 }, {}, Vector(scale) }.ToMatrix());
        return node;
    };
    PendingNode &mount = add("mount", add("hand", add("base", builder->Root(), 1), 1), 0.25);
    builder->SetTiming(1, 30);
    Animate(*builder, mount, { { { 0, 4, 0 }, {}, Vector(0.25) }, { { 0, 8, 0 }, {}, Vector(0.5) } });
    Animate(*builder, add("flash", mount, 1), { { { 0, 4, 0 }, {} }, { { 0, 8, 0 }, {} } });
    add("tip", mount, 1);
    std::unique_ptr<aiMesh> skin = MappedTriangle();
    AddBone(*skin, "hand", {}, { { 0, 1 }, { 1, 1 }, { 2, 1 } });
    builder->AddNode("skin").mMeshes = { builder->AddMesh(std::move(skin)) };
    return Render(*Finish(*builder), "glb2");
}

TEST(GltfRig, EachJointHasKeysInEachAnimation) {
    const GlbFile glb(RigWithMount().Content());
    EXPECT_EQ(glb["/skins/1/joints"], "[1,2,3,4]");
    ASSERT_EQ(glb.Count("/animations/0/channels"), 12U);
    EXPECT_EQ(glb["/animations/0/channels/9/target"], R"({"node":2,"path":"translation"})");
    EXPECT_THAT(glb.Numbers("/animations/0/samplers/9/output"), ElementsAre(0, 4, 0));
}

TEST(GltfRig, AJointThatNoSkinFollowsHandsItsScaleDown) {
    const GlbFile glb(RigWithMount().Content());
    EXPECT_THAT(glb["/nodes/3"],
            testing::StartsWith(R"({"name":"mount","children":[4,5],"translation":[0.0,4.0,0.0],"extras")"));
    EXPECT_THAT(glb["/nodes/4"], testing::StartsWith(R"({"name":"flash","translation":[0.0,1.0,0.0],"extras")"));
    EXPECT_EQ(glb["/nodes/5"], R"({"name":"tip","translation":[0.0,1.0,0.0],"scale":[0.25,0.25,0.25]})");
    EXPECT_THAT(glb.Numbers("/animations/0/samplers/0/output"), ElementsAre(0, 4, 0, 0, 8, 0));
    EXPECT_THAT(glb.Numbers("/animations/0/samplers/2/output"), ElementsAre(1, 1, 1, 2, 2, 2));
    EXPECT_THAT(glb.Numbers("/animations/0/samplers/3/output"), ElementsAre(0, 1, 0, 0, 2, 0));
}

TEST(GltfRig, ThatJointHasItsScaleAgainInAPod) {
    const Loaded pod = Save(*RigWithMount().Reload(), "pod").Reload();
    EXPECT_THAT(Pose::Of(FactsOf(*pod, 0).mWorld.at("mount")).mScale, Near(0.25, 0.25, 0.25));
    EXPECT_THAT(Pose::Of(FactsOf(*pod, 1).mWorld.at("flash")).mScale, Near(0.5, 0.5, 0.5));
    EXPECT_THAT(pod.Node("tip").mTransformation * aiVector3D(1, 0, 0), Near(1, 4, 0));
}

} // namespace
} // namespace Assimp::Legacy::Test
