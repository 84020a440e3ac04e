// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Convert.h"

#include "Legacy/Base/Error.h"
#include "Legacy/IO/Paths.h"
#include "Plugin/Formats.h"
#include "Tool/Arguments.h"
#include "Tool/System/System.h"
#include "Tool/Task.h"
#include "Tool/Walk.h"
#include "Tool/Workers.h"

#include <assimp-legacy/config.h>
#include <assimp/DefaultIOSystem.h>

#include <algorithm>
#include <map>
#include <utility>

namespace Assimp::Legacy::Tool {
namespace {

// The POD files of a game, among which each of a folder of edits finds its original.

/// "hero" for hero.pod, hero.pod.gz, hero.glb, and the hero.pod.glb that a folder's conversion may give.
std::string ModelNameOf(const fs::path &file) {
    const fs::path stem = file.stem();
    const fs::path unpacked = EndsWithAnyCase(stem.u8string(), ".gz") ? stem.stem() : stem;
    return (EndsWithAnyCase(unpacked.u8string(), ".pod") ? unpacked.stem() : unpacked).u8string();
}

class Originals {
public:
    /// Those in and below `game`, but not in `leftOut`.
    Originals(const fs::path &game, const fs::path &leftOut) : mGame(game) {
        for (FoundFile &file : WalkFolder(game, leftOut).mFiles) {
            if (FormatNaming(file.mPath.u8string()) == FormatWithId("pod")) {
                mByName.emplace(LowerCase(ModelNameOf(file.mPath)), std::move(file));
            }
        }
    }

    /// Whether a file in a folder of edits is one, by its extension.
    static bool IsEdit(const fs::path &file) {
        constexpr std::array kExtensions{ ".glb", ".gltf", ".fbx", ".obj", ".dae" };
        return std::any_of(kExtensions.begin(), kExtensions.end(),
                [&](const char *extension) { return EndsWithAnyCase(file.u8string(), extension); });
    }

    /// The POD file with the edit's name: the one at the same place in the game, or else the only one anywhere in it.
    /// Throws Error if there is none, or several.
    const FoundFile &Of(const fs::path &relative) const {
        const std::string name = ModelNameOf(relative);
        const auto [first, last] = mByName.equal_range(LowerCase(name));
        if (first == last) {
            Fail("there is no ", Quote(name + ".pod"), " in ", Quote(mGame.u8string()), " to put it back like");
        }
        const auto placeOf = [](const fs::path &file) { return file.parent_path().generic_u8string(); };
        const auto likeness = [&](const FoundFile &original) {
            const bool isInPlace = LowerCase(placeOf(original.mRelative)) == LowerCase(placeOf(relative));
            const bool isExact =
                    placeOf(original.mRelative) == placeOf(relative) && ModelNameOf(original.mPath) == name;
            return std::pair(isInPlace, isExact);
        };
        const auto best = std::max_element(
                first, last, [&](const auto &a, const auto &b) { return likeness(a.second) < likeness(b.second); });
        const auto rival = std::find_if(std::next(best), last,
                [&](const auto &other) { return likeness(other.second) == likeness(best->second); });
        if (rival != last) {
            Fail("both ", Quote(best->second.mPath.u8string()), " and ", Quote(rival->second.mPath.u8string()),
                    " could be its original; put it in a subfolder of the same name, or convert it alone");
        }
        return best->second;
    }

