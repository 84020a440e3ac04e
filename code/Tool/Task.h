// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// One file's conversion: what the command asks of a worker, what that does, and what it reports.
#pragma once

#include "Legacy/IO/ModelFolder.h"
#include "Legacy/Job.h"
#include "LegacyExtras/Publish/Publisher.h"
#include "Tool/Arguments.h"
#include "Tool/System/System.h"
#include "Tool/Workers.h"

namespace Assimp::Legacy::Tool {

/// What all the tasks of a run share.
struct RunSetup {
    std::string mFormatId;
    Publishing mHow = Publishing::NewFiles;
    bool mSkipsClips = false; ///< A clip that the target cannot hold is no failure, since it was not singled out.
    bool mKnowsAllInputs = false; ///< No other task will read a file that mInputs lacks.
    bool mUpdates = false; ///< An output that is newer than all that it is made of stays.
    bool mPostponesClips = false; ///< Until it is known which have gone into a model.
    bool mDescribes = false; ///< Each Outcome has a Description.
    FileSet mInputs;
    std::string mOutputFolder; ///< It is not searched.
    Cache mCache; ///< Its listings are made before any output is, so that no task finds another's.

    FolderListings &Listings() { return mCache.Get<FolderListings>(); }

    Message Pack();
    static RunSetup Unpack(Message message);
};

struct Task {
    std::string mInput;
    std::string mOutput;
    Settings mSettings; ///< The options of the formats, for this file.

    Message Pack() const;
    static Task Unpack(Message message);
};

enum class Result {
    Converted,
    Failed,
    Skipped,
    UpToDate,
    Postponed, ///< It would replace a side file, which a later task may have to read; or it may be a clip.
};

/// What an input holds.
struct Description {
    std::size_t mTriangles = 0;
    std::vector<double> mSize = {}; ///< Along x, y and z, at rest. Empty if it draws nothing.
    std::vector<std::string> mClips = {};
    std::vector<std::string> mPictures = {};
};

struct Outcome {
    Result mResult = Result::Failed;
    std::string mCause = {}; ///< Why it failed or was skipped.
    std::vector<std::string> mNotes = {};
    std::vector<std::string> mWarnings = {};
    std::vector<std::string> mRead = {};
    std::vector<std::string> mWritten = {}; ///< For each of the game's files that it changed: a checksum and the path.
    std::vector<std::string> mOutputs = {};
    std::vector<std::string> mJoined = {}; ///< The clip files that have gone into it.
    Description mDescription = {};

    Message Pack() const;
    static Outcome Unpack(Message message);
};

/// `worker` is null where tasks run one after another, in this process.
Outcome ConvertFile(Task task, RunSetup &setup, Worker *worker);

/// The main function of a worker: it takes a RunSetup, and gives an Outcome for each Task.
void ConvertFiles(System::Parent &parent);

} // namespace Assimp::Legacy::Tool
