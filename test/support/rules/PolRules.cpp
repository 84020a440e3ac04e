// SPDX-License-Identifier: BSD-3-Clause

#include "support/rules/FlatRules.h"
#include "support/rules/RuleTools.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <utility>

namespace Assimp::Legacy::Test {

using namespace RuleTools;

namespace {

bool IsSimpleContour(const Contour &contour) {
    const Place normal = NewellNormal(contour);
    for (std::size_t i = 0; i < contour.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const Place &a = contour[i];
            const Place &b = contour[(i + 1) % contour.size()];
            const Place &c = contour[j];
            const Place &d = contour[j + 1];
            const bool apart = i > j + 1 && b != c;
            const bool cross = apart && Turn(a, b, c, normal) * Turn(a, b, d, normal) < 0 &&
                               Turn(c, d, a, normal) * Turn(c, d, b, normal) < 0;
            if (a == c || cross) {
                return false;
            }
        }
    }
    return contour.size() >= 3;
}

bool IsPlanarContour(const Contour &contour) {
    const Place normal = NewellNormal(contour);
    double size = 0;
    double height = 0;
    for (const Place &corner : contour) {
        size = std::max(size, (corner - contour[0]).Length());
        height = std::max(height, std::abs((corner - contour[0]) * normal));
    }
    return contour.size() <= 3 || height <= normal.Length() * (1e-3 * size + 1e-5 * contour[0].Length());
}

/// Reads a POL file's big-endian words in turn.
struct PolWords {
    const std::string &mFile;
    std::size_t mAt;

    std::uint32_t Long() {
        std::uint32_t word = 0;
        for (int i = 0; i < 4; ++i) {
            word = word << 8U | static_cast<unsigned char>(mFile.at(mAt++));
        }
        return word;
    }

    double Real() {
        const std::uint32_t word = Long();
        float value = 0;
        std::memcpy(&value, &word, sizeof value);
        return value;
    }
};

/// Returns the number of corners.
template <class Require>
std::size_t CheckPolPolygon(PolWords &words, const Contour &vertices, Require require) {
    std::size_t count = 0;
    for (std::uint32_t contours = words.Long(); contours > 0; --contours) {
        Contour contour;
        for (std::uint32_t corners = words.Long(); corners > 0; --corners) {
            contour.push_back(vertices.at(words.Long()));
        }
        require(IsSimpleContour(contour), "a contour is not simple");
        require(IsPlanarContour(contour), "a contour is not planar");
        count += contour.size();
    }
    return count;
}

template <class Require>
void CheckPolGroup(PolWords &words, std::uint32_t polygonCount, Require require) {
    const std::uint32_t first = words.Long();
    const std::uint32_t last = words.Long();
    require(first <= last && last < polygonCount, "a group is outside the polygons");
    const std::uint32_t defaults = words.Long();
    for (const unsigned bit : { 0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3 }) {
        require(IsShare(words.Real()) || (defaults >> bit & 1U) != 0, "a colour is outside 0 to 1");
    }
    require(IsShare(words.Real() / 128) || (defaults & 16U) != 0, "a shininess is outside 0 to 128");
    for (int text = 0; text < 2; ++text, words.mAt += 256) {
        require(words.mFile.find('\0', words.mAt) < words.mAt + 256, "a name has no end");
    }
}

} // namespace

BrokenRules BrokenPolRules(const std::string &file) {
    return Collect([&](auto require) {
        require(file.compare(0, 16, std::string("POL Format v2.0") + '\0') == 0, "the version is not 2.0");
        PolWords words{ file, 196 };
        const std::array header{ words.Long(), words.Long(), words.Long(), words.Long(), words.Long(), words.Long(),
            words.Long(), words.Long() };
        const auto [vertexCount, vertexBytes, polygonCount, polygonBytes, flag, attributeBytes, groupCount,
                groupBytes] = header;
        std::size_t blockStart = words.mAt = 512;
        const auto endBlock = [&](std::size_t length) {
            require(words.mAt - std::exchange(blockStart, words.mAt) == length, "a block's length is wrong");
        };
        Contour vertices;
        while (vertices.size() < vertexCount) {
            vertices.push_back({ words.Real(), words.Real(), words.Real() });
        }
        endBlock(vertexBytes);
        std::size_t corners = 0;
        for (std::uint32_t i = 0; i < polygonCount; ++i) {
            corners += CheckPolPolygon(words, vertices, require);
        }
        endBlock(polygonBytes);
        for (std::size_t i = 0; flag == 3 && i < 2 * corners; ++i) {
            require(std::abs(words.Real() - 0.5) < 0.50001, "a texture coordinate is outside 0 to 1");
        }
        words.mAt += (std::array<std::size_t, 4>{ 0, 3, 4, 0 }.at(flag) * vertexCount + 3) / 4 * 4;
        endBlock(attributeBytes);
        for (std::uint32_t i = 0; i < groupCount; ++i) {
            CheckPolGroup(words, polygonCount, require);
        }
        endBlock(groupBytes);
        require(words.mAt == file.size(), "the file's length is wrong");
    });
}

} // namespace Assimp::Legacy::Test
