// SPDX-License-Identifier: BSD-3-Clause

#include "fuzz/PodClipTarget.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Names.h"
#include "support/MemoryIO.h"

#include <assimp-legacy/config.h>
#include <assimp-legacy/registry.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

namespace Assimp::Legacy::Test {
namespace {

/// Kept from one input to the next: making an Importer costs more than a small import.
struct ClipBench {
    Disk mDisk;
    Importer mImporter;

    ClipBench() {
        Register(mImporter);
        mImporter.SetIOHandler(NewMemoryIO(mDisk));
        mImporter.SetPropertyString(AI_CONFIG_IMPORT_POD_CLIP_FILES, "a_run.pod");
    }
};

} // namespace

std::string FuzzPodClip(Bytes input) {
    constexpr std::string_view kSeparator = "<file>";
    static ClipBench bench;
    const std::string_view text = AsText(input);
    const std::size_t split = text.find(kSeparator);
    bench.mDisk = {};
    bench.mDisk.mFiles["a.pod"] = text.substr(0, split);
    bench.mDisk.mFiles["a_run.pod"] = split == std::string_view::npos ? text : text.substr(split + kSeparator.size());
    const aiScene *const scene = bench.mImporter.ReadFile("a.pod", aiProcess_ValidateDataStructure);
    if (scene == nullptr) {
        return StartsWith(bench.mImporter.GetErrorString(), "POD: ") ? "" : bench.mImporter.GetErrorString();
    }
    const bool joined = scene->HasAnimations() && ViewOf(scene->mAnimations[scene->mNumAnimations - 1]->mName) == "run";
    return joined ? "" : "the clip was neither joined nor refused";
}

} // namespace Assimp::Legacy::Test
