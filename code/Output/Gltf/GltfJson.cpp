// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfJson.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"

namespace Assimp::Legacy::Output::Gltf {

void Json::Value(std::string_view text) {
    const std::string utf8 = ToUtf8(text);
    mWriter.String(utf8.data(), static_cast<rapidjson::SizeType>(utf8.size()));
}

void Json::Value(const JsonList &list) {
    // RapidJSON puts the separator and the opening bracket. The items are JSON already.
    mWriter.StartArray();
    mSink.mText.Append(Bytes(list.mJson.mSink.mText).From(1));
    mWriter.EndArray();
}

void Json::Value(float number) {
    Real(Concat(number));
}

void Json::Value(double number) {
    Real(Concat(number));
}

void Json::Real(std::string digits) {
    // Assimp reads a number in `extras` as an integer unless it looks like a real.
    digits += digits.find_first_of(".e") == std::string::npos ? ".0" : "";
    mWriter.RawValue(digits.data(), digits.size(), rapidjson::kNumberType);
}

} // namespace Assimp::Legacy::Output::Gltf
