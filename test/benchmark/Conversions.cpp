// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Whole conversions by the command, which is what a user waits for.

#include "Legacy/IO/Files.h"
#include "LegacyExtras/Publish/Publisher.h"
#include "benchmark/Benchmark.h"
#include "benchmark/Process.h"
#include "support/PodFile.h"

#include <assimp/DefaultIOSystem.h>

#include <iostream>
#include <numeric>

namespace Assimp::Legacy::Test {
namespace {

namespace fs = std::filesystem;

constexpr const char *kMillionToGlb = "A million triangles to GLB";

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
        PendingNode &node = scene.AddNode(name);
        node.mTransform.a4 = static_cast<ai_real>(i);
        node.mMeshes = { scene.AddMesh(std::move(mesh)) };
    }
    Exporting(*Finish(scene), "pod", path)();
}

/// A POD file of a tree of nodes, each of which moves and turns at every frame.
void WriteMovingRig(const fs::path &path, unsigned nodeCount, unsigned frameCount) {
    SceneBuilder scene(kHandMade);
    scene.AddMaterial(Paint(kWhite));
    scene.SetTiming(frameCount - 1, 30);
    std::vector<PendingNode *> nodes{ &scene.AddNode("body") };
    nodes[0]->mMeshes = { scene.AddMesh(Box()) };
    for (unsigned i = 0; i < nodeCount; ++i) {
        std::vector<Pose> poses;
        for (unsigned frame = 0; frame < frameCount; ++frame) {
            const double swing = std::sin(i + frame / 20.0) / 3;
            poses.push_back({ Vector(0, 1 + swing, 0), Rotation(Vector(0, 0, 1), swing) });
        }
        nodes.push_back(&scene.AddNode(Concat("bone", i)));
        nodes.back()->mParent = nodes[i / 3];
        Animate(scene, *nodes.back(), poses);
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
    fs::path mInput;
    std::vector<std::string> mFlags = {};
    std::string mBase = {}; ///< The name of an earlier conversion, against which this one is held.
    Runs mOurs = {};
    Runs mOther = {};
};

/// Makes the inputs, each in a folder of its own, and lists what is done with them.
class ConversionList {
public:
    ConversionList(fs::path folder, std::string command) : mFolder(std::move(folder)), mCommand(std::move(command)) {}

    void AddGrids() {
        const fs::path tiny = NewFolder() / "a.pod";
        Exporting(*ManyTriangles(2), "pod", tiny)();
        mAll.push_back({ "2 triangles to GLB", tiny });
        const fs::path grid = NewFolder() / "a.pod";
        Exporting(*ManyTriangles(1'000'000), "pod", grid)();
        mAll.push_back({ kMillionToGlb, grid });
        for (const auto &[name, id] :
                { std::pair("FBX", "fbx"), std::pair("binary STL", "stlb"), std::pair("binary PLY", "plyb"),
                        std::pair("OBJ", "obj"), std::pair("PLG", "plg"), std::pair("POLY", "poly") }) {
            mAll.push_back({ Concat("A million triangles to ", name), grid, { "--to", id }, kMillionToGlb });
        }
    }

    void AddTexturedModels() {
        AddWithTenTimes(400, [&](unsigned meshes) {
            const fs::path model = NewFolder() / "a.pod";
            WriteTexturedModel(model, meshes, 1, 8, mRandom);
            return Conversion{ Concat(meshes, " textured meshes to GLB"), model };
        });
        mAll.push_back({ "A folder of 300 small textured models to GLB", FolderOfModels(300, 128) });
    }

    void AddRigs() {
        AddWithTenTimes(3000, [&](unsigned bones) {
            const fs::path model = NewFolder() / "a.pod";
            Exporting(*ManyBones(bones), "pod", model)();
            return Conversion{ Concat(bones, " bones to GLB"), model };
        });
    }

    void AddPutBacks() {
        constexpr unsigned kNodes = 200;
        AddWithTenTimes(1000, [&](unsigned frames) {
            const fs::path original = NewFolder() / "a.pod";
            WriteMovingRig(original, kNodes, frames);
            return Conversion{ Concat("--like, ", frames, " frames of ", kNodes, " nodes"),
                TakenOut(original) / "a.glb", { "--to", "pod", "--like", original } };
        });
        AddWithTenTimes(100, [&](unsigned models) {
            const fs::path game = FolderOfModels(models, 32);
            return Conversion{ Concat("--like, a folder of ", models, " edits"), TakenOut(game), { "--like", game } };
        });
        AddWithTenTimes(100, [&](unsigned models) {
            const fs::path game = NewFolder();
            for (unsigned i = 0; i < models; ++i) {
                const fs::path folder = game / Concat("level", i);
                fs::create_directory(folder);
                WriteTexturedModel(folder / "prop.pod", 2, 8, 32, mRandom);
            }
            return Conversion{ Concat("--like, ", models, " edits in a subfolder each"), TakenOut(game),
                { "--like", game } };
        });
    }

    /// A new folder with the GLB of each model in `input`.
    fs::path TakenOut(const fs::path &input) {
        fs::path folder = NewFolder();
        MeasureProcess({ mCommand, "convert", input, "-o", folder }, mFolder);
        return folder;
    }

    std::vector<Conversion> &All() { return mAll; }

    const Conversion &Named(const std::string &name) const {
        return *std::find_if(mAll.begin(), mAll.end(), [&](const Conversion &row) { return row.mName == name; });
    }

private:
    fs::path NewFolder() {
        fs::path folder = mFolder / Concat("input", ++mFolderCount);
        fs::create_directory(folder);
        return folder;
    }

    fs::path FolderOfModels(unsigned count, std::uint32_t textureSide) {
        fs::path folder = NewFolder();
        for (unsigned i = 0; i < count; ++i) {
            WriteTexturedModel(folder / Concat(i, ".pod"), 2, 8, textureSide, mRandom);
        }
        return folder;
    }

    void AddWithTenTimes(unsigned count, const std::function<Conversion(unsigned)> &make) {
        const std::string base = mAll.emplace_back(make(count)).mName;
        mAll.emplace_back(make(10 * count)).mBase = base;
    }

    fs::path mFolder;
    std::string mCommand;
    unsigned mFolderCount = 0;
    Random mRandom{ 1 };
    std::vector<Conversion> mAll;
};

/// A slow command needs fewer rounds, because it outlasts more of the noise.
void RunOnceMore(Runs &runs, const std::string &command, const Conversion &conversion, const fs::path &output) {
    constexpr double kMillisecondsForEach = 8000;
    if (std::accumulate(runs.mTimes.begin(), runs.mTimes.end(), 0.0) < kMillisecondsForEach) {
        std::vector<std::string> words{ command, "convert", conversion.mInput, "-o", output, "-j1" };
        words.insert(words.end(), conversion.mFlags.begin(), conversion.mFlags.end());
        runs.Take(words, output);
    }
}

/// The peak, less that of a process with next to nothing to do, over the input plus twice the scene.
std::string MemoryShareOf(const Conversion &conversion, const Conversion &tiny) {
    if (conversion.mInput.extension() != ".pod" || &conversion == &tiny) {
        return "";
    }
    const double input = BytesIn(conversion.mInput.parent_path());
    const double scene = MemoryOfImport(conversion.mInput).mKeptBytes;
    return Fixed((conversion.mOurs.mPeakBytes - tiny.mOurs.mPeakBytes) / (input + 2 * scene), 2);
}

/// The best time, and that over the best of `base`, if there is one.
std::vector<std::string> TimeCellsOf(const Runs &runs, const Runs *base) {
    if (runs.mTimes.empty()) {
        return { "", "" };
    }
    const double time = Best(runs.mTimes);
    return { Fixed(time), base != nullptr && !base->mTimes.empty() ? Fixed(time / Best(base->mTimes), 1) : "" };
}

void PrintConversions(ConversionList &list) {
    PrintHeading("Whole conversions, on one core",
            { "Job", "ms", "Times its base", "Other's ms", "Other's times its base", "MB out", "Memory" });
    for (const Conversion &row : list.All()) {
        const Conversion *const base = row.mBase.empty() ? nullptr : &list.Named(row.mBase);
        const std::vector<std::string> ours = TimeCellsOf(row.mOurs, base != nullptr ? &base->mOurs : nullptr);
        const std::vector<std::string> other = TimeCellsOf(row.mOther, base != nullptr ? &base->mOther : nullptr);
        PrintRow({ row.mName, ours[0], ours[1], other[0], other[1], Fixed(row.mOurs.mOutputBytes / 1e6, 1),
                MemoryShareOf(row, list.All().front()) });
    }
}

} // namespace

