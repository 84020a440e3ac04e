// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODExportNodes.h"

#include "AssetLib/POD/PODFormat.h"
#include "AssetLib/POD/PODKeys.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Flatten/Sampling.h"

#include <utility>

namespace Assimp::Legacy::POD {
namespace {

/// The frame rate of the POD file that the scene came from, or else the default.
std::uint32_t SourceRateOf(const aiScene &scene) {
    const std::int32_t rate = FindInteger(SceneNotesOf(scene), AI_METADATA_POD_FPS).value_or(0);
    return rate > 0 ? static_cast<std::uint32_t>(rate) : kDefaultFps;
}

const aiAnimation *FindClip(const aiScene &scene, Job &job) {
    const Span<aiAnimation *> clips = SpanOf(scene.mAnimations, scene.mNumAnimations);
    const std::string wanted = job.Text(kAnimationOption);
    if (wanted.empty()) {
        // A model that has been given its clips unasked goes back as still as it came.
        if (FindInteger(scene.mMetaData, kUnaskedClipsKey) == static_cast<std::int32_t>(clips.size())) {
            job.Log().Add(
                    "the model's clips are files of their own, and are not written; " AI_CONFIG_EXPORT_POD_ANIMATION
                    " puts one into the model");
            return nullptr;
        }
        if (clips.size() > 1) {
            job.Log().Add("the format holds one animation; the first of ", clips.size(),
                    " is written, and " AI_CONFIG_EXPORT_POD_ANIMATION " picks another");
        }
        return clips.empty() ? nullptr : clips[0];
    }
    std::vector<std::string> choices;
    for (const aiAnimation *clip : clips) {
        if (ViewOf(clip->mName) == wanted) {
            return clip;
        }
        choices.push_back(Concat(choices.size(), ' ', Quote(ViewOf(clip->mName))));
    }
    if (const std::optional<std::size_t> index = ParseNumber<std::size_t>(wanted); index && *index < clips.size()) {
        return clips[*index];
    }
    Fail(kAnimationOption.mName, " cannot be ", Quote(wanted), "; the scene has ",
            clips.empty() ? "no animation" : Join(choices, ", "));
}

std::array<Channel, 4> SampleChannel(
        const aiNodeAnim &channel, const NodeNotes &notes, const Clip &clip, bool plainRotations) {
    const Pose rest = Pose::Of(notes.mRest.mMatrix);
    const double ticksPerFrame = TickRateOf(*clip.mAnimation) / clip.mFps;
    ChannelSampler sampler(channel, rest);
    Node node;
    for (std::uint32_t frame = 0; frame < clip.mFrameCount; ++frame) {
        AppendPose(node, sampler.At(frame * ticksPerFrame), plainRotations);
    }
    // Frame 0 is the bind pose, so it gets back the shear that the importer's keys had to leave out.
    if (notes.IsFromFile() && !rest.Matches(notes.mRest.mMatrix) &&
            AreAlike(rest.ToMatrix(), ChannelSampler(channel, rest).At(0).ToMatrix())) {
        StartWithMatrix(node, notes.mRest.mMatrix, clip.mFrameCount, plainRotations);
    }
    DropRepeatedKeys(node);
    return std::move(node.mChannels);
}

// Chooses which of a scene's nodes are written.

/// What the file had for this node if the node still agrees with it, so that nothing drifts from export to export.
Transform RestOf(const aiNode &node, const Matrix &local) {
    const std::vector<float> v = ParseNumbers<float>(FindText(node.mMetaData, kPoseKey).value_or(""));
    if (v.size() == 10) {
        const Pose pose{ { v[0], v[1], v[2] }, Unit(Rotation(v[6], v[3], v[4], v[5])), { v[7], v[8], v[9] } };
        if (AreAlike(pose.ToMatrix(), local)) {
            return { pose.ToMatrix(), pose };
        }
    }
    const std::vector<float> shear = ParseNumbers<float>(FindText(node.mMetaData, kShearKey).value_or(""));
    if (shear.size() == kIdentityValues.size()) {
        // In glTF an animated node has only the nearest pose.
        const Matrix noted = ToMatrix(shear.data());
        if (AreAlike(noted, local) || AreAlike(Pose::Of(noted).ToMatrix(), local)) {
            return { noted, std::nullopt };
        }
    }
    const bool wasMatrix = v.empty() && FindInteger(node.mMetaData, kNodeNumberKey);
    return wasMatrix ? Transform{ local, std::nullopt } : Transform::Of(local);
}

std::string NameInFile(const aiNode &node) {
    const std::optional<std::string> escaped = FindText(node.mMetaData, AI_METADATA_POD_NAME);
    const std::string original = Unescape(escaped.value_or(""));
    return (escaped && UniqueNames::CameFrom(ViewOf(node.mName), original) ? original.c_str() : node.mName.C_Str());
}

/// Decides which of the scene's nodes are not written: the root if it only holds the others, and the importer's
/// helpers.
class NodeFolder {
public:
    NodeFolder(const aiScene &scene, const FlatScene &flat, const BoneNames &bones, const aiAnimation *clip) :
            mScene(scene), mFlat(flat), mBoneNames(bones) {
        for (const aiNodeAnim *channel :
                clip != nullptr ? SpanOf(clip->mChannels, clip->mNumChannels) : Span<aiNodeAnim *>()) {
            mAnimated.Add(ViewOf(channel->mNodeName));
        }
    }

