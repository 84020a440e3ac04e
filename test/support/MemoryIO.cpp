// SPDX-License-Identifier: BSD-3-Clause

#include "support/MemoryIO.h"

#include <assimp/IOStream.hpp>

#include <algorithm>

namespace Assimp::Legacy::Test {
namespace {

class MemoryStream final : public IOStream {
public:
    MemoryStream(std::string &content, const Disk &disk) : mContent(content), mDisk(disk) {}

    std::size_t Read(void *out, std::size_t size, std::size_t count) override {
        const std::size_t end = std::min(mContent.size(), mDisk.mReadsFailAt);
        count = std::min(count, (end - std::min(mAt, end)) / size);
        mAt += mContent.copy(static_cast<char *>(out), size * count, std::min(mAt, end));
        return count;
    }

    std::size_t Write(const void *bytes, std::size_t size, std::size_t count) override {
        count = std::min(count, (mDisk.mWritesFailAt - mAt) / size);
        mContent.resize(std::max(mContent.size(), mAt));
        mContent.replace(mAt, size * count, static_cast<const char *>(bytes), size * count);
        mAt += size * count;
        return count;
    }

    aiReturn Seek(std::size_t offset, aiOrigin origin) override {
        mAt = offset + (origin == aiOrigin_SET ? 0 : (origin == aiOrigin_CUR ? mAt : mContent.size()));
        return aiReturn_SUCCESS;
    }

    std::size_t Tell() const override { return mAt; }
    std::size_t FileSize() const override { return mContent.size(); }
    void Flush() override {}

private:
    std::string &mContent;
    const Disk &mDisk;
    std::size_t mAt = 0;
};

class MemoryIO final : public IOSystem {
public:
    explicit MemoryIO(Disk &disk) : mDisk(disk) {}

    bool Exists(const char *path) const override { return mDisk.mFiles.count(mDisk.mAskedFor.emplace_back(path)) != 0; }
    char getOsSeparator() const override { return '/'; }

    IOStream *Open(const char *path, const char *mode) override {
        if (!Exists(path) && mode[0] != 'w') {
            return nullptr;
        }
        std::string &content = mDisk.mFiles[path];
        content.resize(mode[0] == 'w' ? 0 : content.size());
        ++mDisk.mOpenStreams;
        return new MemoryStream(content, mDisk);
    }

    void Close(IOStream *stream) override {
        --mDisk.mOpenStreams;
        delete stream;
    }

private:
    Disk &mDisk;
};

} // namespace

IOSystem *NewMemoryIO(Disk &disk) {
    return new MemoryIO(disk);
}

} // namespace Assimp::Legacy::Test
