// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Faces of any size in flat arrays, each with a key such as its material.
#pragma once

#include "Legacy/Base/Memory.h"
#include "Legacy/Base/Span.h"

#include <cstdint>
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

} // namespace Assimp::Legacy
