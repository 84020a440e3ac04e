// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/PLG/PLGDocument.h"

#include "Legacy/Base/Math.h"

namespace Assimp::Legacy::PLG {
namespace {

using Ramp = std::array<std::uint8_t, 16>;

constexpr unsigned kShades = 16;
constexpr unsigned kBrightest = 15;

/// Each channel of each hue follows one of these, in the VGA's 6 bits.
constexpr Ramp kOff{};
constexpr Ramp kFull{ 5, 8, 10, 12, 15, 17, 20, 23, 26, 30, 34, 38, 43, 49, 56, 63 };
constexpr Ramp kMost{ 3, 6, 7, 9, 11, 13, 15, 17, 19, 22, 25, 28, 32, 37, 41, 47 };
constexpr Ramp kHalf{ 2, 4, 4, 6, 7, 8, 10, 11, 13, 14, 16, 18, 21, 24, 27, 31 };
constexpr Ramp kDim{ 2, 4, 5, 6, 7, 8, 10, 11, 13, 15, 17, 19, 22, 25, 28, 32 };

constexpr std::array<std::array<Ramp, 3>, 15> kHues{ { { kFull, kOff, kOff }, { kFull, kHalf, kOff },
        { kFull, kHalf, kHalf }, { kFull, kMost, kHalf }, { kFull, kFull, kHalf }, { kFull, kFull, kOff },
        { kOff, kFull, kHalf }, { kOff, kFull, kOff }, { kOff, kFull, kMost }, { kOff, kMost, kFull },
        { kOff, kOff, kFull }, { kFull, kOff, kFull }, { kFull, kOff, kMost }, { kDim, kDim, kDim },
        { kFull, kFull, kFull } } };

Color FromSteps(unsigned red, unsigned green, unsigned blue, ai_real most) {
    return { static_cast<ai_real>(red) / most, static_cast<ai_real>(green) / most, static_cast<ai_real>(blue) / most };
}

Surface DescribeRend386(Descriptor descriptor, const Palette &palette) {
    const auto shading = static_cast<Shading>(BitField(descriptor, 12, 2));
    const unsigned hue = BitField(descriptor, 8, 4);
    const unsigned low = BitField(descriptor, 0, 8);
    if (shading == Shading::Metal || shading == Shading::Glass) {
        return { shading, palette[kShades * hue + kBrightest] };
    }
    if (hue == 0) {
        return { shading, shading == Shading::Solid ? palette[low] : Color{} };
    }
    return { shading, palette[kShades * hue + low / kShades] };
}

/// The nearest of the entries from `first` on, in steps of `step`. Of equals the last wins, which a light can shade.
unsigned NearestEntry(const Color &color, const Palette &palette, unsigned first = 0, unsigned step = 1) {
    const auto distance = [&](unsigned entry) {
        return Vector(color[0] - palette[entry][0], color[1] - palette[entry][1], color[2] - palette[entry][2])
                .SquareLength();
    };
    unsigned nearest = first;
    double least = distance(first);
    for (unsigned entry = first; entry < palette.size(); entry += step) {
        if (distance(entry) <= least) {
            nearest = entry;
            least = distance(entry);
        }
    }
    return nearest;
}

unsigned NearestRend386(const Surface &surface, const Palette &palette) {
    if (surface.mShading == Shading::Metal || surface.mShading == Shading::Glass) {
        const unsigned hue = NearestEntry(surface.mColor, palette, kShades + kBrightest, kShades) / kShades;
        return static_cast<unsigned>(surface.mShading) << 12 | hue << 8;
    }
    const unsigned entry = NearestEntry(surface.mColor, palette);
    // The first 16 colours have no shades, so they can only be solid.
    return surface.mShading == Shading::Solid || entry < kShades ? entry : 0x1000 | entry << 4 | kBrightest;
}

} // namespace

Palette DefaultPalette() {
    constexpr unsigned kBrown = 6;
    Palette palette{};
    for (unsigned entry = 0; entry < kShades; ++entry) {
        const auto gun = [&](unsigned bit) { return 42 * BitField(entry, bit, 1) + 21 * BitField(entry, 3, 1); };
        palette[entry] = FromSteps(gun(2), entry == kBrown ? 21 : gun(1), gun(0), 63);
    }
    for (unsigned entry = kShades; entry < palette.size(); ++entry) {
        const auto &[red, green, blue] = kHues[entry / kShades - 1];
        palette[entry] = FromSteps(red[entry % kShades], green[entry % kShades], blue[entry % kShades], 63);
    }
    return palette;
}

Surface Describe(Descriptor descriptor, Dialect dialect, const Palette &palette) {
    const Color &entry = palette[BitField(descriptor, 0, 8)];
    if (dialect == Dialect::Rend386) {
        return DescribeRend386(descriptor, palette);
    }
    if (dialect == Dialect::BlackArt) {
        return { BitField(descriptor, 12, 4) == 0 ? Shading::Solid : Shading::Flat, entry,
            BitField(descriptor, 8, 4) != 0 };
    }
    constexpr std::array kShadings{ Shading::Solid, Shading::Flat, Shading::Gouraud, Shading::Phong };
    const bool indexed = BitField(descriptor, 15, 1) == 0;
    const Color rgb = FromSteps(BitField(descriptor, 8, 4), BitField(descriptor, 4, 4), BitField(descriptor, 0, 4), 15);
    return { kShadings[BitField(descriptor, 13, 2)], indexed ? entry : rgb, BitField(descriptor, 12, 1) != 0, indexed };
}

Descriptor NearestDescriptor(const Surface &surface, Dialect dialect, const Palette &palette) {
    const unsigned lit = surface.mShading == Shading::Solid ? 0 : 1;
    const unsigned twoSided = surface.mTwoSided ? 1 : 0;
    if (dialect == Dialect::Rend386) {
        return static_cast<Descriptor>(NearestRend386(surface, palette));
    }
    if (dialect == Dialect::BlackArt) {
        return static_cast<Descriptor>(lit << 12 | twoSided << 8 | NearestEntry(surface.mColor, palette));
    }
    const auto channel = [&](std::size_t i) {
        return static_cast<unsigned>(std::lround(15 * UnitInterval(surface.mColor[i])));
    };
    return static_cast<Descriptor>(
            0x8000 | lit << 13 | twoSided << 12 | channel(0) << 8 | channel(1) << 4 | channel(2));
}

} // namespace Assimp::Legacy::PLG
