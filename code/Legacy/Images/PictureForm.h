// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The kinds of picture file, and what their headers say besides the size.
#pragma once

namespace Assimp::Legacy {

/// Those up to Tex are made for a graphics chip. Tex is what a ".tex.png" holds. IosPng is a PNG as Xcode rewrites it.
enum class Container { Pvr3, LegacyPvr, Ktx, Tex, Png, Jpeg, Bmp, Tga, IosPng, Unknown };
enum class Wrapping { None, Gzip, Ccz };

/// What a game's loader expects of a file.
struct PictureForm {
    Container mContainer = Container::Unknown;
    Wrapping mWrapping = Wrapping::None;
    bool mHasMips = false;
    bool mIsPremultiplied = false; ///< The header says that the alpha is multiplied into the colours.
    bool mIsSrgb = false; ///< The header says so. No colour is converted for that.
    bool mIsFlipped = false; ///< The header says that the bottom row comes first, as it does anyway.

    bool IsForChip() const { return mContainer <= Container::Tex; }

    /// Whether a paint program would open it.
    bool IsOrdinary() const { return !IsForChip() && mContainer <= Container::Tga && mWrapping == Wrapping::None; }
};

} // namespace Assimp::Legacy
