// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The one table of vertices that a flat format has for many meshes.
#pragma once

#include "Legacy/Base/NumberedSet.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/Flatten/FlatScene.h"

#include <algorithm>
#include <utility>

namespace Assimp::Legacy {

enum class Welding {
    All, ///< Equal vertices become one.
    BetweenMeshes, ///< As All, but equal vertices of one mesh stay apart, since the file that it came from had them so.
    None, ///< The one mesh has the whole table of the file that it came from, and keeps it as it is.
};

/// For the `partCount` meshes of a scene that came from the format being written, or did not.
inline Welding WeldingFor(bool sameFormat, std::size_t partCount) {
    return !sameFormat ? Welding::All : (partCount == 1 ? Welding::None : Welding::BetweenMeshes);
}

/// A row starts with the position, and has whatever else the format gives a vertex after that.
template <std::size_t Width>
class VertexTable {
public:
    using Row = std::array<ai_real, Width>;

    explicit VertexTable(Welding welding) : mWelding(welding) {}

    /// Adds a mesh's `count` vertices, which `rowOf` makes, and returns the place of each.
    template <class RowOf>
    std::vector<std::uint32_t> AddMesh(std::size_t count, RowOf rowOf) {
        std::vector<std::uint32_t> places;
        ReserveLarge(places, count);
        ++mMeshCount;
        while (mWelding == Welding::None && places.size() < count) {
            places.push_back(mRows.AddApart(rowOf(static_cast<unsigned>(places.size()))));
        }
        mRows.Reserve(count - places.size());
        constexpr std::size_t kBatch = 32;
        std::array<Row, kBatch> rows{};
        std::array<std::uint64_t, kBatch> hashes{};
        while (places.size() < count) {
            const std::size_t size = std::min(kBatch, count - places.size());
            for (std::size_t i = 0; i < size; ++i) {
                hashes[i] = mRows.Expect(rows[i] = rowOf(static_cast<unsigned>(places.size() + i)));
            }
            for (std::size_t i = 0; i < size; ++i) {
                const std::uint32_t first = mRows.Add(rows[i], hashes[i]);
                places.push_back(mWelding == Welding::All ? first : NextTwin(first));
            }
        }
        return places;
    }

    /// About how many rows Finish() will give.
    std::size_t size() const { return mRows.Keys().size(); }

    /// Gives `take` the rows, numbered by their first use in `corners`, which are changed to match: so the file does
    /// not depend on how the scene was cut into meshes. Then come the unused vertices that the importer noted on
    /// `node`.
    template <class Take>
    void Finish(Span<std::uint32_t> corners, const PlacedNode &node, Take take) const {
        if (mWelding == Welding::None) {
            std::for_each(mRows.Keys().begin(), mRows.Keys().end(), take);
        } else {
            TakeInOrderOfUse(corners, take);
        }
        const std::vector<ai_real> unused =
                ParseNumbers<ai_real>(FindText(node.mNode->mMetaData, kUnusedVerticesKey).value_or(""));
        for (auto next = unused.begin(); unused.size() % Width == 0 && next != unused.end(); next += Width) {
            Row row{};
            std::copy_n(next, Width, row.begin());
            const aiVector3D position = Narrow(node.mWorld * Vector(row[0], row[1], row[2]));
            if (IsFinite(position)) {
                std::copy_n(std::array{ position.x, position.y, position.z }.begin(), 3, row.begin());
                take(row);
            }
        }
    }

private:
    /// Equal rows that are kept apart form a chain, and each mesh walks it from the start.
    struct Twins {
        std::uint32_t mNext = kNoIndex;
        std::uint32_t mMesh = 0; ///< On the first of a chain: the last mesh to walk it,
        std::uint32_t mReached = 0; ///< and how far that got.
    };

    std::uint32_t NextTwin(std::uint32_t first) {
        mTwins.resize(mRows.Keys().size());
        if (std::exchange(mTwins[first].mMesh, mMeshCount) != mMeshCount) {
            return mTwins[first].mReached = first;
        }
        std::uint32_t &next = mTwins[mTwins[first].mReached].mNext;
        if (next == kNoIndex) {
            next = mRows.AddApart(Row(mRows.Keys()[first]));
        }
        return mTwins[first].mReached = next;
    }

    template <class Take>
    void TakeInOrderOfUse(Span<std::uint32_t> corners, Take take) const {
        std::vector<std::uint32_t> numbers = LargeVector(size(), kNoIndex);
        std::uint32_t next = 0;
        for (std::uint32_t &corner : corners) {
            if (numbers[corner] == kNoIndex) {
                numbers[corner] = next++;
                take(mRows.Keys()[corner]);
            }
            corner = numbers[corner];
        }
    }

    Welding mWelding;
    RowSet<ai_real, Width> mRows;
    std::vector<Twins> mTwins;
    std::uint32_t mMeshCount = 0;
};

/// The three numbers of `row` from `first` on.
template <std::size_t Width>
aiVector3D VectorIn(const std::array<ai_real, Width> &row, std::size_t first = 0) {
    return { row[first], row[first + 1], row[first + 2] };
}

/// Adds a mesh whose vertices are positions alone.
inline std::vector<std::uint32_t> AddPositions(VertexTable<3> &table, Span<const aiVector3D> positions) {
    return table.AddMesh(positions.size(), [&](unsigned i) {
        return std::array{ positions[i].x, positions[i].y, positions[i].z };
    });
}

/// Finishes such a table.
inline std::vector<aiVector3D> FinishPositions(
        const VertexTable<3> &table, FaceList &faces, const PlacedNode &node, bool negateZ) {
    std::vector<aiVector3D> positions;
    ReserveLarge(positions, table.size());
    table.Finish(faces.AllCorners(), node,
            [&](const auto &row) { positions.push_back(negateZ ? NegateZ(VectorIn(row)) : VectorIn(row)); });
    return positions;
}

} // namespace Assimp::Legacy
