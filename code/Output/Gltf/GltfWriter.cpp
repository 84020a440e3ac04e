// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfWriter.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/Sampling.h"
#include "LegacyExtras/Normalize/Colors.h"
#include "LegacyExtras/Normalize/GltfNotes.h"
#include "Output/Common/Hierarchy.h"
#include "Output/Gltf/GltfAsset.h"
#include "Output/Gltf/GltfMaterials.h"
#include "Output/Gltf/GltfMeshes.h"

#include <set>

namespace Assimp::Legacy::Output::Gltf {
namespace {

// A draft's hierarchy and what it draws, as glTF's nodes, meshes and skins.

/// What one node has, by its index in the asset's lists.
struct NodeLinks {
    std::optional<int> mMesh;
    std::optional<int> mSkin;
    std::optional<int> mCamera;
    std::optional<int> mLight;
    std::optional<float> mLightGain; ///< How much brighter the light is written than it is.
    aiColor3D mLightAmbient = {};
};

/// Each mesh has a skin of its own, so that two meshes may bind one joint differently.
int AddSkin(const aiMesh &mesh, const NodesByName &nodes, Asset &asset) {
    std::vector<std::size_t> joints;
    for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
        joints.push_back(NodeOf(*bone, nodes));
    }
    const auto offsetAt = [&](std::size_t bone) {
        return ToFloats<16>(ByColumns(Widen(mesh.mBones[bone]->mOffsetMatrix)));
    };
    return asset.mSkins.Add([&](Json &skin) {
        skin.Member("joints", joints);
        skin.Member("inverseBindMatrices", asset.AddAccessor(mesh.mNumBones, Use::Other, offsetAt));
    });
}

/// One more skin, which no mesh uses, so that the rig opens as one armature.
void AddWholeRig(const Draft &draft, Asset &asset) {
    const NodeFlags rig = JointsOfRig(draft);
    std::vector<std::size_t> joints;
    for (std::size_t node = 0; node < rig.size(); ++node) {
        if (rig[node]) {
            joints.push_back(node);
        }
    }
    asset.mSkins.Add([&](Json &skin) { skin.Member("joints", joints); });
}

/// Those of the one among `meshes` that has the most. The meshes' targets of one index are one.
Span<aiAnimMesh *> MorphTargetsOf(const std::vector<unsigned> &meshes, const Draft &draft) {
    Span<aiAnimMesh *> most;
    for (const unsigned index : meshes) {
        const aiMesh &mesh = *draft.mMeshes[index];
        most = mesh.HasPositions() && mesh.mNumAnimMeshes > most.size() ?
                       SpanOf(mesh.mAnimMeshes, mesh.mNumAnimMeshes) :
                       most;
    }
    return most;
}

void WriteMorphWeights(Span<aiAnimMesh *> targets, Json &mesh) {
    std::vector<float> weights;
    std::vector<std::string_view> names;
    for (const aiAnimMesh *target : targets) {
        weights.push_back(ToFloat(target->mWeight));
        names.push_back(ViewOf(target->mName));
    }
    if (!targets.empty()) {
        mesh.Member("weights", weights);
        mesh.Member("extras", [&](Json &extras) { extras.Member("targetNames", names); });
    }
}

/// A glTF mesh is all that a node draws, so there is one for each different list of the draft's meshes.
class MeshTable {
public:
    MeshTable(const Draft &draft, Materials &materials, Asset &asset) : mDraft(draft), mAsset(asset) {
        for (const Shared<aiMesh> &mesh : draft.mMeshes) {
            mPrimitives.push_back(AddPrimitives(*mesh, materials.For(*mesh), asset));
        }
    }

