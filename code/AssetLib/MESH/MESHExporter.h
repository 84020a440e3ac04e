// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The exporter for INESC MESH.
#pragma once

#include "Legacy/BaseExporter.h"

namespace Assimp {

class MESHExporter final : public Legacy::BaseExporter {
public:
    MESHExporter();

private:
    Legacy::Buffer Export(const aiScene &scene, Legacy::Job &job) override;
};

} // namespace Assimp
