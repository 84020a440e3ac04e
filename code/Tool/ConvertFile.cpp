// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/ConvertFile.h"

#include "Output/Render.h"
#include "Plugin/Formats.h"
#include "Tool/Lookalikes.h"
#include "Tool/Publish.h"

#include <assimp-legacy/config.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>

namespace Assimp::Legacy::Tool {

void ConvertFile(const Task &task, const Plan &plan, const ConvertOptions &options, Host host) {
    Importer importer;
    Register(importer, host);
    const aiScene *const scene = importer.ReadFile(task.mInput.string(), aiProcess_ValidateDataStructure);
    if (scene == nullptr) {
        Fail(WhyNoMeshImporterFits(task.mInput.string()).value_or(importer.GetErrorString()));
    }
    ExportProperties properties;
    BaseExporter::AttachHost(properties, host);
    const Output::Request request{ options.mFormatId, task.mOutput.string(), *importer.GetIOHandler(), properties,
        task.mInput.string() };
    // What is put back goes under the original's names, and a modder does that again and again.
    const bool isPutBack = task.mSettings.count(AI_CONFIG_EXPORT_POD_LIKE) != 0;
    const Replacing forced = isPutBack ? Replacing::Everything : Replacing::TheModel;
    Publish(Output::Render(*scene, request), plan, options.mForce ? forced : Replacing::Nothing);
}

} // namespace Assimp::Legacy::Tool
