// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Normalize/NormalizedScene.h"

#include "Legacy/Base/Span.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Names.h"
#include "LegacyExtras/Normalize/Colors.h"
#include "LegacyExtras/Normalize/GltfNotes.h"
#include "LegacyExtras/Normalize/Keys.h"
#include "LegacyExtras/Normalize/Meshes.h"
#include "LegacyExtras/Normalize/Source.h"

#include <assimp-legacy/keys.h>
#include <assimp/commonMetaData.h>

#include <algorithm>

namespace Assimp::Legacy {
namespace {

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

// Which scenes need which of those.

/// Marks a foreign scene that NormalizedScene has been over.
constexpr const char *kIsNormalizedKey = "Legacy_SourceIsPlain";

/// Assimp names the importer in every scene that it reads, and only this project's note the path.
bool IsForeign(const aiScene &scene) {
    const aiMetadata *const notes = scene.mMetaData;
    return FindText(notes, AI_METADATA_SOURCE_FORMAT) && !FindText(notes, kSourcePathKey) &&
           !FindValue<bool>(notes, kIsNormalizedKey);
}

void MarkAsNormalized(Draft &draft, const std::optional<float> &unit) {
    const auto notes = std::make_shared<aiMetadata>(*draft.mMetadata);
    notes->Add(kIsNormalizedKey, true);
    if (unit) {
        notes->Add(AI_METADATA_POD_UNITS, *unit);
    }
    draft.mMetadata = notes;
}

void ReadAsGltf2(Draft &draft, GltfAuthor author) {
    ChangeReferences(draft, FileNameFromUri);
    StraightenKeys(draft);

    MendGltfLights(draft);
    if (author == GltfAuthor::Another) {
        RestoreMissingAlpha(draft);
    }
    if (author != GltfAuthor::ThisProjectInSrgb) {
        ColorsToSrgb(draft);
    }
    RestoreFromNotes(draft, author == GltfAuthor::ThisProject);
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
    CloseGapsInSets(draft);
    const SourceFormat format = SourceFormatOf(scene);
    ApplyUvTransforms(draft, format);
    if (IsForeign(scene)) {
        MendCameras(draft, format);
        DropCopiedAmbient(draft);

        if (format == SourceFormat::Gltf2) {
            ReadAsGltf2(draft, GltfAuthorOf(scene));
        } else if (format == SourceFormat::Fbx) {
            TurnFbxUpright(draft);
            ClearMorphWeights(draft);
        }
        MarkAsNormalized(draft, FbxUnitOf(scene));
    }
    return draft;
}

NormalizedScene::NormalizedScene(const aiScene &scene, Morphs morphs) : mGiven(scene) {
    const Span<aiMesh *> meshes = SpanOf(scene.mMeshes, morphs == Morphs::Applied ? scene.mNumMeshes : 0);
    const bool appliesMorphs = std::any_of(meshes.begin(), meshes.end(), std::mem_fn(&aiMesh::mNumAnimMeshes));
    if (IsForeign(scene) || !HasFlatMetadata(scene) || appliesMorphs) {
        Draft &draft = mDraft.emplace(NormalizedDraft(scene));
        if (appliesMorphs) {
            ApplyMorphWeights(draft);
        }
        mView.emplace(draft);
    }
}

void MentionUnit(const aiScene &scene, Job &job) {
    if (const std::optional<float> unit = FbxUnitOf(scene)) {
        job.Info(Concat("a unit of this FBX file is ", *unit, " m; its numbers are kept, so 1 m is ",
                ToFloat(1.0F / *unit), " in the output"));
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
