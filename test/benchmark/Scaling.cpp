// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What ten times as many of a thing cost.

#include "Legacy/IO/Files.h"
#include "LegacyExtras/Publish/Publisher.h"
#include "benchmark/Benchmark.h"
#include "support/PolFile.h"

#include <assimp/DefaultIOSystem.h>

#include <future>
#include <utility>

namespace Assimp::Legacy::Test {
namespace {

std::unique_ptr<aiMesh> TriangleAt(unsigned place) {
    const auto x = static_cast<ai_real>(place);
    return MeshOf({ { x, 0, 0 }, { x + 1, 0, 0 }, { x, 1, 0 } }, { { 0, 1, 2 } });
}

Scene ManyNodes(unsigned count) {
    SceneBuilder scene(kHandMade);
    scene.AddMaterial(Paint(kWhite));
    const unsigned mesh = scene.AddMesh(TriangleAt(0));
    for (unsigned i = 0; i < count; ++i) {
        PendingNode &node = scene.AddNode(Concat("node", i));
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
        std::unique_ptr<aiMaterial> material =
                Paint({ static_cast<ai_real>(i) / static_cast<ai_real>(count), 0, 0 }, Concat("plg_0x", Hex(i, 4)));
        mesh->mMaterialIndex = scene.AddMaterial(std::move(material));
        scene.Root().mMeshes.push_back(scene.AddMesh(std::move(mesh)));
    }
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
        const aiVector3D corner(static_cast<ai_real>(4 * (i % side) + 1) + random.Between(0, 1),
                static_cast<ai_real>(4 * row + 1) + random.Between(0, 1), 0);
        std::vector<std::uint32_t> &hole = file.mPolygons[0].emplace_back();
        for (const aiVector3D &step :
                { aiVector3D(0, 0, 0), aiVector3D(2, 0, 0), aiVector3D(2, 2, 0), aiVector3D(0, 2, 0) }) {
            hole.push_back(static_cast<std::uint32_t>(file.mVertices.size()));
            file.mVertices.push_back(corner + step);
        }
    }
    return file;
}

enum Size : std::size_t { kSmall, kLarge };

/// The large case's time, its time over the small case's, and the same for memory.
std::string Growth(
        const Bench &bench, const std::function<Work(Size)> &workFor, const std::function<MemoryUse(Size)> &memoryOf) {
    const double smallPeak = memoryOf(kSmall).mPeakBytes;
    const double largePeak = memoryOf(kLarge).mPeakBytes;
    const auto time = [&](Size size, unsigned runs) {
        double sum = 0;
        for (unsigned run = 0; run < runs; ++run) {
            sum += bench.mStopwatch.Milliseconds(workFor(size));
        }
        return sum / runs;
    };
    // Each large run is set against the ten small ones around it, which last as long and so meet the same noise.
    constexpr unsigned kRounds = 7;
    Samples large;
    Samples small;
    for (double before = time(kSmall, 5); large.size() < kRounds;) {
        large.push_back(time(kLarge, 1));
        const double after = time(kSmall, 5);
        small.push_back((std::exchange(before, after) + after) / 2);
    }
    return Concat(
            Fixed(Best(large)), " | ", Fixed(MedianRatio(large, small), 1), " | ", Fixed(largePeak / smallPeak, 1));
}

std::string GrowthOfImport(const Bench &bench, const std::array<std::string, 2> &paths) {
    const auto importing = [&](Size size) { return Importing(paths[size]); };
    return Growth(bench, importing, [&](Size size) { return MemoryOfImport(paths[size]); });
}

std::array<std::string, 2> PathsFor(const Bench &bench, std::string_view format) {
    return { bench.mFolder / Concat("small.", format), bench.mFolder / Concat("large.", format) };
}

} // namespace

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

void MeasureScaling(const Bench &bench) {
    struct Case {
        const char *mWhat;
        Scene (*mMake)(unsigned);
        unsigned mFewer;
        const char *mFormats;
    };
    constexpr const char *kAll = "pod pol plg poly mesh";
    PrintHeading("Ten times as many", { "Of", "Format", "Import ms", "Time", "Memory", "Export ms", "Time", "Memory" });
    for (const Case &test : { Case{ "triangles", ManyTriangles, 1'000'000, kAll },
                 Case{ "nodes", ManyNodes, 20'000, "pod plg" }, Case{ "equal names", EqualNames, 20'000, "pod plg" },
                 Case{ "materials or groups", ManyMaterials, 6000, kAll }, Case{ "bones", ManyBones, 20'000, "pod" },
                 Case{ "frames", ManyFrames, 5000, "pod" } }) {
        // Another thread has another heap. The holes that building a scene leaves in this one would slow the small case
        // alone.
        const auto make = [&](unsigned count) { return std::async(std::launch::async, test.mMake, count).get(); };
        const std::array scenes{ make(test.mFewer), make(10 * test.mFewer) };
        for (const std::string_view format : Split(test.mFormats)) {
            const std::array<std::string, 2> paths = PathsFor(bench, format);
            const auto exporting = [&](Size size) {
                return Exporting(*scenes[size], std::string(format), paths[size]);
            };
            const std::string exports = Growth(bench, exporting, [&](Size size) { return MemoryOf(exporting(size)); });
            PrintRow({ Concat(test.mWhat, ", from ", test.mFewer), UpperCase(format), GrowthOfImport(bench, paths),
                    exports });
            std::filesystem::remove(paths[kLarge]);
        }
    }
}

void MeasureHoles(const Bench &bench) {
    const std::array<std::string, 2> paths = PathsFor(bench, "pol");
    DefaultIOSystem disk;
    WriteWholeFile(disk, paths[kSmall], AsBytes(Sieve(10'000).ToBytes()));
    WriteWholeFile(disk, paths[kLarge], AsBytes(Sieve(100'000).ToBytes()));
    PrintHeading("One polygon with ten times as many holes", { "From", "Import ms", "Time", "Memory" });
    PrintRow({ "10000", GrowthOfImport(bench, paths) });
}

} // namespace Assimp::Legacy::Test
