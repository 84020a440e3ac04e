// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODEditor.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/PODFormat.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Flatten/FlatScene.h"
#include "Legacy/Flatten/Sampling.h"
#include "LegacyExtras/Normalize/Colors.h"
#include "LegacyExtras/Normalize/Source.h"
#include "LegacyExtras/PODPutBack/PODHelperJoints.h"

#include <assimp-legacy/keys.h>
#include <assimp/commonMetaData.h>

#include <algorithm>
#include <array>
#include <set>
#include <vector>

namespace Assimp::Legacy::POD::PutBack {
namespace {

constexpr const char *kUseGltf = "; export glTF (.glb) from the editor instead";

Rotation Conjugate(const Rotation &q) {
    return { q.w, -q.x, -q.y, -q.z };
}

bool IsDefaultCube(const EditedNode &node, const aiScene &scene) {
    constexpr unsigned kTriangles = 12;
    if (node.mParent != 0 || node.Name() != "Cube" || node.mMeshes.size() != 1 || node.mWorld != Matrix()) {
        return false;
    }
    const aiMesh &mesh = *node.mMeshes[0];
    const Span<aiVector3D> corners = SpanOf(mesh.mVertices, mesh.mNumVertices);
    const auto isCorner = [](const aiVector3D &at) {
        return std::abs(at.x) == 1 && std::abs(at.y) == 1 && std::abs(at.z) == 1;
    };
    return mesh.mNumFaces == kTriangles && !mesh.HasBones() && std::all_of(corners.begin(), corners.end(), isCorner) &&
           MaterialNameOf(MaterialOf(scene, mesh)) == "Material";
}

/// The stems of the names that the importer and the glTF writer may give their helpers.
std::set<std::string> HelperStemsOf(const Document &original) {
    std::set<std::string> stems;
    UniqueNames names;
    for (std::size_t node = 0; node < original.FirstPlainNode(); ++node) {
        const std::string name = names.Take(original.mNodes[node].mName);
        const char *const view = node < original.FirstCameraNode() ? "_light" : "_camera";
        if (node < original.mMeshNodeCount) {
            stems.insert(StemOf(name + "_skin"));
        } else {
            stems.insert({ StemOf(name + view), StemOf(name + "_aim"), StemOf(name + "_aim" + view) });
        }
    }
    return stems;
}

// Poses.

/// Calls `visit` with each channel that has a node, and that node.
template <class Visit>
void ForEachChannel(const EditedScene &scene, Visit visit) {
    for (const aiAnimation *animation : SpanOf(scene.Scene().mAnimations, scene.Scene().mNumAnimations)) {
        for (const aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            if (const std::int32_t node = scene.Find(ViewOf(channel->mNodeName)); node != kNone) {
                visit(*channel, node);
            }
        }
    }
}

double SlackOf(const EditedNode &node) {
    return 2 * kShareOfRounding * (OriginOf(node.mRest).Length() + OriginOf(node.mWorld).Length()) + 1e-6;
}

template <class Key, class IsSame>
bool AreAll(const Key *keys, unsigned count, IsSame isSame) {
    return std::all_of(keys, keys + count, [&](const Key &key) { return isSame(Widen(key.mValue)); });
}

bool StaysAtRest(const aiNodeAnim &keys, const EditedNode &node) {
    const Pose rest = Pose::Of(node.mRest);
    const auto isInPlace = [&](const Vector &at) { return IsSamePosition(rest.mPosition, at, SlackOf(node)); };
    const auto isUnturned = [&](const Rotation &turn) { return IsSameRotation(rest.mRotation, Unit(turn)); };
    const auto isUnscaled = [&](const Vector &scale) { return IsSameScale(rest.mScale, scale); };
    return AreAll(keys.mPositionKeys, keys.mNumPositionKeys, isInPlace) &&
           AreAll(keys.mRotationKeys, keys.mNumRotationKeys, isUnturned) &&
           AreAll(keys.mScalingKeys, keys.mNumScalingKeys, isUnscaled);
}

// Attachments.

using Transforms = std::map<std::int32_t, Matrix>;

bool MisplacesAttachments(const Editor &editor) {
    return editor.mBlender && editor.mBlender < 4;
}

bool HangsOnBone(const EditedScene &scene, std::int32_t node) {
    return node != kNone && !scene[node].mIsBone && scene[node].mParent != kNone && scene[scene[node].mParent].mIsBone;
}

/// Of the nodes that `animation` moves.
Transforms FirstPoseOf(const aiAnimation &animation, const EditedScene &scene) {
    Transforms pose;
    for (const aiNodeAnim *channel : SpanOf(animation.mChannels, animation.mNumChannels)) {
        if (const std::int32_t node = scene.Find(ViewOf(channel->mNodeName)); node != kNone) {
            pose[node] = ChannelSampler(*channel, Pose::Of(scene[node].mRest)).At(0).ToMatrix();
        }
    }
    return pose;
}

Transforms MendFor(const Transforms &pose, const EditedScene &scene) {
    const auto inverse = [](const Matrix &matrix) { return Inverse(matrix).value_or(Matrix()); };
    Transforms mended;
    std::vector<Matrix> posed(scene.Count()); // In the world.
    std::vector<Matrix> armatures(scene.Count()); // For a bone, the world transform of the object that it is in.
    for (std::int32_t node = 1; node < scene.Count(); ++node) {
        const std::int32_t parent = scene[node].mParent;
        posed[node] = scene[node].mWorld;
        if (scene[node].mIsBone) {
            const auto keyed = pose.find(node);
            armatures[node] = scene[parent].mIsBone ? armatures[parent] : scene[parent].mWorld;
            posed[node] = (scene[parent].mIsBone ? posed[parent] : armatures[node]) *
                          (keyed != pose.end() ? keyed->second : scene[node].mRest);
        } else if (HangsOnBone(scene, node)) {
            const Matrix &armature = armatures[parent];
            posed[node] = inverse(armature) * posed[parent] * inverse(scene[parent].mWorld) * armature * posed[node];
        }
        if (HangsOnBone(scene, node) || (HangsOnBone(scene, parent) && !scene[node].mIsBone)) {
            mended[node] = inverse(posed[parent]) * posed[node];
        }
    }
    return mended;
}

// Vertices.

constexpr std::size_t kAlpha = 3;

/// Whether most faces point away from their normals.
bool IsInsideOut(const VertexColumns &vertices) {
    const Column &at = vertices.mColumns.front();
    const Column *const normals = vertices.Find(Attribute::Normal);
    std::size_t reversed = 0;
    for (std::size_t first = 0; normals != nullptr && first < vertices.mCorners.size(); first += 3) {
        const std::uint32_t *const corners = &vertices.mCorners[first];
        const Vector front = (at.At(corners[1]) - at.At(corners[0])) ^ (at.At(corners[2]) - at.At(corners[0]));
        reversed += front * (normals->At(corners[0]) + normals->At(corners[1]) + normals->At(corners[2])) < 0 ? 1 : 0;
    }
    return 2 * reversed > vertices.mCorners.size() / 3;
}

Column WithLinearColors(Column colors) {
    for (std::size_t i = 0; i < colors.mValues.size(); ++i) {
        colors.mValues[i] = i % colors.mWidth < kAlpha ? LinearFromSrgb(colors.mValues[i]) : colors.mValues[i];
    }
    return colors;
}

/// For each shade, the share of the channels of all corners that have it.
using Shades = std::array<double, 64>;

Shades ShadesOf(const VertexColumns &vertices, const Column &colors) {
    Shades shades{};
    for (const std::uint32_t vertex : vertices.mCorners) {
        for (unsigned channel = 0; channel < 3; ++channel) {
            shades[ToByte(colors.At(vertex)[channel]) * shades.size() / 256] +=
                    1.0 / 3 / static_cast<double>(vertices.mCorners.size());
        }
    }
    return shades;
}

double ShareInCommon(const Shades &a, const Shades &b) {
    double share = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        share += std::min(a[i], b[i]);
    }
    return share;
}

void UndoBrightening(Column &colors, const VertexColumns &vertices, const Column &oldColors, const VertexColumns &old) {
    constexpr double kLeastGain = 0.02;
    const Shades wanted = ShadesOf(old, oldColors);
    Column darker = WithLinearColors(colors);
    const double fit = ShareInCommon(wanted, ShadesOf(vertices, darker));
    if (fit > 0.5 && fit > ShareInCommon(wanted, ShadesOf(vertices, colors)) + kLeastGain) {
        colors = std::move(darker);
    }
}

bool IsOpaque(const Column &colors) {
    for (std::size_t i = kAlpha; colors.mWidth > kAlpha && i < colors.mValues.size(); i += colors.mWidth) {
        if (ToByte(colors.mValues[i]) != UINT8_MAX) {
            return false;
        }
    }
    return true;
}

/// Finds a mesh's vertices by their place, but for rounding.
class VertexGrid {
public:
    explicit VertexGrid(const VertexColumns &vertices) {
        constexpr double kShareOfReach = 1e-4;
        const Column &at = vertices.mColumns.front();
        for (const double value : at.mValues) {
            mCellSize = std::max(mCellSize, kShareOfReach * std::abs(value));
        }
        for (std::size_t vertex = 0; vertex < vertices.mVertexCount; ++vertex) {
            mVertices.emplace(CellOf(at.At(vertex)), vertex);
        }
    }

