// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfAsset.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "LegacyExtras/Normalize/Colors.h"
#include "LegacyExtras/Normalize/Source.h"

namespace Assimp::Legacy::Output::Gltf {
namespace {

/// Version 0.2 wrote sRGB colours under the name alone, and GltfAuthorOf() knows its files by that.
constexpr const char *kGenerator = "assimp-legacy 0.4";

const char *TypeOfWidth(std::size_t width) {
    constexpr std::array kTypes{ "SCALAR", "VEC2", "VEC3", "VEC4" };
    return width <= kTypes.size() ? kTypes[width - 1] : "MAT4";
}

// What glTF has no place for, as an object's `extras`.

template <class T>
const T &As(const aiMetadataEntry &entry) {
    return *static_cast<const T *>(entry.mData);
}

} // namespace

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

int Asset::AddView(Bytes bytes) {
    const std::size_t start = mBuffer.size();
    mBuffer.Append(bytes);
    return EndView(start, Use::Other);
}

int Asset::EndView(std::size_t start, Use use) {
    const std::size_t size = mBuffer.size() - start;
    std::fill_n(mBuffer.Extend(PaddingAfter(size)), PaddingAfter(size), 0);
    return mViews.Add([&](Json &view) {
        view.Member("buffer", 0);
        view.Member("byteOffset", start);
        view.Member("byteLength", size);
        view.MemberUnless("target", static_cast<int>(use), static_cast<int>(Use::Other));
    });
}

int Asset::EndAccessor(const Elements &elements, Use use, Bounds bounds) {
    return mAccessors.Add([&](Json &accessor) {
        accessor.Member("bufferView", EndView(elements.mStart, use));
        accessor.Member("componentType", elements.mComponentType);
        accessor.Member("count", elements.mCount);
        accessor.Member("type", TypeOfWidth(elements.mWidth));
        if (bounds == Bounds::Stated) {
            StateBounds(elements, accessor);
        }
    });
}

void Asset::StateBounds(const Elements &elements, Json &accessor) const {
    std::vector<float> least(elements.mWidth, std::numeric_limits<float>::max());
    std::vector<float> most(elements.mWidth, std::numeric_limits<float>::lowest());
    const std::uint8_t *at = mBuffer.data() + elements.mStart;
    for (std::size_t i = 0; i < elements.mCount; ++i) {
        for (std::size_t component = 0; component < elements.mWidth; ++component, at += sizeof(float)) {
            least[component] = std::min(least[component], Load<float>(at));
            most[component] = std::max(most[component], Load<float>(at));
        }
    }
    accessor.Member("min", least);
    accessor.Member("max", most);
}

Buffer Asset::ToJson(const std::optional<std::string> &bufferUri) const {
    const auto about = [&](Json &asset) {
        asset.Member("version", "2.0");
        asset.Member("generator", Concat(kGenerator, mIsOurs ? "" : kForeignSceneMark));
    };
    const auto scene = [&](Json &json) { json.Member("nodes", mTopNodes); };
    const auto lights = [&](Json &extensions) {
        extensions.Member(kLightsExtension, [&](Json &json) { json.Member("lights", mLights); });
    };
    const auto buffer = [&](Json &json) {
        json.Member("byteLength", mBuffer.size());
        json.Member("uri", bufferUri);
    };
    Json whole;
    whole.Value([&](Json &file) {
        file.Member("asset", about);
        file.MemberIfAny("extensionsUsed", std::vector(mExtensions.begin(), mExtensions.end()));
        if (!mLights.empty()) {
            file.Member("extensions", lights);
        }
        file.Member("scene", 0);
        file.Member("scenes", std::array{ scene });
        file.MemberIfAny("nodes", mNodes);
        file.MemberIfAny("meshes", mMeshes);
        file.MemberIfAny("skins", mSkins);
        file.MemberIfAny("materials", mMaterials);
        file.MemberIfAny("textures", mTextures);
        file.MemberIfAny("images", mImages);
        file.MemberIfAny("samplers", mSamplers);
        file.MemberIfAny("cameras", mCameras);
        file.MemberIfAny("animations", mAnimations);
        file.MemberIfAny("accessors", mAccessors);
        file.MemberIfAny("bufferViews", mViews);
        if (!mBuffer.empty()) {
            file.Member("buffers", std::array{ buffer });
        }
    });
    return std::move(whole).Finish();
}

float LinearChannel(ai_real srgb) {
    return ToFloat(LinearFromSrgb(UnitInterval(srgb)));
}

std::string UriOf(std::string_view path) {
    std::string uri;
    for (const char c : path) {
        const bool isPlain = IsDigit(c) || LowerCase(c) != UpperCase(c) ||
                             std::string_view("-._~/@").find(c) != std::string_view::npos;
        uri += isPlain ? std::string(1, c) : Concat('%', Hex(static_cast<unsigned char>(c), 2));
    }
    return uri;
}

void Extras::AddEntry(const std::string &key, const aiMetadataEntry &entry) {
    switch (entry.mType) {
    case AI_BOOL: mValues.emplace(key, As<bool>(entry)); break;
    case AI_INT32: mValues.emplace(key, int{ As<std::int32_t>(entry) }); break;
    case AI_FLOAT: mValues.emplace(key, ToFloat(As<float>(entry))); break;
    case AI_DOUBLE: mValues.emplace(key, std::isfinite(As<double>(entry)) ? As<double>(entry) : 0.0); break;
    case AI_AISTRING: mValues.emplace(key, std::string(ViewOf(As<aiString>(entry)))); break;
    case AI_AIVECTOR3D: mValues.emplace(key, Join(ToFloats(As<aiVector3D>(entry)))); break;
    default: break;
    }
}

void Extras::Add(const aiMetadata *metadata) {
    for (unsigned i = 0; metadata != nullptr && i < metadata->mNumProperties; ++i) {
        const std::string key = ToUtf8(ViewOf(metadata->mKeys[i]));
        if (!StartsWith(key, kSourceNotePrefix) && !StartsWith(key, "SourceAsset_")) {
            AddEntry(key, metadata->mValues[i]);
        }
    }
}

void Extras::WriteTo(Json &object) const {
    if (mValues.empty()) {
        return;
    }
    object.Member("extras", [&](Json &extras) {
        for (const auto &entry : mValues) {
            std::visit([&](const auto &value) { extras.Member(entry.first, value); }, entry.second);
        }
    });
}

} // namespace Assimp::Legacy::Output::Gltf
