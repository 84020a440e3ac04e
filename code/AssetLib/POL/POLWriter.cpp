// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POL/POLWriter.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Unicode.h"

#include <algorithm>

namespace Assimp::Legacy::POL {
namespace {

void PadTo(Buffer &file, std::size_t size) {
    const std::size_t count = size - file.size();
    std::fill_n(file.Extend(count), count, 0);
}

void PutText(Buffer &file, std::string_view text, std::size_t size, Warnings &warnings) {
    const std::size_t end = file.size() + size;
    const std::string_view cut = CutUtf8(text, size - 1);
    if (cut.size() < text.size()) {
        warnings.Add(Quote(CutUtf8(text, 40)), "... is cut to the ", size - 1, " bytes that its field holds");
    }
    file.Append(AsBytes(cut));
    PadTo(file, end);
}

void PutLong(Buffer &file, std::size_t value) {
    if (value > INT32_MAX) {
        Fail("the model is too large: a block would take ", value, " bytes, and the format allows ", INT32_MAX);
    }
    file.Put<ByteOrder::Big>(static_cast<std::uint32_t>(value));
}

void PutGroup(Buffer &file, const Group &group, Warnings &warnings) {
    PutLong(file, group.mRange.mFirst);
    PutLong(file, group.mRange.mFirst + group.mRange.mCount - 1);
    PutLong(file, group.mDefaults);
    for (const std::array<float, 3> &color : group.mColors) {
        for (const float channel : color) {
            file.Put<ByteOrder::Big>(channel);
        }
        if (&color == group.mColors.data()) {
            file.Put<ByteOrder::Big>(group.mOpacity);
        }
    }
    file.Put<ByteOrder::Big>(group.mShininess);
    PutText(file, group.mName, kNameSize, warnings);
    PutText(file, group.mTextureMap, kNameSize, warnings);
}

} // namespace

Buffer Write(const Document &document, Warnings &warnings) {
    const std::size_t attributeBytes = (document.mAttributes.size() + 3) / 4 * 4;
    const std::size_t groupOffset =
            kHeaderSize + document.mVertices.size() + document.mPolygons.size() + attributeBytes;
    Buffer file;
    file.Reserve(groupOffset + document.mGroups.size() * kGroupSize);
    PutText(file, Concat(kSignature, "2.0"), kVersionSize, warnings);
    PutText(file, document.mComment, kCommentSize, warnings);
    PadTo(file, kCountsOffset);
    for (const std::size_t number :
            { document.VertexCount(), document.mVertices.size(), std::size_t{ document.mPolygonCount },
                    document.mPolygons.size(), static_cast<std::size_t>(document.mAttribute), attributeBytes,
                    document.mGroups.size(), document.mGroups.size() * kGroupSize }) {
        PutLong(file, number);
    }
    PadTo(file, kHeaderSize);
    file.Append(document.mVertices);
    file.Append(document.mPolygons);
    file.Append(document.mAttributes);
    PadTo(file, groupOffset);
    for (const Group &group : document.mGroups) {
        PutGroup(file, group, warnings);
    }
    return file;
}

} // namespace Assimp::Legacy::POL
