// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes the binary samples of models/ into the folder given. The text samples there are their own source.

#include "Legacy/IO/Files.h"
#include "Legacy/Images/ImageFile.h"
#include "Legacy/Images/TextureContainers.h"
#include "Legacy/Polygons/Normals.h"
#include "LegacyExtras/Publish/Publisher.h"
#include "support/HeroSample.h"
#include "support/PolFile.h"
#include "support/Scenes.h"

#include <assimp-legacy/keys.h>
#include <assimp-legacy/registry.h>
#include <assimp/DefaultIOSystem.h>
#include <assimp/Exporter.hpp>

#include <filesystem>
#include <iostream>
#include <utility>

namespace Assimp::Legacy::Test {
namespace {

constexpr unsigned kClothBones = 6;
constexpr double kBoneLength = 0.25;
constexpr double kClothBottom = 1.4;

void AddSmoothNormals(aiMesh &mesh) {
    SetArray(mesh.mNormals, SmoothNormals(mesh, { mesh.mVertices, mesh.mNumVertices }));
}

/// A surface of revolution about Y, from pairs of a radius and a height.
std::unique_ptr<aiMesh> Turned(const std::vector<std::pair<double, double>> &profile) {
    constexpr unsigned kSides = 16;
    std::vector<aiVector3D> positions;
    Faces faces;
    for (unsigned i = 0; i < profile.size() * kSides; ++i) {
        const auto [radius, height] = profile[i / kSides];
        const double angle = AI_MATH_TWO_PI * (i % kSides) / kSides;
        positions.push_back(Narrow(Vector(radius * std::cos(angle), height, -radius * std::sin(angle))));
        if (const unsigned next = i - i % kSides + (i + 1) % kSides; i >= kSides) {
            faces.push_back({ i - kSides, next - kSides, next, i });
        }
    }
    std::unique_ptr<aiMesh> mesh = MeshOf(positions, faces);
    AddSmoothNormals(*mesh);
    return mesh;
}

/// A strip with a front and a back, along a chain of bones.
std::unique_ptr<aiMesh> Cloth() {
    constexpr unsigned kColumns = 4 * kClothBones + 1;
    constexpr unsigned kRows = 5;
    std::vector<aiVector3D> positions;
    std::vector<aiVector3D> uvs;
    std::vector<std::vector<aiVertexWeight>> weights(kClothBones);
    Faces faces;
    for (unsigned i = 0; i < 2 * kColumns * kRows; ++i) {
        const unsigned column = i % kColumns;
        const unsigned row = i / kColumns % kRows;
        const bool back = i >= kColumns * kRows;
        positions.push_back(Narrow(Vector(kBoneLength * column / 4, kClothBottom + row / 4.0, back ? -0.004 : 0.004)));
        uvs.push_back(Narrow(Vector(column / (kColumns - 1.0), row / (kRows - 1.0), 0)));
        const double place = std::clamp(column / 4.0 - 0.5, 0.0, kClothBones - 1.0);
        for (unsigned bone = 0; bone < kClothBones; ++bone) {
            if (std::abs(place - bone) < 1) {
                weights[bone].emplace_back(i, static_cast<float>(1 - std::abs(place - bone)));
            }
        }
        if (column > 0 && row > 0) {
            faces.push_back({ i - kColumns - 1, back ? i - 1 : i - kColumns, i, back ? i - kColumns : i - 1 });
        }
    }
    std::unique_ptr<aiMesh> mesh = MeshOf(positions, faces);
    AddSmoothNormals(*mesh);
    SetUvs(*mesh, uvs);
    for (unsigned bone = 0; bone < kClothBones; ++bone) {
        AddBone(*mesh, Concat("bone", bone), Pose{ { -kBoneLength * bone, -kClothBottom, 0 }, {} }.ToMatrix(),
                weights[bone]);
    }
    return mesh;
}

Scene Flag() {
    constexpr unsigned kFrames = 31;
    SceneBuilder scene(kHandMade);
    scene.SetTiming(kFrames - 1, 30);
    const auto add = [&](const char *name, std::unique_ptr<aiMesh> mesh, std::unique_ptr<aiMaterial> material) {
        mesh->mMaterialIndex = scene.AddMaterial(std::move(material));
        scene.AddNode(name).mMeshes = { scene.AddMesh(std::move(mesh)) };
    };
    std::unique_ptr<aiMaterial> cloth = Paint(kWhite, "cloth");
    SetText(*cloth, { AI_MATKEY_TEXTURE_DIFFUSE(0) }, "flag.png");
    add("cloth", Cloth(), std::move(cloth));
    add("pole",
            Turned({ { 0.001, 0 }, { 0.34, 0 }, { 0.35, 0.01 }, { 0.35, 0.07 }, { 0.33, 0.09 }, { 0.1, 0.12 },
                    { 0.04, 0.2 }, { 0.03, 0.3 }, { 0.03, 2.43 }, { 0.02, 2.45 } }),
            Paint({ 0.5, 0.5, 0.5625 }, "steel"));
    add("finial",
            Turned({ { 0.02, 2.45 }, { 0.055, 2.47 }, { 0.075, 2.51 }, { 0.075, 2.55 }, { 0.055, 2.59 },
                    { 0.025, 2.605 }, { 0.015, 2.61 }, { 0.001, 2.61 } }),
            Paint({ 1, 0.75, 0.125 }, "brass"));
    PendingNode *parent = &scene.Root();
    for (unsigned bone = 0; bone < kClothBones; ++bone) {
        PendingNode &node = scene.AddNode(Concat("bone", bone));
        node.mParent = std::exchange(parent, &node);
        std::vector<Pose> poses;
        for (unsigned frame = 0; frame < kFrames; ++frame) {
            const double time = AI_MATH_PI * frame / (kFrames - 1);
            const double angle = (bone == 0 ? 0.3 : 0.7) * std::sin(time) * std::sin(4 * time - 1.4 * bone);
            poses.push_back({ bone == 0 ? Vector(0, kClothBottom, 0) : Vector(kBoneLength, 0, 0),
                    Rotation(Vector(0, 1, 0), angle) });
        }
        node.mTransform = Narrow(poses[0].ToMatrix());
        Animate(scene, node, poses);
    }
    PendingNode &camera = scene.AddNode("camera");
    camera.mTransform = Narrow(FromColumns({ 1, 0, 0 }, { 0, 0, 1 }, { 0, -1, 0 }, { 0, 1.4, 5 }));
    camera.mMetadata.AddText(AI_METADATA_POD_TARGET, "bone0");
    scene.AddCamera(camera);
    aiLight &sun = scene.AddLight(scene.AddNode("sun"));
    sun.mType = aiLightSource_DIRECTIONAL;
    sun.mDirection = Narrow(Vector(0, -0.6, -0.8));
    sun.mColorDiffuse = aiColor3D(1);
    return Finish(scene);
}

/// Blue above red, with a yellow disc in the upper corner by the pole: wrong if it is turned or mirrored in any way.
Image FlagPicture() {
    Image image(96, 64);
    for (std::uint32_t y = 0; y < image.mHeight; ++y) {
        for (std::uint32_t x = 0; x < image.mWidth; ++x) {
            const Rgba field = y < 16 ? Rgba{ 200, 40, 40, 255 } :
                                        (y < 24 ? Rgba{ 245, 245, 245, 255 } : Rgba{ 30, 80, 170, 255 });
            image.At(x, y) = std::hypot(x - 22.0, y - 43.5) < 12 ? Rgba{ 255, 205, 40, 255 } : field;
        }
    }
    return image;
}

/// 12 by 8, with a triangular hole, a square hole, and an island in that.
PolFile Plate() {
    PolFile file{ { { 0, 0, 0 }, { 12, 0, 0 }, { 12, 8, 0 }, { 0, 8, 0 }, { 1, 2, 0 }, { 4, 2, 0 }, { 1, 6, 0 },
                          { 5, 1, 0 }, { 11, 1, 0 }, { 11, 7, 0 }, { 5, 7, 0 }, { 8, 2, 0 }, { 10, 4, 0 }, { 8, 6, 0 },
                          { 6, 4, 0 } },
        { { { 0, 1, 2, 3 }, { 11, 12, 13, 14 }, { 4, 5, 6 }, { 10, 9, 8, 7 } } } };
    file.mGroups = { { 0, 0, "plate", 0b01000,
            { 0.25, 0.5, 0.75, 1, 0.125, 0.125, 0.125, 0.25, 0.25, 0.25, 0, 0, 0, 32 } } };
    file.mComment = "A plate with two holes and an island";
    return file;
}

int WriteSamples(const std::string &folder) {
    DefaultIOSystem disk;
    WriteWholeFile(disk, folder + "/flag.pvr", EncodePvr(FlagPicture()));
    WriteWholeFile(disk, folder + "/plate.pol", AsBytes(Plate().ToBytes()));
    std::filesystem::create_directory(folder + "/game");
    const ImageFormat withMips{ Container::LegacyPvr, Wrapping::None, true };
    WriteWholeFile(disk, folder + "/game/hero.pvr", EncodeImage(HeroPicture(), withMips));
    Exporter exporter;
    Register(exporter);
    const auto write = [&](const Scene &scene, const char *name) {
        return exporter.Export(scene.get(), "pod", folder + name) == aiReturn_SUCCESS;
    };
    const bool written = write(Flag(), "/flag.pod") && write(Hero(), "/game/hero.pod") &&
                         write(HeroRunning(), "/game/hero_run.pod") && write(HeroJumping(), "/game/hero_jump.pod");
    std::cerr << exporter.GetErrorString();
    return written ? 0 : 1;
}

} // namespace
} // namespace Assimp::Legacy::Test

int main(int argc, char **argv) {
    if (argc != 2) {
        std::cerr << "usage: make-samples FOLDER\n";
        return 2;
    }
    return Assimp::Legacy::Test::WriteSamples(argv[1]);
}
