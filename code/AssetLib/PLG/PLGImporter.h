// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The importer for REND386 PLG and its dialects.
#pragma once

#include "Legacy/FormatImporter.h"

namespace Assimp {

class PLGImporter final : public Legacy::FormatImporter {
public:
    PLGImporter();

private:
    Legacy::Verdict Recognize(const Legacy::FileHead &head) const override;
    void Import(Legacy::Buffer content, Legacy::Job &job, Legacy::SceneBuilder &scene) override;
};

} // namespace Assimp
