// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/PLG/PLGExportLimits.h"

#include "Legacy/Base/Unicode.h"

#include <assimp-legacy/config.h>

#include <cmath>
#include <map>

namespace Assimp::Legacy::PLG {
namespace {

constexpr std::size_t kLongestLine = 98;
constexpr std::size_t kMostFacetCorners = 20;
constexpr std::size_t kMostObjectVertices = 800;

/// Rounding moves a coordinate by up to a half, which is 1% of this.
constexpr double kSmallestSafeSize = 50;

struct Extent {
    double mSize; ///< The longest side of the box round all vertices.
    double mReach; ///< The largest coordinate, without its sign.
};

Extent ExtentOf(const Document &document) {
    aiVector3D low(std::numeric_limits<ai_real>::max());
    aiVector3D high = -low;
    for (const Object &object : document.mObjects) {
        for (const aiVector3D &v : object.mVertices) {
            low = { std::min(low.x, v.x), std::min(low.y, v.y), std::min(low.z, v.z) };
            high = { std::max(high.x, v.x), std::max(high.y, v.y), std::max(high.z, v.z) };
        }
    }
    Extent extent{ 0, 0 };
    for (unsigned axis = 0; axis < 3 && low.x <= high.x; ++axis) {
        extent.mSize = std::max(extent.mSize, double{ high[axis] } - low[axis]);
        extent.mReach = std::max<double>({ extent.mReach, high[axis], -low[axis] });
    }
    return extent;
}

bool HasFractions(const Object &object) {
    return std::any_of(object.mVertices.begin(), object.mVertices.end(),
            [](const aiVector3D &v) { return v != aiVector3D(std::round(v.x), std::round(v.y), std::round(v.z)); });
}

void WarnOfRounding(const Document &document, double scale, Warnings &warnings) {
    const Extent extent = ExtentOf(document);
    // The power of ten that makes `length` from 1,000 to 10,000.
    const auto scaleFor = [&](double length) { return std::pow(10, std::ceil(std::log10(1000 * scale / length))); };
    if (extent.mReach > INT32_MAX) {
        warnings.Add("coordinates are too large for the 32-bit integers of REND386 and AVRIL; "
                     "try " AI_CONFIG_EXPORT_PLG_SCALE "=",
                scaleFor(extent.mReach));
    } else if (extent.mSize > 0 && extent.mSize < kSmallestSafeSize &&
               std::any_of(document.mObjects.begin(), document.mObjects.end(), HasFractions)) {
        warnings.Add("REND386 and AVRIL round coordinates to integers, which spoils a model this small; "
                     "try " AI_CONFIG_EXPORT_PLG_SCALE "=",
                scaleFor(extent.mSize));
    }
}

/// The levels of detail of one base are one object to the original programs.
bool IsOneObject(const Document &document) {
    const std::optional<Level> first = document.mMulti ? LevelIn(document.mObjects[0].mName) : std::nullopt;
    return std::all_of(document.mObjects.begin() + 1, document.mObjects.end(), [&](const Object &object) {
        const std::optional<Level> level = LevelIn(object.mName);
        return first && level && level->mBase == first->mBase;
    });
}

} // namespace

std::size_t MostCorners(std::size_t vertexCount) {
    constexpr std::size_t kRoomForIndices = kLongestLine - std::string_view("0x11FF 20").size();
    return std::min(kMostFacetCorners, kRoomForIndices / (Concat(vertexCount).size() + 1));
}

void ShortenNames(Document &document) {
    // That leaves room for a suffix that keeps bases apart, a level's size, and the two counts.
    constexpr std::size_t kLongestBase = 56;
    std::map<std::string, std::string> shortened;
    for (Object &object : document.mObjects) {
        const std::optional<Level> level = document.mMulti ? LevelIn(object.mName) : std::nullopt;
        const std::string base(level ? level->mBase : object.mName);
        if (base.size() > kLongestBase) {
            const std::string cut = Concat(CutUtf8(base, kLongestBase), '~', shortened.size() + 1);
            object.mName = shortened.try_emplace(base, cut).first->second + (level ? Concat('_', level->mSize) : "");
        }
    }
}

void WarnOfOriginalReaders(const Document &document, double scale, Warnings &warnings) {
    WarnOfRounding(document, scale, warnings);
    const auto isTooLarge = [](const Object &object) { return object.mVertices.size() > kMostObjectVertices; };
    if (std::any_of(document.mObjects.begin(), document.mObjects.end(), isTooLarge)) {
        warnings.Add(
                "an object has more than the ", kMostObjectVertices, " vertices that AVRIL's stock build can load");
    }
    if (!IsOneObject(document)) {
        warnings.Add("AVRIL opens only the first object of a file, unless a world file loads "
                     "it; " AI_CONFIG_EXPORT_PLG_SINGLE_OBJECT " makes one of them all");
    }
}

} // namespace Assimp::Legacy::PLG
