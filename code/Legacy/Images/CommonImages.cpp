// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/CommonImages.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Images/StbImage.h"

#include <zlib.h>

#include <algorithm>
#include <bitset>
#include <climits>
#include <cstdlib>
#include <memory>
#include <new>
#include <numeric>

namespace Assimp::Legacy {
namespace {

// Keeps from stb_image the JPEG files that would lead its older versions outside their tables.

constexpr std::uint8_t kJpegProgressiveFrame = 0xC2;
constexpr std::uint8_t kJpegTables = 0xC4;
constexpr std::uint8_t kJpegEnd = 0xD9;
constexpr std::uint8_t kJpegScan = 0xDA;

/// By the byte that names a table: its number, plus 16 if it is for the AC coefficients.
using JpegTables = std::bitset<256>;

bool StartsJpegSegment(std::uint8_t marker) {
    const bool standsAlone = marker >= 0xD0 && marker <= kJpegEnd;
    return marker >= 0xC0 && marker != 0xFF && !standsAlone;
}

bool AddJpegTables(Bytes segment, JpegTables &tables) {
    constexpr std::size_t kHeadSize = 17;
    constexpr std::size_t kMostCodes = 256;
    while (segment.size() >= kHeadSize) {
        const std::size_t codes = std::accumulate(segment.begin() + 1, segment.begin() + kHeadSize, std::size_t{ 0 });
        if (codes > kMostCodes || kHeadSize + codes > segment.size()) {
            return false;
        }
        tables.set(segment[0]);
        segment = segment.From(kHeadSize + codes);
    }
    return segment.empty();
}

/// The segment holds a count, a pair of bytes for each component, the first and last coefficient, and the precision.
bool JpegScanHasTables(Bytes segment, bool isProgressive, const JpegTables &tables) {
    constexpr unsigned kAc = 16;
    if (segment.empty() || segment.size() != 2U * segment[0] + 4) {
        return false;
    }
    const Bytes tail = segment.From(segment.size() - 3);
    const bool needsDc = !isProgressive || (tail[0] == 0 && BitField(tail[2], 4, 4) == 0);
    const bool needsAc = !isProgressive || tail[0] != 0;
    for (std::size_t component = 1; component <= segment[0]; ++component) {
        const std::uint8_t used = segment[2 * component];
        if ((needsDc && !tables[BitField(used, 4, 4)]) || (needsAc && !tables[kAc + BitField(used, 0, 4)])) {
            return false;
        }
    }
    return true;
}

/// Whether each Huffman table is whole and has at most 256 codes, and each scan uses only tables that came before it.
bool HasSoundJpegTables(Bytes file) {
    JpegTables tables;
    bool isProgressive = false;
    while (file.size() >= 2 && (file[0] != 0xFF || file[1] != kJpegEnd)) {
        const std::uint8_t marker = file[1];
        if (file[0] != 0xFF || !StartsJpegSegment(marker)) {
            file = file.From(1);
            continue;
        }
        const std::size_t length = file.size() >= 4 ? Load<std::uint16_t, ByteOrder::Big>(&file[2]) : 0;
        if (length < 2 || length + 2 > file.size()) {
            return false;
        }
        const Bytes segment = file.Slice(4, length - 2);
        isProgressive = isProgressive || marker == kJpegProgressiveFrame;
        if ((marker == kJpegTables && !AddJpegTables(segment, tables)) ||
                (marker == kJpegScan && !JpegScanHasTables(segment, isProgressive, tables))) {
            return false;
        }
        file = file.From(length + 2);
    }
    return true;
}

// The pictures that any paint program opens: PNG, JPEG, BMP and TGA; and the PNG of an iOS app, which few do.

constexpr std::size_t kTgaHeaderSize = 18;

using StbPixels = std::unique_ptr<stbi_uc, void (*)(void *)>;

int StbSize(Bytes file) {
    return static_cast<int>(std::min<std::size_t>(file.size(), INT_MAX));
}

/// stb_image makes up the pixels that a file lacks, so a header alone could ask for much work.
std::uint64_t MostPixelsPerByte(std::string_view file) {
    constexpr std::uint64_t kDeflatedBits = std::uint64_t{ 1032 } * 8;
    constexpr std::uint64_t kRunLengths = 64;
    return StartsWith(file, "\x89PNG") || StartsWith(file, "\xFF\xD8") ? kDeflatedBits : kRunLengths;
}

void AppendBgra(Buffer &file, const Image &image) {
    for (const Rgba &pixel : image.mPixels) {
        file.Append(Rgba{ pixel[2], pixel[1], pixel[0], pixel[3] });
    }
}

Image DecodeWithStb(Bytes file) {
    int width = 0;
    int height = 0;
    int channels = 0;
    const StbPixels rows(stbi_load_from_memory(file.data(), StbSize(file), &width, &height, &channels, sizeof(Rgba)),
            stbi_image_free);
    if (!rows || width <= 0 || height <= 0) {
        Fail("the picture is damaged");
    }
    Image image(static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height));
    const std::size_t rowSize = sizeof(Rgba) * image.mWidth;
    for (std::uint32_t y = 0; y < image.mHeight; ++y) {
        std::memcpy(&image.At(0, y), rows.get() + rowSize * (image.mHeight - 1 - y), rowSize);
    }
    return image;
}

Image DecodeIosPng(Bytes file) {
    // Before 2.29, stb_image fails on packed data that nothing follows, as zlib's checksum otherwise does.
    constexpr std::string_view kPadding{ "\0\0\0\4IDAT\0\0\0\0\0\0\0\0", 16 };
    constexpr std::string_view kEnd{ "\0\0\0\0IEND", 8 };
    constexpr std::size_t kColorTypeOffset = 41;
    constexpr std::uint8_t kPalette = 3;
    std::string padded(AsText(file));
    padded.insert(std::min(padded.rfind(kEnd), padded.size()), kPadding);
    Image image = DecodeWithStb(AsBytes(padded));
    if (file.size() > kColorTypeOffset && file[kColorTypeOffset] != kPalette) {
        for (Rgba &pixel : image.mPixels) {
            pixel = Unpremultiplied({ pixel[2], pixel[1], pixel[0], pixel[3] });
        }
    }
    return image;
}

/// Many a TGA file has alpha without declaring it, so only bytes that are all 0 are taken for padding.
bool HasPaddingForAlpha(Bytes file, const Image &image) {
    const auto isClear = [](const Rgba &pixel) { return pixel[3] == 0; };
    return IsTga(file) && BitField(file[kTgaHeaderSize - 1], 0, 4) == 0 &&
           std::all_of(image.mPixels.begin(), image.mPixels.end(), isClear);
}

// Writes PNG files.

constexpr std::string_view kPngSignature = "\x89PNG\r\n\x1A\n";
constexpr std::array<std::uint8_t, 5> kRgba8{ 8, 6, 0, 0, 0 };
constexpr std::array<std::uint8_t, 5> kRgb8{ 8, 2, 0, 0, 0 };

/// Two quick ways to pack rows, each of which suits pictures that the other does not. The number is PNG's filter.
enum class PngPacking : std::uint8_t {
    Repeats = 0, ///< No filter, and a short search: for few colours, and for patterns.
    Differences = 1, ///< From the pixel to the left, and no search but for runs: for smooth shades.
};

void AppendChunk(Buffer &png, std::string_view type, Bytes content) {
    png.Put<ByteOrder::Big>(static_cast<std::uint32_t>(content.size()));
    const std::size_t start = png.size();
    png.Append(AsBytes(type));
    png.Append(content);
    png.Put<ByteOrder::Big>(
            static_cast<std::uint32_t>(crc32(0, png.data() + start, static_cast<uInt>(png.size() - start))));
}

/// `count` rows from row `first` up, the top one first, each after the byte that names its filter.
template <std::size_t Channels>
Buffer PngRows(const Image &image, std::uint32_t first, std::uint32_t count, PngPacking packing) {
    Buffer rows;
    std::uint8_t *out = rows.Extend((image.mWidth * Channels + 1) * count);
    for (std::uint32_t y = first + count; y-- > first;) {
        *out++ = static_cast<std::uint8_t>(packing);
        Rgba left{};
        for (const Rgba pixel : SpanOf(&image.At(0, y), image.mWidth)) {
            for (std::size_t c = 0; c < Channels; ++c) {
                *out++ = static_cast<std::uint8_t>(pixel[c] - left[c]);
            }
            left = packing == PngPacking::Differences ? pixel : left;
        }
    }
    return rows;
}

Buffer DeflateRows(Buffer rows, PngPacking packing) {
    constexpr int kLevel = 1;
    const int memoryLevel = rows.size() < (1U << 14U) ? 6 : MAX_MEM_LEVEL; // All of that memory is cleared first.
    z_stream stream{};
    const int strategy = packing == PngPacking::Differences ? Z_RLE : Z_DEFAULT_STRATEGY;
    if (deflateInit2(&stream, kLevel, Z_DEFLATED, MAX_WBITS, memoryLevel, strategy) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_streamp)> end(&stream, deflateEnd);
    // This is half of a small model's conversion. To try one match, and not four, costs 3% in size.
    constexpr int kShortMatch = 4;
    deflateTune(&stream, kShortMatch, kShortMatch, 2 * kShortMatch, 1);
    Buffer packed;
    stream.next_in = rows.data();
    stream.avail_in = static_cast<uInt>(rows.size());
    stream.avail_out = static_cast<uInt>(deflateBound(&stream, stream.avail_in));
    stream.next_out = packed.Reserve(stream.avail_out);
    if (deflate(&stream, Z_FINISH) != Z_STREAM_END) {
        throw std::bad_alloc();
    }
    packed.Commit(stream.next_out);
    return packed;
}

/// All rows, packed in the way that suits a band across the middle.
template <std::size_t Channels>
Buffer PackRows(const Image &image) {
    constexpr std::uint32_t kBands = 32;
    const std::uint32_t band = image.mHeight / kBands + 1;
    const auto bandSize = [&](PngPacking packing) {
        return DeflateRows(PngRows<Channels>(image, (image.mHeight - band) / 2, band, packing), packing).size();
    };
    const bool isSmooth = bandSize(PngPacking::Differences) < bandSize(PngPacking::Repeats);
    const PngPacking packing = isSmooth ? PngPacking::Differences : PngPacking::Repeats;
    return DeflateRows(PngRows<Channels>(image, 0, image.mHeight, packing), packing);
}

} // namespace