    std::optional<std::size_t> Find(const Vector &place) const {
        for (unsigned corner = 0; corner < 8; ++corner) {
            const auto side = [&](unsigned bit) { return (corner & bit) != 0 ? mCellSize / 4 : -mCellSize / 4; };
            if (const auto found = mVertices.find(CellOf(place + Vector(side(1), side(2), side(4))));
                    found != mVertices.end()) {
                return found->second;
            }
        }
        return std::nullopt;
    }

private:
    using Cell = std::array<double, 3>;

    Cell CellOf(const Vector &place) const {
        return { std::floor(place.x / mCellSize), std::floor(place.y / mCellSize), std::floor(place.z / mCellSize) };
    }

    double mCellSize = std::numeric_limits<float>::min();
    std::map<Cell, std::size_t> mVertices;
};

/// Returns how many vertices are in no old one's place.
std::size_t RestoreAlpha(
        Column &colors, const VertexColumns &vertices, const Column &oldColors, const VertexColumns &old) {
    const VertexGrid grid(old);
    std::size_t moved = 0;
    for (std::size_t vertex = 0; vertex < vertices.mVertexCount; ++vertex) {
        if (const std::optional<std::size_t> was = grid.Find(vertices.mColumns.front().At(vertex))) {
            colors.mValues[vertex * colors.mWidth + kAlpha] = oldColors.mValues[*was * oldColors.mWidth + kAlpha];
        } else {
            ++moved;
        }
    }
    return moved;
}

} // namespace

