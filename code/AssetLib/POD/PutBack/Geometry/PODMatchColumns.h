// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Gives a mesh the attributes that its game expects.
#pragma once

#include "AssetLib/POD/PutBack/Sources/PODVertexColumns.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::POD::PutBack {

/// The same vertices, with a column for each of `old`'s arrays and Column::mOld set. Normals and tangents follow from
/// the faces where the editor has dropped them, and are left out where it has added them. UVs, colours and weights that
/// the user has added stay. `name` is for the warnings.
VertexColumns MatchColumns(VertexColumns vertices, const Mesh &old, std::string_view name, Warnings &warnings);

} // namespace Assimp::Legacy::POD::PutBack
