// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Puts an edited scene back into its game: the original supplies what an editor loses or changes unasked, and what the
/// user has changed wins.
///
///     PODOriginal, PODEditedScene   read the original with its clips, and number the scene's nodes
///     PODEditor                     has every guess about what an editor changes unasked
///     PODEdit, PODRig               match the nodes, and turn each bone's axes back
///     PODRestore                    restores the keys of the model and of each clip, binds the skins again, and
///                                   restores the lists of materials and textures
///     PODRestoreLayout              stores each mesh as the original did
///     PODUnchanged                  tells what is as it was
#pragma once

#include "AssetLib/POD/Export/PODExporter.h"
#include "LegacyExtras/FullExporter.h"

namespace Assimp::Legacy::POD {

/// With kLikeOption, it adds the model's clips and textures to the job's files, and logs what was restored and what is
/// new. It then fails if the original cannot be read, if the scene is neither an edit of it nor can replace it, or if a
/// file would be written to the original's folder.
class GameExporter final : public WithExtras<PODExporter> {
private:
    Buffer Export(const aiScene &scene, PublishJob &job) override;
};

} // namespace Assimp::Legacy::POD
