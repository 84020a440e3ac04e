// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The exporter for PowerVR POD.
#pragma once

#include "Legacy/BaseExporter.h"
#include "Legacy/Flatten/Losses.h"

namespace Assimp::Legacy::POD {

inline constexpr unsigned kHeldContent = ~(kMoreColorSets | kMorphTargets | kWrapModes | kMaterialLayers);

} // namespace Assimp::Legacy::POD

namespace Assimp {

class PODExporter final : public Legacy::BaseExporter {
public:
    PODExporter();

    Legacy::Buffer Export(const aiScene &scene, Legacy::ExportJob &job) override;
};

} // namespace Assimp
