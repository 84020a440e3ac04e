// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Normalize/NormalizedScene.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Span.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/DiffuseUvs.h"
#include "Legacy/Flatten/Sampling.h"
#include "LegacyExtras/Normalize/Colors.h"
#include "LegacyExtras/Normalize/EscapedNames.h"
#include "LegacyExtras/Normalize/Source.h"

#include <assimp/commonMetaData.h>

#include <algorithm>

namespace Assimp::Legacy {
namespace {

// Gaps among a mesh's sets of UVs or of colours. Assimp 5.4 and 6.0 leave one where a Collada file numbers its
// first UV set 1.

template <class Sets>
bool HasGapInSets(const Sets &sets) {
    return !std::is_partitioned(std::begin(sets), std::end(sets), [](const auto *set) { return set != nullptr; });
}

/// In a copy that Assimp made, the sets after the first gap are still the original's. This takes them out of it.
template <class T>
std::vector<const T *> TakeSetsAfterGap(Span<T *> sets) {
    std::vector<const T *> taken;
    for (T **set = std::find(sets.begin(), sets.end(), nullptr); set != sets.end(); ++set) {
        if (*set != nullptr) {
            taken.push_back(std::exchange(*set, nullptr));
        }
    }
    return taken;
}

template <class T>
void AppendSets(Span<T *> sets, const std::vector<const T *> &more, unsigned vertexCount) {
    T **next = std::find(sets.begin(), sets.end(), nullptr);
    for (const T *set : more) {
        *next = new T[vertexCount];
        std::copy_n(set, vertexCount, *next++);
    }
}

Shared<aiMesh> WithoutGaps(const Shared<aiMesh> &original) {
    const aiMesh &mesh = *original;
    Shared<aiMesh> copy = original;
    aiMesh *const packed = &Writable(copy);
    const Span<aiVector3D *> uvSets(packed->mTextureCoords, AI_MAX_NUMBER_OF_TEXTURECOORDS);
    const Span<aiColor4D *> colorSets(packed->mColors, AI_MAX_NUMBER_OF_COLOR_SETS);
    const std::vector<const aiVector3D *> laterUvs = TakeSetsAfterGap(uvSets);
    const std::vector<const aiColor4D *> laterColors = TakeSetsAfterGap(colorSets);
    AppendSets(uvSets, laterUvs, mesh.mNumVertices);
    AppendSets(colorSets, laterColors, mesh.mNumVertices);
    std::fill_n(packed->mNumUVComponents, uvSets.size(), 0);
    for (unsigned from = 0, to = 0; from < uvSets.size(); ++from) {
        if (mesh.mTextureCoords[from] != nullptr) {
            packed->mNumUVComponents[to++] = mesh.mNumUVComponents[from];
        }
    }
    return copy;
}

/// Moves the sets after a gap down, as Assimp 5.2 does. Until then, a copy of the mesh would free them twice.
void CloseGapsInSets(Draft &draft) {
    for (Shared<aiMesh> &mesh : draft.mMeshes) {
        if (mesh->mNumVertices > 0 && (HasGapInSets(mesh->mTextureCoords) || HasGapInSets(mesh->mColors))) {
            mesh = WithoutGaps(mesh);
        }
    }
}

// Cameras and lights as their files meant them.

/// The importer multiplied the upright angle, and not its tangent, by the aspect ratio.
void MendStretchedAngle(aiCamera &camera) {
    if (const double aspect = camera.mAspect; aspect > 0) {
        camera.mHorizontalFOV = ToFloat(2 * std::atan(aspect * std::tan(camera.mHorizontalFOV / aspect / 2)));
    }
}

/// The importer repeated the node's translation as the camera's own position.
void DropRepeatedPlaces(Draft &draft) {
    const NodesByName nodes = IndexNodes(draft);
    for (aiCamera &camera : draft.mCameras) {
        // A node at the origin has had its transform baked into the camera, or never had one.
        const auto node = nodes.find(ViewOf(camera.mName));
        if (node != nodes.end() && OriginOf(draft.mNodes[node->second].mLocal) != Vector()) {
            camera.mPosition = aiVector3D();
        }
    }
}

/// A light in glTF always fades with the square of the distance, so this project's writer makes it brighter. The gain
/// goes into the attenuation, which leaves the light as bright at every distance as the file says.
void UndoGain(aiLight &light, const aiMetadata *extras) {
    if (const float gain = FindFloat(extras, kLightGainKey).value_or(0); gain > 0) {
        for (aiColor3D *const color : { &light.mColorDiffuse, &light.mColorSpecular }) {
            *color = aiColor3D(color->r / gain, color->g / gain, color->b / gain);
        }
        light.mAttenuationQuadratic /= gain;
    }
}

/// Gives each camera its whole angle of view, and its place within its node.
void MendCameras(Draft &draft, SourceFormat format) {
    const bool isOldGltf2 = format == SourceFormat::Gltf2 && AssimpIsBefore(5, 3);
    if (isOldGltf2) {
        DropRepeatedPlaces(draft);
    }
    for (aiCamera &camera : draft.mCameras) {
        if (isOldGltf2 || format == SourceFormat::Gltf1) {
            MendStretchedAngle(camera);
        } else if (format == SourceFormat::Fbx && !AssimpIsBefore(5, 3)) {
            camera.mHorizontalFOV *= 2; // From 5.3 on, this importer gives half of the angle.
        }
    }
}

/// Where a format has one colour for a light, Assimp's importers copy it to the ambient part too. This takes it out.
void DropCopiedAmbient(Draft &draft) {
    for (aiLight &light : draft.mLights) {
        if (light.mType != aiLightSource_AMBIENT && light.mColorAmbient == light.mColorDiffuse) {
            light.mColorAmbient = aiColor3D(0, 0, 0);
        }
    }
}

/// Makes whole angles of the cones, which Assimp 5.2 to 6.0 passes on as angles from the axis. A light that
/// this project wrote gets back its own colour.
void MendGltfLights(Draft &draft) {
    const NodesByName nodes = IndexNodes(draft);
    for (aiLight &light : draft.mLights) {
        if (light.mType == aiLightSource_SPOT) {
            light.mAngleInnerCone *= 2;
            light.mAngleOuterCone *= 2;
        }
        if (const auto node = nodes.find(ViewOf(light.mName)); node != nodes.end()) {
            UndoGain(light, draft.mNodes[node->second].mMetadata.get());
        }
    }
}

// A texture's aiUVTransform, which each of Assimp's importers fills in in its own way.

/// Assimp's importer negates the angle of KHR_texture_transform and folds a change of origin into its offset. Both are
/// undone here, and the extension's own transform is applied with V running down.
Matrix GltfUvMatrix(const aiUVTransform &stated) {
    const double cosine = std::cos(stated.mRotation);
    const double sine = -std::sin(stated.mRotation);
    const double offsetU = stated.mTranslation.x - stated.mScaling.x * (1 + sine - cosine) / 2;
    const double offsetV = stated.mScaling.y * (sine + cosine - 3) / 2 + 1 - stated.mTranslation.y;
    const Matrix flipV = UvMatrix({ 1, -1 }, 0, 0, 1);
    return flipV * UvMatrix(stated.mScaling, stated.mRotation, offsetU, offsetV) * flipV;
}

/// Nothing where the importer keeps to Assimp's own rule.
std::optional<Matrix> UvMatrixAsMeant(const aiUVTransform &stated, SourceFormat format) {
    switch (format) {
    case SourceFormat::Gltf2: return GltfUvMatrix(stated);
    case SourceFormat::Fbx:
    case SourceFormat::Collada: return UvMatrixOf(stated, kRadiansPerDegree); // They pass on the file's degrees.
    default: return std::nullopt;
    }
}

/// Puts what each transform means beside it, for DiffuseUvs. The transform itself stays, for Assimp's exporters.
void NoteUvMatrices(Draft &draft, SourceFormat format) {
    for (Shared<aiMaterial> &material : draft.mMaterials) {
        const std::optional<aiUVTransform> stated = DiffuseUvTransformOf(*material);
        if (const std::optional<Matrix> matrix = stated ? UvMatrixAsMeant(*stated, format) : std::nullopt) {

            NoteDiffuseUvMatrix(Writable(material), *matrix);
        }
    }
}

// The axes that an FBX file declares, such as Z up.

/// Zero if the file names no such axis.
Vector DeclaredAxis(const aiMetadata *settings, const char *key) {
    Vector axis;
    if (const std::int32_t index = FindInteger(settings, key).value_or(-1); index >= 0 && index < 3) {
        axis[static_cast<unsigned>(index)] =
                FindInteger(settings, Concat(key, "Sign").c_str()).value_or(1) < 0 ? -1 : 1;
    }
    return axis;
}

/// Turns the root so that Y is up, unless Assimp has. It does from 5.4 on, but not for a file without meshes.
void TurnFbxUpright(Draft &draft) {
    if (!AssimpIsBefore(5, 4) && !draft.mMeshes.empty()) {
        return;
    }
    const aiMetadata *const settings = draft.mMetadata.get();
    const Matrix intoFile = FromColumns(
            DeclaredAxis(settings, "CoordAxis"), DeclaredAxis(settings, "UpAxis"), DeclaredAxis(settings, "FrontAxis"));
    if (const std::optional<Matrix> upright = Inverse(intoFile)) {
        draft.mNodes.front().mLocal *= *upright;
    }
}

// glTF's step and cubic keys. Assimp says which a node's keys are from 6.0.5 on; before, it gives their values alone.

enum class KeyKind { Linear, Step, Cubic };

/// The field came with Assimp 5.4.3.
template <class Key, class = void>
constexpr bool kKeysHaveKinds = false;
template <class Key>
constexpr bool kKeysHaveKinds<Key, std::void_t<decltype(Key::mInterpolation)>> = true;

/// A cubic key comes as three at one time: the slope before it, its value, and the slope after it.
constexpr std::size_t kPartsOfCubicKey = 3;

template <class Key>
KeyKind KindOfTrack(const Key *keys, unsigned count) {
    if constexpr (kKeysHaveKinds<Key>) {
        using Kind = decltype(Key::mInterpolation);
        if (count > 1 && keys->mInterpolation == Kind::aiAnimInterpolation_Step) {
            return KeyKind::Step;
        }
        if (count > 1 && count % kPartsOfCubicKey == 0 &&
                keys->mInterpolation == Kind::aiAnimInterpolation_Cubic_Spline) {
            return KeyKind::Cubic;
        }
    }
    return KeyKind::Linear;
}

bool IsLinear(const aiNodeAnim *channel) {
    return KindOfTrack(channel->mPositionKeys, channel->mNumPositionKeys) == KeyKind::Linear &&
           KindOfTrack(channel->mRotationKeys, channel->mNumRotationKeys) == KeyKind::Linear &&
           KindOfTrack(channel->mScalingKeys, channel->mNumScalingKeys) == KeyKind::Linear;
}

template <class Key>
std::vector<Key> LinearFromSteps(Span<const Key> steps) {
    // A file keeps times in floats, so a frame that is meant to be on a key can be just before it. The jump is over by
    // then, and its two ends are still different floats.
    constexpr double kShareOfTime = 3e-7;
    std::vector<Key> keys;
    for (const Key &step : steps) {
        const double moment = std::abs(step.mTime) * kShareOfTime;
        if (!keys.empty() && keys.back().mValue != step.mValue && keys.back().mTime < step.mTime - 2 * moment) {
            keys.push_back(Key(step.mTime - 2 * moment, keys.back().mValue));
            keys.emplace_back(step.mTime - moment, step.mValue);
        }
        keys.emplace_back(step.mTime, step.mValue);
    }
    return keys;
}

/// For a value, the slope after it, the slope before the next value, and that value. Slopes are per second.
using HermiteWeights = std::array<double, 4>;

HermiteWeights HermiteWeightsAt(double share, double seconds) {
    const double left = 1 - share;
    return { left * left * (1 + 2 * share), seconds * share * left * left, -seconds * share * share * left,
        share * share * (1 + 2 * left) };
}

aiVector3D WeightedSum(Span<const aiVectorKey> parts, const HermiteWeights &weights) {
    Vector sum;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        sum += Widen(parts[i].mValue) * weights[i];
    }
    return Narrow(sum);
}

aiQuaternion WeightedSum(Span<const aiQuatKey> parts, const HermiteWeights &weights) {
    Rotation sum(0, 0, 0, 0);
    for (std::size_t i = 0; i < weights.size(); ++i) {
        const aiQuaternion &q = parts[i].mValue;
        const double weight = weights[i];
        sum = Rotation(sum.w + q.w * weight, sum.x + q.x * weight, sum.y + q.y * weight, sum.z + q.z * weight);
    }
    return Narrow(Unit(sum));
}

constexpr std::uint32_t kUsualFrameRate = 30;

/// Replaces the tracks of one animation. Curves get their keys at a rate that has all other keys on its frames too.
class Straightener {
public:
    Straightener(const aiAnimation &animation, std::uint64_t &keysAdded) :
            mTicksPerSecond(TickRateOf(animation)),
            mTicksPerFrame(mTicksPerSecond / FrameRateOf(animation, kUsualFrameRate)), mKeysAdded(keysAdded) {}

