// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/IO/PendingFile.h"

#include "Legacy/Base/Error.h"
#include "Legacy/IO/Disk.h"
#include "Legacy/IO/Files.h"

#include <assimp/IOStream.hpp>

#include <cerrno>
#include <random>

namespace Assimp::Legacy {

namespace fs = std::filesystem;

PendingFile::PendingFile(IOSystem &io, std::string path, Bytes content, bool writesThrough) :
        mIO(io), mPath(std::move(path)), mContent(content), mWritesThrough(writesThrough) {}

PendingFile::~PendingFile() {
    if (std::error_code error; !mHidden.empty()) {
        fs::remove(mHidden, error);
    }
}

void PendingFile::Prepare() {
    if (!IsDisk(mIO)) {
        return;
    }
    std::error_code error;
    mTarget = fs::u8path(mPath);
    fs::file_status old = fs::symlink_status(mTarget, error);
    mReplaces = fs::exists(old);
    if (mWritesThrough && fs::is_symlink(old) && fs::exists(mTarget, error)) {
        old = fs::status(mTarget, error);
        mTarget = fs::is_regular_file(old) ? fs::canonical(mTarget) : mTarget;
    }
    const bool isFile = fs::is_regular_file(old);
    // A derived class may keep its new files elsewhere than on the disk.
    if (!isFile && (!IsPlainDisk(mIO) || (mReplaces && !fs::is_symlink(old)))) {
        return;
    }
    if (isFile && (old.permissions() & fs::perms::owner_write) == fs::perms::none) {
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

void PendingFile::Land() {
    if (mHidden.empty()) {
        Overwrite();
        return;
    }
    std::error_code error;
    if (!mReplaces) {
        // Unlike a rename, a link never replaces. Some file systems have no links.
        fs::create_hard_link(mHidden, mTarget, error);
        if (!error) {
            return;
        }
        if (fs::exists(fs::symlink_status(mTarget, error))) {
            FailBecause("another program has just made it");
        }
    }
    fs::rename(mHidden, mTarget, error);
    if (error) {
        FailBecause(error.message());
    }
    mHidden.clear();
}

void PendingFile::WriteTo(const std::string &path, Bytes content) const {
    const auto fail = [&](const char *vaguely) {
        FailBecause(errno != 0 && IsDisk(mIO) ? std::generic_category().message(errno) : vaguely);
    };
    errno = 0;
    const Stream stream(mIO.Open(path.c_str(), "wb"), { &mIO });
    if (!stream) {
        fail("it cannot be opened for writing");
    }
    // Flush() and Close() report nothing, but a seek flushes too and does.
    const bool seeks = IsDisk(mIO) && stream->Seek(0, aiOrigin_CUR) == aiReturn_SUCCESS;
    errno = 0;
    const bool isWritten = content.empty() || stream->Write(content.data(), 1, content.size()) == content.size();
    if (!isWritten || (seeks && stream->Seek(0, aiOrigin_CUR) != aiReturn_SUCCESS)) {
        fail("a write failed");
    }
}

void PendingFile::Overwrite() const {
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

void PendingFile::FailBecause(const std::string &cause) const {
    Fail("cannot write ", Quote(mPath), ": ", cause);
}

} // namespace Assimp::Legacy
