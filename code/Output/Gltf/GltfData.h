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

/// `value` as a float, in the double that JSON gives the fewest digits.
double JsonNumber(double value);

class Data {
public:
    /// The views and the accessors go to `model`.
    explicit Data(tinygltf::Model &model) : mModel(model) {}

    /// Returns the index of the view.
    int AddView(Bytes bytes);

    /// Adds `count` elements, each the std::array of floats, uint16s or uint32s that `elementAt` gives for its index.
    /// Returns the index of the accessor.
    template <class ElementAt>
    int AddAccessor(std::size_t count, Use use, ElementAt elementAt) {
        using Element = decltype(elementAt(std::size_t()));
        using Number = typename Element::value_type;
        const int view = AddView(count * sizeof(Element), use);
        std::uint8_t *out = mBytes.data() + mModel.bufferViews.back().byteOffset;
        for (std::size_t i = 0; i < count; ++i) {
            for (const Number number : elementAt(i)) {
                out = Store(out, number);
            }
        }
        return AddAccessor(view, count, ComponentTypeOf(Number()), std::tuple_size_v<Element>);
    }

    /// Gives an accessor of floats its least and greatest values.
    void Bound(int accessor);

    Buffer Finish() { return std::move(mBytes); }

private:
    static int ComponentTypeOf(float /*number*/) { return TINYGLTF_COMPONENT_TYPE_FLOAT; }
    static int ComponentTypeOf(std::uint16_t /*number*/) { return TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT; }
    static int ComponentTypeOf(std::uint32_t /*number*/) { return TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT; }

    int AddView(std::size_t size, Use use);
    int AddAccessor(int view, std::size_t count, int componentType, std::size_t width);

    tinygltf::Model &mModel;
    Buffer mBytes; ///< A multiple of four long.
};

inline std::array<float, 3> FloatsOf(const Vector &v) {
    return { ToFloat(v.x), ToFloat(v.y), ToFloat(v.z) };
}

inline std::array<float, 4> FloatsOf(const Rotation &q) {
    return { ToFloat(q.x), ToFloat(q.y), ToFloat(q.z), ToFloat(q.w) };
}

} // namespace Assimp::Legacy::Output::Gltf
