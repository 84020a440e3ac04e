// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A glTF file in the making: its lists, and its one buffer.
#pragma once

#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Base/Transforms.h"

#include <assimp/material.h>
#include <assimp/metadata.h>

#include <rapidjson/writer.h>

#include <array>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

namespace Assimp::Legacy::Output::Gltf {

/// Writes one value. A value is a flag, a number, text, an array or a vector of values, a JsonList, or a function
/// that is given this writer and adds the members of an object.
class Json {
public:
    Json() = default;
    Json(const Json &) = delete;
    Json &operator=(const Json &) = delete;

    template <class T>
    void Member(std::string_view key, const T &value) {
        Value(key);
        Value(value);
    }

    /// Leaves the member out if there is no value.
    template <class T>
    void Member(std::string_view key, const std::optional<T> &value) {
        if (value) {
            Member(key, *value);
        }
    }

    /// Leaves the member out if its value is glTF's default.
    template <class T>
    void MemberUnless(std::string_view key, const T &value, const T &usual) {
        if (value != usual) {
            Member(key, value);
        }
    }

    /// Leaves the member out if it is empty, which glTF's lists may not be.
    template <class List>
    void MemberIfAny(std::string_view key, const List &list) {
        if (!list.empty()) {
            Member(key, list);
        }
    }

    void Value(bool flag) { mWriter.Bool(flag); }
    void Value(int number) { mWriter.Int(number); }
    void Value(std::size_t number) { mWriter.Uint64(number); }
    void Value(const char *text) { Value(std::string_view(text)); }
    void Value(std::string_view text);
    void Value(const class JsonList &list);

    /// These are written with the fewest digits that read back exactly, and must be finite.
    void Value(float number);
    void Value(double number);

    template <class T, std::size_t Count>
    void Value(const std::array<T, Count> &items) {
        Array(items);
    }

    template <class T>
    void Value(const std::vector<T> &items) {
        Array(items);
    }

    template <class AddMembers, class = std::enable_if_t<std::is_invocable_v<AddMembers, Json &>>>
    void Value(const AddMembers &addMembers) {
        mWriter.StartObject();
        addMembers(*this);
        mWriter.EndObject();
    }

    Buffer Finish() && { return std::move(mSink.mText); }

private:
    friend class JsonList;

    /// The stream that RapidJSON writes to.
    struct Sink {
        using Ch = char;
        void Put(char c) { mText.Put(c); }
        static void Flush() {}

        Buffer mText;
    };

    template <class Items>
    void Array(const Items &items) {
        mWriter.StartArray();
        for (const auto &item : items) {
            Value(item);
        }
        mWriter.EndArray();
    }

    void Real(std::string digits);

    Sink mSink;
    rapidjson::Writer<Sink> mWriter{ mSink };
};

/// An array that grows while other JSON is being written, as glTF's lists do.
class JsonList {
public:
    JsonList() { mJson.mWriter.StartArray(); }

    /// Returns the item's index.
    template <class T>
    int Add(const T &item) {
        mJson.Value(item);
        return mCount++;
    }

    bool empty() const { return mCount == 0; }

private:
    friend class Json;

    Json mJson; ///< The array is left open.
    int mCount = 0;
};

/// What the numbers of an accessor are for.
enum class Use { Vertices = 34962, Indices = 34963, Other = 0 };

/// Whether an accessor states its least and greatest values.
enum class Bounds { Unstated, Stated };

/// The bytes that must follow `size` of them: glTF aligns its views and chunks to four.
constexpr std::size_t PaddingAfter(std::size_t size) {
    return (4 - size % 4) % 4;
}

class Asset {
public:
    /// `isOurs` says that the scene came from one of the five formats.
    explicit Asset(bool isOurs) : mIsOurs(isOurs) {}

    /// Returns the index of the view.
    int AddView(Bytes bytes);

    /// Adds `count` elements, each the std::array of floats, uint16s or uint32s that `elementAt` gives for its index.
    /// Only floats can have their bounds stated. Returns the index of the accessor.
    template <class ElementAt>
    int AddAccessor(std::size_t count, Use use, ElementAt elementAt, Bounds bounds = Bounds::Unstated) {
        using Element = decltype(elementAt(std::size_t()));
        using Number = typename Element::value_type;
        const std::size_t start = mBuffer.size();
        std::uint8_t *out = mBuffer.Extend(count * sizeof(Element));
        for (std::size_t i = 0; i < count; ++i) {
            for (const Number number : elementAt(i)) {
                out = Store(out, number);
            }
        }
        return EndAccessor({ start, count, std::tuple_size_v<Element>, ComponentTypeOf(Number()) }, use, bounds);
    }

    /// Notes that the file uses the extension `name`, and returns that.
    const char *Uses(const char *name) {
        mExtensions.emplace(name);
        return name;
    }

    /// The whole JSON. `bufferUri` is nothing if the buffer is in the same file.
    Buffer ToJson(const std::optional<std::string> &bufferUri) const;

    const bool mIsOurs;
    std::vector<int> mTopNodes;
    JsonList mNodes;
    JsonList mMeshes;
    JsonList mSkins;
    JsonList mMaterials;
    JsonList mTextures;
    JsonList mImages;
    JsonList mSamplers;
    JsonList mCameras;
    JsonList mLights;
    JsonList mAnimations;
    Buffer mBuffer; ///< A multiple of four long.

private:
    struct Elements {
        std::size_t mStart;
        std::size_t mCount;
        std::size_t mWidth;
        int mComponentType;
    };

    static int ComponentTypeOf(std::uint16_t /*number*/) { return 5123; }
    static int ComponentTypeOf(std::uint32_t /*number*/) { return 5125; }
    static int ComponentTypeOf(float /*number*/) { return 5126; }

    /// These two list what has been added to the buffer since `start`.
    int EndView(std::size_t start, Use use);
    int EndAccessor(const Elements &elements, Use use, Bounds bounds);

    void StateBounds(const Elements &elements, Json &accessor) const;

    JsonList mViews;
    JsonList mAccessors;
    std::set<std::string> mExtensions;
};

inline constexpr const char *kLightsExtension = "KHR_lights_punctual";

/// A channel of one of the scene's colours, which are sRGB, as one of glTF's, which are linear and from 0 to 1.
float LinearChannel(ai_real srgb);

/// `path` as a relative URI.
std::string UriOf(std::string_view path);

/// Of two values under one key, the first stays.
class Extras {
public:
    template <class T>
    void Add(const std::string &key, const T &value) {
        mValues.emplace(key, value);
    }

    /// The entries of `metadata`, which may be null, but for those about the source file.
    /// A vector becomes text: Assimp would read an array as nested metadata, which 5.2 cannot copy.
    void Add(const aiMetadata *metadata);

    /// Gives `object` its `extras`, if there are any.
    void WriteTo(Json &object) const;

private:
    void AddEntry(const std::string &key, const aiMetadataEntry &entry);

    std::map<std::string, std::variant<bool, int, float, double, std::string>> mValues;
};

} // namespace Assimp::Legacy::Output::Gltf