bool IsIosPng(Bytes file) {
    using namespace std::string_view_literals;
    return StartsWith(AsText(file), "\x89PNG\r\n\x1A\n\0\0\0\4CgBI"sv);
}

bool IsTga(Bytes file) {
    // The second byte says whether there is a palette, and the third how pixels are stored.
    return file.size() >= kTgaHeaderSize && file[1] <= 1 &&
           std::string_view("\1\2\3\11\12\13").find(AsText(file)[2]) != std::string_view::npos;
}

CommonHeader ReadCommonHeader(Bytes file) {
    if (StartsWith(AsText(file), "\xFF") && !HasSoundJpegTables(file)) {
        Fail("the picture is damaged");
    }
    int width = 0;
    int height = 0;
    int channels = 0;
    if (stbi_info_from_memory(file.data(), StbSize(file), &width, &height, &channels) == 0) {
        Fail("it is not a picture of a known kind");
    }
    const auto side = [](std::int64_t length) { return static_cast<std::uint32_t>(std::abs(length)); };
    const ImageSize size{ side(width), side(height) };
    const std::uint64_t pixels = size.PixelCount();
    kImageLimit.Check(pixels);
    const std::string_view text = AsText(file);
    if (pixels == 0 || pixels > MostPixelsPerByte(text) * file.size()) {
        Fail("the picture is damaged");
    }
    const bool hasClearColor = StartsWith(text, "\x89PNG") && text.find("tRNS") != std::string_view::npos;
    return { size, channels % 2 == 0 || hasClearColor };
}

