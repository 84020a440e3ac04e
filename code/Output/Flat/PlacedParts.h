// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A draft without its hierarchy, for the formats that have none.
#pragma once

#include "Legacy/Flatten/LentScene.h"
#include "Legacy/Flatten/PlacedMesh.h"
#include "Legacy/Polygons/Triangulator.h"

namespace Assimp::Legacy::Output {

/// One instance of a mesh, in world space and at rest.
struct PlacedPart {
    const aiMesh &mMesh;
    const aiNode &mNode;
    PlacedMesh mPlaced;

    /// Calls `visit` with the corners of each point, line and polygon, in the order that faces out. Readers make a fan
    /// of a polygon, so one that is not convex comes as triangles, as does one of over `mostCorners`.
    template <class Visit>
    void ForEachFace(std::size_t mostCorners, Visit visit) const {
        std::vector<unsigned> outward;
        const auto give = [&](Span<const unsigned> corners) {
            outward.clear();
            mPlaced.ForEachCorner(corners, [&](unsigned vertex) { outward.push_back(vertex); });
            visit(Span<const unsigned>(outward));
        };
        std::vector<Triangle> triangles;
        ForEachPrimitive(mMesh, [&](Span<const unsigned> corners) {
            if (corners.size() <= 3 || (corners.size() <= mostCorners && IsConvex(mMesh.mVertices, corners))) {
                give(corners);
                return;
            }
            triangles.clear();
            TriangulateFace(mMesh.mVertices, corners, triangles);
            for (const Triangle &triangle : triangles) {
                give(std::array{ corners[triangle[0]], corners[triangle[1]], corners[triangle[2]] });
            }
        });
    }
};

/// Calls `visit` with each PlacedPart, in the order of the nodes.
template <class Visit>
void ForEachPlacedPart(const Draft &draft, Visit visit) {
    const LentScene lent(draft);
    const FlatScene scene(lent.Scene());
    for (const Part &part : scene.Parts()) {
        visit(PlacedPart{ *part.mMesh, *scene.Nodes()[part.mNode].mNode, PlacedMesh(scene, part) });
    }
}

} // namespace Assimp::Legacy::Output
