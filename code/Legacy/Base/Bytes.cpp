// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Bytes.h"

#include "Legacy/Base/Memory.h"

#include <algorithm>
#include <new>
#include <utility>

namespace Assimp::Legacy {

Buffer &Buffer::operator=(Buffer &&other) noexcept {
    mData = std::move(other.mData);
    mSize = std::exchange(other.mSize, 0);
    mCapacity = std::exchange(other.mCapacity, 0);
    return *this;
}

void Buffer::Grow(std::size_t count) {
    if (count > SIZE_MAX / 2 - mSize) {
        throw std::bad_alloc();
    }
    // realloc moves a large block by remapping its pages, where std::vector would copy them.
    const std::size_t capacity = std::max(mSize + count, mCapacity + mCapacity / 2);
    void *const grown = std::realloc(mData.get(), capacity);
    if (grown == nullptr) {
        throw std::bad_alloc();
    }
    static_cast<void>(mData.release()); // NOLINT(bugprone-unused-return-value): realloc has taken it over
    mData.reset(static_cast<std::uint8_t *>(grown));
    mCapacity = capacity;
    PreferLargePages(grown, capacity);
}

} // namespace Assimp::Legacy
