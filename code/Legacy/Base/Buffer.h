// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Owned bytes that grow without being cleared first.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <cstdlib>
#include <memory>

namespace Assimp::Legacy {

class Buffer {
public:
    Buffer() = default;
    explicit Buffer(Bytes content) { Append(content); }
    Buffer(Buffer &&other) noexcept { *this = std::move(other); }
    Buffer &operator=(Buffer &&other) noexcept;

    std::uint8_t *data() { return mData.get(); }
    const std::uint8_t *data() const { return mData.get(); }
    std::size_t size() const { return mSize; }
    bool empty() const { return mSize == 0; }

    /// Makes room for `count` more bytes and returns its start. They are not content until Commit().
    /// Like everything that adds bytes, it may move those already there.
    std::uint8_t *Reserve(std::size_t count) {
        if (count > mCapacity - mSize) {
            Grow(count);
        }
        return mData.get() + mSize;
    }

    /// Ends the content at `end`, which lies in the content or the reserved room.
    void Commit(const std::uint8_t *end) { mSize = static_cast<std::size_t>(end - mData.get()); }

    /// Adds `count` bytes, for the caller to fill.
    std::uint8_t *Extend(std::size_t count) {
        std::uint8_t *const first = Reserve(count);
        mSize += count;
        return first;
    }

    void Append(Bytes bytes) {
        if (!bytes.empty()) {
            std::memcpy(Extend(bytes.size()), bytes.data(), bytes.size());
        }
    }

    /// Moves the content up in place, so that a large one is never held twice.
    void Prepend(Bytes bytes) {
        if (const std::size_t moved = mSize; !bytes.empty()) {
            Extend(bytes.size());
            std::memmove(data() + bytes.size(), data(), moved);
            std::memcpy(data(), bytes.data(), bytes.size());
        }
    }

    template <ByteOrder Order = ByteOrder::Little, class T>
    void Put(T number) {
        Store<Order>(Extend(sizeof(T)), number);
    }

private:
    struct Free {
        void operator()(std::uint8_t *bytes) const { std::free(bytes); }
    };

    void Grow(std::size_t count);

    std::unique_ptr<std::uint8_t, Free> mData;
    std::size_t mSize = 0;
    std::size_t mCapacity = 0;
};

} // namespace Assimp::Legacy
