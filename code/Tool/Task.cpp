// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Task.h"

#include "Output/Render.h"
#include "Plugin/Formats.h"
#include "Plugin/Registry.h"
#include "Tool/Lookalikes.h"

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

class Conversion {
public:
    Conversion(Task task, RunSetup &setup, Worker &worker) : mTask(std::move(task)), mSetup(setup), mWorker(worker) {
        mHost.mSettings = mTask.mSettings;
        mHost.mWarn = [this](const std::string &warning) { mOutcome.mWarnings.push_back(warning); };
        mHost.mInfo = [this](const std::string &note) { mOutcome.mNotes.push_back(note); };
        mHost.mCache = &setup.mCache;
    }

    Outcome Run() {
        try {
            mOutcome.mResult = Convert(Import());
        } catch (const std::exception &error) {
            mOutcome.mCause = CauseOf(error);
            mOutcome.mNotes.clear();
        }
        mOutcome.mRead.assign(mRead.Paths().begin(), mRead.Paths().end());
        if (mFiles) {
            mOutcome.mRead.insert(mOutcome.mRead.end(), mFiles->Read().Paths().begin(), mFiles->Read().Paths().end());
        }
        return std::move(mOutcome);
    }

private:
    const aiScene &Import() {
        mImporter.SetIOHandler(new RecordingIO(mDisk, mRead));
        Register(mImporter, mHost);
        const aiScene *scene = mImporter.ReadFile(mTask.mInput, 0);
        // The five importers check their files themselves, and Assimp's check takes time as the square of the bones.
        if (scene != nullptr && !Output::IsOurs(*scene)) {
            MakePointsOfClouds(*scene);
            scene = mImporter.ApplyPostProcessing(aiProcess_ValidateDataStructure);
        }
        if (scene == nullptr) {
            Fail(WhyNoImporterFits(mTask.mInput).value_or(CauseIn(mImporter.GetErrorString())));
        }
        return *scene;
    }

    void Render(const aiScene &scene) {
        ExportProperties properties;
        AttachHost(properties, mHost);
        mFiles.emplace(mDisk, mTask.mOutput, mSetup.mHow, std::vector<const FileSet *>{ &mSetup.mInputs, &mRead });
        Output::Render(scene, { mSetup.mFormatId, *mFiles, properties, mTask.mInput });
    }

    Result Skip(const char *cause) {
        mOutcome = { Result::Skipped, cause };
        return Result::Skipped;
    }

    Result Convert(const aiScene &scene) {
        const bool isPutBack = mTask.mSettings.count(AI_CONFIG_EXPORT_POD_LIKE) != 0;
        const bool maySkip = mSetup.mSkipsClips && scene.mNumMeshes == 0;
        if (maySkip && isPutBack) {
            return Skip("it has no meshes; a clip goes back with its model, or when it is the only input");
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
        // Pictures and clips get their names in the order of the tasks, so that the number of jobs changes nothing.
        if (mFiles->HasLooked() || isPutBack) {
            mWorker.AwaitTurn();
            if (!mFiles->IsCurrent()) {
                mOutcome = afterImport;
                Render(scene);
            }
        }
        if (!mSetup.mKnowsAllInputs && mFiles->ReplacesSideFiles()) {
            return Result::Postponed;
        }
        mWorker.HoldOffStop();
        mFiles->Publish();
        for (const SideFile &file : mFiles->SideFiles()) {
            if (isPutBack && file.mHasFixedName) {
                mOutcome.mWritten.push_back(
                        Concat(std::hash<std::string_view>()(AsText(file.mContent)), ' ', mFiles->PathOf(file.mPath)));
            }
        }
        return Result::Converted;
    }

    Task mTask;
    RunSetup &mSetup;
    Worker &mWorker;
    Outcome mOutcome;
    Host mHost;
    DefaultIOSystem mDisk;
    FileSet mRead;
    Importer mImporter;
    std::optional<Publisher> mFiles;
};

} // namespace

Message RunSetup::Pack() {
    Message message;
    message.Put(mFormatId).Put(AsNumber(mHow)).Put(AsNumber(mSkipsClips)).Put(AsNumber(mKnowsAllInputs));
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
    return Message().Put(AsNumber(mResult)).Put(mCause).PutAll(mNotes).PutAll(mWarnings).PutAll(mRead).PutAll(mWritten);
}

Outcome Outcome::Unpack(Message message) {
    return { TakeNumber<Result>(message), message.Take(), message.TakeAll(), message.TakeAll(), message.TakeAll(),
        message.TakeAll() };
}

void ConvertFiles(System::Parent &parent) {
    Worker worker(parent);
    RunSetup setup = RunSetup::Unpack(worker.Next().value_or(Message()));
    while (std::optional<Message> task = worker.Next()) {
        Conversion conversion(Task::Unpack(std::move(*task)), setup, worker);
        worker.Report(conversion.Run().Pack());
    }
}

} // namespace Assimp::Legacy::Tool
