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
        if (count > 0 && 2 * (mRows.size() + count) > mSlots.size()) {
            Rehash(mRows.size() + count);
        }
    }

    /// The hash of a row that will soon be added. The table is far larger than the cache, so it helps to ask early.
    std::uint32_t Expect(const Row &row) const {
        const std::uint32_t hash = HashOf(row);
        Prefetch(mSlots.data() + (hash & (mSlots.size() - 1)));
        return hash;
    }

    std::uint32_t Add(const Row &row) { return Add(row, HashOf(row)); }

    std::uint32_t Add(const Row &row, std::uint32_t hash) {
        Reserve(1);
        Slot &slot = SlotOf(row, hash);
        if (slot.mRow == kNoIndex) {
            slot = { hash, AddApart(row) };
        }
        return slot.mRow;
    }

    /// Adds a row that Add() need not find.
    std::uint32_t AddApart(const Row &row) {
        mRows.push_back(row);
        return static_cast<std::uint32_t>(mRows.size() - 1);
    }

    const std::vector<Row> &Rows() const { return mRows; }

private:
    struct Slot {
        std::uint32_t mHash = 0;
        std::uint32_t mRow = kNoIndex;
    };

    static std::uint32_t HashOf(const Row &row) {
        std::uint64_t hash = 0;
        std::uint64_t factor = 0x9E3779B97F4A7C15U;
        for (const Number number : row) {
            // Adding zero makes the two zeros one.
            const std::uint64_t bits = BitCast<BitsOf<Number>>(static_cast<Number>(number + 0));
            factor *= 0xD1342543DE82EF95U;
            hash += (bits ^ bits >> 32) * factor;
        }
        return static_cast<std::uint32_t>((hash ^ hash >> 29) * 0xBF58476D1CE4E5B9U >> 32);
    }

    Slot &SlotOf(const Row &row, std::uint32_t hash) {
        std::size_t at = hash & (mSlots.size() - 1);
        while (mSlots[at].mRow != kNoIndex && (mSlots[at].mHash != hash || mRows[mSlots[at].mRow] != row)) {
            at = (at + 1) & (mSlots.size() - 1);
        }
        return mSlots[at];
    }

    void Rehash(std::size_t rows) {
        std::size_t size = 16;
        while (size < 2 * rows) {
            size *= 2;
        }
        ReserveLarge(mRows, size / 2);
        mSlots = LargeVector<Slot>(size);
        for (auto row = static_cast<std::uint32_t>(mRows.size()); row-- > 0;) {
            const std::uint32_t hash = HashOf(mRows[row]);
            SlotOf(mRows[row], hash) = { hash, row };
        }
    }

    std::vector<Row> mRows;
    std::vector<Slot> mSlots;
};

} // namespace Assimp::Legacy