    const std::multimap<std::string, FoundFile> &All() const { return mByName; }

private:
    fs::path mGame;
    std::multimap<std::string, FoundFile> mByName; ///< In lower case, without extensions.
};

// Which files a conversion reads, and where each goes.

struct Remark {
    std::string mPath;
    std::string mText;
};

/// Each file that was looked at is in one of the tasks, the failures, the skipped and the other files.
struct Plan {
    RunSetup mSetup;
    std::vector<Task> mTasks;
    std::vector<Remark> mFailures;
    std::vector<Remark> mSkipped;
    std::size_t mOtherFiles = 0;
    std::vector<Remark> mRenamed;
};

/// The same for all spellings of a path, which need not exist. No link is followed.
std::string KeyOf(const std::string &path, const fs::path &currentFolder) {
    return System::FoldCase((currentFolder / fs::u8path(path)).lexically_normal().u8string());
}

/// Until the plan is finished, a task's output is where its input would be in the output folder.
class Planner {
public:
    explicit Planner(const ConvertOptions &options) : mOptions(options) {
        std::error_code error;
        mCurrentFolder = fs::current_path(error);
        RunSetup &setup = mPlan.mSetup;
        setup.mFormatId = options.mFormatId;
        setup.mHow = options.mForce ? Publishing::Forced : Publishing::NewFiles;
        setup.mSkipsClips = !options.HasOneInputFile();
        setup.mOutputFolder = options.mOutputIsFile ? "" : options.mOutput.u8string();
        setup.Listings().Hide(setup.mOutputFolder);
        if (!options.mGame.empty()) {
            for (const auto &[name, original] : mOriginals.emplace(options.mGame, options.mOutput).All()) {
                setup.mInputs.Add(original.mPath.u8string());
            }
        }
    }

    void AddInput(const fs::path &input) {
        std::error_code error;
        const fs::file_status status = fs::status(input, error);
        if (error) {
            mPlan.mFailures.push_back({ input.u8string(), error.message() });
        } else if (fs::is_directory(status)) {
            AddFolder(input);
        } else if (fs::is_regular_file(status)) {
            AddTask({ input, input.filename() }, mOptions.mSettings);
        } else {
            mPlan.mFailures.push_back({ input.u8string(), "not a file or a folder" });
        }
    }

    Plan Finish() {
        if (mOptions.mOutputIsFile && !mPlan.mTasks.empty()) {
            mPlan.mTasks[0].mOutput = mOptions.mOutput.u8string();
        } else if (!mOriginals) {
            NameOutputs();
        }
        std::map<std::string, std::vector<Task>> byOutput;
        for (Task &task : std::exchange(mPlan.mTasks, {})) {
            byOutput[KeyOf(task.mOutput, mCurrentFolder)].push_back(std::move(task));
        }
        for (const auto &[key, rivals] : byOutput) {
            for (const Task &task : rivals) {
                Admit(task, rivals);
            }
        }
        mPlan.mSetup.mKnowsAllInputs = mPlan.mTasks.size() == 1;
        return std::move(mPlan);
    }

private:
    void Admit(const Task &task, const std::vector<Task> &rivals) {
        try {
            if (rivals.size() > 1) {
                const Task &other = rivals[&task == rivals.data() ? 1 : 0];
                Fail(Quote(other.mInput), " would give the same output, ", Quote(task.mOutput));
            }
            Publisher(mDisk, task.mOutput, mPlan.mSetup.mHow, { &mPlan.mSetup.mInputs }).CheckModel();
            mPlan.mTasks.push_back(task);
        } catch (const Error &error) {
            mPlan.mFailures.push_back({ task.mInput, error.what() });
        }
    }

    /// Where a file that belongs at `relative` goes: into the output folder or, without one, beside `input`.
    std::string MirrorOf(const fs::path &relative, const fs::path &input) const {
        // Where a name may hold a backslash, the files that refer to each other would take it for a separator.
        std::string name = relative.filename().u8string();
        std::replace(name.begin(), name.end(), '\\', '_');
        const fs::path folder =
                mOptions.mOutput.empty() ? input.parent_path() : mOptions.mOutput / relative.parent_path();
        return (folder / fs::u8path(name)).u8string();
    }

