// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODGame/PODGameImporter.h"

#include "AssetLib/POD/PODTextures.h"
#include "Legacy/IO/Paths.h"
#include "LegacyExtras/PODGame/PODClips.h"
#include "LegacyExtras/PODGame/PODGameOptions.h"
#include "LegacyExtras/PODGame/PODTextureSearch.h"

#include <algorithm>

namespace Assimp::Legacy::POD {
namespace {

void MentionOtherClips(const Document &model, Job &job) {
    if (const std::vector<std::string> &names = ClipsThatFit(model, job.Path(), job); !names.empty()) {
        job.Info(Concat("no clip is named after this model, but ", kAllClipsOption.mName,
                " joins those that fit it: ", QuoteSome(names)));
    }
}

/// In a run over a folder, a choice is meant for only some of the models.
void ReportIdleChoices(const Document &model, const std::vector<TextureChoice> &choices, Job &job) {
    std::set<std::string> names;
    for (const std::string &name : model.mTextures) {
        names.insert(ToAiString(name).C_Str());
    }
    names.erase("");
    for (const TextureChoice &choice : choices) {
        const auto isMeant = [&](const std::string &name) { return choice.IsFor(name); };
        if (names.empty() || std::any_of(names.begin(), names.end(), isMeant)) {
            continue;
        }
        const std::string text = Concat(
                "the model has no texture ", Quote(choice.mName), ", only ", QuoteSome({ names.begin(), names.end() }));
        const std::string key = TextureKeyOf(choice.mName);
        const auto hasKey = [&](const std::string &name) { return TextureKeyOf(name) == key; };
        if (std::none_of(names.begin(), names.end(), hasKey) && TextureUsers(job, job.Path()).AnyHas(key)) {
            job.Info(text);
        } else {
            job.Log().Add(text);
        }
    }
}

} // namespace

std::vector<ClipFile> GameImporter::JoinClips(const Document &model, Job &job) {
    const ClipRequest request{ job.Flag(kFindClipsOption), job.Lines(kClipFilesOption), job.Flag(kPlainRotationsOption),
        job.Flag(kAllClipsOption) };
    std::vector<ClipFile> clips = ReadClips(model, job.Path(), request, job);
    for (ClipFile &clip : clips) {
        clip.mIsUnasked = !job.IsSet(kFindClipsOption) && !request.mAllThatFit && request.mListed.empty();
        job.Info(Concat("joined ", Quote(FileNameOf(clip.mPath)), " as the animation ", Quote(clip.mName)));
        job.Joined(clip.mPath);
        job.Log().Merge(clip.mWarnings);
    }
    const bool isRig = std::any_of(model.mMeshes.begin(), model.mMeshes.end(), std::mem_fn(&Mesh::IsSkinned));
    if (isRig && clips.empty() && request.mFind && !request.mAllThatFit) {
        MentionOtherClips(model, job);
    }
    return clips;
}

void GameImporter::ImportTextures(const Document &model, Job &job, SceneBuilder &scene) {
    TextureSearch search(job, job.Path(), model.mTextures);
    EmbedTextures(model, search, job, scene);
    ReportIdleChoices(model, search.Choices(), job);
}

} // namespace Assimp::Legacy::POD
