// SPDX-License-Identifier: BSD-3-Clause

#include "support/Harness.h"
#include "support/PodFile.h"

namespace Assimp::Legacy::Test::Pod {
namespace {

struct Damage {
    std::string mFile;
    std::uint32_t mTag; ///< The message names the last block with this tag,
    std::size_t mInto; ///< or a byte this far into it.
    std::string mCause;
};

std::string Skin(const std::string &blocks) {
    return OneMesh(
            Triangle(Attribute(6012, 10, 1, 1, { "\0\0\1", 3 }) + Ints(6019, { 1 }) + Ints(6016, { 1 }) + blocks));
}

std::vector<Damage> Damages() {
    const std::string batch = Ints(6017, { 0 });
    const std::string huge = Floats(5006, { 1e30F, 1, 1 });
    return {
        { Text(1000, "AB.POD.3.0"), 1000, 0, "expected version AB.POD.2.0, found \"AB.POD.3.0\"" },
        { Text(1000, "AB.POD.2.0"), 1000, 27, "the file ends before its scene" },
        { File(Text(2018, "text")).substr(0, 45), 2018, 0,
                "block 2018 should hold 5 bytes, but the file ends after 2" },
        { File("").substr(0, 35), 1001, 8, "the file ends inside block 1001, which starts at byte 27" },
        { File(Group(2013, "").substr(8)), 1001, 8, "found the end of block 2013, which is not the one that is open" },
        { File(Data(2017, "ab")), 2017, 0, "block 2017 should hold 4 bytes, found 2" },
        { File(Ints(2005, { 2000000000 })), 2005, 0, "block 2005 announces 2000000000 nodes, but the scene has 0" },
        { File(Ints(2006, { 1 })), 2006, 0, "block 2006 announces 1 mesh nodes, but the scene has 0 nodes" },
        { File(Group(2010, "")), 1001, 0, "the meshes, lights and cameras need 1 nodes, found 0" },
        { File(Group(2011, Ints(7002, { 3 }))), 7002, 0, "block 7002 should hold a light type from 0 to 2, found 3" },
        { File(Node("n", 0) + Group(2010, Ints(8000, { 5 }))), 2010, 0, "expected a target index below 1, found 5" },
        { File(Node("n", -1, 1)), 2013, 0, "expected a parent index below 1, found 1" },
        { File(Node("n", -1, 0)), 2013, 0, "the parents of node \"n\" form a cycle" },
        { File(Ints(2006, { 1 }) + Node("n", 0)), 2013, 0, "expected a mesh index below 0, found 0" },
        { OneMesh(Triangle(), Group(2015, ""), Ints(5002, { 1 })), 2013, 0,
                "expected a material index below 1, found 1" },
        { File(Node("n", -1, -1, Floats(5007, { 0, NAN, 0 }))), 5007, 12,
                "block 5007 holds a number that is not finite" },
        { File(Node("a", -1, -1, huge) + Node("b", -1, 0, huge)), 2013, 0,
                sizeof(ai_real) == 4 ? "the transform of node \"b\" overflows" : "" },
        { File(Ints(2009, { 3 }) + Node("n", -1, -1, Floats(5007, { 0, 0, 0, 1, 1, 1 }))), 5007, 0,
                "block 5007 should hold 36 bytes, found 24" },
        { File(Ints(2009, { 2 }) + Node("n", -1, -1, Floats(5007, { 0, 0, 0, 1, 1, 1 }) + Ints(5013, { 0, 4 }))), 5013,
                0, "block 5013 points at number 4 for frame 1, but the keys hold 6" },
        { OneMesh(Mesh(3, 1, "")), 2012, 0, "block 2012 has faces but no positions" },
        { OneMesh(Triangle(Ints(6021, { 5 }))), 6021, 0, "block 6021 should hold a mesh type from 0 to 4, found 5" },
        { OneMesh(Triangle(Ints(6002, { 1 }))), 6002, 0, "block 6002 announces 1 UV sets, but the mesh has 0" },
        { OneMesh(Triangle(Attribute(6007, 20, 3, 0, ""))), 6007, 0,
                "block 6007 should have a data type from 1 to 19, found 20" },
        { OneMesh(Triangle(Attribute(6007, 1, 17, 0, ""))), 6007, 0,
                "block 6007 should have at most 16 components, found 17" },
        { OneMesh(Triangle(Attribute(6007, 1, 3, 4, "x"))), 9003, 8,
                "expected a stride of at least 12 bytes, found 4" },
        { OneMesh(Triangle(Ints(6000, { 2000000000 }))), 9003, 8,
                "2000000000 vertices need 24000000000 bytes, found 36" },
        { OneMesh(Triangle(Data(6014, "data"))), 9003, 8, "expected an offset into the 4 bytes of interleaved data" },
        { OneMesh(Mesh(3, 1, Attribute(6006, 19, 1, 2, Raw<std::uint16_t>({ 0, 0x7C00, 0 })))), 9003, 10,
                "the position of vertex 1 is not finite" },
        { OneMesh(Triangle(Ints(6001, { 2 }))), 2012, 0, "2 faces without indices need 6 vertices, found 3" },
        { OneMesh(Triangle(Indices({ 0, 1 }))), 9003, 8, "1 faces need 3 indices, found 2" },
        { OneMesh(Triangle(Indices({ 0, 1, 3 }))), 9003, 12, "expected a vertex index below 3, found 3" },
        { OneMesh(Triangle(FloatAttribute(6003, 1, { 0, 1, 2 }))), 9003, 8,
                "expected indices of an integer type, found type 1" },
        { OneMesh(Triangle(Ints(6005, { 1 }))), 2012, 0, "block 2012 lacks block 6004" },
        { OneMesh(Triangle(Ints(6005, { 1 }) + Ints(6004, { 2 }))), 6004, 0,
                "block 6004 has strips of 2 faces, but the mesh has 1" },
        { Skin(Ints(6018, { 1 }) + Ints(6015, { 0 }) + Ints(6017, { 2 })), 6017, 0,
                "block 6017 should hold rising face numbers, up to 1" },
        { Skin(Ints(6018, { 1 }) + Ints(6015, { 0 }) + batch), 9003, 10, "expected a bone slot below 1, found 1" },
        { Skin(Ints(6018, { 2 }) + Ints(6015, { 0, 9 }) + batch), 9003, 10,
                "expected a bone's node index below 1, found 9" },
    };
}

TEST(PODDamage, NamesTheByteAndTheCause) {
    EXPECT_EQ(Load("pod", "=head1 NAME").mError,
            "POD: byte 0: expected the version block of a PowerVR POD file, found \"=head1 NAME\"");
    for (const Damage &damage : Damages()) {
        const std::size_t offset = damage.mFile.rfind(Raw<std::uint32_t>({ damage.mTag })) + damage.mInto;
        EXPECT_EQ(Load("pod", damage.mFile).mError,
                damage.mCause.empty() ? "" : Concat("POD: byte ", offset, ": ", damage.mCause));
    }
}

TEST(PODDamage, ThatDoesNoHarmGetsAWarning) {
    const std::string odd = Data(7777, "");
    for (const auto &[file, warning] : std::vector<std::pair<std::string, std::string>>{
                 { File(Floats(2001, { NAN, 0, 0 })),
                         "byte 35: block 2001 holds a number that is not finite; it is read as 0" },
                 { File("") + std::string(8, '\0'),
                         "what follows the scene is left out: byte 43: block 0 is not expected here" },
                 { File(Data(2019, "")), "block 2019 is not understood, and is left out" },
                 { File(Group(2015, Text(3000, "m") + Ints(3001, { 0 }) + Ints(3009, { 25856 }))),
                         "texture slots whose numbers are not in the file's list are left empty, in material \"m\"" },
                 { File(Group(2010, Floats(8002, { 0 })) + Node("eye", 0)),
                         "the far plane of camera \"eye\" is not beyond its near plane; both get defaults" },
                 { File(Node("n", -1, -1, Triangle())), "block 2012 is not understood, and is left out" },
                 { File(odd + Group(2010, odd) + Group(2011, odd) + Group(2014, odd) + Group(2015, odd) +
                                   Node("a", 0, -1, odd) + Node("b", 0),
                           odd),
                         "block 7777 is not understood, and is left out (7 times)" } }) {
        EXPECT_THAT(Load("pod", file).mWarnings, ElementsAre("POD: " + warning));
    }
}

} // namespace
} // namespace Assimp::Legacy::Test::Pod