    void AddTask(const FoundFile &file, const Settings &settings) {
        Task task{ file.mPath.u8string(), MirrorOf(file.mRelative, file.mPath), settings };
        mPlan.mSetup.mInputs.Add(task.mInput);
        mPlan.mSetup.Listings().Of(std::string(FolderOf(task.mInput)));
        try {
            if (mOriginals) {
                const FoundFile &original = mOriginals->Of(file.mRelative);
                task.mOutput = MirrorOf(original.mRelative, file.mPath);
                task.mSettings = WithTextureFolders(original);
                task.mSettings[AI_CONFIG_EXPORT_POD_LIKE] = original.mPath.u8string();
            }
        } catch (const Error &error) {
            mPlan.mFailures.push_back({ task.mInput, error.what() });
            return;
        }
        // A file that is named twice for one place is converted once.
        if (FileSet &inputs = mInputsByMirror[KeyOf(task.mOutput, mCurrentFolder)]; !inputs.Holds(task.mInput)) {
            inputs.Add(task.mInput);
            mPlan.mTasks.push_back(std::move(task));
        }
    }

    /// The user's settings, with the model's subfolders and sibling folders as further places for textures.
    Settings WithTextureFolders(const FoundFile &model) {
        Settings settings = mOptions.mSettings;
        for (const std::string &parent : FoldersAround(model)) {
            if (parent.find('\n') == std::string::npos) {
                settings[AI_CONFIG_IMPORT_POD_TEXTURE_FOLDERS] += Concat('\n', parent, '*');
                mPlan.mSetup.Listings().Below(parent);
            }
        }
        return settings;
    }

    void AddFolder(const fs::path &folder) {
        const Walk walk = WalkFolder(folder, mOptions.mOutput);
        for (const auto &[unreadable, cause] : walk.mUnreadable) {
            mPlan.mFailures.push_back({ unreadable.u8string(), cause });
        }
        for (const fs::path &link : walk.mLinksToFolders) {
            mPlan.mSkipped.push_back({ link.u8string(), "a link to a folder is not followed" });
        }
        for (const FoundFile &file : walk.mFiles) {
            AddFound(file);
        }
    }

    void AddFound(const FoundFile &file) {
        std::error_code error;
        const std::string path = file.mPath.u8string();
        const Format *const format = FormatNaming(path);
        if (mOriginals ? !Originals::IsEdit(file.mPath) : format == nullptr) {
            ++mPlan.mOtherFiles;
        } else if (!fs::is_regular_file(file.mPath, error)) {
            mPlan.mSkipped.push_back({ path, "not a regular file" });
        } else if (mOriginals) {
            AddTask(file, mOptions.mSettings);
        } else if (format->mMakeImporter()->CanRead(path, &mDisk, true)) {
            AddTask(file, WithTextureFolders(file));
        } else {
            mPlan.mSetup.mInputs.Add(path);
            mPlan.mSkipped.push_back({ path, Concat("it has the extension, but is not ", format->mInfo.mDescription) });
        }
    }

    /// box.plg gives box.glb, unless box.poly would too: then they give box.plg.glb and box.poly.glb.
    void NameOutputs() {
        std::map<std::string, std::set<std::string>> mirrorsOf;
        for (const Task &task : mPlan.mTasks) {
            mirrorsOf[KeyOf(ShortOutput(task.mOutput), mCurrentFolder)].insert(KeyOf(task.mOutput, mCurrentFolder));
        }
        for (Task &task : mPlan.mTasks) {
            const std::string usual = ShortOutput(task.mOutput);
            if (mirrorsOf[KeyOf(usual, mCurrentFolder)].size() > 1) {
                task.mOutput += '.' + mOptions.mExtension;
                mPlan.mRenamed.push_back(
                        { task.mInput, Concat("another input would also give ", Quote(FileNameOf(usual)),
                                               ", so this one gives ", Quote(FileNameOf(task.mOutput))) });
            } else {
                task.mOutput = usual;
            }
        }
    }

    std::string ShortOutput(std::string_view mirror) const {
        const std::string_view unpacked = EndsWithAnyCase(mirror, ".gz") ? WithoutExtension(mirror) : mirror;
        return Concat(WithoutExtension(unpacked), '.', mOptions.mExtension);
    }

