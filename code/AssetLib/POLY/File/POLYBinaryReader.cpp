// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/File/POLYBinaryReader.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Math.h"

namespace Assimp::Legacy::POLY {
namespace {

constexpr std::size_t kDoubleVertexSize = 48;
constexpr std::size_t kFloatVertexSize = 40;

bool IsTypeWord(std::uint32_t word) {
    return word < 0x400 && BitField(word, 0, 4) <= static_cast<unsigned>(Type::Point);
}

/// A type word is small, so its zero bytes show the order. Zero itself shows nothing, and ends the list.
ByteOrder OrderOfObjects(Bytes file) {
    return !file.empty() && IsTypeWord(Load<std::uint32_t>(file.data())) ? ByteOrder::Little : ByteOrder::Big;
}

Object DecodeObject(const std::uint8_t *at, ByteOrder order) {
    const auto word = Load<std::uint32_t>(at, order);
    const std::size_t style = BitField(word, 4, 4);
    Object object{ { static_cast<Type>(BitField(word, 0, 4)), style < kStyles.size() ? kStyles[style] : kNoStyle,
            static_cast<std::uint8_t>(word >> 8) } };
    const unsigned vertices = object.mCode.VertexCount();
    const std::size_t used =
            object.mCode.mType == Type::TextAttributes ? object.mFields.size() : (vertices > 0 ? 2 + vertices : 0);
    for (std::size_t i = 0; i < used; ++i) {
        object.mFields[i] = Load<std::int32_t>(at + 4 * (i + 1), order);
    }
    return object;
}

std::string TakeText(Bytes file, std::size_t &at, ByteOrder order) {
    if (file.size() - at < 4 || Load<std::uint32_t>(&file[at], order) > file.size() - at - 4) {
        FailAtByte(at, "the file ends inside the text of a TE object");
    }
    const Bytes text = file.Slice(at + 4, Load<std::uint32_t>(&file[at], order));
    at += 4 + text.size();
    return std::string(TextInField(text));
}

struct VertexLayout {
    std::size_t mSize;
    ByteOrder mOrder;

    double Number(Bytes file, std::size_t vertex, std::size_t field) const {
        const std::uint8_t *const at = &file[vertex * mSize];
        return mSize == kDoubleVertexSize ? Load<double>(at + 8 * field, mOrder) : Load<float>(at + 4 * field, mOrder);
    }

    aiVector3D Triple(Bytes file, std::size_t vertex, std::size_t field) const {
        return Narrow(
                Vector(Number(file, vertex, field), Number(file, vertex, field + 1), Number(file, vertex, field + 2)));
    }

    /// In the wrong order, a number's last digits become its exponent, and it is absurdly large or small.
    std::size_t CountAbsurd(Bytes file) const {
        std::size_t count = 0;
        for (std::size_t i = 0; i < file.size() / mSize * 6; ++i) {
            const double size = std::abs(Number(file, i / 6, i % 6));
            count += size == 0 || (size > 1e-20 && size < 1e10) ? 0 : 1;
        }
        return count;
    }
};

VertexLayout LayoutOfVertices(Bytes file, std::uint32_t count) {
    const std::uint64_t asDoubles = std::uint64_t{ count } * kDoubleVertexSize;
    const std::uint64_t asFloats = std::uint64_t{ count } * kFloatVertexSize;
    if (file.size() != asDoubles && file.size() != asFloats) {
        Fail("expected ", asDoubles, " or ", asFloats, " bytes for ", count, " vertices, found ", file.size());
    }
    const VertexLayout little{ file.size() == asDoubles ? kDoubleVertexSize : kFloatVertexSize, ByteOrder::Little };
    const VertexLayout big{ little.mSize, ByteOrder::Big };
    const std::size_t absurdIfLittle = little.CountAbsurd(file);
    const std::size_t absurdIfBig = big.CountAbsurd(file);
    if (std::min(absurdIfLittle, absurdIfBig) > count) {
        Fail("its numbers are not coordinates in either byte order");
    }
    return absurdIfLittle < absurdIfBig ? little : big;
}

} // namespace

void WarnOfObjectsAfterEnd(std::size_t count, Warnings &warnings) {
    if (count > 0) {
        warnings.Add("drawing stops at the first EN; the objects after it (", count, ") are left out");
    }
}

void ReadBinaryObjects(Bytes file, std::uint32_t count, Document &document, Warnings &warnings) {
    if (count > file.size() / kBinaryObjectSize) {
        Fail("expected ", std::uint64_t{ count } * kBinaryObjectSize, " bytes or more for ", count, " objects, found ",
                file.size());
    }
    std::size_t texts = count * kBinaryObjectSize;
    const ByteOrder order = OrderOfObjects(file.Slice(0, texts));
    document.mObjects.reserve(count);
    std::size_t read = 0;
    while (read < count) {
        const std::size_t at = kBinaryObjectSize * read++;
        if (const auto word = Load<std::uint32_t>(&file[at], order); !IsTypeWord(word)) {
            FailAtByte(at, "expected the type of an object, found 0x", Hex(word, 8));
        }
        const Object object = DecodeObject(&file[at], order);
        if (object.mCode.mType == Type::End) {
            break;
        }
        document.mObjects.push_back(object);
        if (object.mCode.mType == Type::Text) {
            document.mTexts.push_back(TakeText(file, texts, order));
        }
    }
    if (read == count && texts != file.size()) {
        FailAtByte(texts, "expected the end of the file after ", count, " objects, found ", file.size() - texts,
                " more bytes");
    }
    WarnOfObjectsAfterEnd(count - read, warnings);
}

void ReadBinaryVertices(Bytes file, std::uint32_t count, Document &document, Warnings &warnings) {
    const VertexLayout layout = LayoutOfVertices(file, count);
    bool mapped = false;
    document.mVertices.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        const Vertex &vertex =
                document.mVertices.emplace_back(Vertex{ layout.Triple(file, i, 0), layout.Triple(file, i, 3) });
        if (!IsFinite(vertex.mPosition) || !IsFinite(vertex.mNormal)) {
            FailAtByte(i * layout.mSize, "vertex ", i, " is not finite");
        }
        if (layout.mSize == kFloatVertexSize) {
            const std::uint8_t *const color = &file[(i + 1) * kFloatVertexSize - 4];
            document.mColors.push_back(Narrow(Vector(color[0] / 255.0, color[1] / 255.0, color[2] / 255.0)));
            mapped = mapped || layout.Triple(file, i, 6) != aiVector3D();
        }
    }
    if (mapped) {
        warnings.Add("the binary vertices' texture coordinates are left out; they point into a volume that the file "
                     "does not hold");
    }
}

} // namespace Assimp::Legacy::POLY