Editor Editor::Of(const aiScene &scene) {
    constexpr std::string_view kBlender = "Khronos glTF Blender I/O v";
    Editor editor;
    if (CameFromGltf(scene)) {
        editor.mFormat = Format::Gltf;
    } else if (SourceFormatOf(scene) == SourceFormat::Fbx) {
        editor.mFormat = Format::Fbx;
    } else if (FindText(scene.mMetaData, AI_METADATA_SOURCE_FORMAT) && !CameFrom(scene, kFormat)) {
        editor.mFormat = Format::Other;
    }
    const std::string generator = FindText(scene.mMetaData, AI_METADATA_SOURCE_GENERATOR).value_or("");
    if (StartsWith(generator, kBlender)) {
        const std::string_view version = std::string_view(generator).substr(kBlender.size());
        editor.mBlender = ParseNumber<int>(version.substr(0, version.find('.')));
    }
    return editor;
}

void RefuseLossyFormat(const Editor &editor, const aiScene &scene, const NodeRoles &roles) {
    if (editor.mFormat == Editor::Format::Fbx) {
        Fail("an FBX cannot be put back, since editors change its units, bones and animations", kUseGltf);
    }
    const Span<aiMesh *> meshes = SpanOf(scene.mMeshes, scene.mNumMeshes);
    const bool hasSkin = std::any_of(meshes.begin(), meshes.end(), [](const aiMesh *mesh) { return mesh->HasBones(); });
    if (editor.mFormat == Editor::Format::Other && !hasSkin && HasAny(roles, &NodeRole::mHasSkin)) {
        Fail("the original is a rig, and this file has no bones", kUseGltf);
    }
    if (editor.mFormat == Editor::Format::Other && !scene.HasAnimations() && HasAny(roles, &NodeRole::mIsDriven)) {
        Fail("the original moves, and this file has only one pose of it", kUseGltf);
    }
}

