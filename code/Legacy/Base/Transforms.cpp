// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Transforms.h"

#include <algorithm>
#include <array>

namespace Assimp::Legacy {
namespace {

std::array<Vector, 3> AxesOf(const Matrix &m) {
    return { Vector(m.a1, m.b1, m.c1), Vector(m.a2, m.b2, m.c2), Vector(m.a3, m.b3, m.c3) };
}

double Volume(const std::array<Vector, 3> &axes) {
    return axes[0] * (axes[1] ^ axes[2]);
}

} // namespace

Matrix Widen(const aiMatrix4x4 &m) {
    return { m.a1, m.a2, m.a3, m.a4, m.b1, m.b2, m.b3, m.b4, m.c1, m.c2, m.c3, m.c4, 0, 0, 0, 1 };
}

aiMatrix4x4 Narrow(const Matrix &m) {
    return { Narrow(m.a1), Narrow(m.a2), Narrow(m.a3), Narrow(m.a4), Narrow(m.b1), Narrow(m.b2), Narrow(m.b3),
        Narrow(m.b4), Narrow(m.c1), Narrow(m.c2), Narrow(m.c3), Narrow(m.c4), 0, 0, 0, 1 };
}

bool IsFinite(const aiMatrix4x4 &matrix) {
    const Matrix wide = Widen(matrix);
    const std::array<Vector, 3> axes = AxesOf(wide);
    return IsFinite(axes[0]) && IsFinite(axes[1]) && IsFinite(axes[2]) && IsFinite(OriginOf(wide));
}

Rotation Unit(const Rotation &q) {
    const double squaredLength = Dot(q, q);
    if (std::abs(squaredLength - 1) <= 4e-7) {
        return q;
    }
    const double length = std::sqrt(squaredLength);
    return length > 0 && std::isfinite(length) ? Rotation(q.w / length, q.x / length, q.y / length, q.z / length) :
                                                 Rotation();
}

Matrix FromColumns(const Vector &x, const Vector &y, const Vector &z, const Vector &origin) {
    return { x.x, y.x, z.x, origin.x, x.y, y.y, z.y, origin.y, x.z, y.z, z.z, origin.z, 0, 0, 0, 1 };
}

bool Mirrors(const Matrix &matrix) {
    return Volume(AxesOf(matrix)) < 0;
}

std::optional<Matrix> Inverse(const Matrix &matrix) {
    const std::array<Vector, 3> axes = AxesOf(matrix);
    const double volume = Volume(axes);
    if (!(std::abs(volume) > 1e-9 * axes[0].Length() * axes[1].Length() * axes[2].Length())) {
        return std::nullopt;
    }
    const double scale = 1 / volume;
    Matrix inverse = FromColumns((axes[1] ^ axes[2]) * scale, (axes[2] ^ axes[0]) * scale, (axes[0] ^ axes[1]) * scale);
    inverse.Transpose();
    const Vector origin = -TransformDirection(inverse, OriginOf(matrix));
    inverse.a4 = origin.x;
    inverse.b4 = origin.y;
    inverse.c4 = origin.z;
    return IsFinite(Narrow(inverse)) ? std::optional(inverse) : std::nullopt;
}

Matrix NormalMatrix(const Matrix &matrix) {
    const std::array<Vector, 3> axes = AxesOf(matrix);
    const double side = std::cbrt(Volume(axes));
    const double scale = side == 0 ? 1 : 1 / (side * std::abs(side));
    return FromColumns((axes[1] ^ axes[2]) * scale, (axes[2] ^ axes[0]) * scale, (axes[0] ^ axes[1]) * scale);
}

Vector Perpendicular(const Vector &axis, const Vector &hint) {
    Vector rest = hint - axis * (hint * axis);
    if (!(rest.SquareLength() > 1e-10 * hint.SquareLength())) {
        rest = axis ^ (std::abs(axis.x) < 0.5 ? Vector(1, 0, 0) : Vector(0, 1, 0));
    }
    return Unit(rest).value_or(Vector(1, 0, 0));
}

Rotation Slerp(const Rotation &from, const Rotation &to, double share) {
    const double cosine = Dot(from, to);
    double early = 1 - share;
    double late = share;
    if (std::abs(cosine) < 1 - 1e-9) {
        const double angle = std::acos(std::abs(cosine));
        early = std::sin(early * angle) / std::sin(angle);
        late = std::sin(late * angle) / std::sin(angle);
    }
    late = cosine < 0 ? -late : late;
    return Unit(Rotation(early * from.w + late * to.w, early * from.x + late * to.x, early * from.y + late * to.y,
            early * from.z + late * to.z));
}

Pose Pose::Of(const Matrix &matrix) {
    const std::array<Vector, 3> axes = AxesOf(matrix);
    // The longest axis is the most exact, and the shortest follows from the other two.
    std::array<std::size_t, 3> order{ 0, 1, 2 };
    std::stable_sort(order.begin(), order.end(),
            [&](std::size_t a, std::size_t b) { return axes[a].SquareLength() > axes[b].SquareLength(); });
    std::array<Vector, 3> turned{ Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1) };
    turned[order[0]] = Unit(axes[order[0]]).value_or(turned[order[0]]).Normalize();
    turned[order[1]] = Perpendicular(turned[order[0]], Unit(axes[order[1]]).value_or(turned[order[1]])).Normalize();
    turned[order[2]] = turned[(order[2] + 1) % 3] ^ turned[(order[2] + 2) % 3];
    if (Volume(axes) < 0) {
        // All three scales take the sign. Were it given to one, which one could change from frame to frame.
        turned[order[0]] = -turned[order[0]];
        turned[order[1]] = -turned[order[1]];
    }
    const Rotation rotation(aiMatrix3x3t<double>(FromColumns(turned[0], turned[1], turned[2])));
    return { OriginOf(matrix), Unit(rotation), { axes[0] * turned[0], axes[1] * turned[1], axes[2] * turned[2] } };
}

Matrix Pose::ToMatrix() const {
    const std::array<Vector, 3> axes = AxesOf(Matrix(mRotation.GetMatrix()));
    return FromColumns(axes[0] * mScale.x, axes[1] * mScale.y, axes[2] * mScale.z, mPosition);
}

bool Pose::Matches(const Matrix &matrix) const {
    const std::array<Vector, 3> mine = AxesOf(ToMatrix());
    const std::array<Vector, 3> theirs = AxesOf(matrix);
    return std::equal(mine.begin(), mine.end(), theirs.begin(),
            [](const Vector &a, const Vector &b) { return (a - b).Length() <= 2e-5 * b.Length(); });
}

} // namespace Assimp::Legacy
