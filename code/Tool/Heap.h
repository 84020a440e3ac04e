// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The heap of a process that converts files.
#pragma once

namespace Assimp::Legacy::Tool {

/// Touching new pages takes longer than all else in a conversion, because Assimp allocates each face by itself. So this
/// gives the heap a first stretch of large pages, and has it keep what is freed. It changes no result.
void PrepareHeap();

} // namespace Assimp::Legacy::Tool
