// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A private copy of stb_image, for one source file: the one in Assimp may be absent, and reads only PNG.
#pragma once

#include "Legacy/Base/Limits.h"

#include <algorithm>
#include <cstdlib>

namespace Assimp::Legacy {

/// Enough for the largest picture at 16 bits a channel. A damaged file may ask for more.
inline constexpr std::size_t kMostStbBytes = 9 * kImageLimit.mMost;

/// Cleared, since stb_image leaves unset what a short file does not fill.
inline void *StbAllocate(std::size_t size) {
    return size <= kMostStbBytes ? std::calloc(std::max<std::size_t>(size, 1), 1) : nullptr;
}

inline void *StbReallocate(void *block, std::size_t size) {
    return size <= kMostStbBytes ? std::realloc(block, std::max<std::size_t>(size, 1)) : nullptr;
}

} // namespace Assimp::Legacy

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_ONLY_BMP
#define STBI_ONLY_JPEG
#define STBI_ONLY_PNG
#define STBI_ONLY_TGA
#define STBI_ASSERT(condition) static_cast<void>(sizeof(condition))
#define STBI_MALLOC Assimp::Legacy::StbAllocate
#define STBI_REALLOC Assimp::Legacy::StbReallocate
#define STBI_FREE std::free

// In Assimp's tree it is no system header. On damaged files its sums overflow, which only spoils the pixels.
#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#elif defined(_MSC_VER)
#pragma warning(push, 0)
#pragma warning(disable : 4505)
#endif
#if defined(__clang__)
#pragma clang attribute push(                                                                                          \
        __attribute__((no_sanitize("signed-integer-overflow", "shift", "nonnull-attribute"))), apply_to = function)
#endif

#if __has_include(<stb/stb_image.h>)
#include <stb/stb_image.h>
#else
#include <stb_image.h> // As vcpkg installs it.
#endif

#if defined(__clang__)
#pragma clang attribute pop
#endif
#if defined(__GNUC__)
#pragma GCC diagnostic pop
#elif defined(_MSC_VER)
#pragma warning(pop)
#endif
