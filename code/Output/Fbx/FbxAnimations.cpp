// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxAnimations.h"

#include "Legacy/Flatten/Sampling.h"
#include "Output/Draft/Hierarchy.h"
#include "Output/Draft/Keys.h"
#include "Output/Fbx/FbxDeformers.h"
#include "Output/Fbx/FbxEuler.h"

namespace Assimp::Legacy::Output::Fbx {
namespace {

/// A property of one or three numbers that can be animated.
struct Animated {
    const char *mProperty;
    const char *mCurveNode;
    std::array<const char *, 3> mComponents{ "d|X", "d|Y", "d|Z" };
    unsigned mComponentCount = 3;
};

constexpr Animated kTranslation{ "Lcl Translation", "T" };
constexpr Animated kRotation{ "Lcl Rotation", "R" };
constexpr Animated kScaling{ "Lcl Scaling", "S" };
constexpr Animated kMorphWeight{ "DeformPercent", "DeformPercent", { "d|DeformPercent" }, 1 };

struct Curves {
    std::vector<Ticks> mTimes;
    std::vector<Vector> mValues;

    /// A key that is no later than the one before it is left out.
    void Add(double seconds, const Vector &value) {
        if (const Ticks time = TicksOf(seconds); mTimes.empty() || time > mTimes.back()) {
            mTimes.push_back(time);
            mValues.push_back(value);
        }
    }
};

Id AddCurve(const Curves &curves, unsigned component, Objects &objects) {
    // Linear, with the tangent flags and the default weights that Autodesk's own files give such a key.
    constexpr std::int32_t kLinearKey = 0x6104;
    constexpr std::array<std::int32_t, 4> kKeyData{ 0, 0, 0x0D050D05, 0 };
    std::vector<float> values;
    for (const Vector &value : curves.mValues) {
        values.push_back(ToFloat(value[component]));
    }
    Records &out = objects.Out();
    return objects.Add({ "AnimationCurve", "AnimCurve" }, "", "", [&] {
        out.Leaf("Default", { double{ values.front() } });
        out.Leaf("KeyVer", { 4008 });
        out.Array("KeyTime", curves.mTimes);
        out.Array("KeyValueFloat", values);
        out.Array("KeyAttrFlags", std::array{ kLinearKey });
        // These are bit patterns, which a text file gives as integers.
        if (out.IsBinary()) {
            out.Array("KeyAttrDataFloat", BitCast<std::array<float, 4>>(kKeyData));
        } else {
            out.Array("KeyAttrDataFloat", kKeyData);
        }
        out.Array("KeyAttrRefCount", std::array{ static_cast<std::int32_t>(values.size()) });
    });
}

class TakeWriter {
public:
    TakeWriter(const aiAnimation &source, Objects &objects) : mTickRate(TickRateOf(source)), mObjects(objects) {
        mTake.mStop = std::max<Ticks>(TicksOf(source.mDuration / mTickRate), 0);
    }

    /// All three tracks are written, even a still one: three.js would fill the gap from a rest pose of its own making.
    void AddChannel(const aiNodeAnim &channel, const Model &model) {
        AddVectors(SpanOf(channel.mPositionKeys, channel.mNumPositionKeys), model.mRest.mPosition, model.mId,
                kTranslation);
        AddRotations(SpanOf(channel.mRotationKeys, channel.mNumRotationKeys), model);
        AddVectors(SpanOf(channel.mScalingKeys, channel.mNumScalingKeys), model.mRest.mScale, model.mId, kScaling);
    }

    void AddChannel(const aiMeshMorphAnim &channel, const Model &model) {
        std::vector<Curves> ofShapes(model.mShapes.size());
        for (const aiMeshMorphKey &key : SpanOf(channel.mKeys, channel.mNumKeys)) {
            std::vector<double> weights(ofShapes.size());
            for (unsigned i = 0; i < key.mNumValuesAndWeights; ++i) {
                if (key.mValues[i] < weights.size()) {
                    weights[key.mValues[i]] = key.mWeights[i];
                }
            }
            for (std::size_t shape = 0; shape < ofShapes.size(); ++shape) {
                ofShapes[shape].Add(key.mTime / mTickRate, Vector(kFullWeight * weights[shape]));
            }
        }
        for (std::size_t shape = 0; channel.mNumKeys > 0 && shape < ofShapes.size(); ++shape) {
            AddCurveNode(ofShapes[shape], model.mShapes[shape], kMorphWeight);
        }
    }

