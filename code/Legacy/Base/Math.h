// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Numbers and vectors in double precision, whatever precision Assimp was built with.
#pragma once

#include <assimp/types.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>

namespace Assimp::Legacy {

using Vector = aiVector3t<double>;

/// `value` as a narrower real; infinite if it is too large.
template <class Real = ai_real>
Real Narrow(double value) {
    constexpr Real kInfinity = std::numeric_limits<Real>::infinity();
    if (std::abs(value) > std::numeric_limits<Real>::max()) {
        return value < 0 ? -kInfinity : kInfinity;
    }
    return static_cast<Real>(value);
}

inline Vector Widen(const aiVector3D &v) {
    return { v.x, v.y, v.z };
}

inline Vector Widen(const aiColor3D &color) {
    return { color.r, color.g, color.b };
}

inline aiVector3D Narrow(const Vector &v) {
    return { Narrow(v.x), Narrow(v.y), Narrow(v.z) };
}

template <class Real>
bool IsFinite(const aiVector3t<Real> &v) {
    return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z);
}

/// The nearest value from 0 to 1; 0 for what is not a number.
inline ai_real UnitInterval(ai_real value) {
    return value > 0 ? (value < 1 ? value : 1) : 0;
}

/// `value` for a binary file: 0 if a float cannot hold it, and never a negative zero.
inline float ToFloat(double value) {
    return std::abs(value) <= std::numeric_limits<float>::max() ? static_cast<float>(value) + 0 : 0;
}

/// The first `Count` of `numbers`, each by ToFloat(), with 0 for those that it lacks.
template <std::size_t Count, class Numbers>
std::array<float, Count> ToFloats(const Numbers &numbers) {
    std::array<float, Count> floats{};
    std::transform(numbers.data(), numbers.data() + std::min(Count, numbers.size()), floats.begin(), ToFloat);
    return floats;
}

template <class Real>
std::array<float, 3> ToFloats(const aiVector3t<Real> &v) {
    return { ToFloat(v.x), ToFloat(v.y), ToFloat(v.z) };
}

/// A channel from 0 to 1 as one from 0 to 255.
inline std::uint8_t ToByte(double value) {
    return static_cast<std::uint8_t>(std::lround(255 * UnitInterval(Narrow(value))));
}

/// A colour has ai_reals before Assimp 5.4.3, and floats from then on.
inline aiColor4D MakeColor(double red, double green, double blue, double alpha) {
    const auto channel = Narrow<decltype(aiColor4D::r)>;
    return { channel(red), channel(green), channel(blue), channel(alpha) };
}

/// Takes a point between a left-handed and a right-handed space. It makes no negative zero.
inline aiVector3D NegateZ(const aiVector3D &v) {
    return { v.x, v.y, 0 - v.z };
}

/// Whether a squared length is 1 as nearly as six decimals can say. What is that near is left alone,
/// so that a second trip through a file changes nothing.
inline bool IsUnit(double squaredLength) {
    return std::abs(squaredLength - 1) <= 4e-6;
}

/// `v` at unit length; nothing if it has no direction.
inline std::optional<Vector> Unit(const Vector &v) {
    const double squaredLength = v.SquareLength();
    if (IsUnit(squaredLength)) {
        return v;
    }
    return squaredLength > 0 && std::isfinite(squaredLength) ? std::optional(v * (1 / std::sqrt(squaredLength))) :
                                                               std::nullopt;
}

} // namespace Assimp::Legacy
