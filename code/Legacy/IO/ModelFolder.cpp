// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/ModelFolder.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/Paths.h"

#include <algorithm>
#include <cerrno>

#if defined(__MINGW32__)
#include <io.h>
#endif

namespace Assimp::Legacy {
namespace {

bool StaysInside(std::string_view name) {
    const std::vector<std::string_view> steps = Split(name, '/');
    const auto isPlain = [](std::string_view step) {
        // Windows ignores dots and spaces at the end of a name.
        return step == "." || step.find_first_not_of(". ") != std::string_view::npos;
    };
    return !steps.empty() && name.front() != '/' && name.find(':') == std::string_view::npos &&
           std::none_of(name.begin(), name.end(), IsControl) && std::all_of(steps.begin(), steps.end(), isPlain);
}

std::filesystem::path DiskFolder(const std::string &folder) {
    return std::filesystem::u8path(folder.empty() ? "." : folder);
}

/// `name`, and its other form if it has one. Assimp's names are UTF-8, so other bytes were taken for Latin-1.
std::vector<std::string> EncodingsOf(const std::string &name) {
    const std::string utf8 = ToUtf8(name);
    std::string latin1;
    for (std::size_t i = 0; i < utf8.size(); ++i) {
        const bool isPair = utf8[i] == '\xC2' || utf8[i] == '\xC3';
        const unsigned lead = static_cast<unsigned char>(utf8[i]);
        latin1 += isPair ? static_cast<char>(lead << 6U | (static_cast<unsigned char>(utf8[++i]) & 0x3FU)) : utf8[i];
    }
    const std::string &other = utf8 != name ? utf8 : latin1;
    return other != name && ToUtf8(other) == utf8 ? std::vector{ name, other } : std::vector{ name };
}

/// An IOSystem cannot list a folder, so these are tried.
std::vector<std::string> UsualCasesOf(const std::string &name) {
    const std::string stem(WithoutExtension(name));
    const std::string extension = name.substr(stem.size());
    std::vector<std::string> cases;
    for (const std::string &start : { stem, LowerCase(stem), UpperCase(stem[0]) + stem.substr(1),
                 UpperCase(stem[0]) + LowerCase(stem.substr(1)), UpperCase(stem) }) {
        for (const std::string &file : { start + LowerCase(extension), start + UpperCase(extension) }) {
            if (file != name && std::find(cases.begin(), cases.end(), file) == cases.end()) {
                cases.push_back(file);
            }
        }
    }
    return cases;
}

} // namespace

namespace fs = std::filesystem;

std::vector<fs::path> ListFolder(const fs::path &folder, std::error_code &error) {
    std::vector<fs::path> names;
#if defined(__MINGW32__)
    _wfinddata64_t entry{};
    const std::intptr_t search = _wfindfirst64((folder / "*").c_str(), &entry);
    if (search == -1) {
        error.assign(errno, std::generic_category());
        return names;
    }
    do {
        if (const fs::path name = entry.name; name != "." && name != "..") {
            names.push_back(name);
        }
    } while (_wfindnext64(search, &entry) == 0);
    _findclose(search);
    error.clear();
#else
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; entry != end;
            entry.increment(error)) {
        names.push_back(entry->path().filename());
    }
#endif
    std::sort(names.begin(), names.end());
    return names;
}

const FolderListings::Listing &FolderListings::Of(const std::string &folder) {
    if (mListings.count(folder) == 0) {
        std::vector<std::string> names;
        std::error_code error;
        for (const fs::path &name : ListFolder(fs::u8path(folder), error)) {
            const fs::path path = fs::u8path(folder) / name;
            if (mHidden.empty() || !fs::is_directory(path, error) ||
                    !fs::equivalent(path, fs::u8path(mHidden), error)) {
                names.push_back(name.u8string());
            }
        }
        Adopt(folder, std::move(names));
    }
    return mListings[folder];
}

const FolderListings::Listing &FolderListings::Below(const std::string &folder) {
    const auto [entry, isNew] = mBelow.try_emplace(folder);
    if (isNew) {
        for (const std::string &inner : Subfolders(folder)) {
            for (const auto &[lowerCase, name] : Of(Concat(folder, inner, '/'))) {
                entry->second.emplace(lowerCase, Concat(inner, '/', name));
            }
        }
    }
    return entry->second;
}

