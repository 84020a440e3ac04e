// SPDX-License-Identifier: BSD-3-Clause

#include "Preload/CInterface.h"

#include <assimp/Exporter.hpp>
#include <assimp/IOStream.hpp>
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <assimp/cfileio.h>
#include <assimp/scene.h>

#include <cstring>
#include <memory>
#include <string>
#include <string_view>

namespace Assimp::Legacy {
namespace {

/// A program's own access to files.
class CallbackIO final : public IOSystem {
public:
    explicit CallbackIO(aiFileIO &calls) : mCalls(calls) {}

    IOStream *Open(const char *path, const char *mode) override { return OpenStream(path, mode).release(); }
    void Close(IOStream *stream) override { delete stream; }
    bool Exists(const char *path) const override { return OpenStream(path, "rb") != nullptr; }
    char getOsSeparator() const override { return '/'; }

private:
    class CallbackStream final : public IOStream {
    public:
        CallbackStream(aiFileIO &calls, aiFile *file) : mCalls(calls), mFile(file) {}
        CallbackStream(const CallbackStream &) = delete;
        CallbackStream &operator=(const CallbackStream &) = delete;
        ~CallbackStream() override { mCalls.CloseProc(&mCalls, mFile); }

        std::size_t Read(void *out, std::size_t size, std::size_t count) override {
            return mFile->ReadProc(mFile, static_cast<char *>(out), size, count);
        }
        std::size_t Write(const void *bytes, std::size_t size, std::size_t count) override {
            return mFile->WriteProc(mFile, static_cast<const char *>(bytes), size, count);
        }
        aiReturn Seek(std::size_t offset, aiOrigin origin) override { return mFile->SeekProc(mFile, offset, origin); }
        std::size_t Tell() const override { return mFile->TellProc(mFile); }
        std::size_t FileSize() const override { return mFile->FileSizeProc(mFile); }
        void Flush() override { mFile->FlushProc(mFile); }

    private:
        aiFileIO &mCalls;
        aiFile *mFile;
    };

    std::unique_ptr<IOStream> OpenStream(const char *path, const char *mode) const {
        aiFile *const file = mCalls.OpenProc(&mCalls, path, mode);
        return file != nullptr ? std::make_unique<CallbackStream>(mCalls, file) : nullptr;
    }

    aiFileIO &mCalls;
};

CInterface gOwn;
thread_local std::string gLastError;

/// A scene of the C interface owns its importer, which is the first member of its private data in Assimp 5.2 to 6.0.
Importer *&OwnerOf(const aiScene &scene) {
    return *static_cast<Importer **>(scene.mPrivate);
}

/// Only Assimp can read a store of properties. So it imports one triangle with them, and that importer is taken.
std::unique_ptr<Importer> ImporterWith(const aiPropertyStore *store) {
    constexpr std::string_view kTriangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    const aiScene *const scene =
            store != nullptr ? gOwn.mImportMemory(kTriangle.data(), kTriangle.size(), 0, "obj", store) : nullptr;
    if (scene == nullptr) {
        return std::make_unique<Importer>();
    }
    std::unique_ptr<Importer> importer(OwnerOf(*scene));
    kAssimpLegacyHooks.mImporterMade(*importer);
    return importer;
}

const aiScene *HandOver(std::unique_ptr<Importer> importer) {
    const aiScene *const scene = importer->GetScene();
    if (scene != nullptr) {
        OwnerOf(*scene) = importer.release();
    } else {
        gLastError = importer->GetErrorString();
    }
    return scene;
}

const aiScene *ImportFile(const char *path, unsigned steps, aiFileIO *io, const aiPropertyStore *store) {
    std::unique_ptr<Importer> importer = ImporterWith(store);
    if (io != nullptr) {
        importer->SetIOHandler(new CallbackIO(*io));
    }
    importer->ReadFile(path, steps);
    return HandOver(std::move(importer));
}

const aiScene *ImportMemory(
        const char *bytes, unsigned size, unsigned steps, const char *hint, const aiPropertyStore *store) {
    std::unique_ptr<Importer> importer = ImporterWith(store);
    importer->ReadFileFromMemory(bytes, size, steps, hint);
    return HandOver(std::move(importer));
}

const aiExportFormatDesc *ExportFormatAt(std::size_t index) {
    const auto copyOf = [](const char *text) { return std::strcpy(new char[std::strlen(text) + 1], text); };
    const Exporter exporter;
    const aiExportFormatDesc *const format = exporter.GetExportFormatDescription(index);
    return format != nullptr ? new aiExportFormatDesc{ copyOf(format->id), copyOf(format->description),
        copyOf(format->fileExtension) } :
                               nullptr;
}

int ExportFile(const aiScene *scene, const char *id, const char *path, aiFileIO *io, unsigned steps) {
    Exporter exporter;
    if (io != nullptr) {
        exporter.SetIOHandler(new CallbackIO(*io));
    }
    return exporter.Export(scene, id, path, steps);
}

const aiExportDataBlob *ExportBlob(const aiScene *scene, const char *id, unsigned steps) {
    Exporter exporter;
    return exporter.ExportToBlob(scene, id, steps) != nullptr ? exporter.GetOrphanedBlob() : nullptr;
}

} // namespace

CInterface StandInsFor(const CInterface &own) {
    gOwn = own;
    return { ImportFile, ImportMemory, [] { return gLastError.c_str(); },
        [](const char *extension) { return Importer().IsExtensionSupported(extension) ? 1 : 0; },
        [](aiString *list) { Importer().GetExtensionList(*list); }, [] { return Exporter().GetExportFormatCount(); },
        ExportFormatAt, ExportFile, ExportBlob };
}

} // namespace Assimp::Legacy
