// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POL/POLReader.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Memory.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace Assimp::Legacy::POL {
namespace {

/// Most polygons are one contour of three vertices, and those are checked in one step.
constexpr std::ptrdiff_t kTriangleSize = 20;

enum HeaderField : std::size_t {
    kVertexCount,
    kVertexBytes,
    kPolygonCount,
    kPolygonBytes,
    kAttributeKind,
    kAttributeBytes,
    kGroupCount,
    kGroupBytes
};

constexpr std::size_t OffsetOf(HeaderField field) {
    return kCountsOffset + 4 * field;
}

/// The order in which vblock_length is 12 times nv. For some counts both are, and then the smaller count is right.
ByteOrder OrderOf(Bytes file) {
    const auto countIn = [&](ByteOrder order) {
        const std::uint64_t count = Load<std::uint32_t>(&file[OffsetOf(kVertexCount)], order);
        return count * kVertexSize == Load<std::uint32_t>(&file[OffsetOf(kVertexBytes)], order) ? count : UINT64_MAX;
    };
    return countIn(ByteOrder::Little) < countIn(ByteOrder::Big) ? ByteOrder::Little : ByteOrder::Big;
}

class FileReader {
public:
    FileReader(Bytes file, Warnings &warnings) : mFile(file), mWarnings(warnings) {}

    Document ReadAll() {
        const bool hasGroups = ReadVersion() != "1.0";
        mDocument.mOrder = OrderOf(mFile);
        mDocument.mComment = TextInField(mFile.Slice(kVersionSize, kCommentSize));
        mDocument.mPolygonCount = Header(kPolygonCount);
        mDocument.mAttribute = static_cast<Attribute>(Header(kAttributeKind));
        if (mDocument.mAttribute > Attribute::Uv) {
            FailAtByte(OffsetOf(kAttributeKind), "expected a color_texture_flag from 0 to 3, found ",
                    Header(kAttributeKind));
        }
        CheckLength(
                kVertexBytes, std::uint64_t{ Header(kVertexCount) } * kVertexSize, Header(kVertexCount), "vertices");
        mDocument.mVertices = TakeBlock(kVertexBytes, "vertices");
        mDocument.mPolygons = TakeBlock(kPolygonBytes, "polygons");
        mDocument.mAttributes = TakeBlock(kAttributeBytes, "colours or texture coordinates");
        if (hasGroups) {
            CheckLength(kGroupBytes, std::uint64_t{ Header(kGroupCount) } * kGroupSize, Header(kGroupCount), "groups");
            ReadGroups(TakeBlock(kGroupBytes, "groups"));
        }
        if (mAt < mFile.size()) {
            mWarnings.Add("byte ", mAt, ": what follows the last block is left out");
        }
        CheckFinite(mDocument.mVertices, "a coordinate");
        ReadRanges();
        CheckAttributes();
        return std::move(mDocument);
    }

private:
    std::size_t Offset(const std::uint8_t *at) const { return static_cast<std::size_t>(at - mFile.data()); }
    std::uint32_t Word(const std::uint8_t *at) const { return Load<std::uint32_t>(at, mDocument.mOrder); }
    std::uint32_t Header(HeaderField field) const { return Word(&mFile[OffsetOf(field)]); }

    std::string_view ReadVersion() const {
        const std::string_view text = TextInField(mFile.Slice(0, std::min(mFile.size(), kVersionSize)));
        const std::string_view version = StartsWith(text, kSignature) ? text.substr(kSignature.size(), 3) : "";
        if (version != "1.0" && version != "2.0") {
            FailAtByte(0, "expected \"", kSignature, "2.0\" or v1.0, found ", Quote(text));
        }
        if (mFile.size() < kHeaderSize) {
            FailAtByte(mFile.size(), "the file ends inside its header of ", kHeaderSize, " bytes");
        }
        return version;
    }

    void CheckLength(HeaderField length, std::uint64_t expected, std::uint64_t count, const char *what) const {
        if (Header(length) != expected) {
            FailAtByte(OffsetOf(length), "expected a block of ", expected, " bytes for ", count, ' ', what,
                    ", found a length of ", Header(length));
        }
    }

