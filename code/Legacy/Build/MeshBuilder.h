// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Builds an aiMesh from faces that index a file's table of vertices.
#pragma once

#include "Legacy/Base/Memory.h"
#include "Legacy/Base/MeshFaces.h"

#include <assimp/mesh.h>

#include <cstdint>
#include <memory>
#include <vector>

namespace Assimp::Legacy {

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

} // namespace Assimp::Legacy