    bool IsBareRoot(const aiNode &node) const {
        const bool isRoot = &node == mScene.mRootNode || HoldsSceneNotes(node.mMetaData);
        return isRoot && IsBare(node) && node.mTransformation == aiMatrix4x4();
    }

    /// A helper above its node, whose transform joins that node's.
    bool IsShield(const aiNode &node) const {
        if (node.mNumChildren != 1 || !IsBare(node) || mAnimated.Find(ViewOf(node.mChildren[0]->mName))) {
            return false;
        }
        const std::string_view child = ViewOf(node.mChildren[0]->mName);
        // Release 0.1 put half turns above some nodes, and Assimp 5.2 wrote those to glTF without their metadata.
        const bool isHalfTurn = Widen(node.mTransformation) == FromColumns({ -1, 0, 0 }, { 0, -1, 0 }, { 0, 0, 1 }) &&
                                ViewOf(node.mName) == Concat(child, "_turn") && !IsFromFile(node);
        return isHalfTurn || FindText(node.mMetaData, AI_METADATA_POD_HELPER_FOR) == child;
    }

    /// For a helper that only carries a skin, a camera, a light or more such helpers: the node that gets them back.
    std::optional<std::size_t> ServedBy(const aiNode &node) const {
        constexpr unsigned kMostHelpersInARow = 3;
        const aiNode *helper = OnlyCarries(node, kMostHelpersInARow) ? &node : nullptr;
        for (unsigned step = 0; helper != nullptr && step < kMostHelpersInARow; ++step) {
            const std::optional<std::string> name = FindText(helper->mMetaData, AI_METADATA_POD_HELPER_FOR);
            const std::optional<std::size_t> served = name ? mFlat.Find(*name) : std::nullopt;
            helper = served ? mFlat.Nodes()[*served].mNode : nullptr;
            if (helper != nullptr && IsFromFile(*helper)) {
                return MovesOnItsOwn(node, *helper) ? std::nullopt : served;
            }
        }
        return std::nullopt;
    }

private:
    static bool IsFromFile(const aiNode &node) { return FindInteger(node.mMetaData, kNodeNumberKey).has_value(); }

    /// Whether someone has animated a helper that neither follows a target nor holds a skin, which ignores its node.
    bool MovesOnItsOwn(const aiNode &helper, const aiNode &served) const {
        return helper.mNumMeshes == 0 && mAnimated.Find(ViewOf(helper.mName)) &&
               !FindText(served.mMetaData, AI_METADATA_POD_TARGET);
    }

