// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Foreign/CamerasAndLights.h"

#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Build/SourceNotes.h"
#include "Legacy/Foreign/AssimpVersion.h"

namespace Assimp::Legacy {
namespace {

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

} // namespace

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

void DropCopiedAmbient(Draft &draft) {
    for (aiLight &light : draft.mLights) {
        if (light.mType != aiLightSource_AMBIENT && light.mColorAmbient == light.mColorDiffuse) {
            light.mColorAmbient = aiColor3D(0, 0, 0);
        }
    }
}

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

} // namespace Assimp::Legacy
