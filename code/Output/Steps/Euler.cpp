// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Steps/Euler.h"

namespace Assimp::Legacy::Output {
namespace {

bool SurvivesEuler(const aiMatrix4x4 &matrix, const Rotation &rotation) {
    constexpr double kLeastCosine = 1 - 1e-7;
    aiVector3D scale;
    aiVector3D angles;
    aiVector3D position;
    matrix.Decompose(scale, angles, position);
    const Rotation rebuilt =
            Rotation({ 0, 0, 1 }, angles.z) * Rotation({ 0, 1, 0 }, angles.y) * Rotation({ 1, 0, 0 }, angles.x);
    return std::abs(Dot(rebuilt, rotation)) >= kLeastCosine * std::sqrt(Dot(rotation, rotation));
}

} // namespace

void AvoidGimbalLock(Draft &draft, Context & /*context*/) {
    constexpr double kNudgeRadians = 1e-3;
    for (DraftNode &node : draft.mNodes) {
        Pose pose = Pose::Of(node.mLocal);
        if (!SurvivesEuler(Narrow(node.mLocal), pose.mRotation)) {
            pose.mRotation = pose.mRotation * Rotation({ 0, 1, 0 }, kNudgeRadians);
            node.mLocal = pose.ToMatrix();
        }
    }
}

} // namespace Assimp::Legacy::Output