void RefuseLostPicture(
        const Editor &editor, const aiScene &scene, const aiMesh &mesh, const Document &original, const Node &node) {
    const bool hadPicture =
            node.mMaterial != kNone && original.mMaterials[node.mMaterial].mTextures.count(Tag::DiffuseTexture) != 0;
    const bool hasPicture = !DiffuseTextureOf(MaterialOf(scene, mesh)).empty();
    if (editor.mFormat == Editor::Format::Other && hadPicture && !hasPicture && mesh.HasTextureCoords(0)) {
        Fail("mesh ", Quote(node.mName), " has lost its picture in this file", kUseGltf);
    }
}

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

std::string_view WithoutNumber(std::string_view name) {
    constexpr std::size_t kFewestDigits = 3;
    const std::size_t dot = name.rfind('.');
    const std::string_view digits = dot == std::string_view::npos ? "" : name.substr(dot + 1);
    const bool isNumber = digits.size() >= kFewestDigits && std::all_of(digits.begin(), digits.end(), IsDigit);
    return isNumber ? name.substr(0, dot) : name;
}

std::string StemOf(std::string_view name) {
    constexpr std::size_t kRoomForNumber = 7;
    return std::string(CutUtf8(WithoutNumber(ToUtf8(name)), kLongestEditorName - kRoomForNumber));
}

std::string WithoutObject(std::string_view animation, std::int32_t moved, const EditedScene &scene) {
    const std::string_view name = WithoutNumber(animation);
    std::set<std::string_view> objects{ "Armature" };
    for (std::int32_t node = moved; node != kNone; node = scene[node].mParent) {
        objects.insert(WithoutNumber(scene[node].Name()));
    }
    for (std::size_t at = name.find('_', 1); at != std::string_view::npos; at = name.find('_', at + 1)) {
        if (objects.count(name.substr(at + 1)) != 0) {
            return std::string(name.substr(0, at));
        }
    }
    return std::string(name);
}

bool IsImportersRoot(const EditedScene &scene, std::int32_t node) {
    return scene[node].mParent <= 0 && WithoutNumber(scene[node].Name()) == kFormat.mName;
}

void LeaveOutDefaultCube(const Editor &editor, EditedScene &scene, Warnings &warnings) {
    const std::vector<EditedNode> &nodes = scene.Nodes();
    const auto holders = std::count_if(nodes.begin(), nodes.end(), [](const auto &node) { return node.HasMeshes(); });
    for (std::int32_t node = 0; editor.mBlender && holders > 1 && node < scene.Count(); ++node) {
        if (IsDefaultCube(scene[node], scene.Scene())) {
            scene.LeaveOut(node);
            warnings.Add("the cube that Blender starts with is left out; rename it if it belongs in the game");
        }
    }
}

bool IsNeutralBone(const EditedNode &node) {
    return node.mIsBone && node.IsLeaf() && node.Name() == "neutral_bone";
}

std::vector<bool> FindHelpers(const Document &original, const EditedScene &scene) {
    const std::set<std::string> stems = HelperStemsOf(original);
    std::set<std::string_view> views;
    for (const aiCamera *camera : SpanOf(scene.Scene().mCameras, scene.Scene().mNumCameras)) {
        views.insert(ViewOf(camera->mName));
    }
    for (const aiLight *light : SpanOf(scene.Scene().mLights, scene.Scene().mNumLights)) {
        views.insert(ViewOf(light->mName));
    }
    std::vector<bool> helpers;
    for (std::int32_t index = 0; index < scene.Count(); ++index) {
        const EditedNode &node = scene[index];
        helpers.push_back(FindText(node.mSource->mMetaData, AI_METADATA_POD_HELPER_FOR) ||
                          IsImportersRoot(scene, index) || views.count(node.Name()) != 0 ||
                          stems.count(StemOf(node.Name())) != 0);
    }
    return helpers;
}

