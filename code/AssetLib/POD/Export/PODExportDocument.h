// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A scene to a POD document.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/BaseExporter.h"

namespace Assimp::Legacy::POD {

/// A document that Write() takes and that the importer would accept. It may point into `scene`.
/// Adds the textures' files to the job's.
Document MakeDocument(const aiScene &scene, Job &job);

} // namespace Assimp::Legacy::POD
