// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The importer for INESC MESH.
#pragma once

#include "Legacy/FormatImporter.h"

namespace Assimp {

class MESHImporter final : public Legacy::FormatImporter {
public:
    MESHImporter();

private:
    Legacy::Verdict Recognize(const Legacy::FileHead &head) const override;
    void Import(Legacy::Buffer content, Legacy::Job &job, Legacy::SceneBuilder &scene) override;
};

} // namespace Assimp