    /// Nothing if they draw nothing.
    std::optional<int> IndexOf(const std::vector<unsigned> &meshes) {
        const auto [entry, isNew] = mIndices.try_emplace(meshes);
        if (!isNew) {
            return entry->second;
        }
        const Span<aiAnimMesh *> targets = MorphTargetsOf(meshes, mDraft);
        std::vector<Primitive> primitives;
        for (const unsigned mesh : meshes) {
            for (Primitive primitive : mPrimitives[mesh]) {
                if (primitive.mTargets.size() < targets.size()) {
                    primitive.mTargets.resize(targets.size(), AddStillTarget(*mDraft.mMeshes[mesh], mAsset));
                }
                primitives.push_back(std::move(primitive));
            }
        }
        if (!primitives.empty()) {
            entry->second = mAsset.mMeshes.Add([&](Json &mesh) {
                mesh.Member("name", ViewOf(mDraft.mMeshes[meshes.front()]->mName));
                mesh.Member("primitives", primitives);
                WriteMorphWeights(targets, mesh);
            });
        }
        return entry->second;
    }

private:
    const Draft &mDraft;
    Asset &mAsset;
    std::vector<std::vector<Primitive>> mPrimitives;
    std::map<std::vector<unsigned>, std::optional<int>> mIndices;
};

void WritePose(const Matrix &local, Json &node) {
    const Pose pose = Pose::Of(local);
    node.MemberUnless("translation", ToFloats(pose.mPosition), { 0, 0, 0 });
    node.MemberUnless("rotation", ToFloats(pose.mRotation), { 0, 0, 0, 1 });
    node.MemberUnless("scale", ToFloats(pose.mScale), { 1, 1, 1 });
}

void WriteLinks(const NodeLinks &links, Asset &asset, Json &node) {
    node.Member("mesh", links.mMesh);
    node.Member("skin", links.mSkin);
    node.Member("camera", links.mCamera);
    if (links.mLight) {
        node.Member("extensions", [&](Json &extensions) {
            extensions.Member(asset.Uses(kLightsExtension), [&](Json &json) { json.Member("light", links.mLight); });
        });
    }
}

/// Adds the meshes and skins, and links each to its nodes. The draft must have had HangSkinsOnRoot.
void AddMeshes(const Draft &draft, const NodesByName &nodes, std::vector<NodeLinks> &links, Materials &materials,
        Asset &asset) {
    MeshTable table(draft, materials, asset);
    std::vector<bool> drawn(draft.mMeshes.size());
    std::map<unsigned, int> skins;
    for (std::size_t node = 0; node < draft.mNodes.size(); ++node) {
        const std::vector<unsigned> &meshes = draft.mNodes[node].mMeshes;
        links[node].mMesh = table.IndexOf(meshes);
        for (const unsigned mesh : meshes) {
            drawn[mesh] = true;
        }
        if (links[node].mMesh && draft.mMeshes[meshes.front()]->HasBones()) {
            const auto [skin, isNew] = skins.try_emplace(meshes.front());
            if (isNew) {
                skin->second = AddSkin(*draft.mMeshes[meshes.front()], nodes, asset);
            }
            links[node].mSkin = skin->second;
        }
    }
    for (unsigned mesh = 0; mesh < drawn.size(); ++mesh) {
        if (!drawn[mesh]) {
            table.IndexOf({ mesh });
        }
    }
    if (!skins.empty() && asset.mIsOurs) {
        AddWholeRig(draft, asset);
    }
}

/// Adds the nodes, under the same indices. The root's extras have the scene's metadata too, since Assimp reads no
/// others back. A node with a skin stands beside the root, because glTF ignores whatever lies above it.
void AddNodes(const Draft &draft, const std::vector<NodeLinks> &links, Asset &asset) {
    std::vector<std::vector<std::size_t>> children = ChildrenOf(draft);
    const auto hasSkin = [&](std::size_t node) { return links[node].mSkin.has_value(); };
    children[0].erase(std::remove_if(children[0].begin(), children[0].end(), hasSkin), children[0].end());
    for (std::size_t i = 0; i < draft.mNodes.size(); ++i) {
        const DraftNode &source = draft.mNodes[i];
        Extras extras;
        if (links[i].mLightGain) {
            extras.Add(kLightGainKey, *links[i].mLightGain);
        }
        if (const aiColor3D &ambient = links[i].mLightAmbient; ambient != aiColor3D()) {
            extras.Add(kLightAmbientKey, Concat(ToFloat(ambient.r), ' ', ToFloat(ambient.g), ' ', ToFloat(ambient.b)));
        }
        extras.Add(source.mMetadata.get());
        extras.Add(i == 0 ? draft.mMetadata.get() : nullptr);
        const int index = asset.mNodes.Add([&](Json &node) {
            node.Member("name", source.mName.empty() ? "node" : source.mName);
            node.MemberIfAny("children", children[i]);
            WritePose(source.mLocal, node);
            WriteLinks(links[i], asset, node);
            extras.WriteTo(node);
        });
        if (i == 0 || hasSkin(i)) {
            asset.mTopNodes.push_back(index);
        }
    }
}

// A draft's cameras and lights, as glTF's.

/// glTF wants angles over 0 and under a half turn.
double OpenAngle(double radians) {
    constexpr double kLeast = 1e-4;
    constexpr double kMost = 3.1415;
    return std::clamp<double>(ToFloat(radians), kLeast, kMost);
}

void WriteLens(const aiCamera &source, Json &lens) {
    constexpr double kLeastShareOfFar = 1e-6;
    // Without an aspect ratio the view is taken to be square.
    const float aspect = std::max(ToFloat(source.mAspect), 0.0F);
    const double width = OpenAngle(source.mHorizontalFOV);
    if (const float half = std::abs(ToFloat(source.mOrthographicWidth)); half > 0) {
        lens.Member("xmag", half);
        lens.Member("ymag", aspect > 0 ? ToFloat(double{ half } / aspect) : half);
    } else {
        lens.MemberUnless("aspectRatio", aspect, 0.0F);
        lens.Member("yfov", ToFloat(aspect > 0 ? OpenAngle(2 * std::atan(std::tan(width / 2) / aspect)) : width));
    }
    // glTF forbids a plane at 0, and a far one that is not beyond the near one.
    const aiCamera usual;
    const bool hasDepth = ToFloat(source.mClipPlaneFar) >
                          std::max(ToFloat(source.mClipPlaneNear), std::numeric_limits<float>::epsilon());
    const aiCamera &planes = hasDepth ? source : usual;
    const float nearest = ToFloat(planes.mClipPlaneNear);
    lens.Member("znear", nearest > 0 ? nearest : ToFloat(planes.mClipPlaneFar * kLeastShareOfFar));
    lens.Member("zfar", ToFloat(planes.mClipPlaneFar));
}

/// Null for a kind that glTF lacks.
const char *TypeOf(const aiLight &light) {
    switch (light.mType) {
    case aiLightSource_DIRECTIONAL: return "directional";
    case aiLightSource_POINT: return "point";
    case aiLightSource_SPOT: return "spot";
    default: return nullptr;
    }
}

/// The mean of some points, and the mean of their squared distances from it.
struct Cloud {
    Vector mCentre;
    double mSpread = 0;
};

Cloud CloudOf(const aiMesh &mesh) {
    Cloud cloud;
    const Span<aiVector3D> positions = SpanOf(mesh.mVertices, mesh.mNumVertices);
    const auto count = static_cast<double>(positions.size());
    for (const aiVector3D &position : positions) {
        cloud.mCentre += Widen(position) / count;
    }
    for (const aiVector3D &position : positions) {
        cloud.mSpread += (Widen(position) - cloud.mCentre).SquareLength() / count;
    }
    return cloud;
}

/// A lamp in these formats fades as its attenuation says, and mostly not at all. One in glTF always fades with the
/// square of the distance. So it is made as much brighter as it takes to light the scene as well as it did.
class LampGains {
public:
    explicit LampGains(const Draft &draft) : mWorlds(WorldMatricesOf(draft)) {
        std::vector<Cloud> clouds;
        for (const Shared<aiMesh> &mesh : draft.mMeshes) {
            clouds.push_back(CloudOf(*mesh));
        }
        std::vector<Cloud> placed;
        for (std::size_t node = 0; node < mWorlds.size(); ++node) {
            const double squaredScale = Pose::Of(mWorlds[node]).mScale.SquareLength() / 3;
            for (const unsigned mesh : draft.mNodes[node].mMeshes) {
                placed.push_back({ mWorlds[node] * clouds[mesh].mCentre, squaredScale * clouds[mesh].mSpread });
            }
        }
        const auto count = static_cast<double>(placed.size());
        for (const Cloud &part : placed) {
            mScene.mCentre += part.mCentre / count;
        }
        for (const Cloud &part : placed) {
            mScene.mSpread += (part.mSpread + (part.mCentre - mScene.mCentre).SquareLength()) / count;
        }
    }