    Bytes TakeBlock(HeaderField length, const char *what) {
        if (Header(length) > mFile.size() - mAt) {
            FailAtByte(mAt, "the block of ", what, " should hold ", Header(length), " bytes, but the file ends after ",
                    mFile.size() - mAt);
        }
        mAt += Header(length);
        return mFile.Slice(mAt - Header(length), Header(length));
    }

    void CheckFinite(Bytes floats, const char *what) const {
        constexpr std::uint32_t kExponent = 0x7F800000;
        // Comparing in the file's order spares swapping each number.
        std::array<std::uint8_t, 4> stored{};
        Store(stored.data(), kExponent);
        const std::uint32_t mask = Word(stored.data());
        const auto isBad = [&](std::size_t i) { return (Load<std::uint32_t>(&floats[4 * i]) & mask) == mask; };
        if (const std::optional<std::size_t> bad = FindRare(floats.size() / 4, isBad)) {
            FailAtByte(Offset(&floats[4 * *bad]), "expected ", what, " that is finite");
        }
    }

    Group ReadGroup(Bytes record) const {
        const std::uint32_t first = Word(record.data());
        const std::uint32_t last = Word(&record[4]);
        if (first > last || last >= mDocument.mPolygonCount) {
            FailAtByte(Offset(record.data()), "expected a group within the ", mDocument.mPolygonCount,
                    " polygons, found one from ", BitCast<std::int32_t>(first), " to ", BitCast<std::int32_t>(last));
        }
        Group group;
        group.mRange = { first, last - first + 1, Offset(record.data()) };
        group.mDefaults = Word(&record[8]);
        // What a bit marks as not given may hold anything.
        std::size_t at = 12;
        const auto next = [&](unsigned bit) {
            const Bytes number = record.Slice(std::exchange(at, at + 4), 4);
            CheckFinite(BitField(group.mDefaults, bit, 1) == 0 ? number : Bytes(), "a material value");
            return Load<float>(number.data(), mDocument.mOrder);
        };
        for (unsigned color = 0; color < group.mColors.size(); ++color) {
            group.mColors[color] = { next(color), next(color), next(color) };
            group.mOpacity = color == 0 ? next(0) : group.mOpacity;
        }
        group.mShininess = next(4);
        group.mName = TextInField(record.Slice(at, kNameSize));
        group.mTextureMap = TextInField(record.Slice(at + kNameSize, kNameSize));
        return group;
    }

    void ReadGroups(Bytes block) {
        kItemLimit.Check(block.size() / kGroupSize, "byte ", OffsetOf(kGroupCount), ": ");
        for (std::size_t at = 0; at < block.size(); at += kGroupSize) {
            mDocument.mGroups.push_back(ReadGroup(block.Slice(at, kGroupSize)));
        }
    }

    /// Walks all polygons, group by group and gap by gap. Until then, a group's mOffset is that of its record.
    void ReadRanges() {
        std::vector<Range *> ranges;
        for (Group &group : mDocument.mGroups) {
            ranges.push_back(&group.mRange);
        }
        std::stable_sort(
                ranges.begin(), ranges.end(), [](const Range *a, const Range *b) { return a->mFirst < b->mFirst; });
        std::uint32_t next = 0;
        const auto walkGap = [&](std::uint32_t end) {
            if (next < end) {
                Walk(mDocument.mUngrouped.emplace_back(Range{ next, end - next }));
            }
        };
        for (Range *range : ranges) {
            if (range->mFirst < next) {
                FailAtByte(range->mOffset, "polygon ", range->mFirst, " is in two groups");
            }
            walkGap(range->mFirst);
            Walk(*range);
            next = range->mFirst + range->mCount;
        }
        walkGap(mDocument.mPolygonCount);
        CheckLength(kPolygonBytes, mWalked, mDocument.mPolygonCount, "polygons");
    }

    void Walk(Range &range) {
        if (mDocument.mOrder == ByteOrder::Big) {
            Walk<ByteOrder::Big>(range);
        } else {
            Walk<ByteOrder::Little>(range);
        }
    }

