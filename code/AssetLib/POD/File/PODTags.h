// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The identifiers of POD's blocks, as real files use them.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace Assimp::Legacy::POD {

inline constexpr std::string_view kVersionText = "AB.POD.2.0";
inline constexpr std::uint32_t kEndBit = 0x80000000;
inline constexpr std::size_t kTagSize = 8;

enum class Tag : std::uint32_t {
    File = 0, ///< Not in a file: it stands for the top level.
    Version = 1000,
    Scene,
    ExportOptions,
    History,

    ClearColor = 2000,
    AmbientColor,
    CameraCount,
    LightCount,
    MeshCount,
    NodeCount,
    MeshNodeCount,
    TextureCount,
    MaterialCount,
    FrameCount,
    Camera,
    Light,
    Mesh,
    Node,
    Texture,
    Material,
    SceneFlags,
    Fps,
    SceneUserData,
    Units,

    MaterialName = 3000,
    DiffuseTexture,
    Opacity,
    Ambient,
    Diffuse,
    Specular,
    Shininess,
    EffectFile,
    EffectName,
    AmbientTexture,
    SpecularColorTexture,
    SpecularLevelTexture,
    BumpTexture,
    EmissiveTexture,
    GlossinessTexture,
    OpacityTexture,
    ReflectionTexture,
    RefractionTexture,
    BlendSourceRgb,
    BlendSourceAlpha,
    BlendDestinationRgb,
    BlendDestinationAlpha,
    BlendEquationRgb,
    BlendEquationAlpha,
    BlendColor,
    BlendFactor,
    MaterialFlags,
    MaterialUserData,
    Metallicity,
    Roughness,
    Ior,
    Fresnel,
    Reflectivity,
    Subsurface,
    SubsurfaceDepth,
    SubsurfaceColor,
    Emission,
    EmissionLuminance,
    EmissionTemperature,
    Anisotropy,
    MetallicityTexture,
    RoughnessTexture,

    TextureName = 4000,

    NodeIndex = 5000,
    NodeName,
    NodeMaterial,
    NodeParent,
    OldPosition,
    OldRotation,
    OldScale,
    PositionKeys,
    RotationKeys,
    ScaleKeys,
    OldMatrix,
    MatrixKeys,
    AnimationFlags,
    PositionIndex,
    RotationIndex,
    ScaleIndex,
    MatrixIndex,
    NodeUserData,
    ScaleKeysInSpec = 5019,

    VertexCount = 6000,
    FaceCount,
    UvCount,
    Indices,
    StripLengths,
    StripCount,
    Positions,
    Normals,
    Tangents,
    Binormals,
    Uvs,
    Colors,
    BoneIndices,
    BoneWeights,
    Interleaved,
    BatchBones,
    BatchBoneCounts,
    BatchOffsets,
    MaxBonesPerBatch,
    BatchCount,
    UnpackMatrix,
    MeshType,
    Adjacency,

    LightTarget = 7000,
    LightColor,
    LightType,
    ConstantAttenuation,
    LinearAttenuation,
    QuadraticAttenuation,
    FalloffAngle,
    FalloffExponent,

    CameraTarget = 8000,
    Fov,
    FarPlane,
    NearPlane,
    FovKeys,

    DataType = 9000,
    Components,
    Stride,
    Data,
};

constexpr std::uint32_t NumberOf(Tag tag) {
    return static_cast<std::uint32_t>(tag);
}

constexpr bool IsBetween(Tag tag, Tag first, Tag last) {
    return tag >= first && tag <= last;
}

constexpr bool IsContainer(Tag tag) {
    return tag == Tag::Scene || IsBetween(tag, Tag::Camera, Tag::Material) || tag == Tag::Indices ||
           IsBetween(tag, Tag::Positions, Tag::BoneWeights) || tag == Tag::Adjacency;
}

constexpr bool IsTextureSlot(Tag tag) {
    return tag == Tag::DiffuseTexture || IsBetween(tag, Tag::AmbientTexture, Tag::RefractionTexture) ||
           IsBetween(tag, Tag::MetallicityTexture, Tag::RoughnessTexture);
}

/// How one of a node's four channels is stored.
struct ChannelLayout {
    Tag mKeys;
    Tag mIndex;
    std::uint32_t mFlag;
    std::size_t mStored; ///< Numbers per key in the file.
    std::size_t mUsed; ///< How many of them mean something.
};

inline constexpr std::array<ChannelLayout, 4> kChannelLayouts{ {
        { Tag::PositionKeys, Tag::PositionIndex, 1, 3, 3 },
        { Tag::RotationKeys, Tag::RotationIndex, 2, 4, 4 },
        { Tag::ScaleKeys, Tag::ScaleIndex, 4, 7, 3 },
        { Tag::MatrixKeys, Tag::MatrixIndex, 8, 16, 16 },
} };

// The export options are the writer's own free text. This project starts them with a line for each thing
// that POD cannot say; other readers pass over them. docs/pod.md describes each.
inline constexpr std::string_view kBindFrameNote = "assimp-legacy.bindFrame=";
inline constexpr std::string_view kPlainRotationsNote = "assimp-legacy.plainRotations=";
inline constexpr std::string_view kPointsNote = "assimp-legacy.pointMesh=";
inline constexpr std::string_view kLinesNote = "assimp-legacy.lineMesh=";

} // namespace Assimp::Legacy::POD
