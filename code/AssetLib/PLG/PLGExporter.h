// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The exporter for REND386 PLG and its dialects.
#pragma once

#include "Legacy/BaseExporter.h"

namespace Assimp {

class PLGExporter final : public Legacy::BaseExporter {
public:
    PLGExporter();

private:
    Legacy::Buffer Export(const aiScene &scene, Legacy::Job &job) override;
};

} // namespace Assimp
