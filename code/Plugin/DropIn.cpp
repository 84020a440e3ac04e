// SPDX-License-Identifier: BSD-3-Clause

#include "Plugin/DropIn.h"

#include "Plugin/Environment.h"
#include "Plugin/Formats.h"

namespace Assimp::Legacy {

void AddDropInImporters(std::vector<BaseImporter *> &importers) {
    const Host host = OrdinaryHost();
    for (const Format &format : Formats()) {
        std::unique_ptr<FormatImporter> importer = format.mMakeImporter();
        importer->SetHost(host);
        importers.push_back(importer.release());
    }
}

void AddDropInExporters(std::vector<Exporter::ExportFormatEntry> &exporters) {
    for (const Format &format : Formats()) {
        exporters.emplace_back(format.mInfo.mId, format.mInfo.mDescription, format.mInfo.mId, format.mExportForHost);
    }
}

} // namespace Assimp::Legacy
