// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxEuler.h"

#include <algorithm>

namespace Assimp::Legacy::Output::Fbx {
namespace {

constexpr double kRadiansPerDegree = AI_MATH_PI / 180;

/// `angles`, each changed by whole turns to lie nearest to its own in `before`.
Vector Unwound(const Vector &angles, const Vector &before) {
    const auto nearest = [](double angle, double old) { return angle - 360 * std::round((angle - old) / 360); };
    return { nearest(angles.x, before.x), nearest(angles.y, before.y), nearest(angles.z, before.z) };
}

double DegreesBetween(const Vector &a, const Vector &b) {
    return std::abs(a.x - b.x) + std::abs(a.y - b.y) + std::abs(a.z - b.z);
}

/// Whether blending the angles stays close to the straight way from one rotation to the other.
bool BlendsStraight(const Vector &fromAngles, const Rotation &from, const Vector &toAngles, const Rotation &to) {
    constexpr double kMostDegreesOff = 0.2;
    constexpr double kMostDegreesInAStep = 120; // three.js loses the key at the end of a step of 180.
    const double leastCosine = std::cos(kMostDegreesOff * kRadiansPerDegree / 2);
    const auto isClose = [&](double share) {
        const Rotation blended = RotationOf(fromAngles + (toAngles - fromAngles) * share);
        const Rotation straight = Slerp(from, to, share);
        return std::abs(Dot(blended, straight)) >= leastCosine * std::sqrt(Dot(straight, straight));
    };
    return DegreesBetween(fromAngles, toAngles) <= kMostDegreesInAStep && isClose(0.25) && isClose(0.5) &&
           isClose(0.75);
}

void ExtendByHalves(std::vector<AngleKey> &curve, double seconds, const Rotation &rotation, unsigned halvingsLeft) {
    const AngleKey last = curve.back();
    const Rotation from = RotationOf(last.mAngles);
    const Vector angles = AnglesOf(rotation, last.mAngles);
    if (halvingsLeft == 0 || BlendsStraight(last.mAngles, from, angles, rotation)) {
        curve.push_back({ seconds, angles });
        return;
    }
    ExtendByHalves(curve, (last.mSeconds + seconds) / 2, Slerp(from, rotation, 0.5), halvingsLeft - 1);
    ExtendByHalves(curve, seconds, rotation, halvingsLeft - 1);
}

} // namespace

Vector AnglesOf(const Rotation &rotation, const Vector &before) {
    constexpr double kLockedCosine = 1e-5;
    const aiMatrix3x3t<double> m = Rotation(rotation).Normalize().GetMatrix();
    const double cosineOfY = std::hypot(m.a1, m.b1);
    // At gimbal lock X and Z turn about one axis. X then stays as it was, and Z always makes up the rest.
    const double x = cosineOfY > kLockedCosine ? std::atan2(m.c2, m.c3) : before.x * kRadiansPerDegree;
    const double y = std::atan2(-m.c1, cosineOfY);
    const double z = std::atan2(std::sin(x) * m.a3 - std::cos(x) * m.a2, std::cos(x) * m.b2 - std::sin(x) * m.b3);
    const Vector plain = Unwound(Vector(x, y, z) / kRadiansPerDegree, before);
    const Vector flipped = Unwound({ plain.x + 180, 180 - plain.y, plain.z + 180 }, before);
    return DegreesBetween(plain, before) <= DegreesBetween(flipped, before) ? plain : flipped;
}

Rotation RotationOf(const Vector &angles) {
    const Vector radians = angles * kRadiansPerDegree;
    return Rotation({ 0, 0, 1 }, radians.z) * Rotation({ 0, 1, 0 }, radians.y) * Rotation({ 1, 0, 0 }, radians.x);
}

void ExtendCurve(std::vector<AngleKey> &curve, double seconds, const Rotation &rotation) {
    constexpr unsigned kMostHalvings = 10;
    ExtendByHalves(curve, seconds, rotation, kMostHalvings);
}

} // namespace Assimp::Legacy::Output::Fbx
