// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A scene's geometry as the three large blocks of a file, big-endian.
#pragma once

#include "AssetLib/POL/POLDocument.h"
#include "Legacy/Base/Buffer.h"
#include "Legacy/Flatten/FlatScene.h"

namespace Assimp::Legacy::POL {

struct Blocks {
    Buffer mVertices;
    Buffer mPolygons;
    Buffer mAttributes;
    std::vector<std::uint32_t> mPolygonCounts; ///< For each part.
    unsigned mOtherPrimitives = 0; ///< The aiPrimitiveType bits of the points and lines that were passed over.
    bool mLeftOutSlivers = false; ///< A face without area could not be made a simple polygon.
    bool mTiled = false; ///< A texture coordinate is outside 0 to 1.
};

/// Whether the mesh has both a texture and coordinates for it.
bool IsTextured(const FlatScene &flat, const aiMesh &mesh);

/// Unless the scene came from POL, its polygons are cut into simple, planar ones.
/// A scene without polygons becomes a point cloud. Fails if it has no vertices either.
Blocks ExportBlocks(const FlatScene &flat, const std::vector<Part> &parts, Attribute attribute, bool sameFormat,
        Warnings &warnings);

} // namespace Assimp::Legacy::POL
