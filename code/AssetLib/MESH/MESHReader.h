// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Text to a MESH document.
#pragma once

#include "AssetLib/MESH/MESHDocument.h"
#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::MESH {

/// A document in which every position is in range. Throws Error, with the line number;
/// `record` is then the kind of record at fault, or None.
Document Read(Buffer content, Warnings &warnings, Record &record);

} // namespace Assimp::Legacy::MESH
