// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Any picture file that a model may name.
#pragma once

#include "Legacy/Base/Buffer.h"
#include "Legacy/Images/Texels.h"

namespace Assimp::Legacy {

/// Those up to Tex are made for a graphics chip. Tex is what a ".tex.png" holds.
enum class Container { Pvr3, LegacyPvr, Ktx, Tex, Png, Jpeg, Bmp, Tga, Unknown };
enum class Wrapping { None, Gzip, Ccz };

/// What a game's loader expects of a file.
struct PictureForm {
    Container mContainer = Container::Unknown;
    Wrapping mWrapping = Wrapping::None;
    bool mHasMips = false;

    bool IsForChip() const { return mContainer <= Container::Tex; }

    /// Whether a paint program would open it.
    bool IsOrdinary() const { return !IsForChip() && mContainer != Container::Unknown && mWrapping == Wrapping::None; }
};

class Picture {
public:
    /// `file` must outlive this. Fails if its wrapping is damaged, or over kInflatedSizeLimit.
    explicit Picture(Bytes file);

    const PictureForm &Form() const { return mForm; }

    /// These two read only the header. They fail on an unknown kind, on damage and over kImageLimit.
    std::uint64_t PixelCount() const;
    bool MayHaveAlpha() const;

    /// The top level of the first surface. Fails as PixelCount() does.
    Image Decode() const;

private:
    StoredTexels Texels() const;

    Buffer mInflated;
    Bytes mContent;
    PictureForm mForm;
};

inline Image DecodePicture(Bytes file) {
    return Picture(file).Decode();
}

/// A file of that form, with its pixels not compressed, or without loss. Fails for Jpeg and Unknown.
Buffer EncodePicture(const Image &image, const PictureForm &form);

} // namespace Assimp::Legacy
