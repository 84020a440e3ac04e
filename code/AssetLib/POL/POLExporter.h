// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The exporter for PolyWorks POL.
#pragma once

#include "Legacy/BaseExporter.h"

namespace Assimp {

class POLExporter final : public Legacy::BaseExporter {
public:
    POLExporter();

private:
    Legacy::Buffer Export(const aiScene &scene, Legacy::Job &job) override;
};

} // namespace Assimp
