// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Publish/Publisher.h"

#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"
#include "Legacy/IO/ModelFolder.h"
#include "Legacy/IO/Paths.h"

#include <assimp/IOStream.hpp>

#include <algorithm>
#include <list>
#include <random>
#include <string>
#include <utility>

namespace Assimp::Legacy {
namespace {

namespace fs = std::filesystem;

/// On disk, the content waits in a hidden file beside its target, which is removed unless it takes the target's place.
/// A device, and any other IOSystem, has no such step: there a failure puts the old content back, if it can.
class PendingFile {
public:
    /// What becomes of a file or a link that is there.
    enum class Old { Kept, Replaced, WrittenThrough };

    /// `content` must outlive this.
    PendingFile(IOSystem &io, std::string path, Bytes content, Old old) :
            mIO(io), mPath(std::move(path)), mContent(content), mOld(old) {}

    PendingFile(const PendingFile &) = delete;
    PendingFile &operator=(const PendingFile &) = delete;
    ~PendingFile() {
        for (const fs::path &hidden : { mHidden, mSaved }) {
            if (std::error_code error; !hidden.empty()) {
                fs::remove(hidden, error);
            }
        }
    }

    /// Does all that leaves the target as it is. Throws Error.
    void Prepare() {
        if (!IsDisk(mIO)) {
            return;
        }
        std::error_code error;
        mTarget = fs::u8path(mPath);
        fs::file_status old = fs::symlink_status(mTarget, error);
        mReplaces = fs::exists(old) && mOld != Old::Kept;
        if (mOld == Old::WrittenThrough && fs::is_symlink(old) && fs::exists(mTarget, error)) {
            old = fs::status(mTarget, error);
            mTarget = fs::is_regular_file(old) ? fs::canonical(mTarget) : mTarget;
        }
        const bool isFile = fs::is_regular_file(old);
        // A derived class may keep its new files elsewhere than on the disk.
        if (!isFile && (!IsPlainDisk(mIO) || (mReplaces && !fs::is_symlink(old)))) {
            return;
        }
        if (isFile && mReplaces && (old.permissions() & fs::perms::owner_write) == fs::perms::none) {
            FailBecause("it is read-only");
        }
        std::random_device random;
        mHidden = mTarget.parent_path() / Concat('.', Hex(random(), 8), Hex(random(), 8), ".part");
        WriteTo(mHidden.u8string(), mContent);
        if (fs::file_size(mHidden, error) != mContent.size()) {
            FailBecause("a write failed");
        }
        if (isFile) {
            fs::permissions(mHidden, old.permissions(), error);
        }
    }

    /// A file that is replaced passes its permissions on. One that has appeared since Prepare() is not replaced.
    /// Throws Error.
    void Land() {
        if (mHidden.empty()) {
            Overwrite();
            return;
        }
        // Unlike a rename, a link never replaces. Some file systems have no links.
        std::error_code error;
        if (mReplaces) {
            mSaved = fs::path(mHidden).replace_extension(".old");
            fs::create_hard_link(mTarget, mSaved, error);
            if (error) {
                fs::copy(mTarget, mSaved, fs::copy_options::copy_symlinks, error);
            }
        } else if (fs::create_hard_link(mHidden, mTarget, error); !error) {
            mHasLanded = true;
            return;
        } else if (fs::exists(fs::symlink_status(mTarget, error))) {
            // Models share pictures, so another run may well have written the same.
            const std::optional<Buffer> there = TryToReadWholeFile(mIO, mPath);
            if (mOld == Old::Kept && there && AsText(*there) == AsText(mContent)) {
                return;
            }
            FailBecause("another program has just made it");
        }
        fs::rename(mHidden, mTarget, error);
        if (error) {
            FailBecause(error.message());
        }
        mHidden.clear();
        mHasLanded = true;
    }