    /// Nothing if it needs none.
    std::optional<float> Of(const aiLight &light, std::size_t node) const {
        const double squaredDistance = (OriginOf(mWorlds[node]) - mScene.mCentre).SquareLength() + mScene.mSpread;
        const double fading = light.mAttenuationConstant + light.mAttenuationLinear * std::sqrt(squaredDistance) +
                              light.mAttenuationQuadratic * squaredDistance;
        const float gain = ToFloat(squaredDistance / (fading > 0 ? fading : 1));
        return light.mType != aiLightSource_DIRECTIONAL && gain > 0 ? std::optional(gain) : std::nullopt;
    }

private:
    std::vector<Matrix> mWorlds;
    Cloud mScene;
};

void WriteLight(const aiLight &source, float gain, Json &light) {
    constexpr double kMostOfOuterCone = 0.999;
    const auto linear = [](double srgb) { return LinearFromSrgb(std::max(ToFloat(srgb), 0.0F)); };
    const Vector color(linear(source.mColorDiffuse.r), linear(source.mColorDiffuse.g), linear(source.mColorDiffuse.b));
    const double strength = std::max({ color.x, color.y, color.z, 1.0 });
    light.Member("name", ViewOf(source.mName));
    light.Member("type", TypeOf(source));
    light.Member("color", ToFloats(color / strength));
    light.Member("intensity", ToFloat(strength * gain));
    if (source.mType == aiLightSource_SPOT) {
        // glTF's angles are from the axis, and Assimp's are across the cone.
        const double outer = OpenAngle(source.mAngleOuterCone) / 2;
        const double inner = std::clamp<double>(ToFloat(source.mAngleInnerCone) / 2, 0, outer * kMostOfOuterCone);
        light.Member("spot", [&](Json &cone) {
            cone.Member("innerConeAngle", ToFloat(inner));
            cone.Member("outerConeAngle", ToFloat(outer));
        });
    }
}

/// Adds each to the asset, and links it to its node. They must already look along -Z.
void AddCamerasAndLights(
        const Draft &draft, const NodesByName &nodes, std::vector<NodeLinks> &links, Asset &asset, Warnings &warnings) {
    for (const aiCamera &camera : draft.mCameras) {
        if (const auto node = nodes.find(ViewOf(camera.mName)); node != nodes.end()) {
            links[node->second].mCamera = asset.mCameras.Add([&](Json &json) {
                json.Member("name", ViewOf(camera.mName));
                const char *const type = ToFloat(camera.mOrthographicWidth) != 0 ? "orthographic" : "perspective";
                json.Member("type", type);
                json.Member(type, [&](Json &lens) { WriteLens(camera, lens); });
            });
        }
    }
    if (draft.mLights.empty()) {
        return;
    }
    const LampGains gains(draft);
    for (const aiLight &light : draft.mLights) {
        if (TypeOf(light) == nullptr) {
            warnings.Add("the format has no place for ambient and area lights");
        } else if (const auto node = nodes.find(ViewOf(light.mName)); node != nodes.end()) {
            NodeLinks &mount = links[node->second];
            mount.mLightGain = gains.Of(light, node->second);
            mount.mLightAmbient = light.mColorAmbient;
            mount.mLight =
                    asset.mLights.Add([&](Json &json) { WriteLight(light, mount.mLightGain.value_or(1), json); });
        }
    }
}

// A draft's animations, as glTF's.

std::array<float, 3> OutputOf(const aiVectorKey &key) {
    return ToFloats(key.mValue);
}

std::array<float, 4> OutputOf(const aiQuatKey &key) {
    return ToFloats(Unit(Widen(key.mValue)));
}

/// The accessor of each list of times, which most tracks share.
using Inputs = std::map<std::vector<float>, int>;

class AnimationWriter {
public:
    AnimationWriter(const aiAnimation &source, Inputs &inputs, Asset &asset) :
            mSource(source), mInputs(inputs), mAsset(asset) {}

