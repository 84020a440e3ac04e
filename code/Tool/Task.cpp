// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Task.h"

#include "Legacy/Base/MeshFaces.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/FlatScene.h"
#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Render.h"
#include "Plugin/Formats.h"
#include "Plugin/Registry.h"
#include "Tool/Lookalikes.h"
#include "Tool/Pictures.h"

#include <assimp-legacy/config.h>
#include <assimp/DefaultIOSystem.h>
#include <assimp/Exceptional.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

namespace Assimp::Legacy::Tool {
namespace {

template <class Value>
std::string AsNumber(Value value) {
    return Concat(static_cast<int>(value));
}

template <class Value>
Value TakeNumber(Message &message) {
    return static_cast<Value>(ParseNumber<int>(message.Take()).value_or(0));
}

/// Some of Assimp's importers give a point cloud no faces, which its own check then refuses.
void MakePointsOfClouds(const aiScene &scene) {
    for (aiMesh *const mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        if (mesh != nullptr && mesh->mFaces == nullptr && mesh->HasPositions()) {
            mesh->mPrimitiveTypes = aiPrimitiveType_POINT;
            unsigned vertex = 0;
            for (aiFace &face : Allocate(mesh->mFaces, mesh->mNumFaces, mesh->mNumVertices)) {
                Allocate(face.mIndices, face.mNumIndices, 1)[0] = vertex++;
            }
        }
    }
}

/// Assimp passes on the names of some exceptions, and says nothing of others.
std::string CauseIn(std::string_view error) {
    if (error.find("bad_alloc") != std::string_view::npos || error.find("bad allocation") != std::string_view::npos) {
        return CauseOf(std::bad_alloc());
    }
    return error.empty() ? "Assimp's importer takes the file for its format, but cannot read it" : std::string(error);
}

Description Describe(const aiScene &scene) {
    Description description;
    Vector low(HUGE_VAL);
    Vector high(-HUGE_VAL);
    for (const PlacedNode &placed : ListNodes(scene)) {
        for (const unsigned index : SpanOf(placed.mNode->mMeshes, placed.mNode->mNumMeshes)) {
            const aiMesh &mesh = *scene.mMeshes[index];
            for (const aiFace &face : SpanOf(mesh.mFaces, mesh.mNumFaces)) {
                description.mTriangles += std::max(face.mNumIndices, 2U) - 2;
            }
            for (const aiVector3D &vertex : SpanOf(mesh.mVertices, mesh.mNumVertices)) {
                const Vector at = placed.mWorld * Widen(vertex);
                low = { std::min(low.x, at.x), std::min(low.y, at.y), std::min(low.z, at.z) };
                high = { std::max(high.x, at.x), std::max(high.y, at.y), std::max(high.z, at.z) };
            }
        }
    }
    if (const Vector size = high - low; std::isfinite(size.Length())) {
        description.mSize = { size.x, size.y, size.z };
    }
    for (const aiAnimation *animation : SpanOf(scene.mAnimations, scene.mNumAnimations)) {
        description.mClips.emplace_back(ViewOf(animation->mName));
    }
    for (const auto &[reference, texture] : ReferencesOf(Draft(scene))) {
        const bool isNumbered = texture != nullptr && texture->mFilename.length > 0 && StartsWith(reference, "*");
        description.mPictures.emplace_back(isNumbered ? ViewOf(texture->mFilename) : reference);
    }
    return description;
}

/// To make an importer takes as long as to convert a small model. So files of the five formats share one.
class KeptImporter {
public:
    KeptImporter() { Register(mImporter, Host()); }

    Importer &For(const Host &host) {
        for (std::size_t i = 0; i < mImporter.GetImporterCount(); ++i) {
            if (auto *const ours = dynamic_cast<FormatImporter *>(mImporter.GetImporter(i))) {
                ours->SetHost(host);
            }
        }
        return mImporter;
    }

private:
    Importer mImporter;
};

class Conversion {
public:
    Conversion(Task task, RunSetup &setup, Worker *worker) : mTask(std::move(task)), mSetup(setup), mWorker(worker) {
        mHost.mSettings = mTask.mSettings;
        mHost.mWarn = [this](const std::string &warning) { mOutcome.mWarnings.push_back(warning); };
        mHost.mInfo = [this](const std::string &note) { mOutcome.mNotes.push_back(note); };
        mHost.mJoined = [this](const std::string &clip) { mOutcome.mJoined.push_back(clip); };
        mHost.mCache = &setup.mCache;
        AttachHost(mProperties, mHost);
    }