void MeasureConversions(const Bench &bench) {
    constexpr unsigned kRounds = 5;
    const std::string ours = fs::canonical("/proc/self/exe").replace_filename("assimp-legacy");
    const fs::path output = bench.mFolder / "out";
    ConversionList list(bench.mFolder, ours);
    list.AddGrids();
    list.AddTexturedModels();
    list.AddRigs();
    list.AddPutBacks();
    const std::string gridGlb = list.TakenOut(list.Named(kMillionToGlb).mInput) / "a.glb";
    const bool hasGltfpack = std::system("command -v gltfpack >/dev/null") == 0;
    Runs gltfpack;
    for (unsigned round = 0; round < kRounds; ++round) {
        for (Conversion &conversion : list.All()) {
            RunOnceMore(conversion.mOurs, ours, conversion, output);
            try {
                if (!bench.mOtherCommand.empty() && (round == 0 || !conversion.mOther.mTimes.empty())) {
                    RunOnceMore(conversion.mOther, bench.mOtherCommand, conversion, output);
                }
            } catch (const Error &) {
                std::cerr << "The other build cannot do this: " << conversion.mName << '\n';
            }
        }
        if (hasGltfpack) {
            gltfpack.Take({ "gltfpack", "-noq", "-i", gridGlb, "-o", output / "a.glb" }, output);
        }
    }
    PrintConversions(list);
    if (hasGltfpack) {
        std::cout << "\ngltfpack -noq rewrites the million triangles' GLB in " << Fixed(Best(gltfpack.mTimes))
                  << " ms.\n";
    }
}

} // namespace Assimp::Legacy::Test
