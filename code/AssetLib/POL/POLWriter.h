// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A POL document to bytes.
#pragma once

#include "AssetLib/POL/POLDocument.h"
#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::POL {

/// Version 2.0, from a document whose blocks are big-endian. Text that its field cannot hold is cut, with a warning.
/// Fails if a block is too large for its length to be written.
Buffer Write(const Document &document, Warnings &warnings);

} // namespace Assimp::Legacy::POL
