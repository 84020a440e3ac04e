// SPDX-License-Identifier: BSD-3-Clause

#include "support/HeroSample.h"

#include "Legacy/Polygons/Normals.h"

#include <algorithm>
#include <functional>
#include <map>

namespace Assimp::Legacy::Test {
namespace {

enum HeroJoint { kHips, kChest, kHead, kArm, kForearm, kThigh, kShin, kGrip = 11 };
enum class Stripe { Shirt, Trousers, Skin, Boots, Head };

/// From a joint on the left to its twin on the right.
constexpr int kToTheRight = 4;
constexpr unsigned kHeroFps = 30;

struct Joint {
    const char *mName;
    int mParent;
    Vector mPlace; ///< In the world.
};

const std::array<Joint, 12> kJoints{ {
        { "hips", -1, { 0, 0.75, 0 } },
        { "chest", kHips, { 0, 0.9, 0 } },
        { "head", kChest, { 0, 1.25, 0 } },
        { "arm_left", kChest, { 0.26, 1.18, 0 } },
        { "forearm_left", kArm, { 0.26, 0.95, 0 } },
        { "thigh_left", kHips, { 0.11, 0.72, 0 } },
        { "shin_left", kThigh, { 0.11, 0.4, 0 } },
        { "arm_right", kChest, { -0.26, 1.18, 0 } },
        { "forearm_right", kArm + kToTheRight, { -0.26, 0.95, 0 } },
        { "thigh_right", kHips, { -0.11, 0.72, 0 } },
        { "shin_right", kThigh + kToTheRight, { -0.11, 0.4, 0 } },
        { "grip", kForearm + kToTheRight, { -0.26, 0.7, 0 } },
} };

/// A rounded shape that bends, at the height of its second joint, from following one joint to following the other.
struct Limb {
    Vector mCentre;
    Vector mRadii;
    Stripe mStripe;
    int mJoint;
    int mOtherJoint;
};

class HeroSkin {
public:
    void Add(const Limb &limb) {
        const unsigned sides = limb.mStripe == Stripe::Head ? 16 : 8;
        const unsigned rings = limb.mJoint != limb.mOtherJoint || limb.mStripe == Stripe::Head ? 9 : 5;
        const auto first = static_cast<unsigned>(mPositions.size());
        for (unsigned i = 0; i < (rings + 1) * (sides + 1); ++i) {
            const unsigned ring = i / (sides + 1);
            const unsigned side = i % (sides + 1);
            AddVertex(limb, static_cast<double>(side) / sides, static_cast<double>(ring) / rings);
            const unsigned here = first + i;
            if (side > 0 && ring > 1) {
                mFaces.push_back({ here - sides - 2, here - sides - 1, here });
            }
            if (side > 0 && ring > 0 && ring < rings) {
                mFaces.push_back({ here - sides - 2, here, here - 1 });
            }
        }
    }

