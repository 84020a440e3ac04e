// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/ImageFile.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/IO/Files.h"
#include "Legacy/Images/CommonImages.h"
#include "Legacy/Images/TextureContainers.h"

#include <zlib.h>

#include <new>

namespace Assimp::Legacy {
namespace {

constexpr std::string_view kCczMagic = "CCZ!";
constexpr std::size_t kCczHeaderSize = 16;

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

ImageFormat FormOfContent(Bytes content, bool wasGzip) {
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

Buffer EncodeContent(const Image &image, const ImageFormat &form) {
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

bool IsCcz(Bytes head) {
    return StartsWith(AsText(head), kCczMagic);
}

Buffer UnpackCcz(Bytes file) {
    constexpr std::uint64_t kBestDeflateRatio = 1032;
    if (file.size() < kCczHeaderSize) {
        FailAtByte(file.size(), "the file ends inside its header");
    }
    if (const auto method = Load<std::uint16_t, ByteOrder::Big>(&file[4]); method != 0) {
        FailAtByte(4, "compression method ", method, " is not supported");
    }
    const auto stated = Load<std::uint32_t, ByteOrder::Big>(&file[12]);
    kInflatedSizeLimit.Check(stated);
    const Bytes packed = file.From(kCczHeaderSize);
    Buffer content;
    uLongf size = stated;
    if (stated == 0 || stated > kBestDeflateRatio * packed.size() ||
            uncompress(content.Reserve(stated), &size, packed.data(), static_cast<uLong>(packed.size())) != Z_OK) {
        FailAtByte(kCczHeaderSize, "expected zlib data that inflates to ", stated, " bytes");
    }
    content.Extend(size);
    return content;
}

Buffer PackCcz(Bytes content) {
    constexpr std::uint32_t kZlibAndVersion2 = 2;
    Buffer file(AsBytes(kCczMagic));
    for (const std::uint32_t field : { kZlibAndVersion2, 0U, static_cast<std::uint32_t>(content.size()) }) {
        file.Put<ByteOrder::Big>(field);
    }
    uLongf size = compressBound(static_cast<uLong>(content.size()));
    if (compress(file.Reserve(size), &size, content.data(), static_cast<uLong>(content.size())) != Z_OK) {
        throw std::bad_alloc();
    }
    file.Extend(size);
    return file;
}

ImageFile::ImageFile(Bytes file) : mContent(file) {
    Wrapping wrapping = Wrapping::None;
    if (IsGzip(file) || IsCcz(file)) {
        wrapping = IsGzip(file) ? Wrapping::Gzip : Wrapping::Ccz;
        mInflated = IsGzip(file) ? Gunzip(file) : UnpackCcz(file);
        mContent = mInflated;
    }
    mForm = FormOfContent(mContent, wrapping == Wrapping::Gzip);
    mForm.mWrapping = wrapping;
}

StoredTexels ImageFile::Texels() const {
    switch (mForm.mContainer) {
    case Container::Ktx: return TexelsOfKtx(mContent);
    case Container::Tex: return TexelsOfTex(mContent);
    default: return TexelsOfPvr(mContent);
    }
}

ImageSize ImageFile::Size() const {
    return mForm.IsForChip() ? Texels().Size() : ReadCommonHeader(mContent).mSize;
}

bool ImageFile::MayHaveAlpha() const {
    return mForm.IsForChip() || ReadCommonHeader(mContent).mMayHaveAlpha;
}

Image ImageFile::Decode() const {
    Image image = mForm.IsForChip() ? Texels().Decode(mContent) : DecodeCommonImage(mContent);
    return mForm.mIsPremultiplied ? WithEachPixel(std::move(image), Unpremultiplied) : std::move(image);
}

Buffer EncodeImage(const Image &image, const ImageFormat &form) {
    Buffer content = EncodeContent(image, form);
    switch (form.mWrapping) {
    case Wrapping::Gzip: return Gzip(content);
    case Wrapping::Ccz: return PackCcz(content);
    default: return content;
    }
}

} // namespace Assimp::Legacy
