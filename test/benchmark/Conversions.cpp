// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Whole conversions to GLB by the command, which is what a user waits for.

#include "Legacy/IO/Files.h"
#include "benchmark/Benchmark.h"
#include "benchmark/Process.h"
#include "support/PodFile.h"

#include <assimp/DefaultIOSystem.h>

#include <iostream>

namespace Assimp::Legacy::Test {
namespace {

namespace fs = std::filesystem;

/// PVRTC at 4 bits a pixel, whose colours drift from block to block, with noise between them.
void WriteTexture(const fs::path &path, std::uint32_t side, Random &random) {
    constexpr std::uint32_t kOpaque = 0x80008000;
    std::vector<std::uint32_t> words;
    std::uint32_t color = 0;
    for (std::uint32_t block = 0; block < side * side / 16; ++block) {
        color = random.OneIn(16) ? random.Below(1U << 15) & 0x739C : color;
        words.insert(words.end(), { random.Below(UINT32_MAX), kOpaque | (color + 0x0842) << 16 | color });
    }
    DefaultIOSystem disk;
    WriteWholeFile(disk, path, AsBytes(Pod::Pvr3(Pod::Raw<std::uint32_t>({ 2, 0 }), side, side, Pod::Raw(words))));
}

/// A POD file of small grids, each with a material and a texture of its own.
void WriteTexturedModel(
        const fs::path &path, unsigned meshCount, unsigned gridSide, std::uint32_t textureSide, Random &random) {
    SceneBuilder scene(kHandMade);
    for (unsigned i = 0; i < meshCount; ++i) {
        const std::string name = Concat(path.stem().string(), "-", i);
        WriteTexture(path.parent_path() / (name + ".pvr"), textureSide, random);
        std::unique_ptr<aiMaterial> material = Paint(kWhite, name);
        SetText(*material, { AI_MATKEY_TEXTURE_DIFFUSE(0) }, name + ".pvr");
        std::unique_ptr<aiMesh> mesh = Grid(gridSide);
        SetUvs(*mesh, { mesh->mVertices, mesh->mVertices + mesh->mNumVertices });
        mesh->mMaterialIndex = scene.AddMaterial(std::move(material));
        NodeDraft &node = scene.AddNode(name);
        node.mTransform.a4 = static_cast<ai_real>(i);
        node.mMeshes = { scene.AddMesh(std::move(mesh)) };
    }
    Exporting(*Finish(scene), "pod", path)();
}

double BytesIn(const fs::path &folder) {
    double bytes = 0;
    for (const fs::directory_entry &file : fs::recursive_directory_iterator(folder)) {
        bytes += file.is_regular_file() ? static_cast<double>(file.file_size()) : 0;
    }
    return bytes;
}

/// The rounds of one command.
struct Runs {
    Samples mTimes;
    double mPeakBytes = 0;
    double mOutputBytes = 0;

