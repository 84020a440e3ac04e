// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The one buffer of a glTF file, with its views and accessors.
#pragma once

#include "Legacy/Base/Buffer.h"
#include "Legacy/Base/Math.h"

#include <tiny_gltf.h>

#include <array>
#include <vector>

namespace Assimp::Legacy::Output::Gltf {

/// The index of an item that is absent.
inline constexpr int kAbsent = -1;

/// What the numbers of an accessor are for.
enum class Use { Vertices = TINYGLTF_TARGET_ARRAY_BUFFER, Indices = TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER, Other = 0 };

/// Appends `item`, and returns its index.
template <class T>
int Append(std::vector<T> &items, T item) {
    items.push_back(std::move(item));
    return static_cast<int>(items.size() - 1);
}

/// The bytes that must follow `size` of them: glTF aligns its views and chunks to four.
constexpr std::size_t PaddingAfter(std::size_t size) {
    return (4 - size % 4) % 4;
}

/// `value` as a float, in the double that JSON gives the fewest digits.
double JsonNumber(double value);

class Data {
public:
    /// Returns the index of the view.
    int AddView(Bytes bytes);

    /// Adds `count` elements, each the std::array of floats, uint16s or uint32s that `elementAt` gives for its index.
    /// Returns the index of the accessor.
    template <class ElementAt>
    int AddAccessor(std::size_t count, Use use, ElementAt elementAt) {
        using Element = decltype(elementAt(std::size_t()));
        using Number = typename Element::value_type;
        const int view = AddView(count * sizeof(Element), use);
        std::uint8_t *out = mBytes.data() + mViews.back().mOffset;
        for (std::size_t i = 0; i < count; ++i) {
            for (const Number number : elementAt(i)) {
                out = Store(out, number);
            }
        }
        return AddAccessor(view, count, ComponentTypeOf(Number()), std::tuple_size_v<Element>);
    }

    /// Gives an accessor of floats its least and greatest values.
    void Bound(int accessor) { mAccessors[accessor].mBounded = true; }

    /// Gives `model` the views and the accessors, and returns the buffer.
    Buffer Finish(tinygltf::Model &model) &&;

private:
    static int ComponentTypeOf(float /*number*/) { return TINYGLTF_COMPONENT_TYPE_FLOAT; }
    static int ComponentTypeOf(std::uint16_t /*number*/) { return TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT; }
    static int ComponentTypeOf(std::uint32_t /*number*/) { return TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT; }

    int AddView(std::size_t size, Use use);
    int AddAccessor(int view, std::size_t count, int componentType, std::size_t width);

    /// These are a tenth the size of tinygltf's, and so cheap to gather.
    struct View {
        std::size_t mOffset;
        std::size_t mSize;
        Use mUse;
    };

    struct Accessor {
        int mView;
        int mComponentType;
        std::size_t mCount;
        std::size_t mWidth;
        bool mBounded = false;
    };

    tinygltf::Accessor ToModel(const Accessor &source) const;

    std::vector<View> mViews;
    std::vector<Accessor> mAccessors;
    Buffer mBytes; ///< A multiple of four long.
};

inline std::array<float, 3> FloatsOf(const Vector &v) {
    return { ToFloat(v.x), ToFloat(v.y), ToFloat(v.z) };
}

inline std::array<float, 4> FloatsOf(const Rotation &q) {
    return { ToFloat(q.x), ToFloat(q.y), ToFloat(q.z), ToFloat(q.w) };
}

} // namespace Assimp::Legacy::Output::Gltf
