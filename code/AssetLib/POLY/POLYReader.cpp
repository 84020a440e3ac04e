// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/POLYReader.h"

#include "Legacy/Base/Math.h"
#include "Legacy/Base/Memory.h"
#include "Legacy/Flatten/Losses.h"
#include "Legacy/Text/TextReader.h"

#include <algorithm>

namespace Assimp::Legacy::POLY {
namespace {

// The files behind BINOBJECT and BINVERTEX: raw structs, in the byte order of the machine that wrote them.

constexpr std::size_t kBinaryObjectSize = 24;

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

void WarnOfObjectsAfterEnd(std::size_t count, Warnings &warnings) {
    if (count > 0) {
        warnings.Add("drawing stops at the first EN; the objects after it (", count, ") are left out");
    }
}

/// Each tells the layout from the size and the byte order from the content, and throws Error if nothing fits.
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

// Text, and its binary companions, to a POLY document.

enum Section : std::size_t { kObjects, kVertices, kLights, kMaterials, kBinaryObjects, kBinaryVertices, kNoSection };

constexpr std::array<std::string_view, kNoSection> kSectionNames{ "OBJECT", "VERTEX", "LIGHT", "MATERIAL", "BINOBJECT",
    "BINVERTEX" };

constexpr std::string_view kIncludeKeyword = "INCLUDE";

Section SectionNamed(std::string_view word) {
    return static_cast<Section>(
            std::find(kSectionNames.begin(), kSectionNames.end(), UpperCase(word)) - kSectionNames.begin());
}

bool IsData(std::string_view firstWord) {
    return LooksLikeNumber(firstWord) || (firstWord.find('.') != std::string_view::npos && Code::Parse(firstWord));
}

Code ReadCode(TextReader &text) {
    constexpr const char *kWhat = "an object such as PO.SM.";
    const TextReader::Place start = text.Here();
    const std::optional<Code> code = Code::Parse(text.ReadWord(kWhat));
    if (!code) {
        text.Return(start);
        text.Expected(kWhat);
    }
    return *code;
}

class SectionReader {
public:
    SectionReader(Buffer content, const OpenInclude &open, Warnings &warnings) :
            mText(std::move(content), kCommentMarks, warnings), mOpen(open), mWarnings(warnings) {}

    Document ReadAll() {
        while (mText.NextLine()) {
            ReadHeaderLine();
        }
        if (mStarts[kObjects] == nullptr) {
            mText.Expected("an OBJECT section");
        }
        CheckObjects();
        return std::move(mDocument);
    }

private:
    void ReadHeaderLine() {
        const TextReader::Place start = mText.Here();
        const std::string_view word = mText.ReadWord("a section");
        const Section section = SectionNamed(word);
        if (section == kNoSection) {
            PassOver(word, start);
            return;
        }
        if (IsTitle()) {
            return;
        }
        const std::uint32_t count = mText.ReadUnsigned("the count of the section's lines");
        const auto kind = static_cast<Section>(section % kBinaryObjects);
        if (std::exchange(mStarts[kind], mText.Here()) != nullptr) {
            mText.FailAt(start, "found a second ", kSectionNames[kind], " section");
        }
        switch (section) {
        case kObjects: ReadObjects(count); break;
        case kVertices: ReadVertices(count); break;
        case kLights: ReadLights(count); break;
        case kMaterials: ReadMaterials(count); break;
        default: ReadInclude(section, count);
        }
    }

    /// Whether a line that starts with a section's name is only words: it has no count, and no data follows it.
    bool IsTitle() {
        const TextReader::Place afterName = mText.Here();
        const bool counted = !mText.AtLineEnd() && ParseNumber<std::int64_t>(mText.ReadWord(""));
        bool title = !counted;
        if (title && mText.NextLine()) {
            const std::string_view next = mText.ReadWord("");
            title = !IsData(next) && UpperCase(next) != kIncludeKeyword;
        }
        mText.Return(afterName);
        return title;
    }

