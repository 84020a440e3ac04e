// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/MESH/MESHWriter.h"

#include "Legacy/Text/TextWriter.h"

namespace Assimp::Legacy::MESH {

Buffer Write(const Document &document) {
    TextWriter text(document.mFacets.size() + document.mVertices.size());
    const auto start = [&](Record record) {
        const auto mark = static_cast<char>(record);
        text.Word({ &mark, 1 }).EndLine();
    };
    text.Word("* INESC MESH").EndLine();
    document.mFacets.ForEach([&](std::uint32_t property, Span<const std::uint32_t> corners) {
        start(Record::Facet);
        text.Number(property + 1).Indices(corners, 1).EndLine();
    });
    for (const aiVector3D &vertex : document.mVertices) {
        start(Record::Vertex);
        text.Vector(vertex).EndLine();
    }
    for (const auto &[color, reflectance, shine] : document.mProperties) {
        start(Record::Property);
        text.Numbers(color).Number(reflectance).Number(shine).EndLine();
    }
    return text.Finish();
}

} // namespace Assimp::Legacy::MESH