    template <class Key>
    void Straighten(Key *&track, unsigned &count) {
        const KeyKind kind = KindOfTrack(track, count);
        if (kind == KeyKind::Linear) {
            return;
        }
        const Span<const Key> given(track, count);
        const std::vector<Key> keys = kind == KeyKind::Step ? LinearFromSteps(given) : LinearFromCurve(given);
        delete[] std::exchange(track, new Key[keys.size()]);
        std::copy(keys.begin(), keys.end(), track);
        count = static_cast<unsigned>(keys.size());
    }

private:
    template <class Key>
    std::vector<Key> LinearFromCurve(Span<const Key> parts) {
        std::vector<Key> keys;
        for (std::size_t value = 1; value < parts.size(); value += kPartsOfCubicKey) {
            keys.emplace_back(parts[value].mTime, parts[value].mValue);
            if (value + kPartsOfCubicKey < parts.size()) {
                AddFramesWithin(parts.Slice(value, kPartsOfCubicKey + 1), keys);
            }
        }
        return keys;
    }

    template <class Key>
    void AddFramesWithin(Span<const Key> parts, std::vector<Key> &keys) {
        const double start = parts[0].mTime;
        const double length = parts[kPartsOfCubicKey].mTime - start;
        const double first = std::floor(start / mTicksPerFrame + kFrameTolerance) + 1;
        const double frames = std::ceil((start + length) / mTicksPerFrame - kFrameTolerance) - first;
        const auto count = static_cast<std::uint64_t>(frames > 0 ? std::min(frames, 1e18) : 0);
        kAnimationLimit.Check(mKeysAdded += count);
        for (std::uint64_t i = 0; i < count; ++i) {
            const double time = (first + static_cast<double>(i)) * mTicksPerFrame;
            const HermiteWeights weights = HermiteWeightsAt((time - start) / length, length / mTicksPerSecond);
            keys.emplace_back(time, WeightedSum(parts, weights));
        }
    }

