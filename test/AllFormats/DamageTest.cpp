// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/Files.h"
#include "Legacy/Images/TextureContainers.h"
#include "Plugin/Formats.h"
#include "fuzz/Targets.h"
#include "support/Harness.h"
#include "support/PodFile.h"

#include <assimp-legacy/registry.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>

#include <thread>

namespace Assimp::Legacy::Test {
namespace {

/// An importer with only one format, so that Ogre's never answers for a damaged .mesh.
struct LoneImporter {
    Disk mDisk;
    Importer mImporter;

    LoneImporter() {
        BaseImporter *const ogre = mImporter.GetImporter("mesh");
        mImporter.UnregisterLoader(ogre);
        delete ogre;
        Register(mImporter);
        mImporter.SetIOHandler(NewMemoryIO(mDisk));
    }

    /// Empty if the scene validates.
    std::string Read(const std::string &path) {
        mDisk.mAskedFor.clear();
        return mImporter.ReadFile(path, aiProcess_ValidateDataStructure) != nullptr ? "" : mImporter.GetErrorString();
    }
};

TEST(Damage, EverySampleCutAtEveryLengthValidatesOrIsRefusedWithItsPlace) {
    LoneImporter lone;
    for (const auto &[id, name] : kSamples) {
        const std::string plain = Sample(name);
        for (const std::string &whole : { plain, std::string(AsText(Gzip(AsBytes(plain)))) }) {
            for (std::size_t length = 1; length < whole.size(); ++length) {
                lone.mDisk.mFiles[name] = whole.substr(0, length);
                const std::string error = lone.Read(name);
                const bool isText = id != "pod" && id != "pol" && whole.size() == plain.size();
                ASSERT_TRUE((error.empty() && isText) || StartsWith(error, UpperCase(id) + ": byte ") ||
                            StartsWith(error, UpperCase(id) + ": line "))
                        << length << ": " << error;
            }
        }
    }
    EXPECT_EQ(lone.mDisk.mOpenStreams, 0);
    const std::string texture = Sample("flag.pvr");
    for (std::size_t length = 0; length < texture.size(); ++length) {
        const Buffer cut(AsBytes(texture).Slice(0, length));
        ASSERT_THAT(FailureOf([&] { TexelsOfPvr(cut).Decode(cut); }), testing::StartsWith("byte "));
    }
}

TEST(Damage, AReadThatFailsIsReported) {
    LoneImporter lone;
    for (const auto &[id, name] : kSamples) {
        const std::size_t size = (lone.mDisk.mFiles[name] = Sample(name)).size();
        for (const std::size_t at : { std::size_t{ 0 }, size / 2, size - 1 }) {
            lone.mDisk.mReadsFailAt = at;
            EXPECT_EQ(lone.Read(name), Concat(UpperCase(id), ": byte ", at, ": a read of \"", name, "\" failed"));
        }
    }
    EXPECT_EQ(lone.mDisk.mOpenStreams, 0);
}

TEST(Damage, AWriteThatFailsIsReportedAndTheOldFileComesBack) {
    const Scene scene = SceneOf(Box());
    for (const auto &[id, name] : kSamples) {
        const std::size_t size = Save(*scene, id).Content().size();
        for (const std::size_t at : { std::size_t{ 3 }, size / 2, size - 1 }) {
            Disk disk{ { { name, "old" } }, SIZE_MAX, at };
            Exporter exporter;
            Register(exporter);
            exporter.SetIOHandler(NewMemoryIO(disk));
            EXPECT_EQ(exporter.Export(scene.get(), id, name), aiReturn_FAILURE);
            EXPECT_EQ(
                    exporter.GetErrorString(), Concat(UpperCase(id), ": cannot write \"", name, "\": a write failed"));
            EXPECT_EQ(disk.mFiles.at(name), "old");
            EXPECT_EQ(disk.mOpenStreams, 0);
        }
    }
}

TEST(Damage, ANameInAModelLeadsNowhereOutsideItsFolder) {
    const Lines escapes{
        "../secret.pvr",
        "..\\secret.pvr",
        "/secret.pvr",
        "sub/../../secret.pvr",
        "C:secret.pvr",
        ".. /secret.pvr",
    };
    for (const std::string &name : escapes) {
        Disk disk{ { { "../m/a.pod", Pod::Textured(name) }, { "../m/a.poly", "BINVERTEX 0\nINCLUDE \"" + name + "\"" },
                { "../m/" + name, Pod::Pvr2(0x16, 1, 1, "x") } } };
        EXPECT_EQ(LoadFrom(disk, "../m/a.pod")->mNumTextures, 0U) << name;
        EXPECT_THAT(LoadFrom(disk, "../m/a.poly").mError,
                testing::EndsWith("there is no such file in the model's own folder"));
        for (const std::string &path : disk.mAskedFor) {
            EXPECT_THAT(
                    path, testing::AllOf(testing::StartsWith("../m/"), testing::Not(testing::StartsWith("../m/."))));
            EXPECT_EQ(path.find_first_of("/\\: ", std::string_view("../m/").size()), std::string::npos) << path;
        }
    }
}

TEST(Damage, SavedFuzzInputsFindNoFault) {
    std::size_t count = 0;
    for (const auto &entry : std::filesystem::recursive_directory_iterator(PROJECT_FOLDER "/test/fuzz/saved")) {
        if (entry.is_regular_file()) {
            EXPECT_EQ(Fuzz(entry.path().parent_path().filename().string(), Buffer(AsBytes(ReadText(entry.path())))), "")
                    << entry.path();
            ++count;
        }
    }
    EXPECT_GE(count, 10U);
}

TEST(Threads, EightImportAndExportAtOnce) {
    const auto convertAll = [](Lines &results) {
        for (const auto &[from, name] : kSamples) {
            const Loaded loaded = LoadFile(PROJECT_FOLDER "/models/" + name);
            for (const auto &[to, unused] : kSamples) {
                results.push_back(Save(*loaded, to + ".gz").Content());
            }
        }
    };
    std::array<Lines, 8> results;
    std::vector<std::thread> threads;
    threads.reserve(results.size());
    for (Lines &result : results) {
        threads.emplace_back(convertAll, std::ref(result));
    }
    std::for_each(threads.begin(), threads.end(), std::mem_fn(&std::thread::join));
    Lines alone;
    convertAll(alone);
    EXPECT_EQ(std::count(results.begin(), results.end(), alone), 8);
}

} // namespace
} // namespace Assimp::Legacy::Test