    void Write(const Draft &draft, const NodesByName &nodes) {
        for (const aiNodeAnim *channel : SpanOf(mSource.mChannels, mSource.mNumChannels)) {
            if (const auto found = nodes.find(ViewOf(channel->mNodeName)); found != nodes.end()) {
                AddTrack(SpanOf(channel->mPositionKeys, channel->mNumPositionKeys), found->second, "translation");
                AddTrack(SpanOf(channel->mRotationKeys, channel->mNumRotationKeys), found->second, "rotation");
                AddTrack(SpanOf(channel->mScalingKeys, channel->mNumScalingKeys), found->second, "scale");
            }
        }
        for (const aiMeshMorphAnim *channel : SpanOf(mSource.mMorphMeshChannels, mSource.mNumMorphMeshChannels)) {
            for (const std::size_t node : NodesMorphedBy(*channel, draft, nodes)) {
                AddWeights(*channel, node, MorphTargetsOf(draft.mNodes[node].mMeshes, draft).size());
            }
        }
        if (!mChannels.empty()) {
            mAsset.mAnimations.Add([&](Json &animation) {
                animation.Member("name", ViewOf(mSource.mName));
                animation.Member("samplers", mSamplers);
                animation.Member("channels", mChannels);
            });
        }
    }

private:
    float SecondsAt(double ticks) const { return std::max(ToFloat(ticks / TickRateOf(mSource)), 0.0F); }

