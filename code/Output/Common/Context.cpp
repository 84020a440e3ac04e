// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Common/Context.h"

#include <assimp/IOStream.hpp>

namespace Assimp::Legacy::Output {
namespace {

class StagingStream final : public IOStream {
public:
    explicit StagingStream(std::string &content) : mContent(content) { content.clear(); }

    std::size_t Write(const void *bytes, std::size_t size, std::size_t count) override {
        mContent.resize(std::max(mContent.size(), mAt));
        mContent.replace(mAt, size * count, static_cast<const char *>(bytes), size * count);
        mAt += size * count;
        return count;
    }

    aiReturn Seek(std::size_t offset, aiOrigin origin) override {
        mAt = origin == aiOrigin_SET ? offset : (origin == aiOrigin_CUR ? mAt : mContent.size()) + offset;
        return aiReturn_SUCCESS;
    }

    std::size_t Read(void * /*out*/, std::size_t /*size*/, std::size_t /*count*/) override { return 0; }
    std::size_t Tell() const override { return mAt; }
    std::size_t FileSize() const override { return mContent.size(); }
    void Flush() override {}

private:
    std::string &mContent;
    std::size_t mAt = 0;
};

class StagingIO final : public IOSystem {
public:
    explicit StagingIO(StagedFiles &files) : mFiles(files) {}

    IOStream *Open(const char *path, const char *mode) override {
        return mode[0] == 'r' ? nullptr : new StagingStream(mFiles[std::string(FileNameOf(path))]);
    }

    void Close(IOStream *stream) override { delete stream; }
    bool Exists(const char * /*path*/) const override { return false; }
    char getOsSeparator() const override { return '/'; }

private:
    StagedFiles &mFiles;
};

} // namespace

std::unique_ptr<IOSystem> MakeStagingIO(StagedFiles &files) {
    return std::make_unique<StagingIO>(files);
}

} // namespace Assimp::Legacy::Output
