// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes a draft with one of Assimp's own exporters.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

namespace Assimp::Legacy::Output {

/// Returns the model. What else the exporter writes, such as an .mtl, goes to the context's files.
Buffer WriteWithAssimp(const Draft &draft, Context &context);

/// The same with the exporter `id`, in place of the context's.
Buffer WriteWithAssimpAs(const char *id, const Draft &draft, Context &context);

/// For an exporter that passes the IOSystem by, and writes its one file to disk itself.
Buffer WriteThroughDisk(const Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
