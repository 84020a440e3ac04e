// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Numbers in bytes, whatever the host's byte order and alignment, and a buffer of bytes that grows.
#pragma once

#include "Legacy/Base/Span.h"

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <string_view>

namespace Assimp::Legacy {

using Bytes = Span<const std::uint8_t>;

enum class ByteOrder { Little, Big };

inline std::string_view AsText(Bytes bytes) {
    return { reinterpret_cast<const char *>(bytes.data()), bytes.size() };
}

inline Bytes AsBytes(std::string_view text) {
    return { reinterpret_cast<const std::uint8_t *>(text.data()), text.size() };
}

/// The text in a fixed field, up to its first NUL.
inline std::string_view TextInField(Bytes field) {
    const std::string_view text = AsText(field);
    return text.substr(0, text.find('\0'));
}

template <class To, class From>
To BitCast(From from) {
    static_assert(sizeof(To) == sizeof(From));
    To to;
    std::memcpy(&to, &from, sizeof to);
    return to;
}

/// The unsigned integer that is as wide as T.
template <class T>
using BitsOf = std::conditional_t<sizeof(T) == 1, std::uint8_t,
        std::conditional_t<sizeof(T) == 2, std::uint16_t,
                std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>>>;

namespace Detail {

template <class T, ByteOrder Order>
constexpr std::size_t ShiftOf(std::size_t byte) {
    return 8 * (Order == ByteOrder::Little ? byte : sizeof(T) - 1 - byte);
}

template <class T, ByteOrder Order, std::size_t... Byte>
inline T Load(const std::uint8_t *at, std::index_sequence<Byte...> /*bytes*/) {
    return BitCast<T>(static_cast<BitsOf<T>>(((BitsOf<T>{ at[Byte] } << ShiftOf<T, Order>(Byte)) | ...)));
}

template <class T, ByteOrder Order, std::size_t... Byte>
inline void Store(std::uint8_t *at, T value, std::index_sequence<Byte...> /*bytes*/) {
    const auto bits = BitCast<BitsOf<T>>(value);
    ((at[Byte] = static_cast<std::uint8_t>(bits >> ShiftOf<T, Order>(Byte))), ...);
}

} // namespace Detail

template <class T, ByteOrder Order = ByteOrder::Little>
inline T Load(const std::uint8_t *at) {
    return Detail::Load<T, Order>(at, std::make_index_sequence<sizeof(T)>());
}

template <class T>
inline T Load(const std::uint8_t *at, ByteOrder order) {
    return order == ByteOrder::Little ? Load<T, ByteOrder::Little>(at) : Load<T, ByteOrder::Big>(at);
}

/// Returns the end of what it wrote.
template <ByteOrder Order = ByteOrder::Little, class T>
inline std::uint8_t *Store(std::uint8_t *at, T value) {
    Detail::Store<T, Order>(at, value, std::make_index_sequence<sizeof(T)>());
    return at + sizeof(T);
}

/// The `count` bits of `word` from bit `first` up.
constexpr std::uint32_t BitField(std::uint32_t word, unsigned first, unsigned count) {
    return (word >> first) & ((1U << count) - 1);
}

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
