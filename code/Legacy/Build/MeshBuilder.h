// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Builds an aiMesh from faces that index a file's table of vertices.
#pragma once

#include "Legacy/Base/Memory.h"
#include "Legacy/Base/MeshFaces.h"
#include "Legacy/Base/Span.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Metadata.h"

#include <assimp/mesh.h>

#include <cstdint>
#include <memory>
#include <vector>

namespace Assimp::Legacy {

/// Consecutive faces with one key.
struct Run {
    std::uint32_t mKey;
    std::uint32_t mFirst;
    std::uint32_t mCount;
};

class FaceList {
public:
    /// Makes room for the first faces. Later calls do nothing, which leaves growth geometric.
    void Reserve(std::size_t faces, std::size_t corners) {
        if (mCorners.empty()) {
            ReserveLarge(mStarts, faces + 1);
            ReserveLarge(mCorners, corners);
        }
    }

    /// Add a face's corners, then end it.
    void AddCorner(std::uint32_t vertex) { mCorners.push_back(vertex); }
    void EndFace(std::uint32_t key) {
        if (mRuns.empty() || mRuns.back().mKey != key) {
            mRuns.push_back({ key, static_cast<std::uint32_t>(size()), 0 });
        }
        ++mRuns.back().mCount;
        // Named, because GCC does not inline the push_back() of a temporary into the exporters' loops.
        const auto end = static_cast<std::uint32_t>(mCorners.size());
        mStarts.push_back(end);
    }

    std::size_t size() const { return mStarts.size() - 1; }
    Span<const std::uint32_t> operator[](std::size_t face) const {
        return { mCorners.data() + mStarts[face], mStarts[face + 1] - mStarts[face] };
    }
    const std::vector<Run> &Runs() const { return mRuns; }
    Span<std::uint32_t> AllCorners() { return mCorners; }

    /// Calls `visit` with each face's key and corners.
    template <class Visit>
    void ForEach(Visit visit) const {
        for (const Run &run : mRuns) {
            for (std::uint32_t face = run.mFirst; face < run.mFirst + run.mCount; ++face) {
                visit(run.mKey, (*this)[face]);
            }
        }
    }

private:
    std::vector<std::uint32_t> mCorners;
    std::vector<std::uint32_t> mStarts{ 0 };
    std::vector<Run> mRuns;
};

/// Which of a file's vertices are in use, shared by all the meshes that are made from them.
class VertexUse {
public:
    explicit VertexUse(std::size_t vertexCount) : mLatest(vertexCount, kNoIndex) {}

    void Mark(std::uint32_t vertex) { mLatest[vertex] = 0; }
    std::vector<std::uint32_t> Unused() const;

private:
    friend class MeshBuilder;
    std::vector<std::uint32_t> mLatest; ///< Each vertex's number in the last mesh that took it.
};

/// Add every face, then call one of the three functions that choose the vertices, then fill in their arrays.
class MeshBuilder {
public:
    explicit MeshBuilder(std::size_t faceCount);

    /// Adds a face of at least one corner. `vertexAt` gives each corner's vertex, by its number in the file.
    template <class VertexAt>
    void AddFace(std::size_t corners, VertexAt vertexAt) {
        aiFace &face = *mNextFace++;
        mPrimitiveTypes |= PrimitiveTypeOf(corners);
        mCornerCount += corners;
        face.mNumIndices = static_cast<unsigned>(corners);
        unsigned *const indices = face.mIndices = new unsigned[corners];
        for (unsigned corner = 0; corner < corners; ++corner) {
            indices[corner] = vertexAt(corner);
        }
    }

    /// The mesh gets all the file's vertices, under the same numbers.
    void KeepVertices(std::size_t vertexCount);

    /// The mesh gets the vertices that it uses, in the order of first use.
    void ShareVertices(VertexUse &use);

    /// The mesh gets a vertex for each corner.
    void UnshareVertices(VertexUse &use);

    /// The mesh gets these vertices of the file, and the caller has numbered the corners to match.
    void ChooseVertices(std::vector<std::uint32_t> sources);

    /// Gives `array` one value for each vertex: `valueOf` its number in the file.
    template <class T, class ValueOf>
    void Fill(T *&array, ValueOf valueOf) {
        const unsigned count = mMesh->mNumVertices;
        T *const values = array = new T[count];
        for (unsigned i = 0; i < count; ++i) {
            values[i] = valueOf(SourceOf(i));
        }
    }

    std::uint32_t SourceOf(unsigned vertex) const { return mSources.empty() ? vertex : mSources[vertex]; }
    aiMesh &Mesh() { return *mMesh; }
    std::unique_ptr<aiMesh> Finish();

private:
    std::unique_ptr<aiMesh> mMesh;
    aiFace *mNextFace;
    unsigned mPrimitiveTypes = 0;
    std::size_t mCornerCount = 0;
    std::vector<std::uint32_t> mSources;
};

// A file may switch between materials at every face, while a scene has one mesh for each.
// The importers sort faces into groups and keep a note of what that loses, for the exporters to undo it.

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

} // namespace Assimp::Legacy
