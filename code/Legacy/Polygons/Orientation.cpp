// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Polygons/Orientation.h"

#include <array>

namespace Assimp::Legacy {
namespace {

/// A sum kept as terms that do not overlap, smallest first, so that the last has the sign of the whole.
class ExactSum {
public:
    void AddProduct(double a, double b) {
        const double product = std::fma(a, b, 0); // Not a * b, which a compiler may fuse into the sums that follow.
        Add(std::fma(a, b, -product));
        Add(product);
    }

    int Sign() const { return mCount == 0 ? 0 : (mTerms[mCount - 1] > 0 ? 1 : -1); }

private:
    void Add(double value) {
        std::size_t kept = 0;
        for (std::size_t i = 0; i < mCount; ++i) {
            const double sum = value + mTerms[i];
            const double share = sum - value;
            const double lost = (value - (sum - share)) + (mTerms[i] - share);
            if (lost != 0) {
                mTerms[kept++] = lost;
            }
            value = sum;
        }
        if (value != 0) {
            mTerms[kept++] = value;
        }
        mCount = kept;
    }

    std::array<double, 12> mTerms{};
    std::size_t mCount = 0;
};

} // namespace

int ExactOrientation(const Point &a, const Point &b, const Point &c) {
    ExactSum area;
    area.AddProduct(a.mX, b.mY);
    area.AddProduct(-a.mY, b.mX);
    area.AddProduct(b.mX, c.mY);
    area.AddProduct(-b.mY, c.mX);
    area.AddProduct(c.mX, a.mY);
    area.AddProduct(-c.mY, a.mX);
    return area.Sign();
}

} // namespace Assimp::Legacy
