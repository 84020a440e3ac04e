// SPDX-License-Identifier: BSD-3-Clause

#include "fuzz/Targets.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Polygons/Triangulator.h"
#include "LegacyExtras/Normalize/NormalizedScene.h"
#include "Plugin/Formats.h"
#include "fuzz/PictureTarget.h"
#include "fuzz/PodClipTarget.h"
#include "fuzz/PutBackTarget.h"
#include "support/GlbFile.h"
#include "support/MemoryIO.h"

#include <assimp-legacy/export.h>
#include <assimp-legacy/registry.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>

#include <cmath>

namespace Assimp::Legacy::Test {
namespace {

/// Kept from one input to the next: making an Importer costs more than a small import.
struct Bench {
    Disk mDisk;
    Importer mImporter;
    Exporter mExporter;
    Importer mReimporter;

    Bench() {
        Register(mImporter);
        Register(mExporter);
        Register(mReimporter);
        mImporter.SetIOHandler(NewMemoryIO(mDisk));
        mExporter.SetIOHandler(NewMemoryIO(mDisk));
        mReimporter.SetIOHandler(NewMemoryIO(mDisk));
    }
};

/// The GLB is read back as it is written, since Assimp's importer is not under test. Of the project's other writers,
/// the sanitizers are the judge.
std::string WriteGlbAndReadBack(const aiScene &scene, Exporter &exporter, const Disk &disk) {
    for (const char *id : { "fbx", "fbxa", "obj", "plyb", "stlb" }) {
        Legacy::Export(exporter, &scene, id, Concat("out.", id).c_str());
    }
    if (Legacy::Export(exporter, &scene, "glb2", "out.glb") != aiReturn_SUCCESS) {
        return Concat("the export to GLB failed: ", exporter.GetErrorString());
    }
    try {
        const GlbFile file(disk.mFiles.at("out.glb"));
    } catch (const Error &error) {
        return error.what();
    }
    return {};
}

std::string ExportAndReadBack(const aiScene &scene, Exporter &exporter, Importer &importer) {
    for (const Format &format : Formats()) {
        const std::string path = Concat("out.", format.mInfo.mId);
        if (exporter.Export(&scene, format.mInfo.mId, path) != aiReturn_SUCCESS) {
            if (!StartsWith(exporter.GetErrorString(), format.mInfo.mName)) {
                return Concat("the export to ", path, " failed without its own message: ", exporter.GetErrorString());
            }
        } else if (importer.ReadFile(path, aiProcess_ValidateDataStructure) == nullptr) {
            return Concat("the exported ", path, " does not import: ", importer.GetErrorString());
        }
    }
    return {};
}

/// The input is the model. After each "<file>" in it come the companions "a.bo", "a.bv" and "a.pvr".
std::string FuzzImporter(std::string_view extension, std::string_view input) {
    constexpr std::string_view kSeparator = "<file>";
    const std::string path = Concat("a.", extension);
    static Bench bench;
    auto &[disk, importer, exporter, reimporter] = bench;
    disk = {};
    for (const std::string &name : { path, std::string("a.bo"), std::string("a.bv"), std::string("a.pvr") }) {
        const std::string &content = disk.mFiles[name] = input.substr(0, input.find(kSeparator));
        input.remove_prefix(std::min(input.size(), content.size() + kSeparator.size()));
    }
    // What our importer does not claim would go to Ogre's, which is not under test.
    if (extension == "mesh" && !importer.GetImporter("mesh")->CanRead(path, importer.GetIOHandler(), true)) {
        return {};
    }
    if (const aiScene *const scene = importer.ReadFile(path, aiProcess_ValidateDataStructure)) {
        const std::string fault = WriteGlbAndReadBack(*scene, exporter, disk);
        return !fault.empty() ? fault : ExportAndReadBack(*scene, exporter, reimporter);
    }
    return StartsWith(importer.GetErrorString(), UpperCase(extension) + ": ") ? "" : importer.GetErrorString();
}

/// Assimp's loader, which is not instrumented, must survive whatever the rewrite lets through.
std::string FuzzGltf(Bytes input) {
    static Bench bench;
    auto &[disk, importer, exporter, reimporter] = bench;
    disk = { { { "a.gltf", std::string(AsText(input)) } } };
    const aiScene *const scene = importer.ReadFile("a.gltf", aiProcess_ValidateDataStructure);
    if (scene == nullptr) {
        return *importer.GetErrorString() == '\0' ? "the import failed without a cause" : "";
    }
    const std::string fault = WriteGlbAndReadBack(*scene, exporter, disk);
    const bool isRefusal = StartsWith(exporter.GetErrorString(), "GLB: ");
    if (!fault.empty()) {
        return isRefusal ? "" : fault;
    }
    return ExportAndReadBack(NormalizedScene(*scene).Scene(), exporter, reimporter);
}

/// Each corner is three bytes: x, y, and flags that end a contour or nudge the point. A small grid makes for many ties.
std::string FuzzTriangulator(Bytes input) {
    std::vector<aiVector3D> corners;
    std::vector<std::uint32_t> ends;
    for (; input.size() >= 3; input = input.From(3)) {
        const auto x = static_cast<float>(input[0]);
        const auto y = static_cast<float>(input[1]);
        corners.emplace_back(
                (input[2] & 2) != 0 ? std::nextafter(x, 256.0F) : x, y, (input[2] & 4) != 0 ? 0.3F * x + 0.1F * y : 0);
        if ((input[2] & 1) != 0 || input.size() < 6) {
            ends.push_back(static_cast<std::uint32_t>(corners.size()));
        }
    }
    const Triangulation result = corners.empty() ? Triangulation{ {}, false } : Triangulate(corners, ends);
    std::map<std::pair<std::uint32_t, std::uint32_t>, int> edges;
    for (const Triangle &triangle : result.mTriangles) {
        for (std::size_t i = 0; i < 3; ++i) {
            if (triangle[i] >= corners.size() ||
                    (++edges[{ triangle[i], triangle[(i + 1) % 3] }] > 1 && result.mSound)) {
                return "a corner is out of range, or two triangles overlap along an edge";
            }
        }
    }
    for (std::uint32_t contour = 0, start = 0; result.mSound && contour < ends.size(); start = ends[contour++]) {
        for (std::uint32_t corner = start, before = ends[contour] - 1; corner < ends[contour]; before = corner++) {
            if (edges.count({ before, corner }) + edges.count({ corner, before }) != 1) {
                return "an edge of a sound contour is not used exactly once";
            }
        }
    }
    return {};
}

} // namespace

std::string Fuzz(std::string_view target, Bytes input) {
    const std::map<std::string_view, std::string (*)(Bytes)> others{
        { "gltf", FuzzGltf },
        { "pvr", FuzzPvr },
        { "clip", FuzzPodClip },
        { "put-back", FuzzPutBack },
        { "triangulator", FuzzTriangulator },
    };
    const auto other = others.find(target);
    return other != others.end() ? other->second(input) : FuzzImporter(target, AsText(input));
}

} // namespace Assimp::Legacy::Test
