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

/// It has no signature either: the second byte says whether there is a palette, and the third how pixels are stored.
bool IsTga(Bytes content) {
    constexpr std::size_t kHeaderSize = 18;
    return content.size() >= kHeaderSize && content[1] <= 1 &&
           std::string_view("\1\2\3\11\12\13").find(AsText(content)[2]) != std::string_view::npos;
}

PictureForm FormOfContent(Bytes content, Wrapping wrapping) {
    const std::string_view text = AsText(content);
    if (IsPvr(content)) {
        return { IsLegacyPvr(content) ? Container::LegacyPvr : Container::Pvr3, wrapping, PvrHasMips(content) };
    }
    if (StartsWith(text, "\3RVP")) {
        return { Container::Pvr3, wrapping };
    }
    if (IsKtx(content)) {
        return { Container::Ktx, wrapping, KtxHasMips(content) };
    }
    if (wrapping == Wrapping::Gzip && IsTex(content)) {
        return { Container::Tex, wrapping };
    }
    for (const auto &[signature, container] : { std::pair("\x89PNG", Container::Png),
                 std::pair("\xFF\xD8\xFF", Container::Jpeg), std::pair("BM", Container::Bmp) }) {
        if (StartsWith(text, signature)) {
            return { container, wrapping };
        }
    }
    return { IsTga(content) ? Container::Tga : Container::Unknown, wrapping };
}

Buffer EncodeContent(const Image &image, const PictureForm &form) {
    switch (form.mContainer) {
    case Container::Pvr3: return EncodePvr(image, form.mHasMips);
    case Container::LegacyPvr: return EncodeLegacyPvr(image, form.mHasMips);
    case Container::Ktx: return EncodeKtx(image, form.mHasMips);
    case Container::Tex: return EncodeTex(image);
    case Container::Png: return EncodePng(image);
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
    mForm = FormOfContent(mContent, wrapping);
}

StoredTexels Picture::Texels() const {
    switch (mForm.mContainer) {
    case Container::Ktx: return TexelsOfKtx(mContent);
    case Container::Tex: return TexelsOfTex(mContent);
    default: return TexelsOfPvr(mContent);
    }
}

std::uint64_t Picture::PixelCount() const {
    return mForm.IsForChip() ? Texels().PixelCount() : ReadOrdinaryHeader(mContent).mPixelCount;
}

bool Picture::MayHaveAlpha() const {
    return mForm.IsForChip() || ReadOrdinaryHeader(mContent).mMayHaveAlpha;
}

Image Picture::Decode() const {
    return mForm.IsForChip() ? Texels().Decode(mContent) : DecodeOrdinary(mContent);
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
