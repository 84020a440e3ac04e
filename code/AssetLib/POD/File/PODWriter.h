// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A POD document to bytes.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"

namespace Assimp::Legacy::POD {

/// Writes in the order, and with the blocks, that the vendor's readers need. Each mesh must be an indexed,
/// interleaved list, with each array's mOffset its place in a vertex. Fails if a block is too large.
Buffer Write(const Document &document);

} // namespace Assimp::Legacy::POD
