// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Error.h"
#include "Legacy/Polygons/Normals.h"
#include "Legacy/Text/TextWriter.h"
#include "Output/Common/Hierarchy.h"
#include "Output/Writers/FlatWriters.h"

namespace Assimp::Legacy::Output::Flat {
namespace {

/// The normal, then the three corners.
using Facet = std::array<aiVector3D, 4>;

template <class Visit>
void ForEachFacet(const Draft &draft, Visit visit) {
    ForEachPlacedPart(draft, [&](const PlacedPart &part) {
        const Span<const aiVector3D> positions = part.mPlaced.Positions();
        part.ForEachFace(3, [&](Span<const unsigned> corners) {
            const Vector normal = Unit(AreaNormal(positions.data(), corners)).value_or(kAnyNormal);
            visit(Facet{ Narrow(normal), positions[corners[0]], positions[corners[1]], positions[corners[2]] });
        });
    });
}

} // namespace

Buffer WriteTextStl(const Draft &draft, Context & /*context*/) {
    TextWriter text;
    text.Word("solid model").EndLine();
    ForEachFacet(draft, [&](const Facet &facet) {
        text.Word("facet normal").Vector(facet[0]).EndLine();
        text.Word("outer loop").EndLine();
        for (const aiVector3D &corner : Span<const aiVector3D>(facet).From(1)) {
            text.Word("vertex").Vector(corner).EndLine();
        }
        text.Word("endloop\nendfacet").EndLine();
    });
    text.Word("endsolid model").EndLine();
    return text.Finish();
}

Buffer WriteBinaryStl(const Draft &draft, Context & /*context*/) {
    constexpr std::size_t kTitleSize = 80;
    constexpr std::size_t kFacetSize = 50;
    std::string title = "assimp-legacy"; // One that started with "solid" would be taken for text.
    title.resize(kTitleSize);
    Buffer file(AsBytes(title));
    file.Put(std::uint32_t{ 0 });
    std::uint64_t count = 0;
    ForEachFacet(draft, [&](const Facet &facet) {
        std::uint8_t *out = file.Extend(kFacetSize);
        for (const aiVector3D &v : facet) {
            out = Store(Store(Store(out, ToFloat(v.x)), ToFloat(v.y)), ToFloat(v.z));
        }
        Store(out, std::uint16_t{ 0 });
        ++count;
    });
    if (count > UINT32_MAX) {
        Fail("the scene has ", count, " triangles; the format holds ", UINT32_MAX);
    }
    Store(file.data() + kTitleSize, static_cast<std::uint32_t>(count));
    return file;
}

} // namespace Assimp::Legacy::Output::Flat
