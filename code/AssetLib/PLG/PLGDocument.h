// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A PLG file in plain structs, in its own left-handed space, and what a surface descriptor means in each dialect.
#pragma once

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Materials.h"
#include "Legacy/Build/MeshBuilder.h"

#include <assimp/types.h>

#include <algorithm>

namespace Assimp::Legacy::PLG {

using Descriptor = std::uint16_t;

enum class Dialect { Rend386, BlackArt, Plx };

inline constexpr std::array<std::string_view, 3> kDialectNames{ "rend386", "blackart", "plx" };
/// The comment with which the writer states each dialect.
inline constexpr std::array<std::string_view, 3> kDialectComments{ "# REND386 PLG", "; Black Art PLG", "# PLX" };
inline constexpr std::string_view kCommentMarks = "#*;";

inline std::optional<Dialect> DialectNamed(std::string_view name) {
    const auto found = std::find(kDialectNames.begin(), kDialectNames.end(), name);
    return found != kDialectNames.end() ? std::optional(static_cast<Dialect>(found - kDialectNames.begin())) :
                                          std::nullopt;
}

/// A facet's key has its descriptor, and whether it is a point, a line or a polygon.
constexpr std::uint32_t FacetKey(Descriptor descriptor, std::size_t corners) {
    return descriptor | static_cast<std::uint32_t>(std::min<std::size_t>(corners, 3)) << 16;
}

constexpr Descriptor DescriptorIn(std::uint32_t key) {
    return static_cast<Descriptor>(key);
}

constexpr bool IsPolygon(std::uint32_t key) {
    return key >> 16 == 3;
}

struct Object {
    std::string mName; ///< In the file's own bytes.
    std::vector<aiVector3D> mVertices;
    FaceList mFacets;
};

struct Document {
    Dialect mDialect = Dialect::Rend386; ///< As the comments suggest.
    bool mMulti = false;
    std::vector<Object> mObjects;
    std::string mDialectClue = {}; ///< The comment that mDialect was guessed from, in words; empty if it is no guess.
};

/// What a name of the form base_N says in a #MULTI file.
struct Level {
    std::string_view mBase;
    std::int32_t mSize;
};

inline std::optional<Level> LevelIn(std::string_view name) {
    const std::size_t mark = name.rfind('_');
    const std::optional<std::int32_t> size =
            mark != std::string_view::npos ? ParseNumber<std::int32_t>(name.substr(mark + 1)) : std::nullopt;
    return size && IsDigit(name[mark + 1]) ? std::optional(Level{ name.substr(0, mark), *size }) : std::nullopt;
}

using Palette = std::array<Color, 256>;

/// REND386's: the 16 colours of the EGA, then 15 hues of 16 shades.
Palette DefaultPalette();

enum class Shading { Solid, Flat, Metal, Glass, Gouraud, Phong };

struct Surface {
    Shading mShading;
    Color mColor;
    bool mTwoSided = false;
    bool mFromPalette = true;

    bool IsSmooth() const { return mShading == Shading::Gouraud || mShading == Shading::Phong; }
};

inline constexpr Descriptor kMappedBit = 0x8000;

/// For REND386, the bit of a mapped descriptor is passed over.
Surface Describe(Descriptor descriptor, Dialect dialect, const Palette &palette);

/// The descriptor that comes nearest to `surface`.
Descriptor NearestDescriptor(const Surface &surface, Dialect dialect, const Palette &palette);

/// The material for a descriptor is named for it, and keeps under kImportedColorKey the colour that it was given.
inline constexpr std::string_view kMaterialPrefix = "plg_0x";
inline constexpr MaterialKey kImportedColorKey{ "$plg.color", 0, 0 };

} // namespace Assimp::Legacy::PLG
