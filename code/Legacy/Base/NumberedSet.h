// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A hash set that numbers its keys. It takes two arrays, where std::unordered_map takes a block for each key,
/// and so stays quick with millions of them.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Memory.h"

#include <algorithm>
#include <array>
#include <functional>
#include <optional>

namespace Assimp::Legacy {

/// Keys are numbered from 0, in the order in which they are added.
template <class Key, class Hash = std::hash<Key>>
class NumberedSet {
public:
    /// Makes room for `count` more keys.
    void Reserve(std::size_t count) {
        if (count > 0 && 2 * (mKeys.size() + count) > mSlots.size()) {
            Rehash(std::max({ mKeys.size() + count, mSlots.size(), std::size_t{ 8 } }));
        }
    }

    /// The hash of a key that will soon be added. A large table is not in the cache, so it helps to ask early.
    std::uint64_t Expect(const Key &key) const {
        const std::uint64_t hash = HashOf(key);
        Prefetch(mSlots.data() + FirstSlotOf(hash));
        return hash;
    }

    /// The number of `key`, which is added if it is new.
    std::uint32_t Add(const Key &key) { return Add(key, HashOf(key)); }

    std::uint32_t Add(const Key &key, std::uint64_t hash) {
        Reserve(1);
        std::uint32_t &slot = mSlots[SlotOf(key, hash)];
        if (slot == kEmpty) {
            slot = SlotFor(AddApart(key), hash);
        }
        return NumberIn(slot);
    }

    /// Gives `key` a new number, even if it has one. Add() and Find() need not find it under that.
    std::uint32_t AddApart(const Key &key) {
        mKeys.push_back(key);
        return static_cast<std::uint32_t>(mKeys.size() - 1);
    }

    std::optional<std::uint32_t> Find(const Key &key) const {
        const std::uint32_t slot = mSlots.empty() ? kEmpty : mSlots[SlotOf(key, HashOf(key))];
        return slot != kEmpty ? std::optional(NumberIn(slot)) : std::nullopt;
    }

    const std::vector<Key> &Keys() const { return mKeys; }

private:
    // A slot holds a key's number plus one. The bits above hold some of its hash, which spares most looks at other
    // keys.
    static constexpr std::uint32_t kEmpty = 0;
    std::uint32_t SlotFor(std::uint32_t number, std::uint64_t hash) const {
        return (static_cast<std::uint32_t>(hash) & mHashBits) | (number + 1);
    }
    std::uint32_t NumberIn(std::uint32_t slot) const { return (slot & ~mHashBits) - 1; }

    static std::uint64_t HashOf(const Key &key) {
        const std::uint64_t hash = Hash()(key);
        return (hash ^ hash >> 29) * 0xBF58476D1CE4E5B9U;
    }

    std::size_t FirstSlotOf(std::uint64_t hash) const {
        return static_cast<std::size_t>((hash >> 33) * mSlots.size() >> 31);
    }

    /// The slot that holds `key`, or else the empty one where it belongs.
    std::size_t SlotOf(const Key &key, std::uint64_t hash) const {
        for (std::size_t at = FirstSlotOf(hash);; at = at + 1 < mSlots.size() ? at + 1 : 0) {
            const std::uint32_t slot = mSlots[at];
            if (slot == kEmpty || (((slot ^ hash) & mHashBits) == 0 && mKeys[NumberIn(slot)] == key)) {
                return at;
            }
        }
    }

    void Rehash(std::size_t capacity) {
        ReserveLarge(mKeys, capacity);
        mSlots = LargeVector<std::uint32_t>(2 * capacity);
        for (mHashBits = UINT32_MAX; mHashBits != 0 && ~mHashBits < capacity;) {
            mHashBits <<= 1;
        }
        // Backwards, so that the first of equal keys is the one to be found.
        for (auto number = static_cast<std::uint32_t>(mKeys.size()); number-- > 0;) {
            const std::uint64_t hash = HashOf(mKeys[number]);
            mSlots[SlotOf(mKeys[number], hash)] = SlotFor(number, hash);
        }
    }

    std::vector<Key> mKeys;
    std::vector<std::uint32_t> mSlots; ///< At most half are in use.
    std::uint32_t mHashBits = 0;
};

struct RowHash {
    template <class Number, std::size_t Width>
    std::uint64_t operator()(const std::array<Number, Width> &row) const {
        std::uint64_t hash = 0;
        std::uint64_t factor = 0x9E3779B97F4A7C15U;
        for (const Number number : row) {
            // Adding zero makes the two zeros one.
            const std::uint64_t bits{ BitCast<BitsOf<Number>>(static_cast<Number>(number + 0)) };
            factor *= 0xD1342543DE82EF95U;
            hash += (bits ^ bits >> 32) * factor;
        }
        return hash;
    }
};

/// Rows of numbers, such as vertices, which are equal only if exactly so.
template <class Number, std::size_t Width>
using RowSet = NumberedSet<std::array<Number, Width>, RowHash>;

} // namespace Assimp::Legacy
