// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Pixels as a graphics chip takes them, whichever container holds them.
#pragma once

#include "Legacy/Images/Image.h"

#include <algorithm>
#include <numeric>
#include <string_view>

namespace Assimp::Legacy {

enum class TexelCoding { Plain, Pvrtc2, Pvrtc4, Etc1 };

struct TexelFormat {
    TexelCoding mCoding = TexelCoding::Plain;
    std::string_view mChannels = {}; ///< For Plain: letters of "rgbalx", in the order stored.
    std::array<unsigned, 4> mBits = {};

    unsigned PixelBits() const { return std::accumulate(mBits.begin(), mBits.end(), 0U); }
    bool HasByteChannels() const {
        return std::all_of(mBits.begin(), mBits.begin() + mChannels.size(), [](unsigned bits) { return bits == 8; });
    }
};

/// What a container's header says of its first image. The first stored row is v = 0, whatever the header says of
/// orientation: that is how the games used it.
struct StoredTexels {
    TexelFormat mFormat;
    std::uint32_t mWidth;
    std::uint32_t mHeight;
    std::uint64_t mOffset;
    unsigned mRowAlignment = 1; ///< For Plain: each row is padded to a multiple of this many bytes.

    /// Fails if there are no pixels, or over kImageLimit.
    ImageSize Size() const;

    /// Fails as Size() does, if `file` is too short, and on damage.
    Image Decode(Bytes file) const;
};

} // namespace Assimp::Legacy
