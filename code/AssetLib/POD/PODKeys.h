// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Where the importer puts things, for the exporter to find. The keys defined here are not public.
#pragma once

#include "AssetLib/POD/File/PODTags.h"
#include "Legacy/Build/Materials.h"

#include <assimp-legacy/keys.h>
#include <assimp/scene.h>

#include <optional>
#include <string>
#include <vector>

namespace Assimp::Legacy::POD {

inline constexpr const char *kTextureListKey = "POD_Textures"; ///< Scene: escaped names, each ended by a newline.
inline constexpr const char *kMaterialListKey = "POD_Materials"; ///< Scene: likewise.
inline constexpr const char *kHadBindFrameKey = "Legacy_SourceHadBindFrame"; ///< Scene; never written.
/// Scene: how many of its animations are clips that no one asked for. Never written.
inline constexpr const char *kUnaskedClipsKey = "Legacy_SourceUnaskedClips";
inline constexpr const char *kLargestLengthKey = "POD_LargestLength"; ///< Scene, if its units are not metres.
inline constexpr const char *kPlainRotationsKey = "POD_PlainRotations"; ///< Scene.
inline constexpr const char *kNodeNumberKey = "POD_Number"; ///< Node: its place in the file.
inline constexpr const char *kPoseKey = "POD_Pose"; ///< Node: position, quaternion and scale at frame 0, exactly.
inline constexpr const char *kShearKey = "POD_Shear"; ///< Node: its 16 numbers at frame 0, if no pose gives them.
inline constexpr const char *kAttenuationKey = "POD_Attenuation"; ///< Node: its light's, which glTF cannot hold.
/// Node: it has a mesh without faces, and this place in the list of materials.
inline constexpr const char *kEmptyMeshKey = "POD_EmptyMesh";
inline constexpr const char *kMaxBonesKey = "POD_MaxBonesPerBatch"; ///< Node.

/// With a number after it: the name of the UV set whose u is the third component of that set.
inline constexpr std::string_view kThirdComponentName = "POD_W";

/// The index of the material with the textures.
inline constexpr MaterialKey kUntexturedCopyKey{ "$pod.copyof", 0, 0 };

/// The bytes of an effect's file and name, where an aiString cannot hold them as they are.
inline constexpr MaterialKey kEffectFileBytesKey{ "$pod.effect.file.bytes", 0, 0 };
inline constexpr MaterialKey kEffectNameBytesKey{ "$pod.effect.name.bytes", 0, 0 };

/// A spot's brightness goes as the cosine to the power of its exponent. Its inner cone ends at this share.
inline constexpr double kInnerConeBrightness = 0.9;

inline constexpr ai_real kShininessScale = 128;

/// The specular level comes after the specular colour, with which it shares a stack.
inline constexpr std::array<std::pair<Tag, aiTextureType>, 12> kTextureSlots{ {
        { Tag::DiffuseTexture, aiTextureType_DIFFUSE },
        { Tag::AmbientTexture, aiTextureType_AMBIENT },
        { Tag::SpecularColorTexture, aiTextureType_SPECULAR },
        { Tag::SpecularLevelTexture, aiTextureType_SPECULAR },
        { Tag::BumpTexture, aiTextureType_NORMALS },
        { Tag::EmissiveTexture, aiTextureType_EMISSIVE },
        { Tag::GlossinessTexture, aiTextureType_SHININESS },
        { Tag::OpacityTexture, aiTextureType_OPACITY },
        { Tag::ReflectionTexture, aiTextureType_REFLECTION },
        { Tag::RefractionTexture, aiTextureType_TRANSMISSION },
        { Tag::MetallicityTexture, aiTextureType_METALNESS },
        { Tag::RoughnessTexture, aiTextureType_DIFFUSE_ROUGHNESS },
} };

inline constexpr std::array<std::pair<Tag, MaterialKey>, 12> kPbrKeys{ {
        { Tag::Metallicity, { AI_MATKEY_METALLIC_FACTOR } },
        { Tag::Roughness, { AI_MATKEY_ROUGHNESS_FACTOR } },
        { Tag::Ior, { AI_MATKEY_REFRACTI } },
        { Tag::Fresnel, { AI_MATKEY_POD_FRESNEL } },
        { Tag::Reflectivity, { AI_MATKEY_REFLECTIVITY } },
        { Tag::Subsurface, { AI_MATKEY_POD_SUBSURFACE } },
        { Tag::SubsurfaceDepth, { AI_MATKEY_POD_SUBSURFACE_DEPTH } },
        { Tag::SubsurfaceColor, { AI_MATKEY_POD_SUBSURFACE_COLOR } },
        { Tag::Emission, { AI_MATKEY_POD_EMISSION } },
        { Tag::EmissionLuminance, { AI_MATKEY_POD_EMISSION_LUMINANCE } },
        { Tag::EmissionTemperature, { AI_MATKEY_POD_EMISSION_TEMPERATURE } },
        { Tag::Anisotropy, { AI_MATKEY_ANISOTROPY_FACTOR } },
} };

/// Whether `metadata` holds the values of a whole POD scene.
bool HoldsSceneNotes(const aiMetadata *metadata);

/// The metadata with the POD_ values of the scene: its own or, after a trip through glTF, that of the node which was
/// its root. Where there is none of the kind, the scene's own, which may be null.
const aiMetadata *SceneNotesOf(const aiScene &scene);

/// The names in one of the lists among those notes, under their own bytes.
std::vector<std::string> NotedNamesOf(const aiScene &scene, const char *key);

} // namespace Assimp::Legacy::POD
