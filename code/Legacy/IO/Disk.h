// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What lies behind an IOSystem: whether it is the disk, and which files have been read through it.
#pragma once

#include <assimp/IOSystem.hpp>

#include <cstdint>
#include <filesystem>
#include <map>
#include <set>
#include <string>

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

/// Passes everything on to another IOSystem, and adds each file that is opened for reading to a set.
class RecordingIO final : public IOSystem {
public:
    /// Both must outlive it.
    RecordingIO(IOSystem &inner, FileSet &read) : mInner(inner), mRead(read) {}

    IOStream *Open(const char *path, const char *mode) override;
    void Close(IOStream *stream) override { mInner.Close(stream); }
    bool Exists(const char *path) const override { return mInner.Exists(path); }
    char getOsSeparator() const override { return mInner.getOsSeparator(); }
    bool ComparePaths(const char *one, const char *other) const override { return mInner.ComparePaths(one, other); }

    const IOSystem &Inner() const { return mInner; }

private:
    IOSystem &mInner;
    FileSet &mRead;
};

/// `name` as the disk can hold it. On Windows that is only Unicode, so other bytes are taken for Latin-1.
std::string AsDiskName(const std::string &name);

/// Whether `io` is Assimp's own access to the disk, or a class derived from that, which may hold other files too.
bool IsDisk(const IOSystem &io);

/// Whether it is Assimp's own, and not a derived class.
bool IsPlainDisk(const IOSystem &io);

/// Use this for io.Exists(). On the disk, that of Assimp 5.4 answers at random for a file that is missing.
bool FileExists(const IOSystem &io, const std::string &path);

} // namespace Assimp::Legacy
