// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/MESH/MESHReader.h"

#include "Legacy/Text/TextReader.h"

namespace Assimp::Legacy::MESH {
namespace {

/// The positions that facets use in one list. Records come in any order, so they can be checked only at the end.
class References {
public:
    /// Returns the index for `position`, which is on the current line.
    std::uint32_t Note(const TextReader &text, std::uint32_t position) {
        const std::uint32_t index = position - 1;
        // Position 0 wraps round to the highest of all.
        if (index >= mNeeded) {
            mNeeded = std::uint64_t{ index } + 1;
            mPlace = text.Here();
        }
        return index;
    }

    void Check(const TextReader &text, std::size_t count, const char *list) const {
        if (mNeeded > count) {
            const auto position = static_cast<std::uint32_t>(mNeeded);
            text.FailAt(mPlace, "the facet uses ", list, ' ', position, ", but ",
                    position == 0 ? "positions start at 1" : Concat("the file has ", count));
        }
    }

private:
    std::uint64_t mNeeded = 0;
    TextReader::Place mPlace = nullptr;
};

class RecordReader {
public:
    RecordReader(Buffer content, Warnings &warnings) : mText(std::move(content), kCommentMarks, warnings) {
        // The file gives no counts. These suit a large mesh of triangles, and room that stays unused is never touched.
        mDocument.mFacets.Reserve(mText.Fitting(SIZE_MAX, 24), mText.Fitting(SIZE_MAX, 8));
        ReserveLarge(mDocument.mVertices, mText.Fitting(SIZE_MAX, 48));
    }

    Document ReadAll(Record &record) {
        for (record = Record::None; mText.NextLine(); record = Record::None) {
            const auto mark = static_cast<Record>(*mText.Peek());
            if (mark != Record::Facet && mark != Record::Vertex && mark != Record::Property) {
                mText.Expected("a line that starts with #, @, ! or *");
            }
            record = mark;
            mText.Skip(1);
            ReadRecord(mark);
            if (!mText.AtLineEnd()) {
                mText.Expected("the end of the record");
            }
        }
        record = Record::Facet;
        mVertices.Check(mText, mDocument.mVertices.size(), "vertex");
        mProperties.Check(mText, mDocument.mProperties.size(), "property");
        return std::move(mDocument);
    }

private:
    void ReadRecord(Record record) {
        if (record == Record::Facet) {
            mText.RequireLine("a facet");
            ReadFacet();
        } else if (record == Record::Vertex) {
            mText.RequireLine("a vertex");
            mDocument.mVertices.push_back(mText.ReadVector("a coordinate"));
        } else {
            mText.RequireLine("a property");
            mDocument.mProperties.push_back({ mText.ReadReals<3>("a colour component"), mText.ReadReal("a reflectance"),
                    mText.ReadReal("a shine") });
        }
    }

    void ReadFacet() {
        const Head head = mHeads.Read(mText, [&](TextReader &text) {
            return Head{ mProperties.Note(text, text.ReadUnsigned("the position of a property")),
                text.ReadCornerCount() };
        });
        std::uint32_t highest = 0;
        mText.ReadUnsigneds(head.mCorners, "the position of a vertex", [&](std::size_t, std::uint32_t position) {
            highest = std::max(highest, position - 1);
            mDocument.mFacets.AddCorner(position - 1);
        });
        mVertices.Note(mText, highest + 1);
        mDocument.mFacets.EndFace(head.mProperty);
    }

    /// The first two fields of a facet.
    struct Head {
        std::uint32_t mProperty;
        std::uint32_t mCorners;
    };

    TextReader mText;
    RepeatedFields<Head> mHeads;
    Document mDocument;
    References mVertices;
    References mProperties;
};

} // namespace

Document Read(Buffer content, Warnings &warnings, Record &record) {
    record = Record::None;
    return RecordReader(std::move(content), warnings).ReadAll(record);
}

} // namespace Assimp::Legacy::MESH
