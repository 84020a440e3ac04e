// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Writers/AssimpWriter.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Flatten/LentScene.h"
#include "Legacy/IO/Paths.h"
#include "Output/Draft/StagingIO.h"

#include <assimp/DefaultIOSystem.h>

#include <filesystem>
#include <random>

namespace Assimp::Legacy::Output {
namespace {

/// A private temporary folder, which goes when this does.
class ScratchFolder {
public:
    ScratchFolder() {
        std::random_device random;
        mPath = std::filesystem::temp_directory_path() / Concat("assimp-legacy-", Hex(random(), 8), Hex(random(), 8));
        if (std::error_code error; !std::filesystem::create_directory(mPath, error)) {
            Fail("cannot make the temporary folder ", Quote(mPath.u8string()));
        }
        std::filesystem::permissions(mPath, std::filesystem::perms::owner_all);
    }

    ScratchFolder(const ScratchFolder &) = delete;
    ScratchFolder &operator=(const ScratchFolder &) = delete;

    ~ScratchFolder() {
        std::error_code error;
        std::filesystem::remove_all(mPath, error);
    }

    std::string PathOf(const char *name) const { return (mPath / name).u8string(); }

private:
    std::filesystem::path mPath;
};

void RunExporter(
        Exporter &exporter, const char *id, const std::string &path, const Draft &draft, const Context &context) {
    const LentScene lent(draft);
    if (exporter.Export(&lent.Scene(), id, path.c_str(), 0, &context.mProperties) != aiReturn_SUCCESS) {
        Fail(*exporter.GetErrorString() != '\0' ? exporter.GetErrorString() : "the exporter failed, and gave no cause");
    }
}

} // namespace

Buffer WriteWithAssimp(const Draft &draft, Context &context) {
    return WriteWithAssimpAs(context.mId.c_str(), draft, context);
}

Buffer WriteWithAssimpAs(const char *id, const Draft &draft, Context &context) {
    // The exporter gets the name alone, because PBRT's fails on a path with a folder.
    const std::string modelName(FileNameOf(context.mJob.Path()));
    StagedFiles files;
    Exporter exporter;
    exporter.SetIOHandler(MakeStagingIO(files).release());
    RunExporter(exporter, id, modelName, draft, context);
    auto model = files.extract(modelName);
    if (model.empty()) {
        // The PBRT exporter of Assimp 5.4 takes a bare name for a folder, and adds the name to it.
        model = files.extract(Concat(modelName, WithoutExtension(modelName), ".pbrt"));
    }
    if (model.empty()) {
        Fail("the exporter wrote nothing");
    }
    for (const auto &[name, content] : files) {
        context.mFiles.push_back({ Concat(FolderOf(context.mJob.Path()), name), Buffer(AsBytes(content)) });
    }
    return Buffer(AsBytes(model.mapped()));
}

Buffer WriteThroughDisk(const Draft &draft, Context &context) {
    const ScratchFolder scratch;
    const std::string path = scratch.PathOf("model");
    // The exporter asks its IOSystem only whether the file exists, and Assimp 5.4's own answers that at random.
    StagedFiles none;
    Exporter exporter;
    exporter.SetIOHandler(MakeStagingIO(none).release());
    RunExporter(exporter, context.mId.c_str(), path, draft, context);
    DefaultIOSystem disk;
    return ReadWholeFile(disk, path);
}

} // namespace Assimp::Legacy::Output
