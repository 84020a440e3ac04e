// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A MESH file in plain structs, in its own coordinates. Positions in the lists count from 0 here, and from 1 in the
/// file.
#pragma once

#include "Legacy/Build/MeshBuilder.h"

#include <assimp/types.h>

#include <array>

namespace Assimp::Legacy::MESH {

/// Each record has a line that starts with its mark, and then a line of numbers.
enum class Record : char { None = 0, Facet = '#', Vertex = '@', Property = '!' };

inline constexpr const char *kCommentMarks = "*";

struct Property {
    std::array<ai_real, 3> mColor;
    ai_real mReflectance;
    ai_real mShine;
};

struct Document {
    FaceList mFacets; ///< A facet's key is its property.
    std::vector<aiVector3D> mVertices;
    std::vector<Property> mProperties;
};

} // namespace Assimp::Legacy::MESH
