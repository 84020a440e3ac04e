// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Render.h"

#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/SourceNotes.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Flatten/LentScene.h"
#include "Legacy/Foreign/PlainScene.h"
#include "Legacy/Foreign/Source.h"
#include "Legacy/IO/Paths.h"
#include "Output/Steps/Animations.h"
#include "Output/Steps/Nodes.h"
#include "Output/Steps/Pictures.h"
#include "Output/Targets.h"
#include "Plugin/Formats.h"

#include <assimp/Exceptional.h>

#include <algorithm>

namespace Assimp::Legacy::Output {
namespace {

std::string SourcePathOf(const aiScene &scene, const Request &request) {
    const std::optional<std::string> noted = IsOurs(scene) ? FindText(scene.mMetaData, kSourcePathKey) : std::nullopt;
    return noted ? Unescape(*noted) : request.mSourcePath;
}

/// Runs `work` as a job whose messages start with `name`.
void RunJob(
        const char *name, const aiScene &scene, const Request &request, const std::function<void(Context &)> &work) {
    const Host none;
    const Host *const host = BaseExporter::HostOf(request.mProperties);
    Job job(name, request.mFiles, request.mProperties, host != nullptr ? *host : none);
    Context context{ request.mId, job, request.mProperties, SourcePathOf(scene, request) };
    if (const std::optional<std::string> failure = job.Run([&] { work(context); })) {
        throw DeadlyExportError(*failure);
    }
}

bool UserWantsZUp(const Context &context) {
    return context.mJob.Text(kUpAxis) == "z";
}

/// The five exporters take any scene, so they are called without the copy that Assimp would make, and may abort in.
/// They write embedded pictures beside the output, and those that the source model only names should go there too.
void RenderAsOneOfFive(const Format &format, const aiScene &scene, const Request &request) {
    std::optional<PlainScene> plain;
    std::optional<Draft> draft;
    RunJob(format.mInfo.mName, scene, request, [&](Context &context) {
        const auto take = [&](Step step) {
            step(draft ? *draft : draft.emplace(plain.emplace(scene).Scene()), context);
        };
        if (format.mHasPictures && !CameFrom(scene, format.mInfo) && !context.mSourcePath.empty()) {
            take(EmbedPictures);
        }
        if (UserWantsZUp(context)) {
            take(TurnZUp);
        }
    });
    std::optional<LentScene> changed;
    if (draft) {
        changed.emplace(*draft);
    }
    format.mMakeExporter()->Prepare(request.mFiles, changed ? changed->Scene() : scene, request.mProperties);
}

} // namespace

bool IsKnownTarget(std::string_view id) {
    return FormatWithId(id) != nullptr || FindTarget(id, false);
}

bool HoldsSeveralAnimations(std::string_view id) {
    const std::optional<Target> target = FindTarget(id, true);
    return target && (target->mHeld & kAnimations) != 0 &&
           std::count(target->mSteps.begin(), target->mSteps.end(), KeepFirstAnimation) == 0;
}

bool IsOurs(const aiScene &scene) {
    const Span<const Format> formats = Formats();
    return std::any_of(
            formats.begin(), formats.end(), [&](const Format &format) { return CameFrom(scene, format.mInfo); });
}

void Render(const aiScene &scene, const Request &request) {
    if (const Format *const format = FormatWithId(request.mId)) {
        RenderAsOneOfFive(*format, scene, request);
        return;
    }
    const bool isOurGltf = SourceFormatOf(scene) == SourceFormat::Gltf2 && GltfAuthorOf(scene) != GltfAuthor::Another;
    const Target target = FindTarget(request.mId, IsOurs(scene) || isOurGltf).value_or(UncheckedTarget());
    RunJob(target.mName, scene, request, [&](Context &context) {
        const PlainScene plain(scene);
        Draft draft(plain.Scene());
        for (const std::string_view loss : LossesOf(scene, target.mHeld)) {
            context.mJob.Log().Add("the export leaves out ", loss);
        }
        if (UserWantsZUp(context) || target.mUp == Up::Z) {
            TurnZUp(draft, context);
        }
        for (const Step step : target.mSteps) {
            step(draft, context);
        }
        request.mFiles.SetModel(target.mWrite(draft, context));
        for (SideFile &file : context.mFiles) {
            request.mFiles.Add(std::string(FileNameOf(file.mPath)), std::move(file.mContent));
        }
    });
}

} // namespace Assimp::Legacy::Output