Image DecodeCommonImage(Bytes file) {
    ReadCommonHeader(file);
    Image image = IsIosPng(file) ? DecodeIosPng(file) : DecodeWithStb(file);
    if (HasPaddingForAlpha(file, image)) {
        for (Rgba &pixel : image.mPixels) {
            pixel[3] = UINT8_MAX;
        }
    }
    return image;
}

Buffer EncodeBmp(const Image &image) {
    constexpr std::uint32_t kInfoSize = 40;
    constexpr std::uint32_t kPixelOffset = 14 + kInfoSize;
    constexpr std::uint32_t kOnePlaneOf32Bits = 0x200001;
    const auto size = static_cast<std::uint32_t>(image.AsRgba8888().size());
    Buffer file(AsBytes("BM"));
    for (const std::uint32_t field : { kPixelOffset + size, 0U, kPixelOffset, kInfoSize, image.mWidth, image.mHeight,
                 kOnePlaneOf32Bits, 0U, size, 0U, 0U, 0U, 0U }) {
        file.Put(field);
    }
    AppendBgra(file, image);
    return file;
}

Buffer EncodeTga(const Image &image) {
    constexpr std::uint32_t kTrueColor = 2;
    constexpr std::uint32_t k32BitsWith8OfAlpha = 0x0820;
    if (std::max(image.mWidth, image.mHeight) > UINT16_MAX) {
        Fail("a TGA file cannot be ", image.mWidth, " by ", image.mHeight, " pixels");
    }
    Buffer file;
    for (const std::uint32_t field :
            { 0U, kTrueColor, 0U, 0U, 0U, 0U, image.mWidth, image.mHeight, k32BitsWith8OfAlpha }) {
        file.Put(static_cast<std::uint16_t>(field));
    }
    AppendBgra(file, image);
    return file;
}

Buffer EncodePng(const Image &image) {
    const bool isOpaque =
            std::all_of(image.mPixels.begin(), image.mPixels.end(), [](const Rgba &pixel) { return pixel[3] == 255; });
    const Buffer packed = isOpaque ? PackRows<3>(image) : PackRows<4>(image);
    Buffer header;
    header.Put<ByteOrder::Big>(image.mWidth);
    header.Put<ByteOrder::Big>(image.mHeight);
    header.Append(isOpaque ? kRgb8 : kRgba8);
    Buffer png(AsBytes(kPngSignature));
    AppendChunk(png, "IHDR", header);
    AppendChunk(png, "IDAT", packed);
    AppendChunk(png, "IEND", {});
    return png;
}

} // namespace Assimp::Legacy
