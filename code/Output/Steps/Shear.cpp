// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Shear.h"

#include <array>
#include <utility>

namespace Assimp::Legacy::Output {

// One-sided Jacobi: turn pairs of the axes, on the right, until all three are at right angles.
SplitMatrix SplitShear(const Matrix &matrix) {
    constexpr unsigned kSweeps = 12;
    constexpr std::array<std::pair<unsigned, unsigned>, 3> kPairs{ { { 0, 1 }, { 0, 2 }, { 1, 2 } } };
    SplitMatrix split{ matrix, Matrix() };
    const auto axis = [&](unsigned column) {
        return Vector(split.mOuter[0][column], split.mOuter[1][column], split.mOuter[2][column]);
    };
    for (unsigned sweep = 0; sweep < kSweeps; ++sweep) {
        for (const auto &[first, second] : kPairs) {
            const double overlap = axis(first) * axis(second);
            if (overlap == 0) {
                continue;
            }
            const double angle =
                    std::atan(2 * overlap / (axis(first).SquareLength() - axis(second).SquareLength())) / 2;
            Matrix turn;
            turn[first][first] = turn[second][second] = std::cos(angle);
            turn[second][first] = std::sin(angle);
            turn[first][second] = -std::sin(angle);
            split.mOuter *= turn;
            split.mInner = turn.Transpose() * split.mInner;
        }
    }
    return split;
}

} // namespace Assimp::Legacy::Output
