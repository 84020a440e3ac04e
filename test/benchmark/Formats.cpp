// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Every importer and exporter on one grid, beside Assimp's own.

#include "Legacy/Files.h"
#include "Legacy/MeshBuilder.h"
#include "Legacy/TextWriter.h"
#include "benchmark/Benchmark.h"

#include <assimp/DefaultIOSystem.h>

#include <fstream>

namespace Assimp::Legacy::Test {
namespace {

struct Row {
    std::string mName;
    std::string mExportId; ///< Empty for OFF, which Assimp cannot write.
    std::string mFile;
    bool mOurs = false;
    bool mBinary = false;
    Cost mImport = {};
    Cost mExport = {};
    Cost mFloor = {};
    double mBytes = 0;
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
Cost MeasureFloor(const aiMesh &like, const std::string &path) {
    return Measure([&] {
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
    });
}

std::vector<Row> MeasureGrid(const std::filesystem::path &folder, unsigned side, unsigned rounds, bool withSlowOnes) {
    std::vector<Row> rows{ { "POD", "pod", "a.pod", true, true }, { "POL", "pol", "a.pol", true, true }, { "PLG", "plg", "a.plg", true, false },
        { "POLY", "poly", "a.poly", true, false }, { "MESH", "mesh", "a.mesh", true, false }, { "OFF", "", "a.off", false, false },
        { "binary PLY", "plyb", "b.ply", false, true }, { "text PLY", "ply", "a.ply", false, false }, { "GLB", "glb2", "a.glb", false, true },
        { "OBJ", "objnomtl", "a.obj", false, false } };
    const Scene scene = SceneOf(Grid(side));
    WriteOff(*scene->mMeshes[0], folder / "a.off");
    // Taking turns spreads the machine's slow spells over all formats. GLB and OBJ are slow, and in no ratio.
    const std::size_t quickOnes = rows.size() - 2;
    rows.resize(withSlowOnes ? rows.size() : quickOnes);
    for (unsigned round = 0; round < rounds; ++round) {
        for (Row &row : SpanOf(rows.data(), round == 0 ? rows.size() : quickOnes)) {
            const std::string path = folder / row.mFile;
            if (!row.mExportId.empty()) {
                row.mExport.KeepBest(MeasureExport(*scene, row.mExportId, path));
            }
            row.mBytes = static_cast<double>(std::filesystem::file_size(path));
            Cost import = round == 0 ? MeasureImportInNewProcess(path) : Cost();
            import.mMilliseconds = MeasureImport(path).mMilliseconds;
            row.mImport.KeepBest(import);
            row.mFloor.KeepBest(MeasureFloor(*scene->mMeshes[0], path));
        }
    }
    return rows;
}

void PrintGrid(const std::string &title, const std::vector<Row> &rows) {
    const auto named = [&](const char *name) { return *std::find_if(rows.begin(), rows.end(), [&](const Row &row) { return row.mName == name; }); };
    const auto rate = [](const Row &row) { return row.mBytes / row.mImport.mMilliseconds / 1000; };
    PrintHeading(title, { "Format", "MB", "Floor ms", "Import ms", "/ floor", "MB/s", "/ OFF", "Memory", "Export ms", "PLY / this" });
    for (const Row &row : rows) {
        const double memory = (row.mImport.mPeakBytes - row.mBytes) / row.mImport.mKeptBytes;
        const double ply = named(row.mBinary ? "binary PLY" : "text PLY").mExport.mMilliseconds;
        const bool exports = !row.mExportId.empty();
        PrintRow({ row.mName, Fixed(row.mBytes / 1e6), Fixed(row.mFloor.mMilliseconds), Fixed(row.mImport.mMilliseconds),
                Fixed(row.mImport.mMilliseconds / row.mFloor.mMilliseconds, 2), Fixed(rate(row)), row.mBinary ? "" : Fixed(rate(row) / rate(named("OFF")), 2),
                Fixed(memory, 2), exports ? Fixed(row.mExport.mMilliseconds) : "", exports ? Fixed(ply / row.mExport.mMilliseconds, 2) : "" });
    }
}

} // namespace

void CompareFormats(const std::filesystem::path &folder, bool alsoTenMillion) {
    const std::vector<Row> small = MeasureGrid(folder, 707, 7, true);
    PrintGrid("A million triangles", small);
    if (!alsoTenMillion) {
        return;
    }
    const std::vector<Row> large = MeasureGrid(folder, 2236, 2, false);
    PrintGrid("Ten million triangles", large);
    PrintHeading("Ten million against one million", { "Format", "File", "Import time", "Import memory", "Export time", "Export memory" });
    for (std::size_t i = 0; i < small.size() && small[i].mOurs; ++i) {
        const auto ratio = [&](Cost Row::*cost, double Cost::*what) { return Fixed(large[i].*cost.*what / (small[i].*cost.*what), 1); };
        PrintRow({ small[i].mName, Fixed(large[i].mBytes / small[i].mBytes, 1), ratio(&Row::mImport, &Cost::mMilliseconds), ratio(&Row::mImport, &Cost::mPeakBytes),
                ratio(&Row::mExport, &Cost::mMilliseconds), ratio(&Row::mExport, &Cost::mPeakBytes) });
    }
}

} // namespace Assimp::Legacy::Test
