// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/ConvertFile.h"

#include "Output/Render.h"
#include "Plugin/Formats.h"
#include "Tool/Lookalikes.h"

#include <assimp/DefaultIOSystem.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>

namespace Assimp::Legacy::Tool {

void ConvertFile(const Task &task, const Plan &plan, const ConvertOptions &options, Host host) {
    DefaultIOSystem disk;
    FileSet read;
    Importer importer;
    importer.SetIOHandler(new RecordingIO(disk, read));
    Register(importer, host);
    const aiScene *const scene = importer.ReadFile(task.mInput.string(), aiProcess_ValidateDataStructure);
    if (scene == nullptr) {
        Fail(WhyNoMeshImporterFits(task.mInput.string()).value_or(importer.GetErrorString()));
    }
    ExportProperties properties;
    BaseExporter::AttachHost(properties, host);
    Publisher files(disk, task.mOutput.string(), options.mForce ? Publishing::Forced : Publishing::NewFiles,
            { &plan.mInputs, &read });
    Output::Render(*scene, { options.mFormatId, files, properties, task.mInput.string() });
    files.Publish();
}

} // namespace Assimp::Legacy::Tool