bool HasSizeLeftOut(const Matrix &old, const EditedNode &edited, const NodeRole &role) {
    const bool isHelperJoint = role.mIsHelperJoint || (edited.mIsBone && !role.mIsInSkeleton);
    return isHelperJoint && !role.mHasRigidMesh && ScaleLeftOutOf(old) &&
           std::abs(edited.mRest.Determinant() - 1) <= kShareOfRounding;
}

BoneAxes AxesOfBone(
        const Matrix &old, const Matrix &now, const EditedNode &edited, const NodeRole &role, const BoneSize &above) {
    const Pose was = Pose::Of(old);
    BoneAxes bone{ {}, { 1, 1, 1 }, { above.mApplied, 1 } };
    Vector scale = was.mScale * above.mLeftOut;
    if (HasSizeLeftOut(old, edited, role)) {
        const double size = ScaleLeftOutOf(old).value_or(1);
        bone.mSize.mLeftOut = above.mLeftOut * std::abs(size);
        scale = was.mScale / size;
    }
    if (IsSameScale(Vector(1, 1, 1), Pose::Of(edited.mRest).mScale) && !IsSameScale(Vector(1, 1, 1), scale)) {
        bone.mLostScale = scale;
    }
    const Matrix lost = Scaling(bone.mLostScale);
    const double size = std::abs(bone.mSize.Whole() - 1) < kShareOfRounding ? 1 : bone.mSize.Whole();
    bone.mAxes = Scaling(Vector(Mirrors(now * lost) == Mirrors(old) ? size : -size));
    const Rotation turn = Difference::Between(Pose::Of(now * bone.mAxes), was).mRotation;
    if (!IsSameRotation(turn, Rotation())) {
        bone.mAxes *= Pose{ {}, turn }.ToMatrix();
    }
    return bone;
}

bool LacksScale(const Matrix &local, const Matrix &old, const Vector &lostScale) {
    return lostScale != Vector(1, 1, 1) &&
           IsSameScale(Pose::Of(old).mScale, Pose::Of(local * Scaling(lostScale)).mScale);
}

std::map<std::int32_t, Matrix> RestsOfTopBones(const Editor &editor, const EditedScene &scene) {
    std::map<std::int32_t, Matrix> rests;
    for (std::int32_t node = 1; editor.mBlender && node < scene.Count(); ++node) {
        const EditedNode &parent = scene[scene[node].mParent];
        const std::optional<Matrix> back = Inverse(parent.mWorld);
        if (const std::optional<Matrix> &bound = scene[node].mBound; bound && back && !parent.mIsBone) {
            rests[node] = *back * *bound;
        }
    }
    return rests;
}

bool AreBonesFrozen(const EditedScene &scene) {
    bool hasKeys = false;
    bool moves = false;
    ForEachChannel(scene, [&](const aiNodeAnim &channel, std::int32_t node) {
        if (scene[node].mIsBone) {
            hasKeys = true;
            moves = moves || !StaysAtRest(channel, scene[node]);
        }
    });
    return hasKeys && !moves;
}

std::vector<bool> FindNodesAtStart(const EditedScene &scene) {
    std::vector<bool> atStart(scene.Count());
    ForEachChannel(scene, [&](const aiNodeAnim &channel, std::int32_t node) {
        const Matrix &rest = scene[node].mRest;
        const Matrix start = ChannelSampler(channel, Pose::Of(rest)).At(0).ToMatrix();
        atStart[node] = atStart[node] || IsSameTransform(rest, start, SlackOf(scene[node]));
    });
    return atStart;
}

