// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/PLG/PLGWriter.h"

#include "Legacy/Text/TextWriter.h"

namespace Assimp::Legacy::PLG {

std::string AsObjectName(std::string_view name) {
    std::string field = name.empty() ? "object" : std::string(name);
    const auto breaks = [](char c) {
        return IsControl(c) || c == ' ' || kCommentMarks.find(c) != std::string_view::npos;
    };
    std::replace_if(field.begin(), field.end(), breaks, '_');
    return field;
}

Buffer Write(const Document &document) {
    std::size_t lines = 0;
    for (const Object &object : document.mObjects) {
        lines += object.mVertices.size() + object.mFacets.size();
    }
    TextWriter text(lines);
    if (document.mMulti) {
        text.Word("##MULTI").EndLine();
    }
    text.Word(kDialectComments[static_cast<std::size_t>(document.mDialect)]).EndLine();
    for (const Object &object : document.mObjects) {
        text.Word(AsObjectName(object.mName)).Number(object.mVertices.size()).Number(object.mFacets.size()).EndLine();
        for (const aiVector3D &vertex : object.mVertices) {
            text.Vector(vertex).EndLine();
        }
        for (const Run &run : object.mFacets.Runs()) {
            const std::string descriptor = "0x" + Hex(DescriptorIn(run.mKey), 4);
            for (std::uint32_t facet = run.mFirst; facet < run.mFirst + run.mCount; ++facet) {
                text.Word(descriptor).Indices(object.mFacets[facet], 0).EndLine();
            }
        }
    }
    return text.Finish();
}

} // namespace Assimp::Legacy::PLG
