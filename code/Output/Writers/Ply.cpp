// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Writers/Ply.h"

#include "Legacy/Text/TextReader.h"
#include "Output/Writers/AssimpWriter.h"

#include <algorithm>

namespace Assimp::Legacy::Output {
namespace {

struct PlyHeader {
    std::string mText; ///< For the binary file.
    std::size_t mVertexCount = 0;
    std::size_t mFaceCount = 0;
    std::vector<std::string> mVertexTypes;
};

PlyHeader ReadPlyHeader(TextReader &text) {
    PlyHeader header;
    std::string_view element;
    for (std::string_view line; line != "end_header";) {
        text.RequireLine("the header of a PLY file");
        line = text.ReadRest();
        const std::vector<std::string_view> words = Split(line);
        header.mText += Concat(words[0] == "format" ? "format binary_little_endian 1.0" : line, '\n');
        if (words[0] == "element" && words.size() == 3) {
            element = words[1];
            (element == "vertex" ? header.mVertexCount : header.mFaceCount) =
                    ParseNumber<std::size_t>(words[2]).value_or(0);
        } else if (words[0] == "property" && words.size() == 3 && element == "vertex") {
            header.mVertexTypes.emplace_back(words[1]);
        }
    }
    return header;
}

void PackNumber(TextReader &text, std::string_view type, Buffer &out) {
    const ai_real value = text.ReadReal("a property of a vertex");
    if (type == "uchar") {
        out.Put(static_cast<std::uint8_t>(std::clamp<ai_real>(value, 0, UINT8_MAX)));
    } else if (type == "double") {
        out.Put(static_cast<double>(value));
    } else {
        out.Put(static_cast<float>(value));
    }
}

Buffer PackPly(Buffer file, Warnings &warnings) {
    TextReader text(std::move(file), "", warnings);
    const PlyHeader header = ReadPlyHeader(text);
    Buffer out(AsBytes(header.mText));
    for (std::size_t vertex = 0; vertex < header.mVertexCount; ++vertex) {
        text.RequireLine("a vertex");
        for (const std::string &type : header.mVertexTypes) {
            PackNumber(text, type, out);
        }
    }
    for (std::size_t face = 0; face < header.mFaceCount; ++face) {
        text.RequireLine("a face");
        const std::uint32_t count = text.ReadCornerCount();
        out.Put(static_cast<std::uint8_t>(count));
        text.ReadUnsigneds(count, "an index", [&](std::size_t, std::uint32_t index) { out.Put(index); });
    }
    return out;
}

} // namespace

Buffer WriteBinaryPly(const Draft &draft, Context &context) {
    const auto upsets = [](const Shared<aiMesh> &mesh) {
        return mesh->HasVertexColors(0) || mesh->HasTextureCoords(0);
    };
    if (std::none_of(draft.mMeshes.begin(), draft.mMeshes.end(), upsets)) {
        return WriteWithAssimp(draft, context);
    }
    return PackPly(WriteWithAssimpAs("ply", draft, context), context.mJob.Log());
}

} // namespace Assimp::Legacy::Output