    /// Puts back what was there, if Land() has changed it on disk.
    void Undo() {
        if (std::error_code error; mHasLanded && mReplaces) {
            fs::rename(std::exchange(mSaved, {}), mTarget, error);
        } else if (mHasLanded) {
            fs::remove(mTarget, error);
        }
    }

private:
    void WriteTo(const std::string &path, Bytes content) const {
        if (const std::optional<std::string> cause = TryToWrite(mIO, path, content)) {
            FailBecause(*cause);
        }
    }

    void Overwrite() const {
        const std::optional<Buffer> old = IsPlainDisk(mIO) ? std::nullopt : TryToReadWholeFile(mIO, mPath);
        try {
            WriteTo(mPath, mContent);
        } catch (const Error &) {
            if (old) {
                WriteTo(mPath, *old);
            }
            throw;
        }
    }

    [[noreturn]] void FailBecause(const std::string &cause) const { Fail("cannot write ", Quote(mPath), ": ", cause); }

    IOSystem &mIO;
    std::string mPath;
    Bytes mContent;
    Old mOld;
    bool mReplaces = false;
    bool mHasLanded = false;
    std::filesystem::path mTarget;
    std::filesystem::path mHidden; ///< Empty if the content goes straight to the target.
    std::filesystem::path mSaved; ///< What was replaced, until the whole export has landed.
};

constexpr std::string_view kUp = "../";

/// Where a backslash is no separator, it may be a part of the model's name.
std::string FolderOfOutput(const IOSystem &io, const std::string &path) {
    const bool onlySlashes = IsDisk(io) && fs::path::preferred_separator == '/';
    return onlySlashes ? path.substr(0, path.rfind('/') + 1) : std::string(FolderOf(path));
}

/// MinGW's library takes the two separators before a server's name for one, and so for the top of the current drive.
bool IsOnShare(const fs::path &path) {
    return fs::path::preferred_separator == '\\' && StartsWith(WithSlashes(path.u8string()), "//");
}

/// Without dots and links. The path need not exist, so a link may only come to light once a ".." has been taken.
fs::path Resolved(const fs::path &path) {
    constexpr int kMostLinks = 40;
    std::error_code error;
    const fs::path whole = IsOnShare(path) ? path : fs::absolute(path.empty() ? "." : path, error);
    if (IsOnShare(whole)) {
        // Windows itself takes the dots out by their text.
        const fs::path below = fs::u8path(whole.u8string().substr(2)).lexically_normal();
        return fs::u8path(R"(\\)" + (below.has_filename() ? below : below.parent_path()).u8string());
    }
    fs::path resolved;
    for (const fs::path &part : whole) {
        resolved = (resolved / part).lexically_normal();
        for (int link = 0; link < kMostLinks && fs::is_symlink(resolved, error); ++link) {
            resolved = fs::weakly_canonical(resolved.parent_path() / fs::read_symlink(resolved, error), error);
        }
    }
    return resolved.has_filename() ? resolved : resolved.parent_path();
}

/// The folder in which a file is named and, if it is a link, the one in which it lies.
std::array<fs::path, 2> FoldersOf(const std::string &path) {
    const fs::path file = fs::u8path(path);
    return { Resolved(file.parent_path()), Resolved(file).parent_path() };
}

bool IsSameFolder(const fs::path &a, const fs::path &b) {
    std::error_code error;
    return a == b || fs::equivalent(a, b, error);
}

} // namespace

Publisher::Publisher(IOSystem &io, std::string path, Publishing how, std::vector<const FileSet *> inputs) :
        OutputFiles(std::move(path)), mIO(io), mFolder(FolderOfOutput(io, Path())),
        mModelName(Path().substr(mFolder.size())), mHow(how), mRecordingIO(io, mRead), mInputs(std::move(inputs)) {
    mInputs.erase(std::remove(mInputs.begin(), mInputs.end(), nullptr), mInputs.end());
    mInputs.push_back(&mRead);
    // Once its folders have been made, "new/../a" names the file "a".
    std::error_code error;
    if (IsDisk(io) && mFolder.find("..") != std::string::npos && !fs::exists(fs::u8path(mFolder), error)) {
        mFolder = (Resolved(fs::u8path(mFolder)) / "").u8string();
    }
}

void Publisher::SpareFolderOf(const std::string &original) {
    for (const fs::path &folder : FoldersOf(original)) {
        mSparedFolders.push_back(folder);
    }
    CheckFolder(Path());
    if (const fs::path own = Resolved(fs::u8path(mFolder)); own.filename() == FoldersOf(original)[0].filename()) {
        mParentFolder = (own.parent_path() / "").u8string();
    }
}

bool Publisher::AddIfFree(const std::string &name, Bytes content, const Accepts &accepts) {
    CheckName(name);
    const auto does = [&](Bytes there) { return AsText(there) == AsText(content) || (accepts && accepts(there)); };
    const std::string key = LowerCase(name);
    if (const auto kept = mKept.find(key); kept != mKept.end()) {
        return kept->second == name && does(*mSeen.at(name).mContent);
    }
    if (Has(name)) {
        const auto entry = mEntries.find(key);
        const SideFile *const own = entry != mEntries.end() ? &mSideFiles[entry->second.mIndex] : nullptr;
        return own != nullptr && own->mPath == name && does(own->mContent);
    }
    auto seen = mSeen.find(name);
    if (seen == mSeen.end()) {
        seen = mSeen.emplace(name, LookAt(name)).first;
    }
    Occupant &occupant = seen->second;
    if (!occupant.mIsTaken) {
        mEntries.emplace(key, Entry{ mSideFiles.size(), {} });
        mSideFiles.push_back({ name, Buffer(content) });
        return true;
    }
    if (!occupant.mContent && occupant.mSize && (accepts || *occupant.mSize == content.size())) {
        occupant.mContent = TryToReadWholeFile(mIO, PathOf(name));
    }
    const bool isKept = occupant.mContent && does(*occupant.mContent);
    if (isKept) {
        mKept.emplace(key, name);
    }
    return isKept;
}

void Publisher::Add(const std::string &name, Buffer content, Bytes outdated) {
    CheckName(name);
    if (Has(name)) {
        Fail("two of the files to be written would be called ", Quote(name));
    }
    mEntries.emplace(LowerCase(name), Entry{ mSideFiles.size(), Buffer(outdated) });
    mSideFiles.push_back({ name, std::move(content), true });
}

bool Publisher::Has(const std::string &name) const {
    const std::string key = LowerCase(name);
    return mEntries.count(key) != 0 || mKept.count(key) != 0 || key == LowerCase(mModelName);
}

std::optional<Buffer> Publisher::Earlier(const std::string &name) const {
    return LookAt(name).mSize ? TryToReadWholeFile(mIO, PathOf(name)) : std::nullopt;
}

void Publisher::CheckModel() const {
    CheckFolder(Path());
    CheckPlace(mFolder + mModelName, mHow != Publishing::NewFiles);
}

bool Publisher::IsCurrent() const {
    return std::all_of(mSeen.begin(), mSeen.end(), [&](const auto &seen) {
        const auto &[name, then] = seen;
        const Occupant now = LookAt(name);
        if (!then.mIsTaken) {
            // Models share pictures, so another export may well have written the same.
            return !now.mIsTaken || Holds(name, mSideFiles[mEntries.at(LowerCase(name)).mIndex].mContent);
        }
        return now.mIsTaken && now.mSize == then.mSize && (!then.mContent || Holds(name, *then.mContent));
    });
}

bool Publisher::ReplacesSideFiles() const {
    return std::any_of(mSideFiles.begin(), mSideFiles.end(),
            [&](const SideFile &file) { return IsTaken(PathOf(file.mPath)) && !Holds(file.mPath, file.mContent); });
}

void Publisher::Publish() {
    using Old = PendingFile::Old;
    CheckModel();
    std::list<PendingFile> pending;
    std::vector<std::string> paths;
    for (const SideFile &file : mSideFiles) {
        const std::string path = PathOf(file.mPath);
        // Asked first, so that a file which appears from now on is judged when this one lands.
        const bool isTaken = IsTaken(path);
        if (!isTaken || !Holds(file.mPath, file.mContent)) {
            CheckSideFile(file, isTaken);
            pending.emplace_back(mIO, paths.emplace_back(path), file.mContent, isTaken ? Old::Replaced : Old::Kept);
        } else if (file.mHasFixedName) {
            CheckPlace(path, true); // An input is refused even by an export that would not change it.
        }
    }
    pending.emplace_back(mIO, Path(), mModel, mHow == Publishing::AsAssimp ? Old::WrittenThrough : Old::Replaced);
    if (std::error_code error; mHow != Publishing::AsAssimp || fs::is_directory(fs::u8path(mFolder + '.'), error)) {
        MakeFolderFor(Path());
        std::for_each(paths.begin(), paths.end(), [&](const std::string &path) { MakeFolderFor(path); });
    }
    std::for_each(pending.begin(), pending.end(), std::mem_fn(&PendingFile::Prepare));
    try {
        std::for_each(pending.begin(), pending.end(), std::mem_fn(&PendingFile::Land));
    } catch (const std::exception &) {
        std::for_each(pending.begin(), pending.end(), std::mem_fn(&PendingFile::Undo));
        throw;
    }
}

void Publisher::CheckName(const std::string &name) const {
    const std::string rest = WithSlashes(PlaceOf(name).second);
    const std::vector<std::string_view> steps = Split(rest, '/');
    if (steps.empty() || rest.front() == '/' || fs::u8path(AsDiskName(rest)).has_root_path() ||
            std::find(steps.begin(), steps.end(), "..") != steps.end()) {
        Fail("the exporter would write ", Quote(name), ", which is not in the output's folder");
    }
}

/// The folder that `name` starts from, and the rest of it.
std::pair<std::string, std::string> Publisher::PlaceOf(const std::string &name) const {
    const std::string held = IsDisk(mIO) ? AsDiskName(name) : name;
    if (!mParentFolder.empty() && StartsWith(held, kUp)) {
        return { mParentFolder, held.substr(kUp.size()) };
    }
    return { mFolder, held };
}

std::string Publisher::PathOf(const std::string &name) const {
    const auto [folder, rest] = PlaceOf(name);
    return IsForBlob() ? BlobPathOf(name) : folder + rest;
}

/// Even a link that leads nowhere takes a name.
bool Publisher::IsTaken(const std::string &path) const {
    std::error_code error;
    const bool isOnDisk = IsDisk(mIO) && fs::exists(fs::symlink_status(fs::u8path(path), error));
    return isOnDisk || (!IsPlainDisk(mIO) && mIO.Exists(path.c_str()));
}

/// Whether one of the folders in `name` is a link, which a model's names may not follow.
bool Publisher::LeadsOutside(const std::string &name) const {
    std::error_code error;
    const auto [folder, rest] = PlaceOf(name);
    for (std::size_t end = rest.find('/'); IsDisk(mIO) && end != std::string::npos; end = rest.find('/', end + 1)) {
        if (fs::is_symlink(fs::u8path(folder + rest.substr(0, end)), error)) {
            return true;
        }
    }
    return false;
}

Publisher::Occupant Publisher::LookAt(const std::string &name) const {
    const std::string path = PathOf(name);
    Occupant occupant;
    occupant.mIsTaken = IsTaken(path);
    if (occupant.mIsTaken && ModelFolder(mIO, PlaceOf(name).first).Holds(path)) {
        if (const Stream stream(mIO.Open(path.c_str(), "rb"), { &mIO }); stream) {
            occupant.mSize = stream->FileSize();
        }
    }
    return occupant;
}

bool Publisher::Holds(const std::string &name, Bytes content) const {
    const std::optional<Buffer> there = LookAt(name).mSize == content.size() ? Earlier(name) : std::nullopt;
    return there && AsText(*there) == AsText(content);
}

void Publisher::CheckFolder(const std::string &path) const {
    if (mSparedFolders.empty()) {
        return;
    }
    const std::array<fs::path, 2> folders = FoldersOf(path);
    if (std::find_first_of(folders.begin(), folders.end(), mSparedFolders.begin(), mSparedFolders.end(),
                IsSameFolder) != folders.end()) {
        Fail(Quote(path), " is in the original's folder, which is never written to; choose another");
    }
}

void Publisher::CheckPlace(const std::string &path, bool replaces) const {
    if (!IsTaken(path)) {
        return;
    }
    if (std::any_of(mInputs.begin(), mInputs.end(), [&](const FileSet *inputs) { return inputs->Holds(path); })) {
        Fail("the output ", Quote(path), " is an input, and is never replaced");
    }
    std::error_code error;
    const fs::file_status status = IsDisk(mIO) ? fs::symlink_status(fs::u8path(path), error) : fs::file_status();
    const bool takesDevices = mHow == Publishing::AsAssimp && path == Path();
    if (fs::is_directory(status) || (fs::is_other(status) && !takesDevices)) {
        Fail("the output ", Quote(path), " exists and is not a file");
    }
    if (!replaces) {
        Fail("the output ", Quote(path), " exists");
    }
}

void Publisher::CheckSideFile(const SideFile &file, bool isTaken) const {
    const std::string path = PathOf(file.mPath);
    const Entry &entry = mEntries.at(LowerCase(file.mPath));
    CheckFolder(path);
    if (LeadsOutside(file.mPath)) {
        Fail("the output ", Quote(path), " lies behind a link to a folder, which is not followed");
    }
    if (!isTaken) {
        return;
    }
    if (!file.mHasFixedName) {
        Fail("cannot write ", Quote(path), ": another program has just made it");
    }
    const bool isOutdated = !entry.mOutdated.empty() && Holds(file.mPath, entry.mOutdated);
    CheckPlace(path, mHow != Publishing::NewFiles || isOutdated);
}

void Publisher::MakeFolderFor(const std::string &path) const {
    std::error_code error;
    if (const fs::path folder = fs::u8path(path).parent_path(); IsDisk(mIO) && !folder.empty()) {
        fs::create_directories(folder, error);
        if (std::error_code ignored; error && !fs::is_directory(folder, ignored)) {
            Fail("cannot write ", Quote(path), ": ", error.message());
        }
    }
}

void FileSet::Add(const std::string &path) {
    if (mPaths.insert(path).second) {
        mUnstamped.insert(path);
    }
}

bool FileSet::Holds(const std::string &path) const {
    if (mPaths.empty() || mPaths.count(path) != 0) {
        return !mPaths.empty();
    }
    std::error_code error;
    const auto stampOf = [&](const fs::path &file) {
        return Stamp(fs::file_size(file, error), fs::last_write_time(file, error));
    };
    for (const std::string &unstamped : std::exchange(mUnstamped, {})) {
        mStamped.emplace(stampOf(fs::u8path(unstamped)), fs::u8path(unstamped));
    }
    const fs::path file = fs::u8path(path);
    const auto [first, last] = mStamped.equal_range(stampOf(file));
    return std::any_of(first, last, [&](const auto &entry) { return fs::equivalent(entry.second, file, error); });
}

IOStream *RecordingIO::Open(const char *path, const char *mode) {
    IOStream *const stream = ForwardingIO::Open(path, mode);
    if (stream != nullptr && mode[0] == 'r') {
        mRead.Add(path);
    }
    return stream;
}

void WriteWholeFile(IOSystem &io, const std::string &path, Bytes content) {
    Publisher publisher(io, path);
    publisher.SetModel(Buffer(content));
    publisher.Publish();
}

} // namespace Assimp::Legacy
