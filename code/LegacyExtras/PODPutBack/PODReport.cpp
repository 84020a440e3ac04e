// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODReport.h"

#include "Legacy/IO/Paths.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

std::string Counted(std::size_t count, const char *one, const char *many) {
    return Concat(count, ' ', count == 1 ? one : many);
}

} // namespace

void LogReport(const Report &report, std::string_view originalPath, Job &job) {
    Names restored{ "the names, order and parents of " + Counted(report.mNodes, "node", "nodes") };
    const auto add = [&](const char *what, std::size_t count, const char *one, const char *many) {
        if (count > 0) {
            restored.push_back(what + Counted(count, one, many));
        }
    };
    add("", report.mLostNodes, "node that the scene lacks", "nodes that the scene lacks");
    add("the axes of ", report.mTurnedBones, "bone", "bones");
    add("the layout of ", report.mMeshes, "mesh", "meshes");
    add("", report.mMaterials, "material", "materials");
    job.Info(Concat("restored from ", Quote(FileNameOf(originalPath)), ": ", Join(restored, "; ")));

    const std::array<std::pair<const char *, const Names *>, 9> lists{ {
            { "motion as it was", &report.mKeptMotions },
            { "motion edited", &report.mEditedMotions },
            { "new clips", &report.mNewMotions },
            { "moved nodes", &report.mMovedNodes },
            { "new nodes", &report.mNewNodes },
            { "changed materials", &report.mChangedMaterials },
            { "new materials", &report.mNewMaterials },
            { "repainted textures", &report.mRepaintedTextures },
            { "new textures", &report.mNewTextures },
    } };
    for (const auto &[title, names] : lists) {
        if (!names->empty()) {
            job.Info(Concat(title, ": ", QuoteSome(*names)));
        }
    }
}

} // namespace Assimp::Legacy::POD::PutBack
