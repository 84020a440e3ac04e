// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POLY/Export/POLYExportLights.h"

#include "AssetLib/POLY/POLYFormat.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Names.h"
#include "Legacy/Flatten/ValueRanges.h"

#include <algorithm>
#include <cmath>

namespace Assimp::Legacy::POLY {
namespace {

ai_real IntensityOf(const aiColor3D &color) {
    const ai_real most = std::max({ color.r, color.g, color.b });
    return std::isfinite(most) ? most : 0;
}

} // namespace

std::vector<Light> ExportLights(const aiScene &scene, const FlatScene &flat, Warnings &warnings) {
    const ValueRanges ranges(CameFrom(scene, kFormat), warnings);
    std::vector<Light> lights;
    for (const aiLight *light : SpanOf(scene.mLights, scene.mNumLights)) {
        if (light->mType != aiLightSource_DIRECTIONAL) {
            warnings.Add("the format has no place for lights that are not directional");
            continue;
        }
        const PlacedNode &node = flat.Nodes()[flat.Find(ViewOf(light->mName)).value_or(0)];
        const aiVector3D direction = UnitDirection(Narrow(TransformDirection(node.mWorld, Widen(light->mDirection))));
        const std::vector<ai_real> noted =
                ParseNumbers<ai_real>(FindText(node.mNode->mMetaData, kDirectionKey).value_or(""));
        const std::optional<aiVector3D> written =
                noted.size() == 3 ? std::optional(aiVector3D(noted[0], noted[1], noted[2])) : std::nullopt;
        const bool unchanged = written && IsFinite(*written) && UnitDirection(*written) == direction;
        lights.push_back({ ranges.Hold(IntensityOf(light->mColorAmbient), "a light's ambient intensity"),
                ranges.Hold(IntensityOf(light->mColorDiffuse), "a light's intensity"),
                unchanged ? *written : direction });
    }
    kItemLimit.Check(lights.size());
    return lights;
}

} // namespace Assimp::Legacy::POLY