    template <class Key>
    void AddTrack(Span<Key> keys, std::size_t node, const char *path) {
        const auto [seconds, kept] = KeysThatMatter(keys, [&](double ticks) { return SecondsAt(ticks); });
        AddChannel(
                node, path, seconds, kept.size(), [&values = kept](std::size_t key) { return OutputOf(*values[key]); });
    }

    void AddWeights(const aiMeshMorphAnim &channel, std::size_t node, std::size_t targets) {
        std::vector<float> seconds;
        std::vector<double> weights;
        for (const aiMeshMorphKey &key : SpanOf(channel.mKeys, channel.mNumKeys)) {
            if (seconds.empty() || SecondsAt(key.mTime) > seconds.back()) {
                const std::vector<double> own = WeightsOf(key, targets);
                seconds.push_back(SecondsAt(key.mTime));
                weights.insert(weights.end(), own.begin(), own.end());
            }
        }
        AddChannel(node, "weights", seconds, weights.size(),
                [&](std::size_t i) { return std::array{ ToFloat(weights[i]) }; });
    }

    /// Of two channels for one thing, the first stays.
    template <class OutputAt>
    void AddChannel(std::size_t node, const char *path, const std::vector<float> &seconds, std::size_t outputs,
            OutputAt outputAt) {
        if (outputs == 0 || !mTargets.emplace(node, path).second) {
            return;
        }
        const int input = InputFor(seconds);
        const int sampler = mSamplers.Add([&](Json &json) {
            json.Member("input", input);
            json.Member("output", mAsset.AddAccessor(outputs, Use::Other, outputAt));
        });
        mChannels.Add([&](Json &channel) {
            channel.Member("sampler", sampler);
            channel.Member("target", [&](Json &target) {
                target.Member("node", node);
                target.Member("path", path);
            });
        });
    }