    bool MovesAnything() const { return !mCurveNodes.empty(); }

    Take Finish(const std::string &name) {
        mTake.mName = name;
        const Id stack = mObjects.Add({ "AnimationStack", "AnimStack" }, name, "", [&] {
            mObjects.AddProperties([&](const Properties &properties) {
                properties.Time("LocalStart", mTake.mStart);
                properties.Time("LocalStop", mTake.mStop);
                properties.Time("ReferenceStart", mTake.mStart);
                properties.Time("ReferenceStop", mTake.mStop);
            });
        });
        const Id layer = mObjects.Add({ "AnimationLayer", "AnimLayer" }, name, "", [] {});
        mObjects.Connect(layer, stack);
        for (const Id curveNode : mCurveNodes) {
            mObjects.Connect(curveNode, layer);
        }
        return mTake;
    }

private:
    template <class Key>
    TimedKeys<double, Key> InSeconds(Span<Key> keys) const {
        return KeysThatMatter(keys, [&](double ticks) { return ticks / mTickRate; });
    }

    void AddVectors(Span<aiVectorKey> keys, const Vector &rest, Id model, const Animated &what) {
        const auto [seconds, kept] = InSeconds(keys);
        Curves curves;
        for (std::size_t key = 0; key < kept.size(); ++key) {
            curves.Add(seconds[key], Widen(kept[key]->mValue));
        }
        if (kept.empty()) {
            curves.Add(0, rest);
        }
        AddCurveNode(curves, model, what);
    }

    void AddRotations(Span<aiQuatKey> keys, const Model &model) {
        const auto [seconds, kept] = InSeconds(keys);
        std::vector<AngleKey> angles{ { 0, AnglesOf(model.mRest.mRotation) } };
        for (std::size_t key = 0; key < kept.size(); ++key) {
            const Rotation rotation = Unit(Widen(kept[key]->mValue));
            if (key == 0) {
                angles.front() = { seconds.front(), AnglesOf(rotation, angles.front().mAngles) };
            } else {
                ExtendCurve(angles, seconds[key], rotation);
            }
        }
        Curves curves;
        for (const AngleKey &key : angles) {
            curves.Add(key.mSeconds, key.mAngles);
        }
        AddCurveNode(curves, model.mId, kRotation);
    }

    void AddCurveNode(const Curves &curves, Id target, const Animated &what) {
        mTake.mStart = std::min(mTake.mStart, curves.mTimes.front());
        mTake.mStop = std::max(mTake.mStop, curves.mTimes.back());
        const Id curveNode = mObjects.Add({ "AnimationCurveNode", "AnimCurveNode" }, what.mCurveNode, "", [&] {
            mObjects.AddProperties([&](const Properties &properties) {
                for (unsigned i = 0; i < what.mComponentCount; ++i) {
                    properties.Number(what.mComponents[i], curves.mValues.front()[i]);
                }
            });
        });
        mObjects.Connect(mCurveNodes.emplace_back(curveNode), target, what.mProperty);
        for (unsigned i = 0; i < what.mComponentCount; ++i) {
            mObjects.Connect(AddCurve(curves, i, mObjects), curveNode, what.mComponents[i]);
        }
    }

    double mTickRate;
    Objects &mObjects;
    Take mTake;
    std::vector<Id> mCurveNodes;
};

} // namespace

std::vector<Take> AddAnimations(
        const Draft &draft, const NodesByName &nodes, const std::vector<Model> &models, Objects &objects) {
    std::vector<Take> takes;
    UniqueNames names;
    for (const Shared<aiAnimation> &animation : draft.mAnimations) {
        TakeWriter take(*animation, objects);
        for (const aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            if (const auto node = nodes.find(ViewOf(channel->mNodeName)); node != nodes.end()) {
                take.AddChannel(*channel, models[node->second]);
            }
        }
        for (const aiMeshMorphAnim *channel : SpanOf(animation->mMorphMeshChannels, animation->mNumMorphMeshChannels)) {
            for (const std::size_t node : NodesMorphedBy(*channel, draft, nodes)) {
                take.AddChannel(*channel, models[node]);
            }
        }
        if (take.MovesAnything()) {
            const std::string_view name = ViewOf(animation->mName);
            takes.push_back(take.Finish(names.Take(name.empty() ? "animation" : name)));
        }
    }
    return takes;
}

} // namespace Assimp::Legacy::Output::Fbx
