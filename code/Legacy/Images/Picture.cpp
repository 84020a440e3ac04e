// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Picture.h"

#include "Legacy/Base/Error.h"
#include "Legacy/IO/Gzip.h"
#include "Legacy/Images/Ccz.h"
#include "Legacy/Images/Ktx.h"
#include "Legacy/Images/Ordinary.h"
#include "Legacy/Images/Png.h"
#include "Legacy/Images/Pvr.h"

namespace Assimp::Legacy {
namespace {

constexpr std::size_t kTexHeaderSize = 12;
constexpr std::uint32_t kTexRgba8888 = 1;
constexpr std::uint32_t kTexRgb565 = 5;

/// It has no signature: only a small number for the type, then the sides.
bool IsTex(Bytes content) {
    constexpr std::uint32_t kMostType = 15;
    return content.size() >= kTexHeaderSize && Load<std::uint32_t>(content.data()) <= kMostType;
}

StoredTexels TexelsOfTex(Bytes content) {
    const auto type = Load<std::uint32_t>(content.data());
    if (type != kTexRgba8888 && type != kTexRgb565) {
        FailAtByte(0, "pixel format ", type, " is not supported");
    }
    const TexelFormat format = type == kTexRgb565 ? TexelFormat{ TexelCoding::Plain, "rgb", { 5, 6, 5 } } :
                                                    TexelFormat{ TexelCoding::Plain, "rgba", { 8, 8, 8, 8 } };
    return { format, Load<std::uint32_t>(&content[4]), Load<std::uint32_t>(&content[8]), kTexHeaderSize };
}

Buffer EncodeTex(const Image &image) {
    Buffer content;
    for (const std::uint32_t field : { kTexRgba8888, image.mWidth, image.mHeight }) {
        content.Put(field);
    }
    content.Append(image.AsRgba8888());
    return content;
}

PictureForm FormOfContent(Bytes content, bool wasGzip) {
    const std::string_view text = AsText(content);
    if (IsPvr(content)) {
        return FormOfPvr(content);
    }
    if (IsKtx(content)) {
        return FormOfKtx(content);
    }
    if (wasGzip && IsTex(content)) {
        return { Container::Tex };
    }
    if (IsIosPng(content)) {
        return { Container::IosPng };
    }
    for (const auto &[signature, container] :
            { std::pair("\3RVP", Container::Pvr3), std::pair("\x89PNG", Container::Png),
                    std::pair("\xFF\xD8\xFF", Container::Jpeg), std::pair("BM", Container::Bmp) }) {
        if (StartsWith(text, signature)) {
            return { container };
        }
    }
    return { IsTga(content) ? Container::Tga : Container::Unknown };
}

Image WithEachPixel(Image image, Rgba (*change)(Rgba)) {
    std::transform(image.mPixels.begin(), image.mPixels.end(), image.mPixels.begin(), change);
    return image;
}

Buffer EncodeContent(const Image &image, const PictureForm &form) {
    switch (form.mContainer) {
    case Container::Pvr3:
        return form.mIsPremultiplied ? EncodePvr(WithEachPixel(image, Premultiplied), form) : EncodePvr(image, form);
    case Container::LegacyPvr: return EncodeLegacyPvr(image, form);
    case Container::Ktx: return EncodeKtx(image, form);
    case Container::Tex: return EncodeTex(image);
    case Container::Png:
    case Container::IosPng: return EncodePng(image);
    case Container::Bmp: return EncodeBmp(image);
    case Container::Tga: return EncodeTga(image);
    default: Fail("pictures of its kind cannot be made");
    }
}

} // namespace

Picture::Picture(Bytes file) : mContent(file) {
    Wrapping wrapping = Wrapping::None;
    if (IsGzip(file) || IsCcz(file)) {
        wrapping = IsGzip(file) ? Wrapping::Gzip : Wrapping::Ccz;
        mInflated = IsGzip(file) ? Gunzip(file) : UnpackCcz(file);
        mContent = mInflated;
    }
    mForm = FormOfContent(mContent, wrapping == Wrapping::Gzip);
    mForm.mWrapping = wrapping;
}

StoredTexels Picture::Texels() const {
    switch (mForm.mContainer) {
    case Container::Ktx: return TexelsOfKtx(mContent);
    case Container::Tex: return TexelsOfTex(mContent);
    default: return TexelsOfPvr(mContent);
    }
}

ImageSize Picture::Size() const {
    return mForm.IsForChip() ? Texels().Size() : ReadOrdinaryHeader(mContent).mSize;
}

bool Picture::MayHaveAlpha() const {
    return mForm.IsForChip() || ReadOrdinaryHeader(mContent).mMayHaveAlpha;
}

Image Picture::Decode() const {
    Image image = mForm.IsForChip() ? Texels().Decode(mContent) : DecodeOrdinary(mContent);
    return mForm.mIsPremultiplied ? WithEachPixel(std::move(image), Unpremultiplied) : std::move(image);
}

Buffer EncodePicture(const Image &image, const PictureForm &form) {
    Buffer content = EncodeContent(image, form);
    switch (form.mWrapping) {
    case Wrapping::Gzip: return Gzip(content);
    case Wrapping::Ccz: return PackCcz(content);
    default: return content;
    }
}

} // namespace Assimp::Legacy
