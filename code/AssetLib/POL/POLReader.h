// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Bytes to a POL document.
#pragma once

#include "AssetLib/POL/POLDocument.h"
#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::POL {

/// A document in which every index is in range and every coordinate is finite. It points into `file`.
/// Throws Error, with the byte offset.
Document Read(Bytes file, Warnings &warnings);

} // namespace Assimp::Legacy::POL
