// SPDX-License-Identifier: BSD-3-Clause

#include "fuzz/PutBackTarget.h"

#include "support/MemoryIO.h"
#include "support/Scenes.h"

#include <assimp-legacy/config.h>
#include <assimp-legacy/registry.h>
#include <assimp/Exporter.hpp>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>

namespace Assimp::Legacy::Test {
namespace {

constexpr std::string_view kBeforeClip = "<file>";
constexpr const char *kOriginalPath = "game/a.pod";
constexpr const char *kOriginalClipPath = "game/a_run.pod";

Scene SwingingArm(bool isClip) {
    SceneBuilder scene(kHandMade);
    scene.SetTiming(2, 30);
    PendingNode &skin = scene.AddNode("skin");
    PendingNode &arm = scene.AddNode("arm");
    PendingNode &hand = scene.AddNode("hand");
    hand.mParent = &arm;
    if (isClip) {
        Animate(scene, hand, { {}, { { 1, 0, 0 }, {} }, { { 0, 1, 0 }, Rotation(0, 1, 0, 0) } });
    } else {
        std::unique_ptr<aiMesh> mesh = MeshOf({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } }, { { 0, 1, 2 } });
        SetUvs(*mesh, { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } });
        AddBone(*mesh, "arm", {}, { { 0, 1 }, { 1, 0.5 } });
        AddBone(*mesh, "hand", {}, { { 1, 0.5 }, { 2, 1 } });
        scene.AddMaterial(Paint({ 1, 0, 0 }));
        skin.mMeshes = { scene.AddMesh(std::move(mesh)) };
    }
    return Finish(scene);
}

/// Kept from one input to the next: making an Importer costs more than a small import.
class PutBackBench {
public:
    PutBackBench() {
        Register(mExporter);
        mExporter.SetIOHandler(NewMemoryIO(mDisk));
        for (Importer *importer : { &mSeedImporter, &mImporter, &mReimporter }) {
            Register(*importer);
            importer->SetIOHandler(NewMemoryIO(mDisk));
        }
        mExporter.Export(SwingingArm(false).get(), "pod", kOriginalPath);
        mExporter.Export(SwingingArm(true).get(), "pod", kOriginalClipPath);
        mSeed = Concat(mDisk.mFiles[kOriginalPath], kBeforeClip, mDisk.mFiles[kOriginalClipPath]);
        Open(mSeedImporter, kOriginalClipPath);
    }

    const std::string &Seed() const { return mSeed; }

    std::string Run(std::string_view input) {
        const std::size_t end = input.find(kBeforeClip);
        const char *const clip = end != std::string_view::npos ? kOriginalClipPath : "";
        for (const aiScene *scene : { mSeedImporter.GetScene(), static_cast<const aiScene *>(nullptr) }) {
            mDisk = {};
            mDisk.mFiles[kOriginalPath] = input.substr(0, end);
            mDisk.mFiles[kOriginalClipPath] =
                    end != std::string_view::npos ? input.substr(end + kBeforeClip.size()) : "";
            const aiScene *const edited = scene != nullptr ? scene : Open(mImporter, clip);
            if (std::string fault = edited != nullptr ? PutBack(*edited, clip) : ""; !fault.empty()) {
                return fault;
            }
        }
        return {};
    }

private:
    static const aiScene *Open(Importer &importer, const char *clip) {
        importer.SetPropertyString(AI_CONFIG_IMPORT_POD_CLIP_FILES, clip);
        return importer.ReadFile(kOriginalPath, aiProcess_ValidateDataStructure);
    }

    std::string PutBack(const aiScene &scene, const char *clip) {
        ExportProperties properties;
        properties.SetPropertyString(AI_CONFIG_EXPORT_POD_LIKE, kOriginalPath);
        properties.SetPropertyString(AI_CONFIG_IMPORT_POD_CLIP_FILES, clip);
        if (mExporter.Export(&scene, "pod", "mod/a.pod", 0, &properties) != aiReturn_SUCCESS) {
            const std::string error = mExporter.GetErrorString();
            return StartsWith(error, "POD: ") ? "" : "the export failed without its own message: " + error;
        }
        for (const char *path : { "mod/a.pod", "mod/a_run.pod" }) {
            if (mDisk.mFiles.count(path) != 0 &&
                    mReimporter.ReadFile(path, aiProcess_ValidateDataStructure) == nullptr) {
                return Concat(path, " does not import: ", mReimporter.GetErrorString());
            }
        }
        return {};
    }

    Disk mDisk;
    Exporter mExporter;
    Importer mSeedImporter;
    Importer mImporter;
    Importer mReimporter;
    std::string mSeed;
};

PutBackBench &ThePutBackBench() {
    static PutBackBench bench;
    return bench;
}

} // namespace

std::string FuzzPutBack(Bytes input) {
    return ThePutBackBench().Run(AsText(input));
}

std::string PutBackSeed() {
    return ThePutBackBench().Seed();
}

} // namespace Assimp::Legacy::Test
