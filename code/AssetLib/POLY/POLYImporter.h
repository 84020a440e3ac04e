// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The importer for VoxBlast POLY.
#pragma once

#include "Legacy/FormatImporter.h"

namespace Assimp {

class POLYImporter final : public Legacy::FormatImporter {
public:
    POLYImporter();

private:
    Legacy::Verdict Recognize(const Legacy::FileHead &head) const override;
    void Import(Legacy::Buffer content, Legacy::Job &job, Legacy::SceneBuilder &scene) override;
};

} // namespace Assimp
