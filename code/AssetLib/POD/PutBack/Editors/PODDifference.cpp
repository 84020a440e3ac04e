// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Editors/PODDifference.h"

#include <algorithm>
#include <array>

namespace Assimp::Legacy::POD::PutBack {
namespace {

Rotation Conjugate(const Rotation &q) {
    return { q.w, -q.x, -q.y, -q.z };
}

} // namespace

Difference Difference::Between(const Pose &old, const Pose &edited) {
    return { edited.mPosition - old.mPosition, Conjugate(old.mRotation) * edited.mRotation,
        edited.mScale - old.mScale };
}

Pose Difference::AppliedTo(const Pose &old) const {
    return { old.mPosition + mPosition, old.mRotation * mRotation, old.mScale + mScale };
}

bool IsSamePosition(const Vector &a, const Vector &b, double slack) {
    return (a - b).Length() <= slack;
}

bool IsSameRotation(const Rotation &a, const Rotation &b) {
    const Rotation turn = Conjugate(a) * b;
    return 2 * Vector(turn.x, turn.y, turn.z).Length() <= kRadiansOfRounding;
}

bool IsSameScale(const Vector &a, const Vector &b) {
    return (a - b).Length() <= kShareOfRounding * a.Length();
}

bool HaveSameAxes(const Matrix &a, const Matrix &b) {
    const std::array axes{ Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1) };
    return std::all_of(axes.begin(), axes.end(), [&](const Vector &axis) {
        const Vector image = TransformDirection(a, axis);
        return (image - TransformDirection(b, axis)).Length() <= kRadiansOfRounding * image.Length() + 1e-7;
    });
}

Pose PoseLike(const Matrix &matrix, const Pose &like) {
    const auto sign = [](double value) { return value < 0 ? -1.0 : 1.0; };
    const Vector signs(sign(like.mScale.x), sign(like.mScale.y), sign(like.mScale.z));
    Pose pose = Pose::Of(matrix * Scaling(signs));
    pose.mScale = pose.mScale.SymMul(signs);
    return pose;
}

} // namespace Assimp::Legacy::POD::PutBack
