// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes any scene as glTF 2.0.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Common/Context.h"

namespace Assimp::Legacy::Output::Gltf {

/// Both need a draft that has had AimAlongMinusZ, SplitShears, CompleteSkins, HangSkinsOnRoot and PicturesAsPngOrJpeg.
Buffer WriteGlb(const Draft &draft, Context &context);

/// The buffer goes beside the output, under its name with ".bin".
Buffer WriteGltf(const Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output::Gltf
