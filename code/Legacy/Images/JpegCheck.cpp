// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/JpegCheck.h"

#include <bitset>
#include <numeric>

namespace Assimp::Legacy {
namespace {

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

} // namespace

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

} // namespace Assimp::Legacy
