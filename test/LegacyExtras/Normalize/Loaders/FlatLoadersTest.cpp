// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "Output/Rendering.h"
#include "support/Facts.h"
#include "support/PodFile.h"

namespace Assimp::Legacy::Test {
namespace {

Loaded LoadFromDisk(const Files &files, const std::string &model) {
    const Folder folder;
    for (const auto &[name, content] : files) {
        WriteText(folder / name, content);
    }
    return LoadFile(folder / model);
}

Points UvsAtCorners(const aiMesh &mesh) {
    Points uvs;
    for (const aiFace &face : FacesOf(mesh)) {
        for (const unsigned vertex : CornersOf(face)) {
            uvs.push_back(mesh.mTextureCoords[0][vertex]);
        }
    }
    return uvs;
}

TEST(FlatLoaders, ScaleAndMoveAnObjsPicture) {
    const std::string obj =
            "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nusemtl m\nf 1/1 2/2 3/3\n";
    for (const char *options : { "-s 4 2 1 -o 0.5 0 0", "-o 0.5 -s 4 2", "-s 4 2 -blendu on -o 0.5 0" }) {
        const Loaded loaded = LoadFromDisk(
                { { "a.obj", obj }, { "a.mtl", Concat("newmtl m\r\nmap_Kd ", options, " old wood.png\r\n") } },
                "a.obj");
        EXPECT_EQ(DiffuseTextureOf(loaded.MaterialOf()), "old wood.png") << options;
        EXPECT_THAT(UvsAtCorners(Save(*loaded, "pod").Reload().Mesh()),
                ElementsAre(Near(0.5, 0, 0), Near(4.5, 0, 0), Near(0.5, 2, 0)))
                << options;
    }
}

TEST(FlatLoaders, KeepBothSidesOfAPlysSeam) {
    const std::string header =
            "element vertex 4\nproperty float x\nproperty float y\nproperty float z\nelement face 2\n"
            "property list uchar int vertex_indices\nproperty list uchar float texcoord\nend_header\n";
    const auto face = [](const std::vector<std::int32_t> &corners, const std::vector<float> &uvs) {
        return Concat('\3', Pod::Raw(corners), '\6', Pod::Raw(uvs));
    };
    const std::string text = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n3 0 1 2 6 0 0 1 0 1 1\n3 0 2 3 6 0.5 0.5 1 1 0 1\n";
    const std::string binary = Pod::Raw<float>({ 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0 }) +
                               face({ 0, 1, 2 }, { 0, 0, 1, 0, 1, 1 }) + face({ 0, 2, 3 }, { 0.5, 0.5, 1, 1, 0, 1 });
    for (const auto &[format, body] : { std::pair("ascii", text), std::pair("binary_little_endian", binary) }) {
        const Loaded loaded =
                LoadFromDisk({ { "a.ply", Concat("ply\nformat ", format, " 1.0\n", header, body) } }, "a.ply");
        EXPECT_EQ(UvsAtCorners(loaded.Mesh()),
                (Points{ { 0, 0, 0 }, { 1, 0, 0 }, { 1, 1, 0 }, { 0.5, 0.5, 0 }, { 1, 1, 0 }, { 0, 1, 0 } }));
        EXPECT_EQ(loaded.Mesh().mNumVertices, 5U);
    }
}

TEST(FlatLoaders, ColourAnStlAsItsHeaderSays) {
    const auto colorWith = [](std::uint16_t first, std::uint16_t second) {
        std::string file =
                std::string("COLOR=\xFF\x00\x33\xFF", 10) + std::string(70, ' ') + Pod::Raw<std::uint32_t>({ 2 });
        for (const std::uint16_t word : { first, second }) {
            file += Pod::Raw<float>({ 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0 }) + Pod::Raw<std::uint16_t>({ word });
        }
        return FactsOf(*LoadFromDisk({ { "a.stl", file } }, "a.stl")).mColor;
    };
    constexpr std::uint16_t kHeadersColor = 0x8000;
    constexpr std::uint16_t kGreen = 31 << 5;
    EXPECT_THAT(colorWith(kHeadersColor, kHeadersColor), Near(1, 0, 0.2));
    EXPECT_THAT(colorWith(0, 0), Near(1, 0, 0.2));
    EXPECT_THAT(colorWith(kHeadersColor, kGreen), Near(0.5, 0.5, 0.1));
}

} // namespace
} // namespace Assimp::Legacy::Test