std::vector<Pose> AppliedTransforms::WorldPosesOf(std::int32_t node) {
    const NodePath path = mScene.PathBetween(kNone, node);
    std::vector<Pose> poses{ Pose::Of(mScene[node].mWorld) };
    for (const aiAnimation *animation : SpanOf(mScene.Scene().mAnimations, mScene.Scene().mNumAnimations)) {
        std::map<std::int32_t, ChannelSampler> samplers;
        std::set<double> times;
        for (const aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            const std::int32_t moved = mScene.Find(ViewOf(channel->mNodeName));
            if (std::binary_search(path.mDown.rbegin(), path.mDown.rend(), moved)) {
                samplers.try_emplace(moved, *channel, Pose::Of(mScene[moved].mRest));
                ForEachKeyTime(*channel, [&](double time) { times.insert(std::isfinite(time) ? time : 0); });
            }
        }
        kAnimationLimit.Check(mWork += animation->mNumChannels + times.size() * path.mDown.size());
        for (const double time : times) {
            const std::optional<Matrix> world = path.Follow([&](std::int32_t step) {
                const auto sampler = samplers.find(step);
                return sampler != samplers.end() ? sampler->second.At(time).ToMatrix() : mScene[step].mRest;
            });
            poses.push_back(Pose::Of(world.value_or(Matrix())));
        }
    }
    return poses;
}

std::optional<Matrix> AppliedTransforms::Undo(const Matrix &old, const Matrix &now, double slack, std::int32_t node) {
    if (IsSameTransform(old, now, slack) || !Inverse(old) || !Inverse(now)) {
        return std::nullopt;
    }
    std::vector<Pose> cleared{ Pose::Of(mScene[node].mRest) };
    // An object on a bone is cleared to the bone's tail, with its Z along the bone. If the armature is applied with it,
    // it is cleared in the world, in whatever pose is on the screen.
    if (mScene[node].mParent != kNone && mScene[mScene[node].mParent].mIsBone) {
        const Rotation alongBone(Vector(1, 0, 0), AI_MATH_PI / 2);
        Pose own = cleared[0];
        own.mPosition.y = 0;
        own.mRotation = IsSameRotation(own.mRotation, alongBone) ? Rotation() : own.mRotation;
        cleared = WorldPosesOf(node);
        cleared.push_back(own);
    }
    const Pose was = Pose::Of(old);
    Pose pose = Pose::Of(now);
    const double reach = slack + kShareOfRounding * pose.mPosition.Length();
    const auto isAny = [&](auto isCleared) { return std::any_of(cleared.begin(), cleared.end(), isCleared); };
    const bool place = !IsSamePosition(was.mPosition, pose.mPosition, slack) &&
                       isAny([&](const Pose &one) { return IsSamePosition(one.mPosition, {}, reach); });
    const bool turn = !IsSameRotation(was.mRotation, pose.mRotation) &&
                      isAny([](const Pose &one) { return IsSameRotation(one.mRotation, {}); });
    const bool size = !IsSameScale(was.mScale, pose.mScale) &&
                      isAny([](const Pose &one) { return IsSameScale(one.mScale, Vector(1)); });
    if (!(place || turn || size)) {
        return std::nullopt;
    }
    pose.mPosition = place ? was.mPosition : pose.mPosition;
    pose.mRotation = turn ? was.mRotation : pose.mRotation;
    pose.mScale = size ? was.mScale : pose.mScale;
    return pose.ToMatrix();
}

bool IsOrphan(const EditedNode &node, const Matrix &old, double slack) {
    return IsSameTransform(old, node.mWorld, slack);
}

bool MayBeMisplaced(const Editor &editor, const EditedScene &scene, std::int32_t node) {
    if (!MisplacesAttachments(editor) || !HangsOnBone(scene, node)) {
        return MisplacesAttachments(editor) && !scene[node].mIsBone && HangsOnBone(scene, scene[node].mParent);
    }
    std::int32_t armature = scene[node].mParent;
    while (armature != 0 && scene[armature].mIsBone) {
        armature = scene[armature].mParent;
    }
    return scene[armature].mWorld != Matrix();
}

