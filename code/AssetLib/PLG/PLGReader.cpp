// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/PLG/PLGReader.h"

#include "Legacy/Base/Unicode.h"
#include "Legacy/Text/TextReader.h"

namespace Assimp::Legacy::PLG {
namespace {

constexpr const char *kDescriptorWanted = "a surface descriptor of 16 bits";

std::optional<unsigned> ParseDecimalOrHex(std::string_view text) {
    const bool hex = text.size() > 2 && text[0] == '0' && LowerCase(text[1]) == 'x';
    unsigned value = 0;
    const auto [end, error] =
            std::from_chars(text.data() + (hex ? 2 : 0), text.data() + text.size(), value, hex ? 16 : 10);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

/// indexed_N, shaded_H_V, metal_H_V or glass_H_V.
std::optional<unsigned> ParseNamedDescriptor(std::string_view word) {
    constexpr std::array<std::string_view, 3> kKinds{ "shaded", "metal", "glass" };
    const std::vector<std::string_view> parts = Split(word, '_');
    if (parts.size() == 2 && LowerCase(parts[0]) == "indexed") {
        const std::optional<unsigned> index = ParseDecimalOrHex(parts[1]);
        return index && *index < kMappedBit ? std::optional(kMappedBit + *index) : std::nullopt;
    }
    const auto kind = parts.size() == 3 ? std::find(kKinds.begin(), kKinds.end(), LowerCase(parts[0])) : kKinds.end();
    if (kind == kKinds.end()) {
        return std::nullopt;
    }
    const std::optional<unsigned> hue = ParseDecimalOrHex(parts[1]);
    const std::optional<unsigned> value = ParseDecimalOrHex(parts[2]);
    if (!hue || !value || *hue > 15 || *value > 255) {
        return std::nullopt;
    }
    return static_cast<unsigned>(kind - kKinds.begin() + 1) << 12 | *hue << 8 |
           (kind == kKinds.begin() ? *value : (*value & 31) * 8);
}

std::optional<Descriptor> ParseDescriptor(std::string_view word) {
    word.remove_suffix(word.back() == ',' ? 1 : 0);
    std::optional<unsigned> value = ParseDecimalOrHex(word);
    value = value ? value : ParseNamedDescriptor(word);
    return value && *value <= UINT16_MAX ? std::optional(static_cast<Descriptor>(*value)) : std::nullopt;
}

Descriptor ReadDescriptor(TextReader &text) {
    const TextReader::Place start = text.Here();
    if (const std::optional<Descriptor> descriptor = ParseDescriptor(text.ReadWord(kDescriptorWanted))) {
        return *descriptor;
    }
    text.Return(start);
    return static_cast<Descriptor>(text.ReadInteger(kDescriptorWanted, 0, UINT16_MAX));
}

void ReadFacets(TextReader &text, std::uint32_t count, Object &object) {
    const std::size_t vertexCount = object.mVertices.size();
    RepeatedFields<Descriptor> descriptors;
    for (std::uint32_t facet = 0; facet < count; ++facet) {
        text.RequireLine("a facet");
        const Descriptor descriptor = descriptors.Read(text, ReadDescriptor);
        const std::uint32_t corners = text.ReadCornerCount();
        text.ReadUnsigneds(corners, "a vertex index", [&](std::size_t, std::uint32_t vertex) {
            if (vertex >= vertexCount) {
                text.FailAt(text.Here(), "expected a vertex index below ", vertexCount, ", found ",
                        std::uint64_t{ vertex });
            }
            object.mFacets.AddCorner(vertex);
        });
        object.mFacets.EndFace(FacetKey(descriptor, corners));
    }
}

Object ReadObject(TextReader &text) {
    constexpr std::size_t kShortestLine = 6;
    Object object;
    object.mName = text.ReadWord("the name of an object");
    const std::uint32_t vertexCount = text.ReadUnsigned("the count of vertices after the object's name");
    const std::uint32_t facetCount = text.ReadUnsigned("the count of facets");
    ReserveLarge(object.mVertices, text.Fitting(vertexCount, kShortestLine));
    for (std::uint32_t vertex = 0; vertex < vertexCount; ++vertex) {
        text.RequireLine("a vertex");
        object.mVertices.push_back(text.ReadVector("a coordinate"));
    }
    object.mFacets.Reserve(text.Fitting(facetCount, kShortestLine), 3 * text.Fitting(facetCount, 2 * kShortestLine));
    ReadFacets(text, facetCount, object);
    return object;
}

void NoteComment(const TextReader &text, std::string_view comment, Document &document) {
    const std::string lower = LowerCase(comment.substr(0, comment.find_last_not_of(" \t") + 1));
    const auto suggest = [&](Dialect dialect, const char *clue) {
        const bool stated = lower == LowerCase(kDialectComments[static_cast<std::size_t>(dialect)]);
        document.mDialect = dialect;
        document.mDialectClue = stated ? "" : Concat("a comment in line ", text.LineOf(comment.data()), clue);
    };
    if (lower == "#multi" || lower == "##multi") {
        document.mMulti = document.mMulti || text.StartsLine(comment.data());
    } else if (lower.find("plx") != std::string::npos && document.mDialect != Dialect::Plx) {
        suggest(Dialect::Plx, " has \"plx\" in it");
    } else if (lower[0] == ';' && document.mDialect == Dialect::Rend386) {
        suggest(Dialect::BlackArt, " starts with \";\"");
    }
}

using Fields = std::vector<std::string_view>;

bool IsWholeNumber(std::string_view field) {
    return ParseNumber<std::uint32_t>(field).has_value();
}

/// A header that has a number for its name is told from a facet by its lack of indices.
bool IsFacetOf(const Object &object, const Fields &fields) {
    const std::size_t corners = fields.size() > 3 ? ParseNumber<std::size_t>(fields[1]).value_or(0) : 0;
    const auto isIndex = [&](std::string_view field) {
        return ParseNumber<std::size_t>(field).value_or(SIZE_MAX) < object.mVertices.size();
    };
    return corners > 0 && corners <= fields.size() - 2 && ParseDescriptor(fields[0]) &&
           std::all_of(fields.begin() + 2, fields.begin() + 2 + static_cast<std::ptrdiff_t>(corners), isIndex);
}

bool IsVertexOrFacet(const Fields &fields) {
    return fields.size() >= 3 && std::all_of(fields.begin(), fields.begin() + 3, LooksLikeNumber);
}

/// Whether a later line has geometry. It looks no further than the text goes before any binary data.
bool GeometryFollows(TextReader &text) {
    try {
        while (text.NextLine()) {
            if (IsVertexOrFacet(text.ReadWords())) {
                return true;
            }
        }
    } catch (const Error &) {
        return false;
    }
    return false;
}

/// Moves to the header of the object after `last`, if there is one. The original readers never look past the last
/// facet, so files end in all kinds of text; but geometry there is never passed over.
bool FindNextObject(TextReader &text, const Object &last, Warnings &warnings) {
    if (!text.NextLine()) {
        return false;
    }
    const TextReader::Place start = text.Here();
    const Fields fields = text.ReadWords();
    if (IsFacetOf(last, fields)) {
        text.FailAt(start, "found a facet beyond the count of ", last.mFacets.size(), " that the header of ",
                Quote(ToUtf8(last.mName)), " gives");
    }
    if (fields.size() < 3 || !IsWholeNumber(fields[1]) || !IsWholeNumber(fields[2])) {
        const auto watch = text.WatchComments(nullptr);
        if (!IsVertexOrFacet(fields) && !GeometryFollows(text)) {
            warnings.Add("line ", text.LineOf(start), ": the text after the last object is left out");
            return false;
        }
        text.WatchComments(watch);
    }
    text.Return(start);
    return true;
}

using PaletteValues = std::array<std::uint8_t, 768>;

PaletteValues ReadPaletteLines(Buffer content, Warnings &warnings) {
    PaletteValues values{};
    TextReader text(std::move(content), kCommentMarks, warnings);
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (i % 3 == 0) {
            text.RequireLine("256 colours");
        }
        values[i] = static_cast<std::uint8_t>(text.ReadInteger("a value from 0 to 255", 0, 255));
    }
    if (text.NextLine()) {
        text.Expected("the end after 256 colours");
    }
    return values;
}

} // namespace

Document Read(Buffer content, Warnings &warnings) {
    Document document;
    TextReader text(std::move(content), kCommentMarks, warnings);
    text.WatchComments([&](std::string_view comment) { NoteComment(text, comment, document); });
    text.RequireLine("the name of an object");
    do {
        kItemLimit.Check(document.mObjects.size() + 1);
        document.mObjects.push_back(ReadObject(text));
    } while (FindNextObject(text, document.mObjects.back(), warnings));
    return document;
}

Palette ReadPalette(Buffer content, Warnings &warnings) {
    PaletteValues values{};
    const std::string_view start = AsText(content).substr(0, values.size());
    const auto isBinary = [](char c) { return IsControl(c) && c != '\n' && c != '\r' && c != '\t'; };
    const bool isText = StartsWith(start, "\xFF\xFE") || StartsWith(start, "\xFE\xFF") ||
                        std::none_of(start.begin(), start.end(), isBinary);
    if (isText) {
        values = ReadPaletteLines(std::move(content), warnings);
    } else if (start.size() < values.size()) {
        Fail("expected ", values.size(), " bytes, found ", start.size());
    } else {
        std::copy(start.begin(), start.end(), values.begin());
    }
    // The VGA ignored the top two bits, and some raw palettes have junk there in green and blue.
    bool sixBits = true;
    for (std::size_t i = 0; i < values.size(); i += isText ? 1 : 3) {
        sixBits = sixBits && values[i] < 64;
    }
    const unsigned most = sixBits ? 63 : 255;
    Palette palette{};
    for (std::size_t i = 0; i < values.size(); ++i) {
        palette[i / 3][i % 3] = static_cast<ai_real>(values[i] & most) / static_cast<ai_real>(most);
    }
    return palette;
}

std::vector<Descriptor> ReadSurfaceMap(Buffer content, Warnings &warnings) {
    std::vector<Descriptor> map;
    TextReader text(std::move(content), kCommentMarks, warnings);
    while (text.NextLine()) {
        map.push_back(ReadDescriptor(text));
    }
    return map;
}

} // namespace Assimp::Legacy::PLG
