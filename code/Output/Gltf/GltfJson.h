// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// JSON that is written as it is made, so that a scene of a million tracks never stands in memory as a tree.
#pragma once

#include "Legacy/Base/Buffer.h"

#include <rapidjson/writer.h>

#include <array>
#include <optional>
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

} // namespace Assimp::Legacy::Output::Gltf
