// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A table of vertices in which equal ones are one.
#pragma once

#include "Legacy/Bytes.h"
#include "Legacy/MeshBuilder.h"

#include <array>
#include <vector>

namespace Assimp::Legacy {

/// Gives each different row of numbers an index, counting from 0. Rows are equal only if exactly so.
template <class Number, std::size_t Width>
class Welder {
public:
    using Row = std::array<Number, Width>;

    /// Makes room for `count` more rows.
    void Reserve(std::size_t count) {
        if (2 * (mRows.size() + count) > mSlots.size()) {
            Rehash(mRows.size() + count);
        }
    }

    std::uint32_t Add(const Row &row) {
        Reserve(1);
        std::uint32_t &slot = SlotOf(row);
        if (slot == kNoIndex) {
            slot = AddApart(row);
        }
        return slot;
    }

    /// Adds a row that Add() need not find.
    std::uint32_t AddApart(const Row &row) {
        mRows.push_back(row);
        return static_cast<std::uint32_t>(mRows.size() - 1);
    }

    const std::vector<Row> &Rows() const { return mRows; }

private:
    std::uint32_t &SlotOf(const Row &row) {
        std::uint64_t hash = 0;
        for (const Number number : row) {
            // Adding zero makes the two zeros one.
            hash = (hash ^ (hash >> 29) ^ BitCast<BitsOf<Number>>(static_cast<Number>(number + 0))) * 0x9E3779B97F4A7C15U;
        }
        const std::size_t mask = mSlots.size() - 1;
        auto at = static_cast<std::size_t>(((hash ^ (hash >> 32)) * 0x9E3779B97F4A7C15U) >> 32) & mask;
        while (mSlots[at] != kNoIndex && mRows[mSlots[at]] != row) {
            at = (at + 1) & mask;
        }
        return mSlots[at];
    }

    void Rehash(std::size_t rows) {
        std::size_t size = 16;
        while (size < 2 * rows) {
            size *= 2;
        }
        mRows.reserve(size / 2);
        mSlots.assign(size, kNoIndex);
        for (auto row = static_cast<std::uint32_t>(mRows.size()); row-- > 0;) {
            SlotOf(mRows[row]) = row;
        }
    }

    std::vector<Row> mRows;
    std::vector<std::uint32_t> mSlots;
};

} // namespace Assimp::Legacy
