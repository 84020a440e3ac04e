// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Binary glTF 1.0, by Assimp's exporter.
#pragma once

#include "Legacy/Flatten/Draft.h"
#include "Output/Draft/Context.h"

namespace Assimp::Legacy::Output {

/// The exporter leaves the padding after the JSON out of both lengths in the header, which cuts off the last indices.
Buffer WriteBinaryGltf1(const Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