    template <ByteOrder Order>
    void Walk(Range &range) {
        range.mOffset = mWalked;
        range.mFirstCorner = mCorners;
        const std::size_t vertexCount = mDocument.VertexCount();
        const std::uint8_t *at = mDocument.mPolygons.data() + mWalked;
        const std::uint8_t *const end = mDocument.mPolygons.end();
        // Each counted thing takes a word or more, so no count can exceed the words that are left.
        const auto takeCount = [&](const char *what) {
            const auto words = static_cast<std::size_t>(end - at) / 4;
            const std::uint32_t count = words > 0 ? Load<std::uint32_t, Order>(at) : 0;
            if (count == 0 || count >= words) {
                FailAtCount(at, words, what);
            }
            at += 4;
            return count;
        };
        const auto startsSoundTriangle = [&] {
            const auto word = [&](std::size_t i) { return Load<std::uint32_t, Order>(at + 4 * i); };
            return end - at >= kTriangleSize && word(0) == 1 && word(1) == 3 &&
                   std::max({ word(2), word(3), word(4) }) < vertexCount;
        };
        std::size_t corners = 0;
        bool needsTriangles = false;
        for (std::uint32_t polygon = 0; polygon < range.mCount; ++polygon) {
            if (startsSoundTriangle()) {
                at += kTriangleSize;
                corners += 3;
                continue;
            }
            const std::uint32_t contours = takeCount("contours");
            for (std::uint32_t contour = 0; contour < contours; ++contour) {
                const std::uint32_t size = takeCount("vertices");
                corners += size;
                needsTriangles |= contour > 0 || size > kFaceCornerLimit.mMost;
                for (const std::uint8_t *const stop = at + 4 * std::size_t{ size }; at != stop; at += 4) {
                    if (Load<std::uint32_t, Order>(at) >= vertexCount) {
                        FailAtByte(Offset(at), "expected a vertex index below ", vertexCount, ", found ",
                                Load<std::int32_t, Order>(at));
                    }
                }
            }
        }
        range.mNeedsTriangles = needsTriangles;
        range.mCornerCount = corners;
        mCorners += corners;
        mWalked = static_cast<std::size_t>(at - mDocument.mPolygons.data());
    }

    [[noreturn]] void FailAtCount(const std::uint8_t *at, std::size_t wordsLeft, const char *what) const {
        if (wordsLeft == 0) {
            FailAtByte(Offset(at), "the block of polygons ends before all ", mDocument.mPolygonCount, " are read");
        }
        FailAtByte(Offset(at), "expected a count of ", what, " from 1 to the ", wordsLeft - 1,
                " that the block has room for, found ", BitCast<std::int32_t>(Word(at)));
    }

    /// Those of a polygon without a texture are ignored, and may hold anything.
    void CheckUvsInUse() const {
        for (const Group &group : mDocument.mGroups) {
            if (!group.mTextureMap.empty()) {
                CheckFinite(mDocument.mAttributes.Slice(8 * group.mRange.mFirstCorner, 8 * group.mRange.mCornerCount),
                        "a texture coordinate");
            }
        }
    }

    void CheckAttributes() const {
        const std::size_t vertices = mDocument.VertexCount();
        const std::size_t colors = vertices * ColorSize(mDocument.mAttribute);
        if (mDocument.mAttribute == Attribute::Uv) {
            CheckLength(kAttributeBytes, std::uint64_t{ mCorners } * 8, mCorners, "pairs of texture coordinates");
            CheckUvsInUse();
        } else if (mDocument.mAttributes.size() != colors) {
            CheckLength(kAttributeBytes, (colors + 3) / 4 * 4, colors == 0 ? 0 : vertices, "colours");
        }
    }

    Bytes mFile;
    Warnings &mWarnings;
    Document mDocument;
    std::size_t mAt = kHeaderSize;
    std::size_t mWalked = 0;
    std::size_t mCorners = 0;
};

} // namespace

Document Read(Bytes file, Warnings &warnings) {
    return FileReader(file, warnings).ReadAll();
}

} // namespace Assimp::Legacy::POL
