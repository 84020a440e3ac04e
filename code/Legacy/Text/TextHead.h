// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Looks at the first lines of a file, to tell its format.
#pragma once

#include "Legacy/IO/FileHead.h"

#include <functional>
#include <vector>

namespace Assimp::Legacy {

/// The fields of each of the first lines that have any.
using HeadLines = std::vector<std::vector<std::string_view>>;

/// Gives `judge` up to `count` lines, however long the comments before them.
Verdict JudgeFirstLines(const FileHead &head, std::string_view commentMarks, std::size_t count,
        const std::function<bool(const HeadLines &)> &judge);

} // namespace Assimp::Legacy
