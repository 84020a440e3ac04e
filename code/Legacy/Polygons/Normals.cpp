// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Polygons/Normals.h"

#include "Legacy/Base/Memory.h"
#include "Legacy/Base/MeshFaces.h"

#include <utility>

namespace Assimp::Legacy {

std::vector<aiVector3D> SmoothNormals(const aiMesh &mesh, Span<const aiVector3D> positions) {
    std::vector<Vector> sums = LargeVector<Vector>(positions.size());
    for (const aiFace &face : FacesOf(mesh)) {
        const Vector normal = AreaNormal(positions.data(), CornersOf(face));
        for (const unsigned corner : CornersOf(face)) {
            sums[corner] += normal;
        }
    }
    std::vector<aiVector3D> normals;
    ReserveLarge(normals, sums.size());
    for (const Vector &sum : sums) {
        normals.push_back(Narrow(Unit(sum).value_or(kAnyNormal)));
    }
    return normals;
}

void AddFlatNormals(aiMesh &mesh) {
    mesh.mNormals = new aiVector3D[mesh.mNumVertices];
    for (const aiFace &face : FacesOf(mesh)) {
        const aiVector3D normal = Narrow(Unit(AreaNormal(mesh.mVertices, CornersOf(face))).value_or(kAnyNormal));
        for (const unsigned corner : CornersOf(face)) {
            mesh.mNormals[corner] = normal;
        }
    }
}

void RepairNormals(aiMesh &mesh) {
    const Span<aiVector3D> normals = SpanOf(mesh.mNormals, mesh.mNumVertices);
    std::vector<unsigned> lost;
    for (unsigned i = 0; i < normals.size(); ++i) {
        if (IsUnit(Widen(normals[i]).SquareLength())) {
            continue;
        }
        if (const std::optional<Vector> unit = Unit(Widen(normals[i]))) {
            normals[i] = Narrow(*unit);
        } else {
            lost.push_back(i);
        }
    }
    if (lost.size() == normals.size()) {
        delete[] std::exchange(mesh.mNormals, nullptr);
    } else if (!lost.empty()) {
        const std::vector<aiVector3D> smooth = SmoothNormals(mesh, { mesh.mVertices, mesh.mNumVertices });
        for (const unsigned i : lost) {
            normals[i] = smooth[i];
        }
    }
}

} // namespace Assimp::Legacy
