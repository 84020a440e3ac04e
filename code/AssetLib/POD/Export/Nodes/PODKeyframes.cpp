// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Nodes/PODKeyframes.h"

#include "Legacy/Base/Limits.h"

namespace Assimp::Legacy::POD {
namespace {

void AppendValues(Channel &channel, std::initializer_list<double> values) {
    for (const double value : values) {
        channel.mValues.push_back(Narrow<float>(value));
        if (!std::isfinite(channel.mValues.back())) {
            Fail("a transform or an animation key is not finite");
        }
    }
}

void AppendMatrix(Node &node, const Matrix &m) {
    AppendValues(node.mChannels[kMatrix],
            { m.a1, m.b1, m.c1, 0, m.a2, m.b2, m.c2, 0, m.a3, m.b3, m.c3, 0, m.a4, m.b4, m.c4, 1 });
}

void ClearKeys(Node &node) {
    for (Channel &channel : node.mChannels) {
        channel.mValues.clear();
    }
}

bool HaveSameKeys(const Node &a, const Node &b) {
    return std::equal(a.mChannels.begin(), a.mChannels.end(), b.mChannels.begin(),
            [](const Channel &x, const Channel &y) { return x.mValues == y.mValues; });
}

} // namespace

Transform Transform::Of(const Matrix &matrix) {
    const Pose pose = Pose::Of(matrix);
    return { matrix, pose.Matches(matrix) && IsFinite(Narrow(pose.mScale)) ? std::optional(pose) : std::nullopt };
}

bool AreAlike(const Matrix &a, const Matrix &b) {
    constexpr double kRounding = 2e-6;
    for (unsigned column = 0; column < 4; ++column) {
        const Vector first(a[0][column], a[1][column], a[2][column]);
        const Vector second(b[0][column], b[1][column], b[2][column]);
        if (!((first - second).Length() <= kRounding * first.Length())) {
            return false;
        }
    }
    return true;
}

void SetStill(Node &node, const Transform &transform, bool plainRotations) {
    ClearKeys(node);
    if (transform.mPose) {
        AppendPose(node, *transform.mPose, plainRotations);
    } else {
        AppendMatrix(node, transform.mMatrix);
    }
}

void AppendPose(Node &node, const Pose &pose, bool plainRotations) {
    const double axisSign = plainRotations ? 1 : -1;
    Rotation stored(
            pose.mRotation.w, axisSign * pose.mRotation.x, axisSign * pose.mRotation.y, axisSign * pose.mRotation.z);
    if (const std::vector<float> &keys = node.mChannels[kRotation].mValues; !keys.empty()) {
        const float *const before = &keys[keys.size() - 4];
        if (Dot(Rotation(before[3], before[0], before[1], before[2]), stored) < 0) {
            stored = Rotation(-stored.w, -stored.x, -stored.y, -stored.z);
        }
    }
    AppendValues(node.mChannels[kPosition], { pose.mPosition.x, pose.mPosition.y, pose.mPosition.z });
    AppendValues(node.mChannels[kRotation], { stored.x, stored.y, stored.z, stored.w });
    AppendValues(node.mChannels[kScale], { pose.mScale.x, pose.mScale.y, pose.mScale.z });
}

void StartWithMatrix(Node &node, const Matrix &first, std::size_t frameCount, bool plainRotations) {
    Document reading;
    reading.mPlainRotations = plainRotations;
    const Node posed = node;
    SetStill(node, { first, std::nullopt }, plainRotations);
    for (std::size_t frame = 1; frame < frameCount; ++frame) {
        AppendMatrix(node, LocalMatrix(reading, posed, frame));
    }
}

void DropRepeatedKeys(Node &node) {
    for (Channel &channel : node.mChannels) {
        std::vector<float> &values = channel.mValues;
        const auto width = static_cast<std::ptrdiff_t>(channel.mWidth);
        if (channel.IsAnimated() && std::equal(values.begin() + width, values.end(), values.begin())) {
            values.resize(channel.mWidth);
            values.shrink_to_fit();
        }
    }
}

void InsertBindFrame(Document &document, const std::vector<Transform> &transforms) {
    std::uint64_t keys = 0;
    for (std::size_t i = 0; i < transforms.size(); ++i) {
        Node &node = document.mNodes[i];
        const Node clip = node;
        SetStill(node, transforms[i], document.mPlainRotations);
        if (HaveSameKeys(node, clip)) {
            continue;
        }
        kAnimationLimit.Check(keys += document.mFrameCount + 1);
        const bool asPoses =
                transforms[i].mPose && (clip.IsAnimated() || Transform::Of(LocalMatrix(document, clip, 0)).mPose);
        if (!asPoses) {
            SetStill(node, { transforms[i].mMatrix, std::nullopt }, document.mPlainRotations);
        }
        for (std::size_t frame = 0; frame < document.mFrameCount; ++frame) {
            if (asPoses) {
                AppendPose(node, LocalPose(document, clip, frame), document.mPlainRotations);
            } else {
                AppendMatrix(node, LocalMatrix(document, clip, frame));
            }
        }
        DropRepeatedKeys(node);
    }
    ++document.mFrameCount;
    document.mHasBindFrame = true;
}

} // namespace Assimp::Legacy::POD