    std::unique_ptr<aiMesh> Finish() const {
        std::unique_ptr<aiMesh> mesh = MeshOf(mPositions, mFaces);
        SetArray(mesh->mNormals, mNormals);
        SetUvs(*mesh, mUvs);
        for (const auto &[joint, weights] : mWeights) {
            AddBone(*mesh, kJoints[joint].mName, Pose{ -kJoints[joint].mPlace, {} }.ToMatrix(), weights);
        }
        return mesh;
    }

private:
    /// `round` starts at the back, and `up` at the bottom. Both end at 1.
    void AddVertex(const Limb &limb, double round, double up) {
        constexpr double kBendLength = 0.16;
        const bool bends = limb.mJoint != limb.mOtherJoint;
        const double girth = std::sin(AI_MATH_PI * up);
        const double width = bends ? std::sqrt(std::max(girth, 0.0)) : girth;
        const Vector out(-std::sin(AI_MATH_TWO_PI * round), 0, -std::cos(AI_MATH_TWO_PI * round));
        const Vector height(0, -std::cos(AI_MATH_PI * up), 0);
        const Vector place = limb.mCentre + (out * width + height).SymMul(limb.mRadii);
        const auto vertex = static_cast<unsigned>(mPositions.size());
        mPositions.push_back(Narrow(place));
        const Vector slope(out.x * girth / limb.mRadii.x, height.y / limb.mRadii.y, out.z * girth / limb.mRadii.z);
        mNormals.push_back(Narrow(Unit(slope).value_or(kAnyNormal)));
        const Vector inStripe((static_cast<int>(limb.mStripe) + 0.5) / 4, 0.25, 0);
        mUvs.push_back(Narrow(limb.mStripe == Stripe::Head ? Vector(round, 0.52 + 0.46 * up, 0) : inStripe));

        const double bend = kJoints[limb.mOtherJoint].mPlace.y;
        const double past = (place.y - bend) * (bend > kJoints[limb.mJoint].mPlace.y ? 1 : -1);
        const double share = bends ? std::clamp(0.5 + past / kBendLength, 0.0, 1.0) : 0;
        for (const auto &[joint, weight] : { std::pair(limb.mJoint, 1 - share), std::pair(limb.mOtherJoint, share) }) {
            if (weight > 0) {
                mWeights[joint].emplace_back(vertex, static_cast<float>(weight));
            }
        }
    }

