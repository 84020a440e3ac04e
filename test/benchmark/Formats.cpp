// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Every importer and exporter on one grid, beside Assimp's own.

#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/IO/Files.h"
#include "Legacy/Text/TextWriter.h"
#include "LegacyExtras/Publish/Publisher.h"
#include "benchmark/Benchmark.h"

#include <assimp/DefaultIOSystem.h>

#include <fstream>

namespace Assimp::Legacy::Test {
namespace {

struct Row {
    std::string mName;
    std::string mExportId; ///< Empty for OFF, which Assimp cannot write.
    std::string mFile;
    bool mBinary = false;
    Samples mFloor = {};
    Samples mImport = {};
    Samples mExport = {};
    double mBytes = 0;
    MemoryUse mMemory = {};
};

void WriteOff(const aiMesh &mesh, const std::string &path) {
    TextWriter text;
    text.Word("OFF").EndLine();
    text.Number(mesh.mNumVertices).Number(mesh.mNumFaces).Number(0).EndLine();
    for (const aiVector3D &position : SpanOf(mesh.mVertices, mesh.mNumVertices)) {
        text.Vector(position).EndLine();
    }
    for (const aiFace &face : FacesOf(mesh)) {
        text.Indices(CornersOf(face), 0).EndLine();
    }
    DefaultIOSystem disk;
    WriteWholeFile(disk, path, text.Finish());
}

/// What any importer must do: read the file, and allocate the finished mesh.
Work Floor(const aiMesh &like, const std::string &path) {
    return [&like, path] {
        const std::size_t size = std::filesystem::file_size(path);
        const std::unique_ptr<char, void (*)(void *)> file(static_cast<char *>(std::malloc(size)), std::free);
        std::ifstream(path, std::ios::binary).read(file.get(), static_cast<std::streamsize>(size));
        auto mesh = std::make_shared<aiMesh>();
        Allocate(mesh->mVertices, mesh->mNumVertices, like.mNumVertices);
        mesh->mNumFaces = like.mNumFaces;
        mesh->mFaces = new aiFace[like.mNumFaces];
        for (aiFace &face : FacesOf(*mesh)) {
            face.mIndices = new unsigned[face.mNumIndices = 3];
        }
        return mesh;
    };
}

void TakeTurn(const Bench &bench, const aiScene &scene, Row &row) {
    const auto time = [&](Samples &samples, const Work &work) {
        samples.push_back(bench.mStopwatch.Milliseconds(work));
    };
    const std::string path = bench.mFolder / row.mFile;
    if (row.mExportId.empty()) {
        WriteOff(*scene.mMeshes[0], path);
    } else {
        time(row.mExport, Exporting(scene, row.mExportId, path));
    }
    time(row.mFloor, Floor(*scene.mMeshes[0], path));
    time(row.mImport, Importing(path));
    if (row.mBytes == 0) {
        row.mBytes = static_cast<double>(std::filesystem::file_size(path));
        row.mMemory = MemoryOfImport(path);
    }
    std::filesystem::remove(path); // Otherwise the system would be writing it to disk during the next turn.
}

std::vector<Row> MeasureGrid(const Bench &bench, const aiScene &scene, unsigned rounds) {
    // Each format's turn is close to that of the one it is held against.
    std::vector<Row> rows{ { "POD", "pod", "a.pod", true }, { "POL", "pol", "a.pol", true },
        { "binary PLY", "plyb", "a.ply", true }, { "PLG", "plg", "a.plg" }, { "POLY", "poly", "a.poly" },
        { "OFF", "", "a.off" }, { "MESH", "mesh", "a.mesh" }, { "text PLY", "ply", "a.ply" } };
    for (unsigned round = 0; round < rounds; ++round) {
        for (Row &row : rows) {
            TakeTurn(bench, scene, row);
        }
    }
    return rows;
}

void PrintGrid(const std::string &title, const std::vector<Row> &rows) {
    const auto named = [&](const char *name) {
        return *std::find_if(rows.begin(), rows.end(), [&](const Row &row) { return row.mName == name; });
    };
    PrintHeading(title, { "Format", "MB", "Floor ms", "Import ms", "/ floor", "MB/s", "/ OFF", "Memory", "Export ms",
                                "PLY / this" });
    const Row off = named("OFF");
    for (const Row &row : rows) {
        const double overOff = MedianRatio(off.mImport, row.mImport) * row.mBytes / off.mBytes;
        const double memory = (row.mMemory.mPeakBytes - row.mBytes) / row.mMemory.mKeptBytes;
        const Samples ply = named(row.mBinary ? "binary PLY" : "text PLY").mExport;
        const bool exports = !row.mExport.empty();
        PrintRow({ row.mName, Fixed(row.mBytes / 1e6), Fixed(Best(row.mFloor)), Fixed(Best(row.mImport)),
                Fixed(MedianRatio(row.mImport, row.mFloor), 2), Fixed(row.mBytes / Best(row.mImport) / 1000),
                row.mBinary ? "" : Fixed(overOff, 2), Fixed(memory, 2), exports ? Fixed(Best(row.mExport)) : "",
                exports ? Fixed(MedianRatio(ply, row.mExport), 2) : "" });
    }
}

} // namespace

void CompareOnAMillion(const Bench &bench) {
    const Scene scene = ManyTriangles(1'000'000);
    std::vector<Row> rows = MeasureGrid(bench, *scene, 15);
    // These are slow, and no aim is stated against them.
    TakeTurn(bench, *scene, rows.emplace_back(Row{ "GLB", "glb2", "a.glb", true }));
    TakeTurn(bench, *scene, rows.emplace_back(Row{ "OBJ", "objnomtl", "a.obj" }));
    PrintGrid("A million triangles", rows);
}

void CompareOnTenMillion(const Bench &bench) {
    PrintGrid("Ten million triangles", MeasureGrid(bench, *ManyTriangles(10'000'000), 7));
}

} // namespace Assimp::Legacy::Test
