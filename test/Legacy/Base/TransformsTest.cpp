// SPDX-License-Identifier: BSD-3-Clause

#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

TEST(Pose, ScalesBeforeItRotates) {
    const Matrix matrix = Pose{ { 10, 0, 0 }, Rotation(Vector(0, 0, 1), AI_MATH_HALF_PI), { 2, 3, 4 } }.ToMatrix();
    EXPECT_THAT(matrix * Vector(1, 1, 1), Near(7, 2, 4));
    EXPECT_THAT(Inverse(matrix).value() * Vector(7, 2, 4), Near(1, 1, 1));
}

TEST(Pose, IsFoundForMirroredAndFlattenedMatrices) {
    Random random(4);
    for (const Vector &scale : { Vector(1, 2, 3), Vector(-1, 2, 3), Vector(1, -5, 1), Vector(0, 2, 3), Vector(0, 0, 3),
                 Vector(0, 0, 0) }) {
        const Matrix matrix = Pose{ { 1, 2, 3 }, random.Turn(), scale }.ToMatrix();
        const Pose pose = Pose::Of(matrix);
        EXPECT_NEAR(Dot(pose.mRotation, pose.mRotation), 1, 1e-6);
        EXPECT_THAT(pose.ToMatrix() * Vector(3, 5, 7), IsNear(matrix * Vector(3, 5, 7), 1e-4));
    }
    const Matrix shear = FromColumns({ 1, 0, 0 }, { 1, 1, 0 }, { 0, 0, 1 });
    EXPECT_FALSE(Pose::Of(shear).Matches(shear));
}

TEST(Rotation, BlendsTheShortWay) {
    const Rotation quarter(Vector(0, 0, 1), AI_MATH_HALF_PI);
    const Rotation half = Slerp({}, Rotation(-quarter.w, -quarter.x, -quarter.y, -quarter.z), 0.5);
    EXPECT_THAT((Pose{ {}, half }.ToMatrix() * Vector(1, 0, 0)), Near(std::sqrt(0.5), std::sqrt(0.5), 0));
}

} // namespace
} // namespace Assimp::Legacy::Test
