// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A file may switch between materials at every face, while a scene has one mesh for each.
/// The importers sort faces into groups and keep a note of what that loses, for the exporters to undo it.
#pragma once

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/FaceList.h"
#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/Build/Metadata.h"

namespace Assimp::Legacy {

inline constexpr const char *kFaceOrderKey = "Legacy_FaceOrder"; ///< Node: a key and a count for each run.
inline constexpr const char *kUnusedVerticesKey =
        "Legacy_UnusedVertices"; ///< Node: their numbers, in the scene's space.

struct FaceGroup {
    std::uint32_t mKey;
    std::size_t mFaceCount = 0;
    std::vector<Run> mRuns = {};
};

/// A group for each key, in the order of first appearance. Notes the order of the runs in `metadata`,
/// if the groups do not give it.
std::vector<FaceGroup> GroupFaces(const std::vector<Run> &runs, MetadataBuilder &metadata);

/// How many groups, and so meshes, an import of `faces` would make.
std::size_t CountKeys(const FaceList &faces);

/// A builder that has the group's faces.
MeshBuilder BuildFaces(const FaceList &faces, const FaceGroup &group);

/// Notes in `metadata` the vertices that no mesh has. `append` adds one vertex's numbers to a vector of them.
template <class Append>
void KeepUnusedVertices(const VertexUse &use, MetadataBuilder &metadata, Append append) {
    std::vector<ai_real> numbers;
    for (const std::uint32_t vertex : use.Unused()) {
        append(vertex, numbers);
    }
    metadata.AddTextIfAny(kUnusedVerticesKey, Join(numbers));
}

inline void AppendNumbers(std::vector<ai_real> &numbers, const aiVector3D &v) {
    numbers.insert(numbers.end(), { v.x, v.y, v.z });
}

/// `faces` in the order that `metadata` notes. No face is lost if the scene has been edited since:
/// those that the note does not account for come last.
FaceList InNotedOrder(FaceList faces, const aiMetadata *metadata);

} // namespace Assimp::Legacy
