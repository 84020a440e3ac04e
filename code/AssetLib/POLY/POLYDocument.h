// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A POLY file in plain structs.
#pragma once

#include <assimp/types.h>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace Assimp::Legacy::POLY {

/// In the order of the binary files' numbers.
enum class Type : std::uint8_t { End, Clear, Polygon, Line, Mesh, Text, DepthClear, ImageClear, TextAttributes, Point };

/// Two letters. One that is not known is kept, in lower case, and means flat.
using Style = std::array<char, 2>;

inline constexpr Style kFlat{ 'F', 'L' };
inline constexpr Style kSmooth{ 'S', 'M' };
inline constexpr Style kTextured{ 'T', 'E' };
inline constexpr Style kVertexColored{ 'V', 'C' };
inline constexpr Style kVertexShaded{ 'V', 'S' };
inline constexpr Style kNoStyle{ 'x', 'x' };
inline constexpr std::array kStyles{ kFlat, kSmooth, kTextured, kVertexColored, kVertexShaded };

Style StyleNamed(std::string_view name);

/// What "PO.SM.wz" says.
struct Code {
    Type mType = Type::End;
    Style mStyle = kFlat;
    std::uint8_t mFlags = 0;

    static constexpr std::uint8_t kNoDepthWrite = 1;
    static constexpr std::uint8_t kNoDepthTest = 2;

    /// In any letter case. Nothing if the type or a flag is not known.
    static std::optional<Code> Parse(std::string_view text);
    std::string ToText() const;

    /// How many of the three vertex indices mean something.
    unsigned VertexCount() const {
        constexpr std::array<std::uint8_t, 10> kCounts{ 0, 0, 3, 2, 3, 1, 0, 0, 0, 1 };
        return kCounts[static_cast<std::size_t>(mType)];
    }

    bool IsPrimitive() const { return VertexCount() > 0 && mType != Type::Text; }
    bool Is(const Style &style) const { return mStyle[0] == style[0] && mStyle[1] == style[1]; }
    bool IsLit() const { return !Is(kVertexColored) && !Is(kTextured); }
    bool IsFlat() const { return IsLit() && !Is(kSmooth) && !Is(kVertexShaded); }
    bool HasVertexColors() const { return Is(kVertexColored) || Is(kVertexShaded); }
    bool operator==(const Code &other) const {
        return mType == other.mType && Is(other.mStyle) && mFlags == other.mFlags;
    }
};

/// Font, size, rotation, centre and flip.
using TextAttributes = std::array<std::int32_t, 5>;

inline constexpr TextAttributes kDefaultTextAttributes{ 0, 9, 0, 0, 0 };

struct Object {
    Code mCode;
    /// Material, light and three vertices, or TextAttributes. Unused ones are 0.
    std::array<std::int32_t, 5> mFields{};

    std::uint32_t Material() const { return static_cast<std::uint32_t>(mFields[0]); }
    std::uint32_t Light() const { return static_cast<std::uint32_t>(mFields[1]); }
    std::uint32_t Vertex(std::size_t corner) const { return static_cast<std::uint32_t>(mFields[2 + corner]); }
};

/// An object that is no primitive, and its place among those that are, as metadata keeps it.
struct Command {
    std::int64_t mNumber; ///< Its place among all objects.
    std::int64_t mPrimitivesBefore;
    Object mObject;

    static std::optional<Command> Parse(std::string_view line);
    std::string ToText() const;
};

struct Vertex {
    aiVector3D mPosition;
    aiVector3D mNormal; ///< For the style VC, a colour.
};

struct Light {
    ai_real mAmbient;
    ai_real mDiffuse;
    aiVector3D mDirection;
};

struct Material {
    std::array<ai_real, 3> mDiffuse;
    std::array<ai_real, 3> mAmbient;
    ai_real mHighlight;
    ai_real mPower;
    ai_real mAlpha;
};

struct Document {
    std::vector<Object> mObjects; ///< Those before the first EN.
    std::vector<std::string> mTexts; ///< One for each TE, in the file's own bytes.
    std::vector<Vertex> mVertices;
    std::vector<aiVector3D> mColors; ///< Empty, or one for each vertex.
    std::vector<Light> mLights;
    std::vector<Material> mMaterials;
};

/// White if the file gives none.
inline aiVector3D ColorOfVertex(const Document &document, std::uint32_t vertex) {
    return document.mColors.empty() ? aiVector3D(1, 1, 1) : document.mColors[vertex];
}

/// A light's direction at unit length; straight into the screen if it has none.
aiVector3D UnitDirection(const aiVector3D &direction);

} // namespace Assimp::Legacy::POLY
