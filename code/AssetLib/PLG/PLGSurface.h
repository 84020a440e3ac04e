// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What a surface descriptor means in each dialect.
#pragma once

#include "AssetLib/PLG/PLGDocument.h"
#include "Legacy/Build/Materials.h"

namespace Assimp::Legacy::PLG {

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
