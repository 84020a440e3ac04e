// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What the header of a picture file says: the file's form, and how its pixels are stored for a graphics chip.
#pragma once

#include "Legacy/Images/Image.h"

#include <algorithm>
#include <numeric>
#include <string_view>

namespace Assimp::Legacy {

/// Those up to Tex are made for a graphics chip. Tex is what a ".tex.png" holds. IosPng is a PNG as Xcode rewrites it.
enum class Container { Pvr3, LegacyPvr, Ktx, Tex, Png, Jpeg, Bmp, Tga, IosPng, Unknown };
enum class Wrapping { None, Gzip, Ccz };

/// What a game's loader expects of a file.
struct ImageFormat {
    Container mContainer = Container::Unknown;
    Wrapping mWrapping = Wrapping::None;
    bool mHasMips = false;
    bool mIsPremultiplied = false; ///< The header says that the alpha is multiplied into the colours.
    bool mIsSrgb = false; ///< The header says so. No colour is converted for that.
    bool mIsFlipped = false; ///< The header says that the bottom row comes first, as it does anyway.

    bool IsForChip() const { return mContainer <= Container::Tex; }

    /// Whether a paint program would open it.
    bool IsCommon() const { return !IsForChip() && mContainer <= Container::Tga && mWrapping == Wrapping::None; }
};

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
