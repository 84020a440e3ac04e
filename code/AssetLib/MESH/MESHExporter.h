// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The exporter for INESC MESH.
#pragma once

#include "Legacy/BaseExporter.h"

namespace Assimp {

class MESHExporter final : public Legacy::BaseExporter {
public:
    MESHExporter();

    Legacy::Buffer Export(const aiScene &scene, Legacy::ExportJob &job) override;
};

} // namespace Assimp
