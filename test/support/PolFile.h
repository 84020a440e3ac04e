// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes POL files byte by byte, without the product's writer.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <assimp/types.h>

#include <string>
#include <vector>

namespace Assimp::Legacy::Test {

struct PolGroup {
    std::uint32_t mFirst;
    std::uint32_t mLast;
    std::string mName = "group";
    std::uint32_t mDefaults = 0;
    std::vector<float> mValues = { 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 };
    std::string mTexture = {};
};

struct PolFile {
    using Polygon = std::vector<std::vector<std::uint32_t>>;

    std::vector<aiVector3D> mVertices;
    std::vector<Polygon> mPolygons;
    std::vector<PolGroup> mGroups = {};
    std::uint32_t mFlag = 0;
    std::vector<std::uint8_t> mColors = {};
    std::vector<float> mUvs = {};
    std::string mComment = {};
    std::string mVersion = "POL Format v2.0";
    bool mLittleEndian = false;

    std::string ToBytes() const;
};

} // namespace Assimp::Legacy::Test