    const ConvertOptions &mOptions;
    fs::path mCurrentFolder;
    DefaultIOSystem mDisk;
    std::optional<Originals> mOriginals;
    std::map<std::string, FileSet> mInputsByMirror;
    Plan mPlan;
};

Plan MakePlan(const ConvertOptions &options) {
    Planner planner(options);
    for (const fs::path &input : options.mInputs) {
        planner.AddInput(input);
    }
    return planner.Finish();
}

// The convert command.

using System::Stream;

/// One line on the terminal, which other messages wipe.
class Progress {
public:
    explicit Progress(std::size_t total) : mTotal(total), mIsShown(System::IsTerminal(Stream::Error)) {}

    void Show(std::size_t done) const {
        if (mIsShown) {
            System::Print(Stream::Error, '\r' + Line(done));
        }
    }

    void Wipe() const {
        if (mIsShown) {
            System::Print(Stream::Error, Concat('\r', std::string(Line(mTotal).size(), ' '), '\r'));
        }
    }

private:
    std::string Line(std::size_t done) const { return Concat("converting: ", done, " of ", mTotal); }

    std::size_t mTotal;
    bool mIsShown;
};

/// The libraries know only the options. This names the flags that set them.
std::string WithFlags(std::string text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 2> kFlags{ {
            { AI_CONFIG_IMPORT_POD_ALL_CLIPS, "--all-clips" },
            { AI_CONFIG_IMPORT_POD_TEXTURE_FILES, "--texture" },
    } };
    for (const auto &[option, flag] : kFlags) {
        if (const std::size_t at = text.rfind(Concat(' ', option)); at != std::string::npos) {
            text.replace(at + 1, option.size(), Concat(flag, " (", option, ')'));
        }
    }
    const bool isInTheWay = StartsWith(text, "the output ") && EndsWithAnyCase(text, "\" exists");
    return isInTheWay ? text + "; --force replaces it" : text;
}

void PrintRemark(Stream stream, const char *kind, const Remark &remark) {
    std::string line = Concat(kind, ": ", remark.mPath, ": ", WithFlags(remark.mText));
    std::replace_if(line.begin(), line.end(), IsControl, '?'); // A file's name must not steer the terminal.
    System::Print(stream, line + '\n');
}

void PrintRemarks(Stream stream, const char *kind, std::vector<Remark> remarks) {
    std::stable_sort(
            remarks.begin(), remarks.end(), [](const Remark &a, const Remark &b) { return a.mPath < b.mPath; });
    for (const Remark &remark : remarks) {
        PrintRemark(stream, kind, remark);
    }
}

/// A game's exporter does this in every file or in none, and the user can do nothing about it. So it is said once.
constexpr std::string_view kHabitOfAGame = "POD: a node is scaled along turned axes";

class Run {
public:
    explicit Run(Plan plan) : mPlan(std::move(plan)), mProgress(mPlan.mTasks.size()) {}

    /// The second round has the tasks that replace side files. By then it is known what all the tasks read.
    void Convert(unsigned jobs) {
        mProgress.Show(0);
        const std::vector<Task> postponed = RunRound(mPlan.mTasks, jobs);
        mPlan.mSetup.mKnowsAllInputs = true;
        RunRound(postponed, jobs);
        mProgress.Wipe();
    }

