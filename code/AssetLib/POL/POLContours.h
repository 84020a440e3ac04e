// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Lets a polygon with holes go out with its contours again, though a scene can hold only its triangles.
///
/// For each such polygon the importer notes a fingerprint of where its triangles' corners are, and its contours
/// as places among those corners. So the note holds while faces move in the mesh or vertices are renumbered,
/// and stops holding as soon as one of the triangles changes.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/Polygons/Triangulator.h"

#include <assimp/mesh.h>

#include <optional>
#include <unordered_map>

namespace Assimp::Legacy::POL {

/// Appends to `notes`. The arguments are those of Triangulate(), and its sound result.
void NoteContours(Buffer &notes, Span<const aiVector3D> corners, Span<const std::uint32_t> ends,
        const std::vector<Triangle> &triangles);

struct Contours {
    std::size_t mTriangleCount = 0;
    std::vector<unsigned> mVertices; ///< Of the mesh, one contour after another.
    std::vector<std::uint32_t> mEnds;
};

class ContourFinder {
public:
    /// Notes that do not parse are ignored from there on: they may have been through any other program.
    explicit ContourFinder(Bytes notes);

    bool IsEmpty() const { return mNotes.empty(); }

    /// The polygon whose triangles start at `face`, if there is one and they are unchanged.
    std::optional<Contours> Find(const aiMesh &mesh, std::size_t face);

private:
    struct Note {
        std::uint64_t mFingerprint;
        std::uint32_t mTriangleCount;
        std::vector<std::uint32_t> mEnds;
        std::vector<std::uint32_t> mPlaces;
    };

    static std::optional<Contours> Match(const Note &note, const aiMesh &mesh, std::size_t face);

    /// By the fingerprint of the first triangle alone; the next to be expected is last.
    std::unordered_map<std::uint64_t, std::vector<Note>> mNotes;
};

} // namespace Assimp::Legacy::POL
