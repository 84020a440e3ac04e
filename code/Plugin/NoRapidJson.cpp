// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Built only without RapidJSON, in the place of the rewrite: Assimp gets a glTF as it is.
#include "LegacyExtras/Normalize/Loaders/Loaders.h"

namespace Assimp::Legacy {

void LoadGltf(Job &job, aiScene & /*scene*/, const RunLoader &run) {
    run(job.Path(), job.IO());
}

} // namespace Assimp::Legacy
