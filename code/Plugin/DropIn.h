// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the two lists of a drop-in Assimp call. Its program knows nothing of this project.
#pragma once

#include <assimp/Exporter.hpp>

#include <vector>

namespace Assimp {
class BaseImporter;
} // namespace Assimp

namespace Assimp::Legacy {

/// The caller owns the new importers.
void AddDropInImporters(std::vector<BaseImporter *> &importers);
void AddDropInExporters(std::vector<Exporter::ExportFormatEntry> &exporters);

} // namespace Assimp::Legacy
