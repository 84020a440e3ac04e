// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The exporter for PowerVR POD.
#pragma once

#include "Legacy/BaseExporter.h"

namespace Assimp {

class PODExporter final : public Legacy::BaseExporter {
public:
    PODExporter();

private:
    Legacy::Buffer Export(const aiScene &scene, Legacy::Job &job) override;
};

} // namespace Assimp
