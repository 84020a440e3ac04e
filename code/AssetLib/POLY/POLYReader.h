// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Text, and its binary companions, to a POLY document.
#pragma once

#include "AssetLib/POLY/POLYDocument.h"
#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"

#include <functional>

namespace Assimp::Legacy::POLY {

inline constexpr std::string_view kCommentMarks = "!#";

/// The content of the file that an INCLUDE line names. Throws Error.
using OpenInclude = std::function<Buffer(const std::string &name)>;

/// Whether `word` starts a section, in any letter case.
bool IsSectionName(std::string_view word);

/// A document in which every index that is used is in range. Throws Error, with the line number.
Document Read(Buffer content, const OpenInclude &open, Warnings &warnings);

} // namespace Assimp::Legacy::POLY