    std::vector<aiVector3D> mPositions;
    std::vector<aiVector3D> mNormals;
    std::vector<aiVector3D> mUvs;
    Faces mFaces;
    std::map<int, std::vector<aiVertexWeight>> mWeights;
};

std::unique_ptr<aiMesh> HeroMesh() {
    HeroSkin skin;
    skin.Add({ { 0, 0.97, 0 }, { 0.21, 0.31, 0.15 }, Stripe::Shirt, kHips, kChest });
    skin.Add({ { 0, 1.48, 0.01 }, { 0.24, 0.23, 0.23 }, Stripe::Head, kHead, kHead });
    for (const int side : { 0, kToTheRight }) {
        const double x = side == 0 ? 1 : -1;
        skin.Add({ { 0.26 * x, 1, 0 }, { 0.065, 0.25, 0.065 }, Stripe::Shirt, kArm + side, kForearm + side });
        skin.Add({ { 0.26 * x, 0.72, 0 }, { 0.07, 0.07, 0.07 }, Stripe::Skin, kForearm + side, kForearm + side });
        skin.Add({ { 0.11 * x, 0.44, 0 }, { 0.09, 0.38, 0.09 }, Stripe::Trousers, kThigh + side, kShin + side });
        skin.Add({ { 0.11 * x, 0.07, 0.05 }, { 0.09, 0.07, 0.15 }, Stripe::Boots, kShin + side, kShin + side });
    }
    return skin.Finish();
}

struct Stance {
    double mLift = 0;
    std::array<double, kJoints.size()> mBends{}; ///< About X, in radians. A limb that hangs down swings back.
};

/// `stanceAt` gets a time from 0 to 1. Without frames, the nodes are at rest.
void AddJoints(SceneBuilder &scene, unsigned frames, const std::function<Stance(double)> &stanceAt) {
    std::vector<PendingNode *> nodes;
    for (const Joint &joint : kJoints) {
        PendingNode &node = scene.AddNode(joint.mName);
        const bool isRoot = joint.mParent < 0;
        const Vector offset = isRoot ? joint.mPlace : joint.mPlace - kJoints[joint.mParent].mPlace;
        node.mParent = isRoot ? &scene.Root() : nodes[joint.mParent];
        node.mTransform = Narrow(Pose{ offset, {} }.ToMatrix());
        std::vector<Pose> poses;
        for (unsigned frame = 0; frame < frames; ++frame) {
            const Stance stance = stanceAt(frame / (frames - 1.0));
            poses.push_back({ offset + Vector(0, isRoot ? stance.mLift : 0, 0),
                    Rotation(Vector(1, 0, 0), stance.mBends[nodes.size()]) });
        }
        if (!poses.empty()) {
            Animate(scene, node, poses);
        }
        nodes.push_back(&node);
    }
}

Scene HeroClip(unsigned frames, const std::function<Stance(double)> &stanceAt) {
    SceneBuilder scene(kHandMade);
    scene.SetTiming(frames - 1, kHeroFps);
    scene.AddNode("body");
    AddJoints(scene, frames, stanceAt);
    return Finish(scene);
}

} // namespace

Scene Hero() {
    SceneBuilder scene(kHandMade);
    std::unique_ptr<aiMaterial> paint = Paint(kWhite, "hero");
    SetText(*paint, { AI_MATKEY_TEXTURE_DIFFUSE(0) }, "hero.pvr");
    std::unique_ptr<aiMesh> mesh = HeroMesh();
    mesh->mMaterialIndex = scene.AddMaterial(std::move(paint));
    scene.AddNode("body").mMeshes = { scene.AddMesh(std::move(mesh)) };
    AddJoints(scene, 0, nullptr);
    return Finish(scene);
}

Scene HeroRunning() {
    return HeroClip(23, [](double time) {
        Stance stance{ 0.03 - 0.04 * std::cos(2 * AI_MATH_TWO_PI * time), { 0.1, 0.12, -0.15 } };
        for (const int side : { 0, kToTheRight }) {
            const double phase = AI_MATH_TWO_PI * time + (side == 0 ? 0 : AI_MATH_PI);
            stance.mBends[kThigh + side] = -0.35 - 0.8 * std::sin(phase);
            stance.mBends[kShin + side] = 0.95 + 0.8 * std::cos(phase + 0.5);
            stance.mBends[kArm + side] = 0.9 * std::sin(phase);
            stance.mBends[kForearm + side] = -1.3 + 0.3 * std::sin(phase);
        }
        return stance;
    });
}

Scene HeroJumping() {
    return HeroClip(32, [](double time) {
        const double flight = std::clamp(2 * time - 0.5, 0.0, 1.0);
        const double height = 4 * flight * (1 - flight);
        const double crouch = height > 0 ? 0 : std::abs(std::sin(2 * AI_MATH_TWO_PI * time));
        Stance stance{ 0.6 * height - 0.2 * crouch, { 0, 0.5 * crouch, -0.3 * (crouch + height) } };
        for (const int side : { 0, kToTheRight }) {
            stance.mBends[kThigh + side] = -0.8 * crouch - 0.4 * height;
            stance.mBends[kShin + side] = 1.5 * crouch + height;
            stance.mBends[kArm + side] = 0.7 * crouch - 2.6 * height;
            stance.mBends[kForearm + side] = -0.4 * (crouch + height);
        }
        return stance;
    });
}

Image HeroPicture() {
    constexpr std::array<Rgba, 4> kStripes{ { { 220, 60, 50, 255 }, { 40, 80, 160, 255 }, { 250, 200, 160, 255 },
            { 70, 45, 30, 255 } } };
    Image image(64, 64);
    for (std::uint32_t y = 0; y < image.mHeight; ++y) {
        for (std::uint32_t x = 0; x < image.mWidth; ++x) {
            const double aside = std::abs(x - 31.5);
            const bool isHair = y > 53 || (aside > 14 && y > 43);
            const bool isEye = std::hypot(aside - 4, (y - 48.5) / 1.5) < 1.4;
            const bool isSmile = y < 44 && std::abs(std::hypot(aside, y - 46.0) - 4.2) < 0.6;
            const Stripe onHead = isHair || isEye || isSmile ? Stripe::Boots : Stripe::Skin;
            image.At(x, y) = kStripes[y < 32 ? x / 16 : static_cast<std::size_t>(onHead)];
        }
    }
    return image;
}

} // namespace Assimp::Legacy::Test
