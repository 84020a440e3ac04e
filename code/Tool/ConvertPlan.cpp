// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/ConvertPlan.h"

#include "Legacy/IO/Paths.h"
#include "Plugin/Formats.h"

#include <assimp-legacy/config.h>
#include <assimp/DefaultIOSystem.h>
#include <sys/stat.h>

#include <algorithm>

namespace Assimp::Legacy::Tool {
namespace {

/// Until the plan is finished, a task's output is where its input would be in the output folder.
class Planner {
public:
    explicit Planner(const ConvertOptions &options) : mOptions(options), mOutputFolder(IdentityOf(options.mOutput)) {}

    void AddInput(const fs::path &input) {
        std::error_code error;
        const fs::file_status status = fs::status(input, error);
        if (error) {
            mPlan.mFailures.push_back({ input, error.message() });
        } else if (fs::is_directory(status)) {
            AddFolder(input, mOptions.mOutput, "");
        } else if (fs::is_regular_file(status)) {
            AddModel(input, mOptions.mOutput, mOptions.mSettings);
        } else {
            mPlan.mFailures.push_back({ input, "not a file or a folder" });
        }
    }

    Plan Finish() {
        NameOutputs();
        std::map<fs::path, std::vector<Task>> byOutput = GroupByOutput(std::exchange(mPlan.mTasks, {}));
        for (const auto &[output, rivals] : byOutput) {
            for (const Task &task : rivals) {
                try {
                    if (rivals.size() > 1) {
                        Fail(Quote(rivals[&task == rivals.data() ? 1 : 0].mInput.string()),
                                " would give the same output, ", Quote(output.string()));
                    }
                    DefaultIOSystem disk;
                    const Publishing how = mOptions.mForce ? Publishing::Forced : Publishing::NewFiles;
                    Publisher(disk, output.string(), how, { &mPlan.mInputs }).CheckModel();
                    mPlan.mTasks.push_back(task);
                } catch (const Error &error) {
                    mPlan.mFailures.push_back({ task.mInput, error.what() });
                }
            }
        }
        return std::move(mPlan);
    }

private:
    static std::map<fs::path, std::vector<Task>> GroupByOutput(const std::vector<Task> &tasks) {
        std::map<fs::path, std::vector<Task>> groups;
        for (const Task &task : tasks) {
            groups[task.mOutput].push_back(task);
        }
        return groups;
    }

    void Protect(const fs::path &file) { mPlan.mInputs.Add(file.string()); }

    void AddModel(const fs::path &file, const fs::path &folder, const Settings &settings) {
        Protect(file);
        // A file that is named twice for one place is converted once.
        if (mSeen.emplace(IdentityOf(file), folder / file.filename()).second) {
            mPlan.mTasks.push_back({ file, folder / file.filename(), settings });
            mPlan.mListings.Of(std::string(FolderOf(file.string())));
        }
    }

    /// The user's settings, with the folders inside each of `parents` as further places for textures.
    Settings WithTextureFolders(std::initializer_list<std::string> parents) {
        Settings settings = mOptions.mSettings;
        for (const std::string &parent : parents) {
            if (!parent.empty() && parent.find('\n') == std::string::npos) {
                settings[AI_CONFIG_IMPORT_POD_TEXTURE_FOLDERS] += Concat('\n', parent, '*');
                mPlan.mListings.Below(parent);
            }
        }
        return settings;
    }

    /// `parent` ends in a separator. It is empty for an input, whose siblings are not the user's concern.
    void AddFolder(const fs::path &folder, const fs::path &mirror, const std::string &parent) {
        const std::string self = (folder / "").string();
        const Settings settings = WithTextureFolders({ self, parent });
        std::error_code error;
        std::vector<fs::path> entries;
        for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
            entries.push_back(entry->path());
        }
        if (error) {
            mPlan.mFailures.push_back({ folder, error.message() });
        }
        std::sort(entries.begin(), entries.end());
        for (const fs::path &entry : entries) {
            if (!fs::is_directory(entry, error)) {
                AddFound(entry, mirror, settings);
            } else if (fs::is_symlink(entry, error)) {
                mPlan.mSkipped.push_back({ entry, "a link to a folder is not followed" });
            } else if (IdentityOf(entry) != mOutputFolder) {
                AddFolder(entry, mirror / entry.filename(), self);
            }
        }
    }

    void AddFound(const fs::path &file, const fs::path &mirror, const Settings &settings) {
        std::error_code error;
        DefaultIOSystem io;
        const Format *const format = FormatNaming(file.string());
        if (format == nullptr) {
            ++mPlan.mOtherFiles;
        } else if (!fs::is_regular_file(file, error)) {
            mPlan.mSkipped.push_back({ file, "not a regular file" });
        } else if (!format->mMakeImporter()->CanRead(file.string(), &io, true)) {
            Protect(file);
            mPlan.mSkipped.push_back({ file, Concat("it has the extension, but is not ", format->mInfo.mDescription) });
        } else {
            AddModel(file, mirror, settings);
        }
    }

    /// box.plg gives box.glb, unless box.poly would too: then they give box.plg.glb and box.poly.glb.
    void NameOutputs() {
        std::map<fs::path, std::set<fs::path>> mirrorsOf;
        for (const Task &task : mPlan.mTasks) {
            mirrorsOf[ShortOutput(task.mOutput)].insert(task.mOutput);
        }
        for (Task &task : mPlan.mTasks) {
            const fs::path usual = ShortOutput(task.mOutput);
            if (mirrorsOf[usual].size() > 1) {
                task.mOutput += '.' + mOptions.mExtension;
                mPlan.mRenamed.push_back(
                        { task.mInput, Concat("another input would also give ", Quote(usual.filename().string()),
                                               ", so this one gives ", Quote(task.mOutput.filename().string())) });
            } else {
                task.mOutput = mOptions.mOutputIsFile ? mOptions.mOutput : usual;
            }
        }
    }

    fs::path ShortOutput(fs::path mirror) const {
        if (EndsWithAnyCase(mirror.string(), ".gz")) {
            mirror.replace_extension();
        }
        return mirror.replace_extension(mOptions.mExtension);
    }

    const ConvertOptions &mOptions;
    std::optional<FileIdentity> mOutputFolder; ///< It may lie inside an input, and is not searched.
    std::set<std::pair<std::optional<FileIdentity>, fs::path>> mSeen;
    Plan mPlan;
};

} // namespace

std::optional<FileIdentity> IdentityOf(const fs::path &path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 ? std::optional(FileIdentity(status.st_dev, status.st_ino)) : std::nullopt;
}

Plan MakePlan(const ConvertOptions &options) {
    Planner planner(options);
    for (const fs::path &input : options.mInputs) {
        planner.AddInput(input);
    }
    return planner.Finish();
}

} // namespace Assimp::Legacy::Tool
