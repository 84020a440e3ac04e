// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The exporter for VoxBlast POLY.
#pragma once

#include "Legacy/BaseExporter.h"

namespace Assimp {

class POLYExporter final : public Legacy::BaseExporter {
public:
    POLYExporter();

    Legacy::Buffer Export(const aiScene &scene, Legacy::ExportJob &job) override;
};

} // namespace Assimp
