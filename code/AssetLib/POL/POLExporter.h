// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The exporter for PolyWorks POL.
#pragma once

#include "Legacy/BaseExporter.h"

namespace Assimp {

class POLExporter final : public Legacy::BaseExporter {
public:
    POLExporter();

    Legacy::Buffer Export(const aiScene &scene, Legacy::ExportJob &job) override;
};

} // namespace Assimp