    double mTicksPerSecond;
    double mTicksPerFrame;
    std::uint64_t &mKeysAdded;
};

/// Of a cubic key's three numbers for each target, Assimp drops only the very first and the very last.
void DropTangents(aiMeshMorphKey &key, unsigned targets) {
    if (targets > 1 && key.mNumValuesAndWeights == kPartsOfCubicKey * targets - 2) {
        std::copy_n(key.mWeights + targets - 1, targets, key.mWeights);
        key.mNumValuesAndWeights = targets;
    }
}

unsigned MorphTargetCountOf(const DraftNode &node, const Draft &draft) {
    return node.mMeshes.empty() ? 0 : draft.mMeshes[node.mMeshes.front()]->mNumAnimMeshes;
}

/// Replaces both kinds with linear keys: a jump just before each step, and a key at each frame of a curve.
/// Fails if that takes too many.
void StraightenKeys(Draft &draft) {
    std::uint64_t keysAdded = 0;
    for (Shared<aiAnimation> &animation : draft.mAnimations) {
        const Span<aiNodeAnim *> channels = SpanOf(animation->mChannels, animation->mNumChannels);
        if (std::all_of(channels.begin(), channels.end(), IsLinear)) {
            continue;
        }
        Straightener straightener(*animation, keysAdded);
        aiAnimation &linear = Writable(animation);
        for (aiNodeAnim *const channel : SpanOf(linear.mChannels, linear.mNumChannels)) {
            straightener.Straighten(channel->mPositionKeys, channel->mNumPositionKeys);
            straightener.Straighten(channel->mRotationKeys, channel->mNumRotationKeys);
            straightener.Straighten(channel->mScalingKeys, channel->mNumScalingKeys);
        }
    }
}

/// Keeps the weights of cubic morph keys. With several targets, Assimp 5.2 to 6.0 leaves tangents on both sides of
/// them.
void DropMorphTangents(Draft &draft) {
    const NodesByName nodes = IndexNodes(draft);
    for (Shared<aiAnimation> &animation : draft.mAnimations) {
        if (animation->mNumMorphMeshChannels == 0) {
            continue;
        }
        aiAnimation &mended = Writable(animation);
        for (aiMeshMorphAnim *const channel : SpanOf(mended.mMorphMeshChannels, mended.mNumMorphMeshChannels)) {
            const auto node = nodes.find(ViewOf(channel->mName));
            const unsigned targets = node != nodes.end() ? MorphTargetCountOf(draft.mNodes[node->second], draft) : 0;
            for (aiMeshMorphKey &key : SpanOf(channel->mKeys, channel->mNumKeys)) {
                DropTangents(key, targets);
            }
        }
    }
}

// Which scenes need which of those.

/// Marks a foreign scene that NormalizedScene has been over.
constexpr const char *kIsNormalizedKey = "Legacy_SourceIsPlain";

/// Assimp names the importer in every scene that it reads, and only this project's note the path.
bool IsForeign(const aiScene &scene) {
    const aiMetadata *const notes = scene.mMetaData;
    return FindText(notes, AI_METADATA_SOURCE_FORMAT) && !FindText(notes, kSourcePathKey) &&
           !FindValue<bool>(notes, kIsNormalizedKey);
}

void MarkAsNormalized(Draft &draft) {
    const auto notes = std::make_shared<aiMetadata>(*draft.mMetadata);
    notes->Add(kIsNormalizedKey, true);
    draft.mMetadata = notes;
}

void ReadAsGltf2(Draft &draft, GltfAuthor author) {
    UnescapeReferences(draft);
    StraightenKeys(draft);
    DropMorphTangents(draft);
    MendGltfLights(draft);
    if (author == GltfAuthor::Another) {
        RestoreMissingAlpha(draft);
    }
    if (author != GltfAuthor::ThisProjectInSrgb) {
        ConvertColors(draft, SrgbFromLinear);
    }
}

// Metadata within metadata, which Assimp's glTF importer makes of a light and of a node's extras.

bool IsOneValue(const aiMetadataEntry &entry) {
    return entry.mType != AI_AIMETADATA && entry.mType != AI_META_MAX && entry.mData != nullptr;
}

/// Empty metadata does not count, because Assimp 5.2 to 6.0 frees it twice after a copy.
bool IsFlat(const aiMetadata *metadata) {
    if (metadata == nullptr) {
        return true;
    }
    const Span<aiMetadataEntry> entries = SpanOf(metadata->mValues, metadata->mNumProperties);
    return !entries.empty() && std::all_of(entries.begin(), entries.end(), IsOneValue);
}

void Flatten(Shared<aiMetadata> &metadata) {
    if (IsFlat(metadata.get())) {
        return;
    }
    std::vector<unsigned> kept;
    for (unsigned i = 0; i < metadata->mNumProperties; ++i) {
        if (IsOneValue(metadata->mValues[i])) {
            kept.push_back(i);
        }
    }
    aiMetadata whole(*metadata);
    const std::shared_ptr<aiMetadata> flat(aiMetadata::Alloc(static_cast<unsigned>(kept.size())));
    for (std::size_t i = 0; i < kept.size(); ++i) {
        flat->mKeys[i] = whole.mKeys[kept[i]];
        std::swap(flat->mValues[i], whole.mValues[kept[i]]);
    }
    metadata = flat;
}

} // namespace