const std::vector<std::string> &FolderListings::Subfolders(const std::string &folder) {
    const auto [entry, isNew] = mSubfolders.try_emplace(folder);
    if (isNew) {
        for (const auto &[lowerCase, name] : Of(folder)) {
            if (std::error_code error; fs::is_directory(fs::symlink_status(fs::u8path(folder + name), error))) {
                entry->second.push_back(name);
            }
        }
    }
    return entry->second;
}

bool FolderListings::Knows(const std::string &folder) const {
    const auto entry = mListings.find(folder);
    return entry != mListings.end() && !entry->second.empty();
}

void FolderListings::Adopt(const std::string &folder, std::vector<std::string> names) {
    std::sort(names.begin(), names.end()); // So that names that differ only in case always come in one order.
    Listing &listing = mListings[folder];
    for (const std::string &name : names) {
        listing.emplace(LowerCase(name), name);
    }
}

ModelFolder::ModelFolder(IOSystem &io, std::string_view modelPath, FolderListings *listings) :
        mIO(io), mFolder(FolderOf(modelPath)), mOnDisk(IsDisk(io)), mShared(listings),
        mIsListed(mOnDisk && listings != nullptr && listings->Knows(mFolder)) {}

std::optional<std::string> ModelFolder::Find(std::string_view name) {
    for (const std::string &relative : EncodingsOf(WithSlashes(std::string(name)))) {
        const std::string bare(FileNameOf(relative));
        if (bare != relative && StaysInside(relative) && Holds(mFolder + relative)) {
            return mFolder + relative;
        }
        if (std::optional<std::string> path = StaysInside(bare) ? FindInAnyCase(bare) : std::nullopt) {
            return path;
        }
    }
    return std::nullopt;
}

std::optional<std::string> ModelFolder::FindBelow(std::string_view name) {
    for (const std::string &bare : EncodingsOf(std::string(FileNameOf(name)))) {
        if (std::optional<std::string> path =
                        mOnDisk && StaysInside(bare) ? FindListed(Listings().Below(mFolder), bare) : std::nullopt) {
            return path;
        }
    }
    return std::nullopt;
}

bool ModelFolder::Holds(const std::string &path) const {
    if (mOnDisk && AsDiskName(path) != path) {
        return false;
    }
    std::error_code error;
    const bool isRightHere =
            mOnDisk && FolderOf(path) == mFolder && fs::is_regular_file(fs::symlink_status(fs::u8path(path), error));
    const std::filesystem::path real =
            mOnDisk && !isRightHere ? std::filesystem::canonical(std::filesystem::u8path(path), error) : "";
    if (!real.empty()) {
        const std::filesystem::path folder = std::filesystem::canonical(DiskFolder(mFolder), error);
        const bool inside = std::mismatch(folder.begin(), folder.end(), real.begin(), real.end()).first == folder.end();
        if (error || !inside || !std::filesystem::is_regular_file(real, error)) {
            return false;
        }
    }
    return FileExists(mIO, path);
}

std::optional<std::string> ModelFolder::FindInAnyCase(const std::string &name) {
    if (mIsListed && Listings().Of(mFolder).count(LowerCase(name)) == 0) {
        return std::nullopt;
    }
    if (Holds(mFolder + name)) {
        return mFolder + AsSpeltOnDisk(name);
    }
    mIsListed = mOnDisk && !Listings().Of(mFolder).empty();
    if (mIsListed) {
        return FindListed(Listings().Of(mFolder), name);
    }
    for (const std::string &file : UsualCasesOf(name)) {
        if (Holds(mFolder + file)) {
            return mFolder + file;
        }
    }
    return std::nullopt;
}

/// The disks of Windows and macOS open a file under any letter case, but a game's may not: it needs the file's own.
std::string ModelFolder::AsSpeltOnDisk(const std::string &name) {
    const std::string otherCase = name != UpperCase(name) ? UpperCase(name) : LowerCase(name);
    if (!mOnDisk || (!mIsListed && !FileExists(mIO, mFolder + otherCase))) {
        return name;
    }
    const auto [first, last] = Listings().Of(mFolder).equal_range(LowerCase(name));
    const bool isExact = std::any_of(first, last, [&](const auto &entry) { return entry.second == name; });
    return isExact || first == last ? name : first->second;
}

std::optional<std::string> ModelFolder::FindListed(
        const FolderListings::Listing &listing, const std::string &name) const {
    const auto [first, last] = listing.equal_range(LowerCase(name));
    const auto found = std::find_if(first, last, [&](const auto &entry) { return Holds(mFolder + entry.second); });
    return found != last ? std::optional(mFolder + found->second) : std::nullopt;
}

} // namespace Assimp::Legacy