    /// Whether `node` and all below it are helpers that draw only skins and are no bones, in at most so many levels.
    bool OnlyCarries(const aiNode &node, unsigned levels) const {
        if (levels == 0 || !FindText(node.mMetaData, AI_METADATA_POD_HELPER_FOR) ||
                mBoneNames.Find(ViewOf(node.mName))) {
            return false;
        }
        const Span<unsigned> meshes = SpanOf(node.mMeshes, node.mNumMeshes);
        const Span<aiNode *> children = SpanOf(node.mChildren, node.mNumChildren);
        const auto isSkin = [&](unsigned mesh) { return mScene.mMeshes[mesh]->HasBones(); };
        const auto onlyCarries = [&](const aiNode *child) { return OnlyCarries(*child, levels - 1); };
        return std::all_of(meshes.begin(), meshes.end(), isSkin) &&
               std::all_of(children.begin(), children.end(), onlyCarries);
    }

    bool IsBare(const aiNode &node) const {
        return node.mNumMeshes == 0 && !mAnimated.Find(ViewOf(node.mName)) && !mBoneNames.Find(ViewOf(node.mName));
    }

    const aiScene &mScene;
    const FlatScene &mFlat;
    const BoneNames &mBoneNames;
    NumberedSet<std::string_view> mAnimated;
};

// A scene's cameras and lights as POD's.

/// Where a camera or a light is in its node's space.
struct Viewpoint {
    aiVector3D mPosition;
    aiVector3D mForward;
    aiVector3D mUp;
};

/// The node that carries a camera or a light in the file, with what the importer noted of it.
struct Carrier {
    std::int32_t mNode;
    std::int32_t mTarget;
    const aiMetadata *mMetadata;
};

/// The transform that takes POD's axes to those of `view`.
Matrix TurnFor(const Viewpoint &view) {
    const Vector forward = Unit(Widen(view.mForward)).value_or(kForward);
    const Vector up = Perpendicular(forward, Unit(Widen(view.mUp)).value_or(kUp));
    return FromColumns(forward ^ up, -forward, -up, IsFinite(view.mPosition) ? Widen(view.mPosition) : Vector());
}

Viewpoint Moved(const Viewpoint &view, const Matrix &matrix) {
    const auto turned = [&](const aiVector3D &v) { return Narrow(TransformDirection(matrix, Widen(v))); };
    return { Narrow(matrix * Widen(view.mPosition)), turned(view.mForward), turned(view.mUp) };
}

Carrier Carry(NodeTree &tree, const BoneNames &bones, std::string_view name, Viewpoint view, NodeKind kind) {
    const char *const suffix = kind == NodeKind::Camera ? "_camera" : "_light";
    std::int32_t node = tree.Find(name);
    const aiNode *const source = node != kNone ? tree.Notes(node).mSource : nullptr;
    const aiMetadata *const metadata = source != nullptr ? source->mMetaData : nullptr;
    const std::optional<std::string> targetName = FindText(metadata, AI_METADATA_POD_TARGET);
    const std::int32_t target = targetName ? tree.Find(*targetName) : kNone;
    if (target != kNone) {
        view.mForward = view.mUp = {};
    }
    const Matrix turn = TurnFor(Moved(view, tree.PlaceInStandIn(name)));
    if (!AreAlike(turn, Matrix())) {
        // A node with nothing else to do is turned itself; any other gets a child that is.
        const bool isLeaf = source != nullptr && source->mNumChildren == 0;
        const bool isFree = isLeaf && tree.Notes(node).mKind == NodeKind::Plain && !tree.Nodes()[node].IsAnimated() &&
                            !bones.Find(name);
        if (isFree) {
            tree.Turn(node, turn);
        } else {
            node = tree.Add(Concat(name, suffix), node, Transform::Of(turn));
        }
    }
    return { tree.Claim(node, kind, suffix), target, metadata };
}

/// The importer's keys, at the rate being written.
std::vector<float> FovKeysFor(const aiMetadata *metadata, std::uint32_t sourceRate, const Clip &clip) {
    const std::vector<float> source =
            ParseNumbers<float>(FindText(metadata, AI_METADATA_POD_FOV_ANIMATION).value_or(""));
    const double step = static_cast<double>(sourceRate) / clip.mFps;
    std::vector<float> keys;
    for (std::uint32_t frame = 0; !source.empty() && frame < clip.mFrameCount; ++frame) {
        const double place = std::min(frame * step, static_cast<double>(source.size() - 1));
        const double before = source[static_cast<std::size_t>(std::floor(place))];
        const double after = source[static_cast<std::size_t>(std::ceil(place))];
        keys.push_back(static_cast<float>(before + (after - before) * (place - std::floor(place))));
    }
    return keys;
}

Camera ExportCamera(const aiCamera &source, std::int32_t target, std::vector<float> fovKeys, Warnings &warnings) {
    Camera camera;
    camera.mTarget = target;
    camera.mFovKeys = std::move(fovKeys);
    if (source.mOrthographicWidth != 0) {
        warnings.Add("the format has no orthographic cameras; they get a perspective");
    } else {
        camera.mFov = ToFloat(source.mHorizontalFOV);
    }
    if (ToFloat(source.mClipPlaneFar) > ToFloat(source.mClipPlaneNear)) {
        camera.mFar = ToFloat(source.mClipPlaneFar);
        camera.mNear = ToFloat(source.mClipPlaneNear);
    }
    return camera;
}

Mounted<Light> ExportLight(
        const aiLight &source, bool sameFormat, const BoneNames &bones, NodeTree &tree, Warnings &warnings) {
    if (source.mType == aiLightSource_AREA) {
        warnings.Add("the format has no area lights; they become point lights");
    }
    Light light;
    if (source.mType == aiLightSource_SPOT) {
        light.mType = LightType::Spot;
    } else if (source.mType == aiLightSource_DIRECTIONAL) {
        light.mType = LightType::Directional;
    }
    const Viewpoint view{ light.mType == LightType::Directional ? aiVector3D() : source.mPosition,
        light.mType == LightType::Point ? aiVector3D() : source.mDirection, {} };
    const Carrier carrier = Carry(tree, bones, ViewOf(source.mName), view, NodeKind::Light);
    light.mTarget = carrier.mTarget;
    light.mColor = ToFloats(Widen(source.mColorDiffuse));
    light.mAttenuation = { ToFloat(source.mAttenuationConstant), ToFloat(source.mAttenuationLinear),
        ToFloat(source.mAttenuationQuadratic) };
    // Another format may have had no place for the attenuation but this note.
    const std::optional<aiVector3D> noted = FindVector(carrier.mMetadata, kAttenuationKey);
    if (!sameFormat && noted) {
        light.mAttenuation = ToFloats(*noted);
    }
    if (light.mType == LightType::Spot) {
        const double cosine = std::cos(source.mAngleInnerCone / 2.0);
        const bool fades = source.mAngleInnerCone < source.mAngleOuterCone && cosine > 0 && cosine < 1;
        const double exponent = fades ? std::min(std::log(kInnerConeBrightness) / std::log(cosine), 128.0) : 0;
        light.mFalloffAngle = ToFloat(source.mAngleOuterCone);
        light.mFalloffExponent =
                ToFloat(FindFloat(carrier.mMetadata, AI_METADATA_POD_FALLOFF_EXPONENT).value_or(ToFloat(exponent)));
    }
    return { carrier.mNode, light };
}

} // namespace

Clip ChooseClip(const aiScene &scene, Job &job) {
    const aiAnimation *const clip = FindClip(scene, job);
    const std::uint32_t sourceRate = SourceRateOf(scene);
    std::uint32_t fps = sourceRate;
    if (const std::optional<int> wanted = job.Number(kFpsOption)) {
        fps = static_cast<std::uint32_t>(*wanted);
    } else if (clip != nullptr) {
        fps = FrameRateOf(*clip, sourceRate);
    }

    // A POD file has frames even where nothing but a camera's field of view changes.
    const std::int32_t sourceFrames = FindInteger(SceneNotesOf(scene), AI_METADATA_POD_FRAME_COUNT).value_or(0);
    double seconds = (sourceFrames - 1.0) / sourceRate;
    if (clip != nullptr) {
        double ticks = std::max(0.0, clip->mDuration);
        ForEachKeyTime(*clip, [&](double time) { ticks = std::max(ticks, time); });
        seconds = ticks / TickRateOf(*clip);
    }
    const double frames = seconds < 0 ? 0 : std::ceil(seconds * fps - kFrameTolerance) + 1;
    kAnimationLimit.Check(static_cast<std::uint64_t>(std::min(frames, 1e18)));
    return { clip, fps, static_cast<std::uint32_t>(frames) };
}

NodeTree SampleClip(NodeTree tree, const Clip &clip) {
    if (clip.mAnimation == nullptr) {
        return tree;
    }
    std::map<std::int32_t, const aiNodeAnim *> channels;
    for (const aiNodeAnim *channel : SpanOf(clip.mAnimation->mChannels, clip.mAnimation->mNumChannels)) {
        // A folded helper's channel follows from the rest of the file.
        const std::int32_t node = tree.Find(ViewOf(channel->mNodeName));
        if (node != kNone && tree.Notes(node).mSource->mName == channel->mNodeName) {
            channels.emplace(node, channel);
        }
    }
    kAnimationLimit.Check(std::uint64_t{ clip.mFrameCount } * channels.size());
    for (const auto &[node, channel] : channels) {
        tree.SetKeys(node, SampleChannel(*channel, tree.Notes(node), clip, tree.HasPlainRotations()));
    }
    return tree;
}

BoneNames BoneNamesOf(const aiScene &scene) {
    BoneNames names;
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        for (const aiBone *bone : SpanOf(mesh->mBones, mesh->mNumBones)) {
            names.Add(ViewOf(bone->mName));
        }
    }
    return names;
}

