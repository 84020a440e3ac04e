// SPDX-License-Identifier: BSD-3-Clause

#include "support/PolFile.h"

namespace Assimp::Legacy::Test {

std::string PolFile::ToBytes() const {
    const auto word = [&](std::size_t value) {
        std::string bytes;
        for (unsigned i = 0; i < 4; ++i) {
            bytes += static_cast<char>(value >> (mLittleEndian ? 8 * i : 24 - 8 * i));
        }
        return bytes;
    };
    const auto reals = [&](const std::vector<float> &values) {
        std::string bytes;
        for (const float value : values) {
            bytes += word(BitCast<std::uint32_t>(value));
        }
        return bytes;
    };
    const auto padded = [](const std::string &text, std::size_t size) {
        return text + std::string(size - text.size(), '\0');
    };

    std::string vertices;
    for (const aiVector3D &v : mVertices) {
        vertices += reals({ static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z) });
    }
    std::string polygons;
    for (const Polygon &polygon : mPolygons) {
        polygons += word(polygon.size());
        for (const std::vector<std::uint32_t> &contour : polygon) {
            polygons += word(contour.size());
            for (const std::uint32_t vertex : contour) {
                polygons += word(vertex);
            }
        }
    }
    const std::string attributes =
            padded({ mColors.begin(), mColors.end() }, (mColors.size() + 3) / 4 * 4) + reals(mUvs);
    std::string groups;
    for (const PolGroup &group : mGroups) {
        groups += word(group.mFirst) + word(group.mLast) + word(group.mDefaults) + reals(group.mValues) +
                  padded(group.mName, 256) + padded(group.mTexture, 256);
    }
    const std::string header = padded(mVersion, 64) + padded(mComment, 132) + word(mVertices.size()) +
                               word(vertices.size()) + word(mPolygons.size()) + word(polygons.size()) + word(mFlag) +
                               word(attributes.size()) + word(mGroups.size()) + word(groups.size());
    return padded(header, 512) + vertices + polygons + attributes + groups;
}

} // namespace Assimp::Legacy::Test
