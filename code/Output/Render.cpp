// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Render.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Flatten/Losses.h"
#include "Legacy/IO/Paths.h"
#include "LegacyExtras/FullExporter.h"
#include "LegacyExtras/Normalize/Draft.h"
#include "LegacyExtras/Normalize/Meshes.h"
#include "LegacyExtras/Normalize/NormalizedScene.h"
#include "LegacyExtras/Normalize/Source.h"
#include "Output/Steps/Steps.h"
#include "Output/Targets.h"
#include "Plugin/Formats.h"

#include <assimp-legacy/export.h>
#include <assimp/Exceptional.h>

#include <algorithm>

namespace Assimp::Legacy::Output {
namespace {

std::string SourcePathOf(const aiScene &scene, const Request &request) {
    const std::optional<std::string> noted = IsOurs(scene) ? FindText(scene.mMetaData, kSourcePathKey) : std::nullopt;
    return noted ? Unescape(*noted) : request.mSourcePath;
}

bool CameFromOurs(const aiScene &scene) {
    return IsOurs(scene) ||
           (SourceFormatOf(scene) == SourceFormat::Gltf2 && GltfAuthorOf(scene) != GltfAuthor::Another);
}

/// Runs `work` as a job whose messages start with `name`.
void RunJob(
        const char *name, const aiScene &scene, const Request &request, const std::function<void(Context &)> &work) {
    RunExport(name, request.mFiles, request.mProperties, [&](PublishJob &job) {
        Context context{ request.mId, job, request.mProperties, SourcePathOf(scene, request), CameFromOurs(scene) };
        work(context);
    });
}

bool UserWantsZUp(const Context &context) {
    return context.mJob.Text(kUpAxis) == "z";
}

/// The five exporters take any scene, so they are called without the copy that Assimp would make, and may abort in.
/// They write embedded pictures beside the output, and those that the source model only names should go there too.
void RenderAsOneOfFive(const Format &format, const aiScene &scene, const Request &request) {
    RunJob(format.mInfo.mName, scene, request, [&](Context &context) {
        std::vector<Step> steps;
        if (format.mHasPictures && !CameFrom(scene, format.mInfo) && !context.mSourcePath.empty()) {
            steps.push_back(EmbedPictures);
        }
        if (UserWantsZUp(context)) {
            steps.push_back(TurnZUp);
        }
        if (context.mJob.IsSet(kScale)) {
            steps.push_back(Scale);
        }
        if (steps.empty()) {
            format.mMakeExporter()->MakeFiles(scene, context.mJob);
            return;
        }
        Draft draft = NormalizedDraft(scene);
        for (const Step step : steps) {
            step(draft, context);
        }
        format.mMakeExporter()->MakeFiles(SceneView(draft).Scene(), context.mJob);
    });
}

constexpr const char *kRelayId = "assimp-legacy-relay";

using Relayed = std::function<void(const aiScene &)>;

void RunRelayed(const char * /*path*/, IOSystem * /*io*/, const aiScene *scene, const ExportProperties *properties) {
    const Relayed &work = *static_cast<const Relayed *>(properties->GetPropertyCallback(kRelayId)(nullptr));
    try {
        work(*scene);
    } catch (const std::exception &error) {
        throw DeadlyExportError(CauseOf(error));
    }
}

/// Runs `work` as an export format of `exporter`'s, which is the only way to set its error, and to have it
/// preprocess a scene. `work` gets Assimp's copy of `scene`.
aiReturn Relay(Exporter &exporter, const aiScene &scene, unsigned preprocessing, Relayed work) {
    ExportProperties properties;
    properties.SetPropertyCallback(kRelayId, [&work](void *) -> void * { return &work; });
    exporter.RegisterExporter({ kRelayId, "", "", RunRelayed });
    const aiReturn result = exporter.Export(&scene, kRelayId, "", preprocessing, &properties);
    exporter.UnregisterExporter(kRelayId);
    return result;
}

void Preprocessed(const aiScene &scene, unsigned preprocessing, const Relayed &work) {
    if (preprocessing == 0) {
        work(scene);
        return;
    }
    // Assimp's steps would misread a foreign scene too, and its copy may abort.
    const NormalizedScene normalized(scene);
    Exporter exporter;
    if (Relay(exporter, normalized.Scene(), preprocessing, work) != aiReturn_SUCCESS) {
        Fail(exporter.GetErrorString());
    }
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

    const Target target = FindTarget(request.mId, CameFromOurs(scene)).value_or(UncheckedTarget());
    RunJob(target.mName, scene, request, [&](Context &context) {
        Draft draft = NormalizedDraft(scene);
        for (const std::string_view loss : LossesOf(SceneView(draft).Scene(), target.mHeld)) {
            context.mJob.Log().Add("the export leaves out ", loss);
        }
        if ((target.mHeld & kMorphTargets) == 0) {
            ApplyMorphWeights(draft);
        }
        PutDiffuseUvsFirst(draft);
        if (std::string_view(target.mName) != "FBX") {
            MentionUnit(scene, context.mJob);
        }
        if (UserWantsZUp(context) || target.mUp == Up::Z) {
            TurnZUp(draft, context);
        }
        if (context.mJob.IsSet(kScale)) {
            Scale(draft, context);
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

aiReturn ExportFrom(const SourceFiles &source, Exporter &exporter, const aiScene *scene, const char *id,
        const char *path, unsigned preprocessing, const ExportProperties *properties) {
    if (scene != nullptr && id != nullptr && !IsKnownTarget(id)) {
        return exporter.Export(scene, id, path, preprocessing, properties);
    }
    const ExportProperties none;
    aiScene empty;
    empty.mRootNode = new aiNode();
    return Relay(exporter, empty, 0, [&](const aiScene &) {
        if (scene == nullptr || id == nullptr || path == nullptr) {
            Fail("an export needs a scene, a format and a path");
        }
        Publisher files(*exporter.GetIOHandler(), path, Publishing::AsAssimp, { source.mFiles });
        const Request request{ id, files, properties != nullptr ? *properties : none, source.mPath };
        Preprocessed(*scene, preprocessing, [&](const aiScene &ready) { Render(ready, request); });
        if (source.mBeforePublishing != nullptr) {
            source.mBeforePublishing();
        }
        files.Publish();
    });
}

} // namespace Assimp::Legacy::Output

namespace Assimp::Legacy {

aiReturn Export(Exporter &exporter, const aiScene *scene, const char *formatId, const char *path,
        unsigned int preprocessing, const ExportProperties *properties) {
    return Output::ExportFrom({}, exporter, scene, formatId, path, preprocessing, properties);
}

} // namespace Assimp::Legacy