NodeTree ExportNodes(const aiScene &scene, const FlatScene &flat, const BoneNames &bones, const Clip &clip) {
    const NodeFolder folder(scene, flat, bones, clip.mAnimation);
    const std::vector<PlacedNode> &nodes = flat.Nodes();
    const bool plainRotations = FindValue<bool>(SceneNotesOf(scene), kPlainRotationsKey).value_or(false);
    NodeTree tree(flat, clip.mFrameCount, plainRotations);
    std::vector<std::pair<std::size_t, std::size_t>> helpers;
    std::optional<Matrix> shield;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const aiNode &node = *nodes[i].mNode;
        const std::int32_t parent = i == 0 ? kNone : tree.StandInFor(nodes[i].mParent);
        const Matrix own = Widen(node.mTransformation);
        // A shield's only child comes next.
        const Matrix local = shield ? *std::exchange(shield, std::nullopt) * own : own;
        tree.SetStandIn(i, parent);
        if (const std::optional<std::size_t> served = folder.ServedBy(node)) {
            helpers.emplace_back(i, *served);
        } else if (folder.IsShield(node)) {
            shield = local;
        } else if (!folder.IsBareRoot(node)) {
            tree.SetStandIn(i, tree.AddFromScene(node, NameInFile(node), parent, RestOf(node, local)));
        }
    }
    for (const auto &[helper, served] : helpers) {
        tree.SetStandIn(helper, tree.StandInFor(served));
    }
    return tree;
}

