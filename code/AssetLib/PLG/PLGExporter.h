// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The exporter for REND386 PLG and its dialects.
#pragma once

#include "Legacy/BaseExporter.h"

namespace Assimp {

class PLGExporter final : public Legacy::BaseExporter {
public:
    PLGExporter();

    Legacy::Buffer Export(const aiScene &scene, Legacy::ExportJob &job) override;
};

} // namespace Assimp
