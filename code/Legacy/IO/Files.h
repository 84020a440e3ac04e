// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Whole files through an IOSystem, plain or in gzip.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <assimp/IOSystem.hpp>

#include <cstdint>
#include <optional>
#include <string>

namespace Assimp::Legacy {

/// Passes everything on to another IOSystem. The functions below look through it.
class ForwardingIO : public IOSystem {
public:
    /// `inner` must outlive this.
    explicit ForwardingIO(IOSystem &inner) : mInner(inner) {}

    IOStream *Open(const char *path, const char *mode) override { return mInner.Open(path, mode); }
    void Close(IOStream *stream) override { mInner.Close(stream); }
    bool Exists(const char *path) const override { return mInner.Exists(path); }
    char getOsSeparator() const override { return mInner.getOsSeparator(); }
    bool ComparePaths(const char *one, const char *other) const override { return mInner.ComparePaths(one, other); }

    const IOSystem &Inner() const { return mInner; }

private:
    IOSystem &mInner;
};

/// `name` as the disk can hold it. On Windows that is only Unicode, so other bytes are taken for Latin-1.
std::string AsDiskName(const std::string &name);

/// Whether `io` is Assimp's own access to the disk, or a class derived from that, which may hold other files too.
bool IsDisk(const IOSystem &io);

/// Whether it is Assimp's own, and not a derived class.
bool IsPlainDisk(const IOSystem &io);

/// Use this for io.Exists(). On the disk, that of Assimp 5.4 answers at random for a file that is missing.
bool FileExists(const IOSystem &io, const std::string &path);

/// The start of a file, inflated if it is gzip.
struct FileHead {
    Bytes mBytes;
    bool mWhole; ///< Nothing follows it.
    bool mNamed; ///< The file has one of the format's extensions, so that less evidence will do.
};

enum class Verdict { No, Yes, ReadMore };

bool IsGzip(Bytes bytes);

/// All members of `packed`, inflated. Fails on damage and over kInflatedSizeLimit, before it allocates.
Buffer Gunzip(Bytes packed);

/// Up to `count` bytes from the start of `packed`, which may be cut short or damaged.
Buffer GunzipHead(Bytes packed, std::size_t count);

/// The same input always gives the same output: no name or time is stored.
Buffer Gzip(Bytes plain);

struct CloseStream {
    IOSystem *mIO;
    void operator()(IOStream *stream) const;
};

using Stream = std::unique_ptr<IOStream, CloseStream>;

/// The file's bytes, or its first `most`. Fails if it cannot be opened or a read falls short.
Buffer ReadWholeFile(IOSystem &io, const std::string &path, std::size_t most = SIZE_MAX);

/// The same, but nothing in place of a failure.
std::optional<Buffer> TryToReadWholeFile(IOSystem &io, const std::string &path);

/// `content`, inflated if it is gzip. Fails if it is empty.
Buffer UnpackModel(Buffer content);

inline Buffer ReadModelFile(IOSystem &io, const std::string &path) {
    return UnpackModel(ReadWholeFile(io, path));
}

} // namespace Assimp::Legacy
