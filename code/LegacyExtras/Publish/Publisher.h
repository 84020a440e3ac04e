// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Decides whether the files of an export may be written and under what names, and puts them in place.
#pragma once

#include "Legacy/IO/Files.h"
#include "Legacy/IO/OutputFiles.h"

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <vector>

namespace Assimp::Legacy {

/// Files, each of which is known under all its names: through links, dots and other letter cases.
class FileSet {
public:
    void Add(const std::string &path);
    bool Holds(const std::string &path) const;
    const std::set<std::string> &Paths() const { return mPaths; }

private:
    /// A file's size and time, which are the same under all its names, and so narrow the search.
    using Stamp = std::pair<std::uintmax_t, std::filesystem::file_time_type>;

    std::set<std::string> mPaths;
    mutable std::set<std::string> mUnstamped; ///< The disk is asked only once a file is to be replaced.
    mutable std::multimap<Stamp, std::filesystem::path> mStamped;
};

/// Adds each file that is opened for reading to a set.
class RecordingIO final : public ForwardingIO {
public:
    /// Both must outlive it.
    RecordingIO(IOSystem &inner, FileSet &read) : ForwardingIO(inner), mRead(read) {}

    IOStream *Open(const char *path, const char *mode) override;

private:
    FileSet &mRead;
};

/// A file that goes beside the exported one, such as a texture.
struct SideFile {
    std::string mPath; ///< From the folder of the exported file.
    Buffer mContent;
    bool mHasFixedName = false; ///< It came by Publisher::Add(), and may replace another.
};

enum class Publishing {
    AsAssimp, ///< Replaces what is there, writes through a link or to a device, and needs the folder to exist.
    NewFiles, ///< Replaces nothing, and makes the folder.
    Forced, ///< Replaces files and links, and makes the folder.
};

/// Holds the files of one export: the model, and side files with names relative to its folder, such as "tex/skin.pvr".
/// Nothing is written before Publish(). A file that was read, by this export or before it, is never replaced.
class Publisher final : public OutputFiles {
public:
    /// `path` is the model's. `inputs` are the files that were read before, or null. They and `io` must outlive this.
    Publisher(IOSystem &io, std::string path, Publishing how = Publishing::AsAssimp,
            std::vector<const FileSet *> inputs = {});

    /// What the export reads through, so that it is known.
    IOSystem &IO() override { return mRecordingIO; }
    const FileSet &Read() const { return mRead; }

    /// Keeps every file out of the folder of `original`, however either is spelt. Fails if the model lies there.
    /// If the model's folder has the same name as that one, it stands in a copy of the original's tree, and the name
    /// of a side file may then start with one "../".
    void SpareFolderOf(const std::string &original);

    bool AddIfFree(const std::string &name, Bytes content, const Accepts &accepts) override;

    /// Adds a side file that must have this name. It replaces a file where the model would, and always one that holds
    /// `outdated`, such as the picture before a repaint.
    void Add(const std::string &name, Buffer content, Bytes outdated = {});

    /// Whether the model or a side file of this export has `name`, in any letter case.
    bool Has(const std::string &name) const;

    /// What an earlier export has left under `name`, which may be the model's. To look does not make it an input.
    std::optional<Buffer> Earlier(const std::string &name) const;

    const std::vector<SideFile> &SideFiles() const { return mSideFiles; }
    /// Where the side file `name` goes.
    std::string PathOf(const std::string &name) const;

    void SetModel(Buffer content) { mModel = std::move(content); }

    /// Fails if the model may not be written. Publish() checks again.
    void CheckModel() const;

    /// Whether AddIfFree() has looked at the folder, so that what other exports put there matters.
    bool HasLooked() const { return !mSeen.empty(); }

    /// Whether each AddIfFree() would get the same answer now. If not, the export must be made again.
    bool IsCurrent() const;

    /// Whether Publish() would put a side file in the place of another file.
    bool ReplacesSideFiles() const;

    /// Each file appears whole, the model last. On disk, none appears before all are written, so that a failure, which
    /// is thrown as Error, leaves what was there.
    void Publish();

private:
    /// What AddIfFree() found under a name.
    struct Occupant {
        bool mIsTaken = false;
        std::optional<std::size_t> mSize; ///< Only an ordinary file inside the folder has one.
        std::optional<Buffer> mContent; ///< Read only if the size does not settle the matter.
    };

    struct Entry {
        std::size_t mIndex; ///< In mSideFiles.

        Buffer mOutdated;
    };

    void CheckName(const std::string &name) const;
    std::pair<std::string, std::string> PlaceOf(const std::string &name) const;

    bool IsTaken(const std::string &path) const;
    bool LeadsOutside(const std::string &name) const;
    Occupant LookAt(const std::string &name) const;
    bool Holds(const std::string &name, Bytes content) const;
    void CheckFolder(const std::string &path) const;
    void CheckPlace(const std::string &path, bool replaces) const;
    void CheckSideFile(const SideFile &file, bool isTaken) const;
    void MakeFolderFor(const std::string &path) const;

    IOSystem &mIO;
    std::string mFolder; ///< Empty, or ends in a separator.
    std::string mModelName;
    std::string mParentFolder; ///< Where "../" leads; empty if it is not allowed.
    Publishing mHow;
    FileSet mRead;
    RecordingIO mRecordingIO;
    std::vector<const FileSet *> mInputs;
    std::vector<std::filesystem::path> mSparedFolders;
    Buffer mModel;
    std::vector<SideFile> mSideFiles;
    std::map<std::string, Entry> mEntries; ///< By the name in lower case.
    std::map<std::string, std::string> mKept; ///< The names of files that are there and will do, likewise.
    std::map<std::string, Occupant> mSeen;
};

/// Publishes one file, as Assimp would: see Publisher.
void WriteWholeFile(IOSystem &io, const std::string &path, Bytes content);

} // namespace Assimp::Legacy
