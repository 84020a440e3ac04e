// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Each limit at its value and just over it. The refusals also run under a cap on memory; see test/CMakeLists.txt.

#include "AssetLib/POD/File/PODReader.h"
#include "Legacy/IO/Files.h"
#include "Legacy/Images/TextureContainers.h"
#include "support/Harness.h"
#include "support/PodFile.h"

#include <assimp-legacy/registry.h>
#include <assimp/Importer.hpp>

namespace Assimp::Legacy::Test {
namespace {

std::string Chain(int depth) {
    std::string nodes;
    for (int i = 0; i < depth; ++i) {
        nodes += Pod::Node("n", -1, i - 1);
    }
    return Pod::File(nodes);
}

/// Eight nodes, each with an index for every frame. They move in the last.
std::string Animated(int frames) {
    std::string indices(4 * static_cast<std::size_t>(frames), '\0');
    indices[indices.size() - 4] = 3;
    const std::string keys = Pod::Floats(5007, { 0, 0, 0, 1, 2, 3 }) + Pod::Data(5013, indices);
    return Pod::File(Pod::Ints(2009, { frames }) + Repeated(Pod::Node("n", -1, -1, keys), 8));
}

/// A mesh of 2^20 vertices and corners together, under `users` materials.
std::string Copied(int users) {
    constexpr int kVertices = (1 << 20) - 3;
    std::string scene = Pod::Ints(2006, { users }) +
                        Pod::Mesh(kVertices, 1, Pod::Attribute(6006, 10, 1, 1, std::string(kVertices, '\0')));
    for (int i = 0; i < users; ++i) {
        scene += Pod::Group(2015, "") + Pod::Node("n", 0, -1, Pod::Ints(5002, { i }));
    }
    return Pod::File(scene);
}

Scene Instanced(unsigned users) {
    SceneBuilder scene(kHandMade);
    scene.AddMesh(MeshOf(Points((1 << 20) - 3), { { 0, 1, 2 } }));
    for (unsigned i = 0; i < users; ++i) {
        scene.AddNode("n").mMeshes = { 0 };
    }
    return Finish(scene);
}

std::string GibibyteOfZeros() {
    return Repeated(AsText(Gzip(AsBytes(std::string(1 << 20, '\0')))), 1024);
}

std::string Fan(unsigned corners) {
    return Concat("t 1 1\n0 0 0\n1 ", corners, Repeated(" 0", corners));
}

/// Textures that are refused as cut short only after their pixels have been counted.
Loaded LargeTextures(int count) {
    Files files;
    std::string scene;
    for (int i = 0; i < count; ++i) {
        files[Concat(i, ".pvr")] = Pod::Pvr2(0x16, 8192, 8192, "");
        scene += Pod::Group(2015, Pod::Ints(3001, { i })) + Pod::Group(2014, Pod::Text(4000, Concat(i, ".pvr")));
    }
    files["a.pod"] = Pod::File(scene);
    return LoadFrom(files, "a.pod");
}

/// Without the harness's checks, which would post-process these large scenes.
Scene ImportPod(const std::string &file) {
    Importer importer;
    Register(importer);
    if (importer.ReadFileFromMemory(file.data(), file.size(), 0, "pod") == nullptr) {
        Fail(importer.GetErrorString());
    }
    return Scene(importer.GetOrphanedScene());
}

POD::Document ReadPod(const std::string &file) {
    Warnings warnings;
    return POD::Read(AsBytes(file), warnings);
}

TEST(AtTheLimit, NodeDepth) {
    const Loaded loaded = Load("pod", Chain(1024));
    EXPECT_STREQ(loaded.Node("n_1024").mParent->mName.C_Str(), "n_1023");
    EXPECT_EQ(Save(*loaded, "pod").mError, "");
}

TEST(OverTheLimit, NodeDepth) {
    EXPECT_EQ(Load("pod", Chain(1025)).mError,
            "POD: node \"n\" is over the limit on node depth: found 1025, at most 1024 allowed");
    const Loaded deep = Load("pod", Chain(1024));
    deep->mRootNode->mTransformation.a4 = 1;
    EXPECT_THAT(Save(*deep, "pod").mError, HasSubstr("over the limit on node depth: found 1025"));
}

TEST(AtTheLimit, FramesTimesNodes) {
    const Scene scene = ImportPod(Animated(1 << 20));
    ASSERT_EQ(scene->mNumAnimations, 1U);
    ASSERT_EQ(scene->mAnimations[0]->mNumChannels, 8U);
    const aiNodeAnim &channel = *scene->mAnimations[0]->mChannels[7];
    ASSERT_EQ(channel.mNumPositionKeys, 1U << 20);
    EXPECT_EQ(channel.mPositionKeys[(1 << 20) - 1].mValue, aiVector3D(1, 2, 3));
}

TEST(OverTheLimit, FramesTimesNodes) {
    EXPECT_THAT(Load("pod", Animated((1 << 20) + 1)).mError,
            testing::EndsWith(": over the limit on frames times nodes: found 8388616, at most 8388608 allowed"));
    EXPECT_EQ(Load("pod", Pod::File(Pod::Ints(2009, { -1 }))).mError,
            "POD: byte 35: over the limit on frames times nodes: found 4294967295, at most 8388608 allowed");
    SceneBuilder scene(kHandMade);
    scene.SetTiming(1 << 22, 30);
    Animate(scene, scene.AddNode("a"), { {} });
    Animate(scene, scene.AddNode("b"), { {} });
    EXPECT_EQ(Save(*Finish(scene), "pod").mError,
            "POD: over the limit on frames times nodes: found 8388610, at most 8388608 allowed");
}

TEST(AtTheLimit, InstancedOutput) {
    EXPECT_EQ(ImportPod(Copied(33))->mNumMeshes, 33U);
    EXPECT_EQ(Save(*Instanced(33), "mesh").Reload().Mesh().mNumFaces, 33U);
}

TEST(OverTheLimit, InstancedOutput) {
    const std::string cause = ": over the limit on instanced output: found 34603008, at most 33554432 allowed";
    EXPECT_EQ(Load("pod", Copied(34)).mError, "POD" + cause);
    for (const std::string id : { "pol", "plg", "poly", "mesh" }) {
        EXPECT_EQ(Save(*Instanced(34), id).mError, UpperCase(id) + cause);
    }
}

TEST(AtTheLimit, InflatedSize) {
    EXPECT_EQ(Gunzip(AsBytes(GibibyteOfZeros())).size(), 1U << 30);
}

TEST(OverTheLimit, InflatedSize) {
    EXPECT_EQ(Load("pol.gz", GibibyteOfZeros() + std::string(AsText(Gzip(AsBytes("x"))))).mError,
            "POL: over the limit on inflated size: found 1073741825, at most 1073741824 allowed");
}

TEST(AtTheLimit, ImageSize) {
    const std::string largest = Pod::Pvr2(0x16, 8192, 8192, std::string(1 << 26, 'x'));
    EXPECT_EQ(TexelsOfPvr(AsBytes(largest)).Decode(AsBytes(largest)).At(8191, 8191)[0], 'x');
    EXPECT_THAT(LargeTextures(8).mWarnings, testing::Each(HasSubstr("the file ends")));
}

TEST(OverTheLimit, ImageSize) {
    const Files files{ { "a.pod", Pod::Textured("a.pvr") }, { "a.pvr", Pod::Pvr2(0x16, 8192, 8193, "") } };
    EXPECT_THAT(LoadFrom(files, "a.pod").mWarnings,
            ElementsAre("POD: texture \"a.pvr\" is not embedded: over the limit on image size in pixels: found "
                        "67117056, at most 67108864 allowed"));
    EXPECT_EQ(LargeTextures(9).mWarnings.at(8), "POD: texture \"8.pvr\" is not embedded: over the limit on pixels in "
                                                "all images: found 603979776, at most 536870912 allowed");
}

TEST(AtTheLimit, ItemsAndCorners) {
    EXPECT_EQ(ReadPod(Pod::File(Repeated(Pod::Group(2013, ""), 1 << 18))).mNodes.size(), 1U << 18);
    EXPECT_EQ(Load("plg", Fan(32767)).Mesh().mFaces[0].mNumIndices, 32767U);
}

TEST(OverTheLimit, ItemsAndCorners) {
    const std::string cause = "over the limit on nodes, meshes or materials: found 262145, at most 262144 allowed";
    EXPECT_EQ(Load("pod", Pod::File(Repeated(Pod::Group(2013, ""), (1 << 18) + 1))).mError,
            "POD: byte 4194339: " + cause);
    EXPECT_EQ(Load("plg", Repeated("t 0 0\n", (1 << 18) + 1)).mError, "PLG: " + cause);
    EXPECT_EQ(Load("mesh", Repeated("!\n0 0 0 0 0\n", (1 << 18) + 1)).mError, "MESH: " + cause);
    EXPECT_EQ(Load("plg", Fan(32768)).mError,
            "PLG: line 3: over the limit on corners of a face: found 32768, at most 32767 allowed");
}

} // namespace
} // namespace Assimp::Legacy::Test
