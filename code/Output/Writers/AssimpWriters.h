// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes a draft with one of Assimp's own exporters, and mends the file where it must.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Common/Context.h"

namespace Assimp::Legacy::Output {

/// Returns the model. What else the exporter writes, such as an .mtl, goes to the context's files.
Buffer WriteWithAssimp(const Draft &draft, Context &context);

/// For an exporter that passes the IOSystem by, and writes its one file to disk itself.
Buffer WriteThroughDisk(const Draft &draft, Context &context);

/// The exporter makes ids of names in a way that can make two of them one, or put a NUL in the file. So it is given
/// names that are ids already, and the real ones are then put back.
Buffer WriteCollada(const Draft &draft, Context &context);

/// The exporter leaves the padding after the JSON out of both lengths in the header, which cuts off the last indices.
Buffer WriteBinaryGltf1(const Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
