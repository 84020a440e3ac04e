// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What ten times as many of a thing cost.

#include "Legacy/Files.h"
#include "benchmark/Benchmark.h"
#include "support/PolFile.h"

#include <assimp/DefaultIOSystem.h>

namespace Assimp::Legacy::Test {
namespace {

constexpr unsigned kScalingRounds = 7;

std::unique_ptr<aiMesh> TriangleAt(unsigned place) {
    const auto x = static_cast<ai_real>(place);
    return MeshOf({ { x, 0, 0 }, { x + 1, 0, 0 }, { x, 1, 0 } }, { { 0, 1, 2 } });
}

Scene ManyNodes(unsigned count) {
    SceneBuilder scene(kHandMade);
    scene.AddMaterial(Paint(kWhite));
    const unsigned mesh = scene.AddMesh(TriangleAt(0));
    for (unsigned i = 0; i < count; ++i) {
        NodeDraft &node = scene.AddNode(Concat("node", i));
        node.mTransform.a4 = static_cast<ai_real>(i);
        node.mMeshes = { mesh };
    }
    return Finish(scene);
}

Scene EqualNames(unsigned count) {
    Scene scene = ManyNodes(count);
    for (aiNode *node : SpanOf(scene->mRootNode->mChildren, count)) {
        node->mName = "same";
    }
    return scene;
}

Scene ManyMaterials(unsigned count) {
    SceneBuilder scene(kHandMade);
    for (unsigned i = 0; i < count; ++i) {
        std::unique_ptr<aiMesh> mesh = TriangleAt(i);
        std::unique_ptr<aiMaterial> material = Paint({ static_cast<ai_real>(i) / static_cast<ai_real>(count), 0, 0 }, Concat("plg_0x", Hex(i, 4)));
        mesh->mMaterialIndex = scene.AddMaterial(std::move(material));
        scene.Root().mMeshes.push_back(scene.AddMesh(std::move(mesh)));
    }
    return Finish(scene);
}

Scene ManyBones(unsigned count) {
    SceneBuilder scene(kHandMade);
    scene.AddMaterial(Paint(kWhite));
    std::vector<aiVector3D> positions;
    Faces faces;
    std::vector<std::unique_ptr<aiBone>> bones;
    for (unsigned i = 0; i < count; ++i) {
        const auto x = static_cast<ai_real>(i);
        positions.insert(positions.end(), { { x, 0, 0 }, { x + 1, 0, 0 }, { x, 1, 0 } });
        faces.push_back({ 3 * i, 3 * i + 1, 3 * i + 2 });
        aiBone &bone = *bones.emplace_back(std::make_unique<aiBone>());
        bone.mName = scene.AddNode(Concat("bone", i)).mName;
        bone.mNumWeights = 3;
        SetArray(bone.mWeights, { { 3 * i, 1 }, { 3 * i + 1, 1 }, { 3 * i + 2, 1 } });
    }
    std::unique_ptr<aiMesh> mesh = MeshOf(positions, faces);
    MoveAll(bones, mesh->mBones, mesh->mNumBones);
    scene.AddNode("skin").mMeshes = { scene.AddMesh(std::move(mesh)) };
    return Finish(scene);
}

Scene ManyFrames(unsigned count) {
    SceneBuilder scene(kHandMade);
    scene.SetTiming(count - 1, 30);
    std::vector<Pose> poses;
    for (unsigned frame = 0; frame < count; ++frame) {
        poses.push_back({ Vector(frame, 0, 0), Rotation(Vector(0, 1, 0), frame / 10.0) });
    }
    for (unsigned i = 0; i < 40; ++i) {
        Animate(scene, scene.AddNode("mover"), poses);
    }
    return Finish(scene);
}

/// A square with a row of holes across it for each square root of `count`, each hole a little out of line.
PolFile Sieve(unsigned count) {
    const auto side = static_cast<unsigned>(std::ceil(std::sqrt(count)));
    const auto size = static_cast<ai_real>(4 * side + 2);
    PolFile file{ { { 0, 0, 0 }, { size, 0, 0 }, { size, size, 0 }, { 0, size, 0 } }, { { { 0, 1, 2, 3 } } } };
    Random random(count);
    for (unsigned i = 0; i < count; ++i) {
        const unsigned row = i / side;
        const aiVector3D corner(static_cast<ai_real>(4 * (i % side) + 1) + random.Between(0, 1), static_cast<ai_real>(4 * row + 1) + random.Between(0, 1), 0);
        std::vector<std::uint32_t> &hole = file.mPolygons[0].emplace_back();
        for (const aiVector3D &step : { aiVector3D(0, 0, 0), aiVector3D(2, 0, 0), aiVector3D(2, 2, 0), aiVector3D(0, 2, 0) }) {
            hole.push_back(static_cast<std::uint32_t>(file.mVertices.size()));
            file.mVertices.push_back(corner + step);
        }
    }
    return file;
}

std::vector<std::string> Ratios(const std::array<Cost, 2> &costs) {
    return { Fixed(costs[1].mMilliseconds), Fixed(costs[1].mMilliseconds / costs[0].mMilliseconds, 1), Fixed(costs[1].mPeakBytes / costs[0].mPeakBytes, 1) };
}

} // namespace

void MeasureScaling(const std::filesystem::path &folder) {
    struct Case {
        const char *mWhat;
        Scene (*mMake)(unsigned);
        unsigned mFewer;
        const char *mFormats;
    };
    PrintHeading("Ten times as many", { "Of", "Format", "Import ms", "Time", "Memory", "Export ms", "Time", "Memory" });
    for (const Case &test : { Case{ "nodes", ManyNodes, 5000, "pod plg" }, Case{ "equal names", EqualNames, 5000, "pod plg" },
                 Case{ "materials or groups", ManyMaterials, 1500, "pod pol plg poly mesh" }, Case{ "bones", ManyBones, 5000, "pod" }, Case{ "frames", ManyFrames, 5000, "pod" } }) {
        const std::array scenes{ test.mMake(test.mFewer), test.mMake(10 * test.mFewer) };
        for (const std::string_view format : Split(test.mFormats)) {
            const std::string path = folder / Concat("many.", format);
            std::array<Cost, 2> imports;
            std::array<Cost, 2> exports;
            for (unsigned turn = 0; turn < 2 * kScalingRounds; ++turn) {
                exports[turn % 2].KeepBest(MeasureExport(*scenes[turn % 2], std::string(format), path));
                imports[turn % 2].KeepBest(MeasureImportInNewProcess(path));
            }
            PrintRow({ Concat(test.mWhat, ", from ", test.mFewer), UpperCase(format), Join(Ratios(imports), " | "), Join(Ratios(exports), " | ") });
        }
    }
}

void MeasureHoles(const std::filesystem::path &folder) {
    const std::array<std::string, 2> paths{ folder / "fewer.pol", folder / "more.pol" };
    DefaultIOSystem disk;
    WriteWholeFile(disk, paths[0], AsBytes(Sieve(10000).ToBytes()));
    WriteWholeFile(disk, paths[1], AsBytes(Sieve(100000).ToBytes()));
    std::array<Cost, 2> costs;
    for (unsigned turn = 0; turn < 2 * kScalingRounds; ++turn) {
        costs[turn % 2].KeepBest(MeasureImport(paths[turn % 2]));
    }
    PrintHeading("One polygon with holes", { "10,000 holes, ms", "100,000 holes, ms", "Time", "Memory" });
    PrintRow({ Fixed(costs[0].mMilliseconds, 1), Join(Ratios(costs), " | ") });
}

} // namespace Assimp::Legacy::Test
