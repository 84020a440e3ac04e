// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/ConvertFile.h"

#include "Legacy/BaseExporter.h"
#include "Legacy/IO/Files.h"
#include "Plugin/Formats.h"
#include "Tool/Embed.h"
#include "Tool/Publish.h"
#include "Tool/Staging.h"

#include <assimp-legacy/registry.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

namespace Assimp::Legacy::Tool {
namespace {

StagedFiles ExportToMemory(const aiScene &scene, const ConvertOptions &options, const fs::path &output, Host &host) {
    StagedFiles files;
    Exporter exporter;
    Register(exporter);
    exporter.SetIOHandler(MakeStagingIO(files).release());
    ExportProperties properties;
    BaseExporter::AttachHost(properties, host);
    // Assimp's 3MF exporter passes the IOSystem by, and writes to disk itself.
    const std::optional<ScratchFolder> scratch =
            options.mFormatId == "3mf" ? std::make_optional<ScratchFolder>() : std::nullopt;
    const std::string path = (scratch ? scratch->Path() / output.filename() : output).string();
    if (exporter.Export(&scene, options.mFormatId, path, 0, &properties) != aiReturn_SUCCESS) {
        Fail(*exporter.GetErrorString() != '\0' ? exporter.GetErrorString() : "the exporter failed, and gave no cause");
    }
    if (scratch) {
        files[output.string()] = AsText(ReadWholeFile(*exporter.GetIOHandler(), path));
    }
    if (files.count(output.string()) == 0) {
        Fail("the exporter wrote nothing");
    }
    return files;
}

} // namespace

void ConvertFile(const Task &task, const Plan &plan, const ConvertOptions &options, Host host) {
    Importer importer;
    Register(importer, host);
    if (importer.ReadFile(task.mInput.string(), aiProcess_ValidateDataStructure) == nullptr) {
        Fail(importer.GetErrorString());
    }
    const std::unique_ptr<aiScene> scene(importer.GetOrphanedScene());
    if (options.mFormatId == "glb2") {
        EmbedTextures(*scene, task.mInput.string(), host.mWarn);
    }
    // Assimp's Collada exporter takes a path without a folder to be the folder for its textures.
    const fs::path output =
            options.mFormatId == "collada" && !task.mOutput.has_parent_path() ? "." / task.mOutput : task.mOutput;
    Publish(ExportToMemory(*scene, options, output, host), output, plan, options.mForce);
}

} // namespace Assimp::Legacy::Tool
