// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A POL file in plain structs. Its three large blocks are views, in the file's byte order.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <assimp/types.h>

#include <array>
#include <string>
#include <vector>

namespace Assimp::Legacy::POL {

inline constexpr std::string_view kSignature = "POL Format v";
inline constexpr std::size_t kHeaderSize = 512;
inline constexpr std::size_t kVersionSize = 64;
inline constexpr std::size_t kCommentSize = 128;
inline constexpr std::size_t kCountsOffset = 196; ///< Of nv, the first of the header's eight numbers.
inline constexpr std::size_t kVertexSize = 12;
inline constexpr std::size_t kGroupSize = 580;
inline constexpr std::size_t kNameSize = 256;

/// What the optional fourth block holds.
enum class Attribute : std::uint32_t { None, Rgb, Rgba, Uv };

constexpr std::size_t ColorSize(Attribute attribute) {
    return attribute == Attribute::Rgb ? 3 : (attribute == Attribute::Rgba ? 4 : 0);
}

/// Consecutive polygons.
struct Range {
    std::uint32_t mFirst = 0;
    std::uint32_t mCount = 0;
    std::size_t mOffset = 0; ///< Of the first, in the block of polygons.
    std::size_t mFirstCorner = 0; ///< How many corners come before it.
    bool mNeedsTriangles = false; ///< One of them cannot be an aiFace.
    std::size_t mCornerCount = 0;
};

inline constexpr std::uint32_t kShininessIsDefault = 1U << 4;

struct Group {
    Range mRange;
    std::uint32_t mDefaults = 0; ///< A set bit says that a colour, or after those the shininess, is not given.
    std::array<std::array<float, 3>, 4> mColors{}; ///< Diffuse, ambient, specular, emissive.
    float mOpacity = 1;
    float mShininess = 0;
    std::string mName;
    std::string mTextureMap;
};

/// One polygon in the block: a count of contours, then for each a count of vertices and their indices.
class Polygon {
public:
    Polygon(const std::uint8_t *at, ByteOrder order) : mAt(at), mOrder(order) {}

    std::uint32_t Word(std::size_t index) const { return Load<std::uint32_t>(mAt + 4 * index, mOrder); }
    std::uint32_t ContourCount() const { return Word(0); }
    std::uint32_t OuterSize() const { return Word(1); }
    std::uint32_t OuterVertex(std::size_t corner) const { return Word(2 + corner); }

private:
    const std::uint8_t *mAt;
    ByteOrder mOrder;
};

struct Document {
    ByteOrder mOrder = ByteOrder::Big;
    std::string mComment;
    Bytes mVertices;
    std::uint32_t mPolygonCount = 0;
    Bytes mPolygons;
    Attribute mAttribute = Attribute::None;
    Bytes mAttributes;
    std::vector<Group> mGroups;
    std::vector<Range> mUngrouped;

    std::size_t VertexCount() const { return mVertices.size() / kVertexSize; }

    aiVector3D Position(std::size_t vertex) const {
        const std::uint8_t *const at = &mVertices[vertex * kVertexSize];
        return { Load<float>(at, mOrder), Load<float>(at + 4, mOrder), Load<float>(at + 8, mOrder) };
    }
};

} // namespace Assimp::Legacy::POL