    Outcome Run() {
        try {
            mOutcome.mResult = mSetup.mFormatId == kPictureFormat ? ConvertAsPicture() : Convert(Import());
        } catch (const std::exception &error) {
            mOutcome.mCause = CauseOf(error);
            mOutcome.mNotes.clear();
            mOutcome.mJoined.clear();
        }
        if (mImporter != nullptr) {
            mImporter->FreeScene();
        }
        mOutcome.mRead.assign(mRead.Paths().begin(), mRead.Paths().end());
        if (mFiles) {
            mOutcome.mRead.insert(mOutcome.mRead.end(), mFiles->Read().Paths().begin(), mFiles->Read().Paths().end());
        }
        return std::move(mOutcome);
    }

private:
    const aiScene &Import() {
        if (FormatNaming(mTask.mInput) != nullptr) {
            mImporter = &mSetup.mCache.Get<KeptImporter>().For(mHost);
        } else {
            mImporter = &mOwnImporter.emplace();
            Register(*mImporter, mHost);
        }
        mImporter->SetIOHandler(new RecordingIO(mDisk, mRead));
        const aiScene *scene = mImporter->ReadFile(mTask.mInput, 0);
        // The five importers check their files themselves, and Assimp's check takes time as the square of the bones.
        if (scene != nullptr && !Output::IsOurs(*scene)) {
            MakePointsOfClouds(*scene);
            scene = mImporter->ApplyPostProcessing(aiProcess_ValidateDataStructure);
        }
        if (scene == nullptr) {
            Fail(WhyNoImporterFits(mTask.mInput).value_or(CauseIn(mImporter->GetErrorString())));
        }
        return *scene;
    }

    Publisher &NewFiles() {
        return mFiles.emplace(
                mDisk, mTask.mOutput, mSetup.mHow, std::vector<const FileSet *>{ &mSetup.mInputs, &mRead });
    }

    void Render(const aiScene &scene) {
        Output::Render(scene, { mSetup.mFormatId, NewFiles(), mProperties, mTask.mInput });
    }

    Result ConvertAsPicture() {
        RunExport(kPictureFormat, NewFiles(), mProperties, [&](PublishJob &job) { ConvertPicture(mTask.mInput, job); });
        return IsUpToDate() ? LeaveAsItIs() : Publish();
    }

    /// An import looks into other models only to find its clips.
    bool IsUpToDate() const {
        std::error_code error;
        if (!mSetup.mUpdates || !fs::exists(fs::u8path(mTask.mOutput), error)) {
            return false;
        }
        const fs::file_time_type made = fs::last_write_time(fs::u8path(mTask.mOutput), error);
        std::set<std::string> sources = mFiles ? mFiles->Read().Paths() : std::set<std::string>();
        sources.insert(mTask.mInput);
        sources.insert(mOutcome.mJoined.begin(), mOutcome.mJoined.end());
        std::copy_if(mRead.Paths().begin(), mRead.Paths().end(), std::inserter(sources, sources.end()),
                [](const std::string &path) { return FormatNaming(path) == nullptr; });
        return std::all_of(sources.begin(), sources.end(),
                [&](const std::string &path) { return fs::last_write_time(fs::u8path(path), error) <= made; });
    }

    Result LeaveAsItIs() {
        mOutcome.mNotes.clear();
        mOutcome.mOutputs = { mTask.mOutput };
        return Result::UpToDate;
    }

    bool IsPutBack() const { return mTask.mSettings.count(AI_CONFIG_EXPORT_POD_LIKE) != 0; }

    Result Skip(const char *cause) {
        mOutcome = { Result::Skipped, cause };
        return Result::Skipped;
    }

    Result Convert(const aiScene &scene) {
        const bool isPutBack = IsPutBack();
        const bool maySkip = mSetup.mSkipsClips && scene.mNumMeshes == 0;
        if (maySkip && isPutBack) {
            return Skip("it has no meshes; a clip goes back with its model, or when it is the only input");
        }
        if (maySkip && mSetup.mPostponesClips && !mSetup.mKnowsAllInputs) {
            return Result::Postponed;
        }
        if (mSetup.mDescribes) {
            mOutcome.mDescription = Describe(scene);
        }
        if (!isPutBack && IsUpToDate()) {
            return LeaveAsItIs();
        }
        const Outcome afterImport = mOutcome;
        try {
            Render(scene);
        } catch (const DeadlyExportError &) {
            if (maySkip) {
                return Skip("it has no meshes, as a clip has none, and the output's format holds nothing else of it");
            }
            throw;
        }
        if (isPutBack && IsUpToDate()) {
            return LeaveAsItIs();
        }
        // Pictures and clips get their names in the order of the tasks, so that the number of jobs changes nothing.
        if (mWorker != nullptr && (mFiles->HasLooked() || isPutBack)) {
            mWorker->AwaitTurn();
            if (!mFiles->IsCurrent()) {
                mOutcome = afterImport;
                Render(scene);
            }
        }
        return !mSetup.mKnowsAllInputs && mFiles->ReplacesSideFiles() ? Result::Postponed : Publish();
    }

