// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The importer for a POD model among a game's files.
#pragma once

#include "AssetLib/POD/Import/PODImporter.h"

namespace Assimp::Legacy::POD {

/// Joins the clips, and looks for the textures, as the options in PODGameOptions.h say.
class GameImporter final : public PODImporter {
private:
    std::vector<ClipFile> JoinClips(const Document &model, Job &job) override;
    void ImportTextures(const Document &model, Job &job, SceneBuilder &scene) override;
};

} // namespace Assimp::Legacy::POD
