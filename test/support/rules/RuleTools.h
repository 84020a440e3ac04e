// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The little parsing and geometry that the checkers of FlatRules.h share.
#pragma once

#include "support/rules/FlatRules.h"

#include <assimp/types.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <sstream>
#include <stdexcept>

namespace Assimp::Legacy::Test::RuleTools {

using Place = aiVector3t<double>;
using Contour = std::vector<Place>;
using Numbers = std::vector<double>;

inline constexpr const char *kUnreadable = "the file is cut short, or an index is out of range";

/// Collects what `check` finds. A checker indexes with at(), so what is missing ends the check.
template <class Check>
BrokenRules Collect(Check check) {
    BrokenRules broken;
    try {
        check([&](bool holds, const char *otherwise) {
            if (!holds) {
                broken.insert(otherwise);
            }
        });
    } catch (const std::logic_error &) {
        broken.insert(kUnreadable);
    }
    return broken;
}

inline std::vector<std::string> LinesOf(const std::string &file) {
    std::vector<std::string> lines;
    std::istringstream stream(file);
    for (std::string line; std::getline(stream, line);) {
        lines.push_back(line);
    }
    return lines;
}

/// The numbers after the first `skipped` words.
inline Numbers NumbersOf(const std::string &line, int skipped = 0) {
    std::istringstream stream(line);
    stream.imbue(std::locale::classic());
    for (std::string word; skipped > 0; --skipped) {
        stream >> word;
    }
    Numbers numbers;
    for (double number = 0; stream >> number;) {
        numbers.push_back(number);
    }
    return numbers;
}

inline std::size_t AsIndex(double number) {
    return number >= 0 ? static_cast<std::size_t>(number) : SIZE_MAX;
}

inline Place PlaceIn(const Numbers &numbers, std::size_t first = 0) {
    return { numbers.at(first), numbers.at(first + 1), numbers.at(first + 2) };
}

inline bool IsShare(double value) {
    return value >= 0 && value <= 1;
}

inline bool IsAscii(const std::string &text) {
    return std::all_of(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

inline Place NewellNormal(const Contour &contour) {
    Place normal;
    for (std::size_t i = 0; i < contour.size(); ++i) {
        normal += (contour[i] - contour[0]) ^ (contour[(i + 1) % contour.size()] - contour[0]);
    }
    return normal;
}

/// Positive if `c` is left of the line from `a` to `b`, looking down the axis nearest to `normal`.
inline double Turn(const Place &a, const Place &b, const Place &c, const Place &normal) {
    unsigned axis = std::abs(normal.y) > std::abs(normal.x) ? 1 : 0;
    axis = std::abs(normal.z) > std::abs(normal[axis]) ? 2 : axis;
    return ((b - a) ^ (c - a))[axis] * (normal[axis] < 0 ? -1 : 1);
}

} // namespace Assimp::Legacy::Test::RuleTools
