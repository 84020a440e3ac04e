// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A glTF file in the making: its lists, and its one buffer.
#pragma once

#include "Legacy/Base/Math.h"
#include "Output/Gltf/GltfJson.h"

#include <algorithm>
#include <set>

namespace Assimp::Legacy::Output::Gltf {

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

    std::vector<int> mTopNodes;
    JsonList mNodes;
    JsonList mMeshes;
    JsonList mSkins;
    JsonList mMaterials;
    JsonList mTextures;
    JsonList mImages;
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

inline std::array<float, 3> FloatsOf(const Vector &v) {
    return { ToFloat(v.x), ToFloat(v.y), ToFloat(v.z) };
}

inline std::array<float, 4> FloatsOf(const Rotation &q) {
    return { ToFloat(q.x), ToFloat(q.y), ToFloat(q.z), ToFloat(q.w) };
}

/// A channel of one of the scene's colours, which are sRGB, as one of glTF's, which are linear and from 0 to 1.
float LinearChannel(ai_real srgb);

/// `path` as a relative URI.
std::string UriOf(std::string_view path);

} // namespace Assimp::Legacy::Output::Gltf
