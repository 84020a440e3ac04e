// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The importer for PowerVR POD.
#pragma once

#include "Legacy/FormatImporter.h"

namespace Assimp {

class PODImporter final : public Legacy::FormatImporter {
public:
    PODImporter();

private:
    Legacy::Verdict Recognize(const Legacy::FileHead &head) const override;
    void Import(Legacy::Buffer content, Legacy::Job &job, Legacy::SceneBuilder &scene) override;
};

} // namespace Assimp