    /// Between sections, the original reader ignores any line but a word and an integer.
    void PassOver(std::string_view word, TextReader::Place start) {
        const bool isData = IsData(word);
        const bool runTogether = IsSectionName(word.substr(0, word.find_first_of("\xC2\xA0")));
        if (runTogether || (!isData && !mText.AtLineEnd() && ParseNumber<std::int64_t>(mText.ReadWord("")))) {
            mText.FailAt(start, "expected OBJECT, VERTEX, LIGHT or MATERIAL, found ", Quote(word));
        }
        if (isData && !std::exchange(mWarnedOfStrayData, true)) {
            mWarnings.Add("line ", mText.LineOf(start),
                    ": data outside any section is left out; is the count above it too small?");
        }
    }

    void EndLine() {
        if (!mText.AtLineEnd() && !std::exchange(mWarnedOfExtraFields, true)) {
            mWarnings.Add(
                    "line ", mText.LineOf(mText.Here()), ": extra fields are left out, here and on any later line");
        }
    }

    std::int32_t ReadIndex(const char *what) { return BitCast<std::int32_t>(mText.ReadUnsigned(what)); }
    std::int32_t ReadSigned(const char *what) {
        return static_cast<std::int32_t>(mText.ReadInteger(what, INT32_MIN, INT32_MAX));
    }

    /// The fields that an object does not use may hold anything, and are not read.
    void ReadFields(Object &object) {
        const unsigned vertices = object.mCode.VertexCount();
        if (vertices > 0) {
            object.mFields[0] = ReadIndex("a material index");
            object.mFields[1] = *mText.Peek() == '-' ? ReadSigned("a light index") : ReadIndex("a light index");
            mText.ReadUnsigneds(vertices, "a vertex index", [&](std::size_t corner, std::uint32_t vertex) {
                object.mFields[2 + corner] = BitCast<std::int32_t>(vertex);
            });
            if (vertices == 3) {
                EndLine();
            }
        } else if (object.mCode.mType == Type::TextAttributes) {
            std::generate(object.mFields.begin(), object.mFields.end(), [&] { return ReadSigned("a text attribute"); });
        }
    }

    /// The text is the very next line, even a blank one, unless the whole file has blank lines between its lines.
    std::string_view ReadText() {
        const std::optional<std::string_view> line = mText.NextRawLine();
        if (!line) {
            mText.Expected("the line of text after TE");
        }
        const TextReader::Place end = mText.Here();
        if (line->empty()) {
            const std::optional<std::string_view> next = mText.NextRawLine();
            const std::vector<std::string_view> words = Split(next.value_or(""));
            if (!words.empty() && mText.NextRawLine() == "" && !Code::Parse(words[0].substr(0, words[0].find('\t'))) &&
                    !IsSectionName(words[0])) {
                return *next;
            }
        }
        mText.Return(end);
        return *line;
    }

    void ReadObjects(std::uint32_t count) {
        constexpr std::size_t kShortestLine = 12;
        ReserveLarge(mDocument.mObjects, mText.Fitting(count, kShortestLine));
        for (std::uint32_t i = 0; i < count; ++i) {
            mText.RequireLine("an object");
            Object &object = mDocument.mObjects.emplace_back();
            object.mCode = mCodes.Read(mText, ReadCode);
            if (object.mCode.mType == Type::End) {
                mDocument.mObjects.pop_back();
                PassObjectsAfterEnd(count - i - 1);
                return;
            }
            ReadFields(object);
            if (object.mCode.mType == Type::Text) {
                mDocument.mTexts.emplace_back(ReadText());
            }
        }
    }

    void PassObject() {
        mText.RequireLine("an object");
        if (ReadCode(mText).mType == Type::Text) {
            ReadText();
        }
    }

    void PassObjectsAfterEnd(std::uint32_t count) {
        for (std::uint32_t i = 0; i < count; ++i) {
            PassObject();
        }
        WarnOfObjectsAfterEnd(count, mWarnings);
    }

    void ReadVertices(std::uint32_t count) {
        constexpr std::size_t kShortestLine = 12;
        const aiVector3D white(1, 1, 1);
        ReserveLarge(mDocument.mVertices, mText.Fitting(count, kShortestLine));
        for (std::uint32_t i = 0; i < count; ++i) {
            mText.RequireLine("a vertex");
            Vertex &vertex = mDocument.mVertices.emplace_back();
            vertex.mPosition = mText.ReadVector("a coordinate");
            vertex.mNormal = mText.ReadVector("a component of a normal");
            if (!mText.AtLineEnd() && LooksLikeNumber({ mText.Peek(), 3 })) {
                mDocument.mColors.resize(i, white);
                mDocument.mColors.push_back(mText.ReadVector("a colour component"));
            }
            EndLine();
        }
        mDocument.mColors.resize(mDocument.mColors.empty() ? 0 : count, white);
    }