std::map<std::int32_t, Matrix> MendAttachments(const Editor &editor, const Document &original, const EditedScene &scene,
        const std::vector<std::int32_t> &originalOf) {
    if (!MisplacesAttachments(editor)) {
        return {};
    }
    constexpr double kRounding = 1e-3;
    Transforms best;
    std::int64_t bestGain = 0;
    std::uint64_t work = 0;
    for (const aiAnimation *animation : SpanOf(scene.Scene().mAnimations, scene.Scene().mNumAnimations)) {
        kAnimationLimit.Check(work += scene.Count());
        const Transforms pose = FirstPoseOf(*animation, scene);
        const auto isInPlace = [&](std::int32_t node, const Matrix &local) {
            // What only carries a bone's mesh is at the bone's origin.
            const std::int32_t old = originalOf[node];
            const Matrix still = old != kNone ? LocalMatrix(original, original.mNodes[old], 0) : Matrix();
            const double wanted = OriginOf(pose.count(node) != 0 ? pose.at(node) : still).Length();
            const double reach =
                    OriginOf(scene[node].mRest).Length() + OriginOf(scene[scene[node].mParent].mRest).Length();
            const double slack = kRounding * (wanted + reach) + 1e-6;
            return std::abs(OriginOf(local).Length() - wanted) <= slack ? 1 : 0;
        };
        Transforms mended = MendFor(pose, scene);
        std::int64_t gain = 0;
        for (const auto &[node, local] : mended) {
            gain += isInPlace(node, local) - isInPlace(node, scene[node].mRest);
        }
        if (gain > bestGain) {
            best = std::move(mended);
            bestGain = gain;
        }
    }
    return best;
}

EditorStep::EditorStep(const aiScene &scene, double fallbackFps) : mSeconds(1 / fallbackFps) {
    constexpr double kLongestStep = 1.0 / 7;
    std::vector<double> gaps;
    for (const aiAnimation *animation : SpanOf(scene.mAnimations, scene.mNumAnimations)) {
        for (const aiNodeAnim *channel : SpanOf(animation->mChannels, animation->mNumChannels)) {
            double last = HUGE_VAL;
            ForEachKeyTime(*channel, [&](double time) {
                const double gap = (time - last) / TickRateOf(*animation);
                gaps.insert(gaps.end(), gap > 0 && gap <= kLongestStep ? 1 : 0, gap);
                last = time;
            });
        }
    }
    if (!gaps.empty()) {
        const auto middle = gaps.begin() + static_cast<std::ptrdiff_t>(gaps.size() / 2);
        std::nth_element(gaps.begin(), middle, gaps.end());
        mSeconds = *middle;
    }
}

Rotation BlendAsBlender(const Rotation &from, const Rotation &to, double share) {
    const double ofFrom = 1 - share;
    const double ofTo = Dot(from, to) < 0 ? -share : share;
    return Unit(Rotation(ofFrom * from.w + ofTo * to.w, ofFrom * from.x + ofTo * to.x, ofFrom * from.y + ofTo * to.y,
            ofFrom * from.z + ofTo * to.z));
}

void MendVertices(const Editor &editor, VertexColumns &vertices, const Mesh &old, bool isSameMesh,
        std::string_view name, Warnings &warnings) {
    const bool mayBeMirrored = vertices.Find(Attribute::BoneIndex) != nullptr && IsInsideOut(vertices);
    const auto colors = std::find_if(vertices.mColumns.begin(), vertices.mColumns.end(),
            [](const Column &column) { return column.mAttribute == Attribute::Color; });
    const bool hasColors = isSameMesh && colors != vertices.mColumns.end();
    if (!editor.mBlender || !(mayBeMirrored || hasColors)) {
        return;
    }
    const VertexColumns before = ColumnsOf(old);
    if (mayBeMirrored && !IsInsideOut(before)) {
        vertices.TurnInsideOut();
    }
    const Column *const oldColors = before.Find(Attribute::Color);
    if (!hasColors || oldColors == nullptr) {
        return;
    }
    UndoBrightening(*colors, vertices, *oldColors, before);
    const bool hasLostAlpha = editor.mBlender >= 4 && IsOpaque(*colors) && !IsOpaque(*oldColors);
    if (hasLostAlpha && RestoreAlpha(*colors, vertices, *oldColors, before) > 0) {
        warnings.Add("the vertex colours of mesh ", Quote(name),
                " have lost their alpha in Blender; vertices that were moved or added are opaque");
    }
}

} // namespace Assimp::Legacy::POD::PutBack
