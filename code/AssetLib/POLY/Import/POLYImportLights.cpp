// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/Import/POLYImportLights.h"

#include "AssetLib/POLY/POLYFormat.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Build/FaceGroups.h"

namespace Assimp::Legacy::POLY {

void ImportLights(const std::vector<Light> &lights, SceneBuilder &scene) {
    kItemLimit.Check(lights.size());
    std::size_t index = 0;
    for (const Light &source : lights) {
        NodeDraft &node = scene.AddNode(Concat("light_", index++));
        // As text: Assimp 6.0's glTF exporter writes a node's vector as null, on which its own importer crashes.
        std::vector<ai_real> direction;
        AppendNumbers(direction, source.mDirection);
        node.mMetadata.AddText(kDirectionKey, Join(direction));
        aiLight &light = scene.AddLight(node);
        light.mType = aiLightSource_DIRECTIONAL;
        light.mDirection = UnitDirection(source.mDirection);
        light.mUp = Narrow(Perpendicular(Widen(light.mDirection), { 0, 1, 0 }));
        light.mAttenuationConstant = 1;
        light.mAttenuationLinear = 0;
        light.mColorAmbient = aiColor3D(Narrow<float>(source.mAmbient));
        light.mColorDiffuse = light.mColorSpecular = aiColor3D(Narrow<float>(source.mDiffuse));
    }
}

} // namespace Assimp::Legacy::POLY
