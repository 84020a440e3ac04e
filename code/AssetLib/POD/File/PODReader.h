// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Bytes to a POD document.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::POD {

bool HasSignature(Bytes head);

/// A document in which every index is in range and no node is its own ancestor. It points into `file`.
/// Throws Error, with the byte offset.
Document Read(Bytes file, Warnings &warnings);

} // namespace Assimp::Legacy::POD