Draft NormalizedDraft(const aiScene &scene) {
    Draft draft(scene);
    FlattenMetadata(draft);
    if (IsForeign(scene)) {
        const SourceFormat format = SourceFormatOf(scene);
        CloseGapsInSets(draft);
        MendCameras(draft, format);
        DropCopiedAmbient(draft);
        NoteUvMatrices(draft, format);
        if (format == SourceFormat::Gltf2) {
            ReadAsGltf2(draft, GltfAuthorOf(scene));
        } else if (format == SourceFormat::Fbx) {
            TurnFbxUpright(draft);
        }
        MarkAsNormalized(draft);
    }
    return draft;
}

NormalizedScene::NormalizedScene(const aiScene &scene) : mGiven(scene) {
    if (IsForeign(scene) || !HasFlatMetadata(scene)) {
        mView.emplace(mDraft.emplace(NormalizedDraft(scene)));
    }
}

bool HasFlatMetadata(const aiScene &scene) {
    std::vector<const aiNode *> waiting;
    if (scene.mRootNode != nullptr) {
        waiting.push_back(scene.mRootNode);
    }
    while (!waiting.empty()) {
        const aiNode &node = *waiting.back();
        waiting.pop_back();
        if (!IsFlat(node.mMetaData)) {
            return false;
        }
        const Span<aiNode *> children = SpanOf(node.mChildren, node.mNumChildren);
        waiting.insert(waiting.end(), children.begin(), children.end());
    }
    return IsFlat(scene.mMetaData);
}

void FlattenMetadata(Draft &draft) {
    Flatten(draft.mMetadata);
    for (DraftNode &node : draft.mNodes) {
        Flatten(node.mMetadata);
    }
}

bool AbortsAssimp(const aiScene &scene) {
    return AssimpIsBefore(5, 3) && !HasFlatMetadata(scene);
}

} // namespace Assimp::Legacy
