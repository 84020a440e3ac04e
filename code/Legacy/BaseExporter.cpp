// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/BaseExporter.h"

#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/Paths.h"

#include <assimp/Exceptional.h>

namespace Assimp::Legacy {
namespace {

/// Writes each file straight to its place, as Assimp's own exporters do.
class DirectFiles final : public OutputFiles {
public:
    DirectFiles(IOSystem &io, std::string path) : OutputFiles(std::move(path)), mIO(io) {}

    IOSystem &IO() override { return mIO; }

    bool AddIfFree(const std::string &name, Bytes content, const Accepts &accepts) override {
        if (LowerCase(name) == LowerCase(FileNameOf(Path()))) {
            return false;
        }
        const auto [entry, isNew] = mSideFiles.try_emplace(LowerCase(name));
        Entry &file = entry->second;
        if (isNew && FileExists(mIO, PathOf(name))) {
            file = { name, TryToReadWholeFile(mIO, PathOf(name)).value_or(Buffer()), true };
        } else if (isNew) {
            file = { name, Buffer(content), false };
        }
        return file.mName == name && (AsText(file.mContent) == AsText(content) || (accepts && accepts(file.mContent)));
    }

    void WriteAll(Bytes model) {
        for (const auto &[key, file] : mSideFiles) {
            if (!file.mIsThere) {
                Write(PathOf(file.mName), file.mContent);
            }
        }
        Write(Path(), model);
    }

private:
    struct Entry {
        std::string mName;
        Buffer mContent;
        bool mIsThere = false;
    };

    std::string PathOf(const std::string &name) const {
        return IsForBlob() ? BlobPathOf(name) : Concat(FolderOf(Path()), name);
    }

    void Write(const std::string &path, Bytes content) {
        if (const std::optional<std::string> cause = TryToWrite(mIO, path, content)) {
            Fail("cannot write ", Quote(path), ": ", *cause);
        }
    }

    IOSystem &mIO;
    std::map<std::string, Entry> mSideFiles; ///< By the name in lower case.
};

} // namespace

void BaseExporter::WriteFile(const char *path, IOSystem *io, const aiScene *scene, const ExportProperties *properties) {
    const Host none;
    DirectFiles files(*io, path);
    ExportJob job(mFormat.mName, files, *properties, none);
    const std::optional<std::string> failure = job.Run([&] {
        CheckScene(*scene);
        files.WriteAll(PackModel(path, Export(*scene, job)));
    });
    if (failure) {
        throw DeadlyExportError(*failure);
    }
}

} // namespace Assimp::Legacy
