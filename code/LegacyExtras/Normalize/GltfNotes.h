// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What a scene of the five formats takes along in a glTF's `extras`, and how it gets that back.
#pragma once

#include "Legacy/Build/Materials.h"
#include "LegacyExtras/Normalize/Draft.h"

namespace Assimp::Legacy {

/// In the extras of a light's node: the factor by which the writer raised the light's intensity.
inline constexpr const char *kLightGainKey = "Legacy_LightGain";

/// There too: the light's ambient colour, as text.
inline constexpr const char *kLightAmbientKey = "Legacy_LightAmbient";

/// In those of a joint: the scale that the writer took out of its world transform.
inline constexpr const char *kLeftOutScaleKey = "Legacy_LeftOutScale";

/// In those of a material: they list all of its properties, but for the pictures that glTF has a place for.
inline constexpr const char *kWholeMaterialKey = "Legacy_WholeMaterial";

/// In those of a copy that the writer made to suit some mesh: the index of the material itself.
inline constexpr const char *kVariantOfKey = "Legacy_VariantOf";

/// The loader's copy of such a material's extras: "key=text" for each, by EscapeLines().
inline constexpr MaterialKey kMaterialNotesKey{ "$legacy.extras", 0, 0 };

/// Assimp 5.2 has no name for it.
inline constexpr MaterialKey kEmissiveStrengthKey{ "$mat.emissiveIntensity", 0, 0 };

inline constexpr MaterialKey kAlphaCutoffKey{ "$mat.gltf.alphaCutoff", 0, 0 };

/// Whether Assimp's glTF importer made the material, which alone gives each a cut-off.
bool IsFromGltf(const aiMaterial &material);

/// What a surface does with alpha: ignores it, has holes where it is low, or blends by it.
enum class AlphaMode { Opaque, Mask, Blend };

AlphaMode AlphaModeOf(const aiMaterial &material);

/// What glTF's core says of a material. Colours are sRGB, and all numbers are from 0 to 1.
struct Look {
    Color mColor;
    Color mGlow;
    ai_real mOpacity;
    ai_real mMetallic;
    ai_real mRoughness;
    AlphaMode mAlphaMode;
    bool mIsTwoSided;
};

/// With `picturesReplace`, as in the five formats, a picture takes the place of the colour. glTF multiplies the two.
Look LookOf(const aiMaterial &material, bool picturesReplace);

/// The material's properties as text, by key, for its extras.
std::map<std::string, std::string> NotesOf(const aiMaterial &material);

/// Takes `scales` out of the nodes' world transforms, and gives them to their children and keys, so that all else stays
/// in its place. With `isNoted`, each node notes what it lost.
void UnscaleJoints(Draft &draft, const std::vector<double> &scales, bool isNoted);

/// Gives back what the notes hold, except where an editor has changed the same since. Colours must be sRGB by now.
/// `isUntouched` says that no editor has saved the file.
void RestoreFromNotes(Draft &draft, bool isUntouched);

} // namespace Assimp::Legacy
