// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Convert/ConvertFile.h"

#include "Output/Render.h"
#include "Plugin/Formats.h"
#include "Tool/Convert/Task.h"
#include "Tool/Convert/Workers.h"
#include "Tool/Input/Lookalikes.h"

#include <assimp-legacy/config.h>
#include <assimp/DefaultIOSystem.h>
#include <assimp/Exceptional.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

namespace Assimp::Legacy::Tool {
namespace {

class Conversion {
public:
    Conversion(Task task, Briefing &briefing, Worker &worker) :
            mTask(std::move(task)), mBriefing(briefing), mWorker(worker) {
        mHost.mSettings = mTask.mSettings;
        mHost.mWarn = [this](const std::string &warning) { mOutcome.mWarnings.push_back(warning); };
        mHost.mTell = [this](const std::string &note) { mOutcome.mNotes.push_back(note); };
        mHost.mListings = &briefing.mListings;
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
        const aiScene *const scene = mImporter.ReadFile(mTask.mInput, aiProcess_ValidateDataStructure);
        if (scene == nullptr) {
            Fail(WhyNoImporterFits(mTask.mInput).value_or(mImporter.GetErrorString()));
        }
        return *scene;
    }

    void Render(const aiScene &scene) {
        ExportProperties properties;
        BaseExporter::AttachHost(properties, mHost);
        mFiles.emplace(
                mDisk, mTask.mOutput, mBriefing.mHow, std::vector<const FileSet *>{ &mBriefing.mInputs, &mRead });
        Output::Render(scene, { mBriefing.mFormatId, *mFiles, properties, mTask.mInput });
    }

    Result Skip(const char *cause) {
        mOutcome = { Result::Skipped, cause, {}, {}, {} };
        return Result::Skipped;
    }

    Result Convert(const aiScene &scene) {
        const bool isPutBack = mTask.mSettings.count(AI_CONFIG_EXPORT_POD_LIKE) != 0;
        const bool maySkip = mBriefing.mSkipsClips && scene.mNumMeshes == 0;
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
        if (!mBriefing.mKnowsAllInputs && mFiles->ReplacesSideFiles()) {
            return Result::Postponed;
        }
        mWorker.HoldOffStop();
        mFiles->Publish();
        return Result::Converted;
    }

    Task mTask;
    Briefing &mBriefing;
    Worker &mWorker;
    Outcome mOutcome;
    Host mHost;
    DefaultIOSystem mDisk;
    FileSet mRead;
    Importer mImporter;
    std::optional<Publisher> mFiles;
};

} // namespace

void ConvertFiles(System::Parent &parent) {
    Worker worker(parent);
    Briefing briefing = Briefing::Unpack(worker.Next().value_or(Message()));
    while (std::optional<Message> task = worker.Next()) {
        Conversion conversion(Task::Unpack(std::move(*task)), briefing, worker);
        worker.Report(conversion.Run().Pack());
    }
}

} // namespace Assimp::Legacy::Tool
