// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/Import/POLYImporter.h"

#include "AssetLib/POLY/File/POLYReader.h"
#include "AssetLib/POLY/Import/POLYImportCommands.h"
#include "AssetLib/POLY/Import/POLYImportLights.h"
#include "AssetLib/POLY/Import/POLYImportPrimitives.h"
#include "AssetLib/POLY/POLYFormat.h"
#include "Legacy/Base/Error.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/ModelFolder.h"
#include "Legacy/Text/TextHead.h"
#include "Legacy/Text/TextReader.h"

namespace Assimp {
namespace Legacy::POLY {
namespace {

/// A section's header, which other lines may come before. Without the extension, its first line must fit too.
bool StartsLikePoly(const HeadLines &lines, bool named) {
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (lines[i].size() >= 2 && IsSectionName(lines[i][0]) && ParseNumber<std::uint32_t>(lines[i][1])) {
            if (named || i + 1 == lines.size()) {
                return named;
            }
            const std::vector<std::string_view> &next = lines[i + 1];
            return UpperCase(next[0]) == "INCLUDE" ||
                   (next.size() >= 5 && std::all_of(next.begin() + 1, next.end(), LooksLikeNumber));
        }
    }
    return false;
}

Buffer OpenBeside(Job &job, const std::string &name) {
    const std::optional<std::string> path = ModelFolder(job.IO(), job.Path(), &job.Listings()).Find(name);
    if (!path) {
        Fail("there is no such file in the model's own folder");
    }
    return ReadWholeFile(job.IO(), *path);
}

} // namespace
} // namespace Legacy::POLY

POLYImporter::POLYImporter() : FormatImporter(Legacy::POLY::kFormat) {}

Legacy::Verdict POLYImporter::Recognize(const Legacy::FileHead &head) const {
    return JudgeFirstLines(head, Legacy::POLY::kCommentMarks, 64,
            [&](const Legacy::HeadLines &lines) { return Legacy::POLY::StartsLikePoly(lines, head.mNamed); });
}

void POLYImporter::Import(Legacy::Buffer content, Legacy::Job &job, Legacy::SceneBuilder &scene) {
    namespace POLY = Legacy::POLY;
    const POLY::OpenInclude open = [&](const std::string &name) { return POLY::OpenBeside(job, name); };
    const POLY::Document document = POLY::Read(std::move(content), open, job.Log());
    POLY::ImportPrimitives(document, job.Log(), scene);
    POLY::ImportCommands(document, job.Log(), scene);
    POLY::ImportLights(document.mLights, scene);
}

} // namespace Assimp
