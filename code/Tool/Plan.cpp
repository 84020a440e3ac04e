// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Plan.h"

#include "Legacy/Base/Error.h"
#include "Legacy/IO/Paths.h"
#include "Plugin/Formats.h"
#include "Tool/Pictures.h"
#include "Tool/System/System.h"
#include "Tool/Walk.h"

#include <assimp-legacy/config.h>
#include <assimp/DefaultIOSystem.h>

#include <algorithm>
#include <map>
#include <utility>

namespace Assimp::Legacy::Tool {
namespace {

/// "hero" for hero.pod, hero.pod.gz, hero.glb, and the hero.pod.glb that a folder's conversion may give.
std::string ModelNameOf(const fs::path &file) {
    const fs::path stem = file.stem();
    const fs::path unpacked = EndsWithAnyCase(stem.u8string(), ".gz") ? stem.stem() : stem;
    return (EndsWithAnyCase(unpacked.u8string(), ".pod") ? unpacked.stem() : unpacked).u8string();
}

/// The POD files or the pictures of a game, among which each of a folder of edits finds its original.
class Originals {
public:
    explicit Originals(const ConvertOptions &options) : mGame(options.mGame), mArePictures(options.IsForPictures()) {
        for (const FoundFile &file : WalkFolder(mGame, options.mOutput).mFiles) {
            const std::string path = file.mPath.u8string();
            if (mArePictures && IsPicture(path)) {
                Add(PictureNameOf(FileNameOf(path)), file);
                Add(file.mPath.filename().u8string(), file); // For the skin.pvr.png beside a skin.ktx.png.
            } else if (!mArePictures && FormatNaming(path) == FormatWithId("pod")) {
                Add(ModelNameOf(file.mPath), file);
            }
        }
    }

    /// The file with the edit's name: the one at the same place in the game, or else the only one anywhere in it.
    /// Throws Error if there is none, or several.
    const FoundFile &Of(const fs::path &relative) const {
        const auto nameOf = [&](const fs::path &file) {
            return mArePictures ? PictureNameOf(file.filename().u8string()) : ModelNameOf(file);
        };
        const std::string name = nameOf(relative);
        const auto inPlace = mByName.equal_range(LowerCase(Concat(PlaceOf(relative), '/', name)));
        const bool isInPlace = inPlace.first != inPlace.second;
        const auto [first, last] = isInPlace ? inPlace : mByName.equal_range(LowerCase(name));
        if (first == last) {
            Fail("there is no ", mArePictures ? "picture " + Quote(name) : Quote(name + ".pod"), " in ",
                    Quote(mGame.u8string()), " to put it back like");
        }
        const auto likeness = [&](const FoundFile &original) {
            return PlaceOf(original.mRelative) == PlaceOf(relative) && nameOf(original.mPath) == name;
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
    static std::string PlaceOf(const fs::path &file) { return file.parent_path().generic_u8string(); }

    void Add(const std::string &name, const FoundFile &file) {
        mByName.emplace(LowerCase(name), file);
        mByName.emplace(LowerCase(Concat(PlaceOf(file.mRelative), '/', name)), file);
    }

    fs::path mGame;
    bool mArePictures;
    std::multimap<std::string, FoundFile> mByName; ///< In lower case; each with its folder, and without.
};

/// Until the plan is finished, a task's output is where its input would be in the output folder.
class Planner {
public:
    explicit Planner(const ConvertOptions &options) : mOptions(options) {
        std::error_code error;
        mCurrentFolder = fs::current_path(error);
        RunSetup &setup = mPlan.mSetup;
        setup.mFormatId = options.mFormatId;
        setup.mHow = options.mForce || options.mUpdates ? Publishing::Forced : Publishing::NewFiles;
        setup.mUpdates = options.mUpdates;
        setup.mPostponesClips = options.mSkipsJoinedClips;
        setup.mDescribes = !options.mReport.empty();
        setup.mSkipsClips = !options.HasOneInputFile();
        setup.mOutputFolder = options.mOutputIsFile ? "" : options.mOutput.u8string();
        setup.Listings().Hide(setup.mOutputFolder);
        if (!options.mGame.empty()) {
            for (const auto &[name, original] : mOriginals.emplace(options).All()) {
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
        const bool isModel = mOriginals ? IsEditedModel(file.mPath) : format != nullptr;
        if (mOptions.IsForPictures() ? !IsPicture(path) : !isModel) {
            ++mPlan.mOtherFiles;
        } else if (!fs::is_regular_file(file.mPath, error)) {
            mPlan.mSkipped.push_back({ path, "not a regular file" });
        } else if (!mOriginals && mOptions.IsForPictures() && IsInFormat(path, mOptions.mExtension, mDisk)) {
            mPlan.mSetup.mInputs.Add(path);
            mPlan.mSkipped.push_back({ path, "it is in that format already" });
        } else if (mOriginals || mOptions.IsForPictures()) {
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
        if (mOptions.IsForPictures()) {
            return Concat(FolderOf(mirror), PictureNameOf(FileNameOf(mirror)), '.', mOptions.mExtension);
        }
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

} // namespace

Plan MakePlan(const ConvertOptions &options) {
    Planner planner(options);
    for (const fs::path &input : options.mInputs) {
        planner.AddInput(input);
    }
    return planner.Finish();
}

std::string KeyOf(const std::string &path, const fs::path &currentFolder) {
    return System::FoldCase((currentFolder / fs::u8path(path)).lexically_normal().u8string());
}

} // namespace Assimp::Legacy::Tool