    int InputFor(const std::vector<float> &seconds) {
        const auto [input, isNew] = mInputs.try_emplace(seconds);
        if (isNew) {
            const auto timeAt = [&](std::size_t key) { return std::array{ seconds[key] }; };
            input->second = mAsset.AddAccessor(seconds.size(), Use::Other, timeAt, Bounds::Stated);
        }
        return input->second;
    }

    const aiAnimation &mSource;
    Inputs &mInputs;
    Asset &mAsset;
    JsonList mSamplers;
    JsonList mChannels;
    std::set<std::pair<std::size_t, std::string_view>> mTargets;
};

/// Adds each that moves a node, under its name. A track that never changes gets its first key and its last.
void AddAnimations(const Draft &draft, const NodesByName &nodes, Asset &asset) {
    Inputs inputs;
    for (const Shared<aiAnimation> &animation : draft.mAnimations) {
        AnimationWriter(*animation, inputs, asset).Write(draft, nodes);
    }
}

// The whole file.

struct Parts {
    Buffer mJson;
    Buffer mBuffer;
};

Parts MakeParts(const Draft &draft, const std::optional<std::string> &bufferUri, Context &context) {
    Warnings &warnings = context.mJob.Log();
    Asset asset(context.mIsOurs);
    const NodesByName nodes = IndexNodes(draft);
    std::vector<NodeLinks> links(draft.mNodes.size());
    Materials materials(draft, asset, warnings);
    AddMeshes(draft, nodes, links, materials, asset);
    AddCamerasAndLights(draft, nodes, links, asset, warnings);
    AddNodes(draft, links, asset);
    AddAnimations(draft, nodes, asset);
    return { asset.ToJson(bufferUri), std::move(asset.mBuffer) };
}

void AppendChunkHead(Buffer &head, std::size_t size, std::string_view type) {
    head.Put(static_cast<std::uint32_t>(size));
    head.Append(AsBytes(type));
}

} // namespace

Buffer WriteGlb(const Draft &draft, Context &context) {
    constexpr std::uint32_t kVersion = 2;
    constexpr std::size_t kLengthOffset = 8;
    auto [json, file] = MakeParts(draft, std::nullopt, context);
    json.Append(AsBytes(std::string(PaddingAfter(json.size()), ' ')));
    Buffer head(AsBytes("glTF"));
    head.Put(kVersion);
    head.Put(std::uint32_t{ 0 });
    AppendChunkHead(head, json.size(), "JSON");
    json.Prepend(head);
    if (!file.empty()) {
        AppendChunkHead(json, file.size(), { "BIN\0", 4 });
    }
    file.Prepend(json);
    if (file.size() > UINT32_MAX) {
        Fail("the file would take ", file.size(), " bytes, and the format holds 4 GiB; a .gltf holds more");
    }
    Store(file.data() + kLengthOffset, static_cast<std::uint32_t>(file.size()));
    return std::move(file);
}

Buffer WriteGltf(const Draft &draft, Context &context) {
    const std::string bufferName = context.CompanionName(".bin");
    Parts parts = MakeParts(draft, UriOf(bufferName), context);
    if (!parts.mBuffer.empty()) {
        context.mFiles.push_back({ bufferName, std::move(parts.mBuffer) });
    }
    return std::move(parts.mJson);
}

} // namespace Assimp::Legacy::Output::Gltf
