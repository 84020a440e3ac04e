// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODExporter.h"

#include "AssetLib/POD/Export/PODExportDocument.h"
#include "AssetLib/POD/File/PODWriter.h"
#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PutBack/PODPutBack.h"
#include "Legacy/Flatten/FlatScene.h"

namespace Assimp {

PODExporter::PODExporter() : BaseExporter(Legacy::POD::kFormat) {}

Legacy::Buffer PODExporter::Export(const aiScene &scene, Legacy::Job &job) {
    namespace POD = Legacy::POD;
    const std::string original = job.Text(POD::kLikeOption);
    Legacy::Buffer file =
            original.empty() ? POD::Write(POD::MakeDocument(scene, job)) : POD::PutBack::MakeFile(scene, original, job);
    WarnOfLosses(scene, ~(Legacy::kMoreColorSets | Legacy::kMorphTargets), job.Log());
    return file;
}

} // namespace Assimp
