// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A POD document to bytes.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"

namespace Assimp::Legacy::POD {

/// Writes in the order, and with the blocks, that the vendor's readers need. Each mesh must be an indexed list. If it
/// is interleaved, each array's mOffset is its place in a vertex; otherwise its mData is written whole. Fails if a
/// block is too large.
Buffer Write(const Document &document);

} // namespace Assimp::Legacy::POD