    /// Returns whether nothing failed.
    bool Summarize() const {
        if (mFilesWithHabit > 1) {
            System::Print(Stream::Error,
                    Concat("warning: ", mFilesWithHabit, " files have nodes that are scaled along turned axes\n"));
        }
        PrintRemarks(Stream::Out, "renamed", mPlan.mRenamed);
        PrintRemarks(Stream::Out, "skipped", mPlan.mSkipped);
        PrintRemarks(Stream::Error, "failed", mPlan.mFailures);
        std::string line = Concat(
                mConverted, " converted, ", mPlan.mFailures.size(), " failed, ", mPlan.mSkipped.size(), " skipped");
        if (mPlan.mOtherFiles > 0) {
            line += Concat(", ", mPlan.mOtherFiles, " with other extensions ignored");
        }
        if (System::WasAskedToStop()) {
            line += Concat("; interrupted with ", mPlan.mTasks.size() - mFinished, " to go");
        }
        System::Print(Stream::Out, line + '\n');
        return mPlan.mFailures.empty();
    }

private:
    /// Returns the tasks that were postponed, in their order.
    std::vector<Task> RunRound(const std::vector<Task> &tasks, unsigned jobs) {
        if (tasks.empty()) {
            return {};
        }
        Batch batch{ ConvertFiles, mPlan.mSetup.Pack(), {}, nullptr, nullptr };
        std::transform(tasks.begin(), tasks.end(), std::back_inserter(batch.mTasks), std::mem_fn(&Task::Pack));
        std::set<std::size_t> postponed;
        batch.mReported = [&](std::size_t task, Message report) {
            const Outcome outcome = Outcome::Unpack(std::move(report));
            for (const std::string &path : outcome.mRead) {
                mPlan.mSetup.mInputs.Add(path);
            }
            if (outcome.mResult == Result::Postponed) {
                postponed.insert(task);
            } else {
                Finish(tasks[task].mInput, outcome);
            }
        };
        batch.mCrashed = [&](std::size_t task, const std::string &cause) {
            Finish(tasks[task].mInput, { Result::Failed, cause });
        };
        RunInWorkers(batch, jobs);
        std::vector<Task> later;
        std::transform(postponed.begin(), postponed.end(), std::back_inserter(later),
                [&](std::size_t task) { return tasks[task]; });
        return later;
    }

    void Finish(const std::string &input, const Outcome &outcome) {
        mProgress.Wipe();
        for (const std::string &note : outcome.mNotes) {
            PrintRemark(Stream::Out, "note", { input, note });
        }
        for (const std::string &warning : outcome.mWarnings) {
            if (!StartsWith(warning, kHabitOfAGame) || mFilesWithHabit++ == 0) {
                PrintRemark(Stream::Error, "warning", { input, warning });
            }
        }
        WarnOfRivals(input, outcome.mWritten);
        if (outcome.mResult == Result::Converted) {
            ++mConverted;
        } else {
            (outcome.mResult == Result::Skipped ? mPlan.mSkipped : mPlan.mFailures)
                    .push_back({ input, outcome.mCause });
        }
        mProgress.Show(++mFinished);
    }

    void WarnOfRivals(const std::string &input, const std::vector<std::string> &written) {
        for (const std::string &file : written) {
            const std::string path = file.substr(file.find(' ') + 1);
            const Remark earlier = std::exchange(mWriters[KeyOf(path, {})], { input, file.substr(0, file.find(' ')) });
            if (!earlier.mPath.empty() && !StartsWith(file, earlier.mText + ' ')) {
                PrintRemark(Stream::Error, "warning",
                        { input, Concat(Quote(earlier.mPath), " changes ", Quote(path),
                                         " too, and that change is lost; to keep both, give one picture or clip a new "
                                         "name") });
            }
        }
    }

    Plan mPlan;
    Progress mProgress;
    std::size_t mFinished = 0;
    std::size_t mConverted = 0;
    std::size_t mFilesWithHabit = 0;
    std::map<std::string, Remark>
            mWriters; ///< For each of the game's files, the last edit to change it, and its checksum.
};

} // namespace

int Convert(const Arguments &arguments, const Settings &settings) {
    const ConvertOptions options = ParseConvertOptions(arguments, settings);
    Run run(MakePlan(options));
    System::PrepareHeap();
    run.Convert(options.mJobs);
    const bool succeeded = run.Summarize();
    if (System::WasAskedToStop()) {
        System::StopAsAsked();
    }
    return succeeded ? 0 : kFailureStatus;
}

} // namespace Assimp::Legacy::Tool
