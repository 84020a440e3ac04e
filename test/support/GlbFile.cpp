// SPDX-License-Identifier: BSD-3-Clause

#include "support/GlbFile.h"

#include "Legacy/Base/Error.h"

#include <rapidjson/pointer.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <map>

namespace Assimp::Legacy::Test {

struct GlbFile::Json : rapidjson::Document {
    const rapidjson::Value *Find(const std::string &pointer) const {
        return rapidjson::Pointer(pointer.c_str()).Get(*this);
    }
};

GlbFile::GlbFile(std::string content) : mContent(std::move(content)), mJson(std::make_unique<Json>()) {
    constexpr std::size_t kHeadSize = 12;
    constexpr std::size_t kChunkHeadSize = 8;
    Bytes rest = AsBytes(mContent);
    if (rest.size() < kHeadSize || !StartsWith(mContent, "glTF") ||
            Legacy::Load<std::uint32_t>(&rest[8]) != rest.size()) {
        Fail("the head of the GLB is wrong");
    }
    std::vector<Bytes> chunks;
    for (rest = rest.From(kHeadSize); !rest.empty(); rest = rest.From(kChunkHeadSize + chunks.back().size())) {
        const std::size_t size = rest.size() >= kChunkHeadSize ? Legacy::Load<std::uint32_t>(rest.data()) : 1;
        if (size % 4 != 0 || size > rest.size() - kChunkHeadSize) {
            Fail("a chunk of the GLB has a wrong size");
        }
        chunks.push_back(rest.Slice(kChunkHeadSize, size));
    }
    chunks.resize(2);
    mBuffer = chunks[1];
    constexpr unsigned kStrictly = rapidjson::kParseValidateEncodingFlag | rapidjson::kParseFullPrecisionFlag;
    if (mJson->Parse<kStrictly>(std::string(AsText(chunks[0])).c_str()).HasParseError()) {
        Fail("the JSON of the GLB is damaged at byte ", mJson->GetErrorOffset());
    }
    CheckAccessors();
}

GlbFile::~GlbFile() = default;

void GlbFile::CheckAccessors() const {
    constexpr double kUnsignedShort = 5123;
    const std::map<std::string, double> widths{ { R"("SCALAR")", 1 }, { R"("VEC2")", 2 }, { R"("VEC3")", 3 },
        { R"("VEC4")", 4 }, { R"("MAT4")", 16 } };
    for (std::size_t i = 0; mJson->Find(Concat("/accessors/", i)) != nullptr; ++i) {
        const std::string at = Concat("/accessors/", i);
        const double numberSize = Number(at + "/componentType") == kUnsignedShort ? 2 : 4;
        const double size = Number(at + "/count") * widths.at((*this)[at + "/type"]) * numberSize;
        if (size == 0 || size > static_cast<double>(View(at + "/bufferView").size())) {
            Fail("accessor ", i, " is empty, or larger than its view");
        }
    }
}

std::string GlbFile::operator[](const std::string &pointer) const {
    rapidjson::StringBuffer text;
    rapidjson::Writer<rapidjson::StringBuffer> writer(text);
    if (const rapidjson::Value *const value = mJson->Find(pointer)) {
        value->Accept(writer);
    }
    return text.GetString();
}

double GlbFile::Number(const std::string &pointer) const {
    const rapidjson::Value *const value = mJson->Find(pointer);
    if (value == nullptr || !value->IsNumber()) {
        Fail("the GLB has no number at ", pointer);
    }
    return value->GetDouble();
}

std::size_t GlbFile::Count(const std::string &pointer) const {
    const rapidjson::Value *const value = mJson->Find(pointer);
    if (value == nullptr || !value->IsArray()) {
        Fail("the GLB has no list at ", pointer);
    }
    return value->Size();
}

Bytes GlbFile::View(const std::string &pointer) const {
    const std::string view = "/bufferViews/" + (*this)[pointer];
    const auto offset =
            static_cast<std::size_t>((*this)[view + "/byteOffset"].empty() ? 0 : Number(view + "/byteOffset"));
    const auto size = static_cast<std::size_t>(Number(view + "/byteLength"));
    if (offset + size > mBuffer.size()) {
        Fail(view, " reaches past the buffer");
    }
    return mBuffer.Slice(offset, size);
}

} // namespace Assimp::Legacy::Test
