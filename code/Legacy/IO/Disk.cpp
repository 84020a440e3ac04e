// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/Disk.h"

#include "Legacy/Base/Unicode.h"

#include <assimp/DefaultIOSystem.h>

#include <algorithm>
#include <typeinfo>
#include <utility>

namespace Assimp::Legacy {
namespace {

namespace fs = std::filesystem;

const IOSystem &Innermost(const IOSystem &io) {
    const auto *const recording = dynamic_cast<const RecordingIO *>(&io);
    return recording != nullptr ? Innermost(recording->Inner()) : io;
}

} // namespace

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
    IOStream *const stream = mInner.Open(path, mode);
    if (stream != nullptr && mode[0] == 'r') {
        mRead.Add(path);
    }
    return stream;
}

std::string AsDiskName(const std::string &name) {
    return std::is_same_v<fs::path::value_type, char> ? name : ToUtf8(name);
}

bool IsDisk(const IOSystem &io) {
    return dynamic_cast<const DefaultIOSystem *>(&Innermost(io)) != nullptr;
}

bool IsPlainDisk(const IOSystem &io) {
    const IOSystem &innermost = Innermost(io);
    return typeid(innermost) == typeid(DefaultIOSystem);
}

bool FileExists(const IOSystem &io, const std::string &path) {
    std::error_code error;
    if (IsPlainDisk(io) && !std::filesystem::exists(std::filesystem::u8path(AsDiskName(path)), error)) {
        return false;
    }
    return io.Exists(path.c_str());
}

} // namespace Assimp::Legacy