    Result Publish() {
        if (mWorker != nullptr) {
            mWorker->HoldOffStop();
        }
        mFiles->Publish();
        mOutcome.mOutputs = { mTask.mOutput };
        for (const SideFile &file : mFiles->SideFiles()) {
            mOutcome.mOutputs.push_back(mFiles->PathOf(file.mPath));
            if (IsPutBack() && file.mHasFixedName) {
                mOutcome.mWritten.push_back(
                        Concat(std::hash<std::string_view>()(AsText(file.mContent)), ' ', mFiles->PathOf(file.mPath)));
            }
        }
        return Result::Converted;
    }

    Task mTask;
    RunSetup &mSetup;
    Worker *mWorker;
    Outcome mOutcome;
    Host mHost;
    ExportProperties mProperties;
    DefaultIOSystem mDisk;
    FileSet mRead;
    std::optional<Importer> mOwnImporter;
    Importer *mImporter = nullptr;
    std::optional<Publisher> mFiles;
};

} // namespace

Message RunSetup::Pack() {
    Message message;
    message.Put(mFormatId).Put(AsNumber(mHow)).Put(AsNumber(mSkipsClips)).Put(AsNumber(mKnowsAllInputs));
    message.Put(AsNumber(mUpdates)).Put(AsNumber(mPostponesClips)).Put(AsNumber(mDescribes));
    message.PutAll(mInputs.Paths()).Put(mOutputFolder);
    for (const auto &[folder, listing] : Listings().All()) {
        std::vector<std::string> names;
        for (const auto &[lowerCase, name] : listing) {
            names.push_back(name);
        }
        message.Put(folder).PutAll(names);
    }
    return message;
}

RunSetup RunSetup::Unpack(Message message) {
    RunSetup setup;
    setup.mFormatId = message.Take();
    setup.mHow = TakeNumber<Publishing>(message);
    setup.mSkipsClips = TakeNumber<bool>(message);
    setup.mKnowsAllInputs = TakeNumber<bool>(message);
    setup.mUpdates = TakeNumber<bool>(message);
    setup.mPostponesClips = TakeNumber<bool>(message);
    setup.mDescribes = TakeNumber<bool>(message);
    for (const std::string &path : message.TakeAll()) {
        setup.mInputs.Add(path);
    }
    setup.mOutputFolder = message.Take();
    setup.Listings().Hide(setup.mOutputFolder);
    while (const std::optional<std::string> folder = message.TryToTake()) {
        setup.Listings().Adopt(*folder, message.TakeAll());
    }
    return setup;
}

Message Task::Pack() const {
    Message message;
    message.Put(mInput).Put(mOutput);
    for (const auto &[name, value] : mSettings) {
        message.Put(name).Put(value);
    }
    return message;
}

Task Task::Unpack(Message message) {
    Task task{ message.Take(), message.Take(), {} };
    while (const std::optional<std::string> name = message.TryToTake()) {
        task.mSettings[*name] = message.Take();
    }
    return task;
}

Message Outcome::Pack() const {
    Message message;
    message.Put(AsNumber(mResult)).Put(mCause).PutAll(mNotes).PutAll(mWarnings).PutAll(mRead).PutAll(mWritten);
    message.PutAll(mOutputs).PutAll(mJoined).Put(Concat(mDescription.mTriangles)).Put(Join(mDescription.mSize));
    return message.PutAll(mDescription.mClips).PutAll(mDescription.mPictures);
}

Outcome Outcome::Unpack(Message message) {
    return { TakeNumber<Result>(message), message.Take(), message.TakeAll(), message.TakeAll(), message.TakeAll(),
        message.TakeAll(), message.TakeAll(), message.TakeAll(),
        { ParseNumber<std::size_t>(message.Take()).value_or(0), ParseNumbers<double>(message.Take()), message.TakeAll(),
                message.TakeAll() } };
}

Outcome ConvertFile(Task task, RunSetup &setup, Worker *worker) {
    return Conversion(std::move(task), setup, worker).Run();
}

void ConvertFiles(System::Parent &parent) {
    Worker worker(parent);
    RunSetup setup = RunSetup::Unpack(worker.Next().value_or(Message()));
    while (std::optional<Message> task = worker.Next()) {
        worker.Report(ConvertFile(Task::Unpack(std::move(*task)), setup, &worker).Pack());
    }
}

} // namespace Assimp::Legacy::Tool