CamerasAndLights ExportCamerasAndLights(
        const aiScene &scene, const BoneNames &bones, const Clip &clip, NodeTree &tree, Warnings &warnings) {
    const bool sameFormat = CameFrom(scene, kFormat);
    const std::uint32_t sourceRate = SourceRateOf(scene);
    CamerasAndLights result;
    for (const aiLight *light : SpanOf(scene.mLights, scene.mNumLights)) {
        if (light->mType == aiLightSource_AMBIENT) {
            result.mAmbientLights.push_back(ToFloats(AmbientColorOf(*light)));
        } else {
            result.mLights.push_back(ExportLight(*light, sameFormat, bones, tree, warnings));
        }
    }
    for (const aiCamera *camera : SpanOf(scene.mCameras, scene.mNumCameras)) {
        const Viewpoint view{ camera->mPosition, camera->mLookAt, camera->mUp };
        const Carrier carrier = Carry(tree, bones, ViewOf(camera->mName), view, NodeKind::Camera);
        std::vector<float> fovKeys = FovKeysFor(carrier.mMetadata, sourceRate, clip);
        kAnimationLimit.Check(fovKeys.size() * (result.mCameras.size() + 1));
        result.mCameras.push_back(
                { carrier.mNode, ExportCamera(*camera, carrier.mTarget, std::move(fovKeys), warnings) });
    }
    return result;
}

} // namespace Assimp::Legacy::POD
