// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Walks a mesh's faces and bone influences, however they are stored.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"

namespace Assimp::Legacy::POD {

using Corners = std::array<std::uint32_t, 3>;

/// How many indices the faces take; without an index list, how many vertices.
inline std::uint64_t IndexCountOf(const Mesh &mesh) {
    if (!mesh.mStripLengths.empty()) {
        return mesh.mFaceCount + std::uint64_t{ mesh.CornersPerFace() - 1 } * mesh.mStripLengths.size();
    }
    return std::uint64_t{ mesh.mFaceCount } * (mesh.mPadded ? 3 : mesh.CornersPerFace());
}

/// Calls `use` with a function from a place in the index list to the vertex there.
template <class Use>
void WithIndices(const Mesh &mesh, Use use) {
    const std::uint8_t *const data = mesh.mIndices.mData.data();
    switch (mesh.mIndices.Exists() ? mesh.mIndices.ElementSize() : 0) {
    case 0: use([](std::size_t i) { return static_cast<std::uint32_t>(i); }); break;
    case 1: use([data](std::size_t i) -> std::uint32_t { return data[i]; }); break;
    case 2: use([data](std::size_t i) -> std::uint32_t { return Load<std::uint16_t>(data + 2 * i); }); break;
    default: use([data](std::size_t i) { return Load<std::uint32_t>(data + 4 * i); }); break;
    }
}

/// Calls `visit` with each face's Corners, of which the first CornersPerFace() count.
template <class Visit>
void ForEachFace(const Mesh &mesh, Visit visit) {
    const std::size_t last = mesh.CornersPerFace() - 1;
    const std::size_t second = std::min<std::size_t>(last, 1);
    WithIndices(mesh, [&](auto vertexAt) {
        std::size_t at = 0;
        for (const std::uint32_t length : mesh.mStripLengths) {
            for (std::uint32_t face = 0; face < length; ++face, ++at) {
                Corners corners{ vertexAt(at), vertexAt(at + second), vertexAt(at + last) };
                if (last == 2 && face % 2 == 1) {
                    std::swap(corners[0], corners[1]);
                }
                visit(corners);
            }
            at += last;
        }
        const std::size_t step = mesh.mPadded ? 3 : last + 1;
        for (const std::uint64_t end = IndexCountOf(mesh); at < end; at += step) {
            visit(Corners{ vertexAt(at), vertexAt(at + second), vertexAt(at + last) });
        }
    });
}

/// As ForEachFace(), for a skinned mesh: `visit` also gets the batch that owns the face.
template <class Visit>
void ForEachFaceInBatch(const Mesh &mesh, Visit visit) {
    std::uint32_t batch = 0;
    std::uint32_t face = 0;
    ForEachFace(mesh, [&](const Corners &corners) {
        while (batch + 1 < mesh.mBatchOffsets.size() && mesh.mBatchOffsets[batch + 1] <= face) {
            ++batch;
        }
        ++face;
        visit(Span<const std::uint32_t>(corners.data(), mesh.CornersPerFace()), batch);
    });
}

/// Calls `visit` with the slot and the weight of each bone that has some weight on `vertex`.
template <class Visit>
void ForEachInfluence(const Mesh &mesh, std::uint32_t vertex, Visit visit) {
    Element slots{};
    Element weights{ 1 };
    mesh.mBoneIndices.Decode(vertex, slots);
    if (mesh.mBoneWeights.Exists()) {
        mesh.mBoneWeights.Decode(vertex, weights);
    }
    for (std::size_t i = 0; i < mesh.mBoneIndices.Width(); ++i) {
        if (weights[i] > 0) {
            visit(slots[i], weights[i]);
        }
    }
}

} // namespace Assimp::Legacy::POD
