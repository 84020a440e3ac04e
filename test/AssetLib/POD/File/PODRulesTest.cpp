// SPDX-License-Identifier: BSD-3-Clause

#include "support/rules/PodRules.h"
#include "support/Harness.h"
#include "support/PodFile.h"

namespace Assimp::Legacy::Test::Pod {
namespace {

TEST(PODRules, HoldForTheSampleAndForForeignScenes) {
    EXPECT_THAT(BrokenPodRules(Sample("flag.pod")), IsEmpty());
    for (const char *model : { "FBX/huesitos.fbx", "Collada/lights.dae", "Collada/cameras.dae", "OBJ/testmixed.obj" }) {
        const Saved saved = Save(*LoadFile(std::string(ASSIMP_MODELS "/") + model), "pod");
        EXPECT_THAT(BrokenPodRules(saved.Content()), IsEmpty()) << model;
    }
}

TEST(PODRules, AreEachSeenToBreak) {
    const std::string skin = Attribute(6012, 10, 1, 1, std::string(3, '\0')) + Ints(6018, { 1 }) + Ints(6019, { 1 }) +
                             Ints(6015, { 1 }) + Ints(6016, { 1 }) + Ints(6017, { 0 });
    const std::string more = Ints(2009, { 2 }) + Node("bone", -1, -1, Floats(5007, { 0, 0, 0, 1, 1, 1 })) +
                             Group(2015, Text(3000, "paint")) + Group(2014, Text(4000, "a.png"));
    const std::string good = Save(*Load("pod", OneMesh(Triangle(skin), more)), "pod").Content();
    ASSERT_THAT(BrokenPodRules(good), IsEmpty());
    const std::vector<std::array<std::string, 3>> changes{
        { "AB.POD.2.0", "AB.POD.3.0", "the version is not AB.POD.2.0" },
        { Ints(2005, { 2 }), Ints(2005, { 3 }), "2005 is not the number of 2013" },
        { Ints(2017, { 30 }), "", "2017 does not come before 2013" },
        { Floats(2001, { 0, 0, 0 }), Floats(2001, { 0, 2, 0 }), "2001 is out of range" },
        { Floats(3002, { 1 }), "", "3002 is missing" },
        { Floats(3006, { 0 }), Floats(3006, { 2 }), "3006 is out of range" },
        { Ints(3001, { -1 }), Ints(3001, { 1 }), "3001 is out of range" },
        { "a.png", "a/png", "a texture's name has a folder" },
        { Text(5001, "bone"), Data(5001, "bone"), "5001 does not end at its first NUL" },
        { Ints(5003, { -1 }), "", "5003 is missing" },
        { Ints(5003, { -1 }), Ints(5003, { 0 }), "a node is its own ancestor" },
        { Ints(2009, { 2 }), Ints(2009, { 3 }), "5007 has the wrong number of keys" },
        { Ints(5012, { 1 }), Ints(5012, { 1 }) + Ints(5013, { 0, 3 }), "an animation is indexed" },
        { Ints(6000, { 3 }), Ints(6000, { 4 }), "6006 does not lie in the interleaved data" },
        { Ints(6005, { 0 }), Ints(6005, { 1 }), "a mesh is not an indexed list of triangles" },
        { Indices({ 0, 1, 2 }), Indices({ 0, 1, 3 }), "6003 is out of range" },
        { Ints(6015, { 1 }), Ints(6015, { 2 }), "6015 is out of range" },
        { Ints(6016, { 1 }), Ints(6016, { 0 }), "6012 is out of range" },
        { Ints(6017, { 0 }), Ints(6017, { 1 }), "6017 is out of range" },
    };
    for (const auto &[from, to, broken] : changes) {
        EXPECT_THAT(BrokenPodRules(Replaced(good, from, to)), testing::Contains(broken));
    }
    EXPECT_THAT(BrokenPodRules(good.substr(0, good.size() - 8)), ElementsAre("the blocks do not nest"));
}

} // namespace
} // namespace Assimp::Legacy::Test::Pod
