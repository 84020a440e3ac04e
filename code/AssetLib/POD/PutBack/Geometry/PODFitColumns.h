// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Fits a mesh's numbers to the types that the original has.
#pragma once

#include "AssetLib/POD/PutBack/Sources/PODVertexColumns.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::POD::PutBack {

/// Gives each column the type and the width of its Column::mOld, and scales its numbers as that has them. One that does
/// not fit keeps its numbers and gets a type that holds them, with a warning that names the mesh.
/// Returns the unpack matrix: `old`'s if the positions still fit it, or else a new one if `old` has one.
std::optional<Float16> FitColumns(VertexColumns &vertices, const Mesh &old, std::string_view name, Warnings &warnings);

} // namespace Assimp::Legacy::POD::PutBack