    void ReadLights(std::uint32_t count) {
        for (std::uint32_t i = 0; i < count; ++i) {
            mText.RequireLine("a light");
            mDocument.mLights.push_back({ mText.ReadReal("an intensity"), mText.ReadReal("an intensity"),
                    mText.ReadVector("a component of a direction") });
            EndLine();
        }
    }

    void ReadMaterials(std::uint32_t count) {
        const auto color = [&] { return mText.ReadReals<3>("a colour component"); };
        for (std::uint32_t i = 0; i < count; ++i) {
            mText.RequireLine("a material");
            mDocument.mMaterials.push_back({ color(), color(), mText.ReadReal("a highlight"), mText.ReadReal("a power"),
                    mText.ReadReal("an alpha") });
            EndLine();
        }
    }

    void ReadInclude(Section section, std::uint32_t count) {
        constexpr const char *kWhat = "INCLUDE and a file name";
        mText.RequireLine(kWhat);
        const TextReader::Place start = mText.Here();
        const std::string_view line = mText.ReadRest();
        const std::size_t first = line.find_first_not_of(" \t", kIncludeKeyword.size());
        if (!StartsWith(UpperCase(line), kIncludeKeyword) || first == std::string_view::npos) {
            mText.Return(start);
            mText.Expected(kWhat);
        }
        const std::string_view rest = line.substr(line[first] == '"' ? first + 1 : first);
        const std::string name(rest.substr(0, rest.find_first_of(line[first] == '"' ? "\"" : " \t")));
        try {
            const Buffer content = mOpen(name);
            if (section == kBinaryObjects) {
                mObjectFile = name;
                ReadBinaryObjects(content, count, mDocument, mWarnings);
            } else {
                ReadBinaryVertices(content, count, mDocument, mWarnings);
            }
        } catch (const Error &error) {
            mText.FailAt(start, Quote(name), ": ", error.what());
        }
    }

    /// Sections come in any order, so indices can be checked only at the end.
    void CheckObjects() {
        for (std::size_t i = 0; i < mDocument.mObjects.size(); ++i) {
            Object &object = mDocument.mObjects[i];
            const auto check = [&](std::uint32_t index, std::size_t count, const char *what) {
                if (index >= count) {
                    FailAtObject(i, Concat("expected a ", what, " index below ", count, ", found ",
                                            BitCast<std::int32_t>(index)));
                }
            };
            const unsigned vertices = object.mCode.VertexCount();
            for (unsigned corner = 0; corner < vertices; ++corner) {
                check(object.Vertex(corner), mDocument.mVertices.size(), "vertex");
            }
            if (vertices == 0) {
                continue;
            }
            check(object.Material(), mDocument.mMaterials.size(), "material");
            if (object.Light() >= mDocument.mLights.size()) {
                if (object.mCode.IsLit()) {
                    check(object.Light(), mDocument.mLights.size(), "light");
                }
                object.mFields[1] = 0;
            }
        }
    }

    [[noreturn]] void FailAtObject(std::size_t index, const std::string &cause) {
        mText.Return(mStarts[kObjects]);
        if (mObjectFile) {
            mText.NextLine();
            mText.FailAt(mText.Here(), Quote(*mObjectFile), ": byte ", index * kBinaryObjectSize, ": ", cause);
        }
        for (std::size_t i = 0; i < index; ++i) {
            PassObject();
        }
        mText.NextLine();
        mText.FailAt(mText.Here(), cause);
    }

    TextReader mText;
    const OpenInclude &mOpen;
    Warnings &mWarnings;
    Document mDocument;
    RepeatedFields<Code> mCodes;
    std::array<TextReader::Place, kBinaryObjects> mStarts{};
    std::optional<std::string> mObjectFile;
    bool mWarnedOfStrayData = false;
    bool mWarnedOfExtraFields = false;
};

} // namespace

bool IsSectionName(std::string_view word) {
    return SectionNamed(word) != kNoSection;
}

Document Read(Buffer content, const OpenInclude &open, Warnings &warnings) {
    return SectionReader(std::move(content), open, warnings).ReadAll();
}

} // namespace Assimp::Legacy::POLY