    /// `command` writes into `output`, which is emptied first.
    void Take(const std::vector<std::string> &command, const fs::path &output) {
        fs::remove_all(output);
        fs::create_directory(output);
        const ProcessUse use = MeasureProcess(command, output.parent_path());
        mTimes.push_back(use.mMilliseconds);
        mPeakBytes = use.mPeakBytes;
        mOutputBytes = BytesIn(output);
    }
};

struct Conversion {
    std::string mName;
    fs::path mFolder;
    fs::path mModel = {}; ///< Empty if the folder has many.
    Runs mOurs = {};
    Runs mOther = {};
};

std::vector<Conversion> MakeConversions(const fs::path &folder) {
    constexpr unsigned kModelsInFolder = 300;
    const auto place = [&](const char *name) {
        fs::create_directory(folder / name);
        return folder / name;
    };
    std::vector<Conversion> all{
        { "2 triangles", place("tiny"), "a.pod" },
        { "A million triangles", place("grid"), "a.pod" },
        { "400 textured meshes", place("fewer"), "a.pod" },
        { "4,000 textured meshes", place("more"), "a.pod" },
        { Concat(kModelsInFolder, " small textured models"), place("many") },
    };
    Random random(1);
    Exporting(*ManyTriangles(2), "pod", folder / "tiny/a.pod")();
    Exporting(*ManyTriangles(1'000'000), "pod", folder / "grid/a.pod")();
    WriteTexturedModel(folder / "fewer/a.pod", 400, 1, 8, random);
    WriteTexturedModel(folder / "more/a.pod", 4000, 1, 8, random);
    for (unsigned i = 0; i < kModelsInFolder; ++i) {
        WriteTexturedModel(folder / Concat("many/", i, ".pod"), 2, 8, 128, random);
    }
    return all;
}

/// The peak, less that of a process with next to nothing to do, over the input plus twice the scene.
std::string MemoryShareOf(const Conversion &conversion, const Conversion &tiny) {
    if (conversion.mModel.empty() || &conversion == &tiny) {
        return "";
    }
    const double input = BytesIn(conversion.mFolder);
    const double scene = MemoryOfImport(conversion.mFolder / conversion.mModel).mKeptBytes;
    return Fixed((conversion.mOurs.mPeakBytes - tiny.mOurs.mPeakBytes) / (input + 2 * scene), 2);
}

void PrintConversions(const std::vector<Conversion> &all) {
    PrintHeading("Whole conversions to GLB, on one core",
            { "Input", "ms", "MB out", "Memory", "Other's ms", "Other's / ours", "Bytes / other's" });
    for (const Conversion &row : all) {
        const Runs &ours = row.mOurs;
        const Runs &other = row.mOther;
        std::vector<std::string> cells{ row.mName, Fixed(Best(ours.mTimes)), Fixed(ours.mOutputBytes / 1e6, 1),
            MemoryShareOf(row, all.front()) };
        if (!other.mTimes.empty()) {
            cells.insert(cells.end(), { Fixed(Best(other.mTimes)), Fixed(Best(other.mTimes) / Best(ours.mTimes), 1),
                                              Fixed(ours.mOutputBytes / other.mOutputBytes, 2) });
        }
        PrintRow(cells);
    }
}

} // namespace

void MeasureConversions(const Bench &bench) {
    constexpr unsigned kRounds = 5;
    constexpr double kLongestRepeated = 20'000; // Milliseconds.
    const fs::path ours = fs::canonical("/proc/self/exe").replace_filename("assimp-legacy");
    const fs::path output = bench.mFolder / "out";
    const std::string gridGlb = bench.mFolder / "grid.glb";
    std::vector<Conversion> all = MakeConversions(bench.mFolder);
    const Conversion &grid = all[1];
    MeasureProcess({ ours, "convert", grid.mFolder / grid.mModel, "-o", gridGlb }, bench.mFolder);
    const bool hasGltfpack = std::system("command -v gltfpack >/dev/null") == 0;
    Runs gltfpack;
    for (unsigned round = 0; round < kRounds; ++round) {
        for (Conversion &conversion : all) {
            const std::string input = conversion.mFolder / conversion.mModel;
            conversion.mOurs.Take({ ours, "convert", input, "-o", output, "-j1" }, output);
            const bool isTooSlow =
                    !conversion.mOther.mTimes.empty() && Best(conversion.mOther.mTimes) > kLongestRepeated;
            if (!bench.mOtherCommand.empty() && !isTooSlow) {
                conversion.mOther.Take({ bench.mOtherCommand, "convert", input, "-o", output, "-j1" }, output);
            }
        }
        if (hasGltfpack) {
            gltfpack.Take({ "gltfpack", "-noq", "-i", gridGlb, "-o", output / "a.glb" }, output);
        }
    }
    PrintConversions(all);
    std::cout << "\nTen times the meshes take " << Fixed(MedianRatio(all[3].mOurs.mTimes, all[2].mOurs.mTimes), 1)
              << " times as long.\n";
    if (hasGltfpack) {
        std::cout << "gltfpack -noq rewrites the million triangles' GLB in " << Fixed(Best(gltfpack.mTimes))
                  << " ms.\n";
    }
}

} // namespace Assimp::Legacy::Test
