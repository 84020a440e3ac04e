// SPDX-License-Identifier: BSD-3-Clause

#include "fuzz/PictureTarget.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Images/Image.h"
#include "Legacy/Images/ImageFile.h"

namespace Assimp::Legacy::Test {

std::string FuzzPvr(Bytes input) {
    constexpr std::uint64_t kMostQuickPixels = 1U << 18;
    std::optional<Image> image;
    ImageFormat own;
    try {
        const ImageFile picture(input);
        if (picture.Size().PixelCount() > kMostQuickPixels) {
            return {};
        }
        image = picture.Decode();
        own = picture.Form();
    } catch (const Error &) {
        return {};
    }
    // JPEG is not written, and a BMP whose every alpha is 0 is read as opaque.
    if (own.mContainer == Container::Jpeg || own.mContainer == Container::Bmp || own.mContainer == Container::Unknown) {
        own = { Container::Pvr3 };
    }
    for (const ImageFormat &form : { ImageFormat{ Container::Png }, own }) {
        if (!(DecodeImage(EncodeImage(*image, form)) == *image)) {
            return "the pixels change on their way through PNG or their own form";
        }
    }
    const Image doubled = Resized(*image, { 2 * image->mWidth, image->mHeight });
    return Resized(doubled, image->Size()) == *image ? "" : "the pixels change on their way through twice their width";
}

} // namespace Assimp::Legacy::Test
