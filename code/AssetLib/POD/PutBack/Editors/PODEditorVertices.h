// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What becomes of vertices in Blender.
///
/// - It leaves the faces of a mirrored skin inside out, though their normals are right.
/// - It takes glTF's vertex colours to be linear, and version 0.2 wrote sRGB there. So those that no one has touched
///   come back too bright.
/// - From version 4 on, it leaves out a vertex colour's alpha unless the material uses it.
#pragma once

#include "AssetLib/POD/PutBack/Editors/PODEditor.h"
#include "AssetLib/POD/PutBack/Sources/PODVertexColumns.h"
#include "Legacy/Base/Warnings.h"

namespace Assimp::Legacy::POD::PutBack {

/// Undoes each of these where the original's mesh `old` shows that it has happened. Colours are compared only if
/// `vertices` take that mesh's place.
void MendVertices(const Editor &editor, VertexColumns &vertices, const Mesh &old, bool isSameMesh,
        std::string_view name, Warnings &warnings);

} // namespace Assimp::Legacy::POD::PutBack
