// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A POD file in plain structs. Vertex data and user data are views, into the file or into mStorage.
#pragma once

#include "AssetLib/POD/File/PODTags.h"
#include "Legacy/Base/Bytes.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace Assimp::Legacy::POD {

enum class DataType : std::uint32_t {
    None,
    Float,
    Int32,
    UInt16,
    Rgba,
    Argb,
    D3dColor,
    UByte4,
    Dec3n,
    Fixed,
    UInt8,
    Int16,
    Int16Normalized,
    Int8,
    Int8Normalized,
    UInt8Normalized,
    UInt16Normalized,
    UInt32,
    Abgr,
    Half,
};

inline constexpr std::size_t kMostComponents = 16;

using Element = std::array<double, kMostComponents>;

struct Array {
    DataType mType = DataType::None;
    std::uint32_t mComponents = 0; ///< 0 if the mesh lacks the attribute. A packed type counts as 1.
    std::uint32_t mStride = 0;
    Bytes mData; ///< From the first element on.
    std::size_t mOffset = 0; ///< Where mData is in the file.

    bool Exists() const { return mComponents != 0; }

    /// The numbers in one element, once it is unpacked.
    std::size_t Width() const;

    /// The bytes in one element.
    std::size_t ElementSize() const;

    /// Sets the first Width() numbers of `element`. Colours come out as red, green, blue and alpha.
    void Decode(std::size_t index, Element &element) const;
};

inline double FromFixed(const std::uint8_t *at) {
    return Load<std::int32_t>(at) / 65536.0;
}

inline constexpr std::int32_t kNone = -1;
inline constexpr std::uint32_t kDefaultFps = 30;

using Float3 = std::array<float, 3>;
using Float4 = std::array<float, 4>;
using Float16 = std::array<float, 16>;

inline constexpr Float16 kIdentityValues{ 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1 };

enum class Primitive : std::uint32_t { Triangles, Points, Lines, Patches, Nurbs };

struct Mesh {
    Primitive mPrimitive = Primitive::Triangles;
    bool mPadded = false; ///< Each point or line is stored as a triangle that repeats its last corner.
    std::uint32_t mVertexCount = 0;
    std::uint32_t mFaceCount = 0;
    std::vector<std::uint32_t> mStripLengths; ///< In faces; empty for a list.
    Array mIndices;
    Array mPositions;
    Array mNormals;
    Array mTangents;
    Array mBinormals;
    std::vector<Array> mUvs;
    Array mColors;
    Array mBoneIndices;
    Array mBoneWeights;
    Bytes mInterleaved;
    std::optional<Float16> mUnpackMatrix;

    std::uint32_t mMaxBonesPerBatch = 0;
    std::vector<std::uint32_t> mBatchBones; ///< Node indices, in a row of mMaxBonesPerBatch for each batch.
    std::vector<std::uint32_t> mBatchBoneCounts;
    std::vector<std::uint32_t> mBatchOffsets; ///< The first face of each batch.

    unsigned CornersPerFace() const {
        return mPrimitive == Primitive::Triangles ? 3 : static_cast<unsigned>(mPrimitive);
    }
    bool IsSkinned() const { return mBoneIndices.Exists() && !mBatchOffsets.empty(); }
};

enum class Attribute { Position, Normal, Tangent, Binormal, Uv, Color, BoneIndex, BoneWeight };

/// Calls `visit` with each Attribute that a Mesh has, in their order, and its array.
template <class AnyMesh, class Visit>
void ForEachArray(AnyMesh &mesh, Visit visit) {
    const auto visitIfAny = [&](Attribute attribute, auto &array) {
        if (array.Exists() && (attribute < Attribute::BoneIndex || mesh.IsSkinned())) {
            visit(attribute, array);
        }
    };
    visitIfAny(Attribute::Position, mesh.mPositions);
    visitIfAny(Attribute::Normal, mesh.mNormals);
    visitIfAny(Attribute::Tangent, mesh.mTangents);
    visitIfAny(Attribute::Binormal, mesh.mBinormals);
    for (auto &uvs : mesh.mUvs) {
        visitIfAny(Attribute::Uv, uvs);
    }
    visitIfAny(Attribute::Color, mesh.mColors);
    visitIfAny(Attribute::BoneIndex, mesh.mBoneIndices);
    visitIfAny(Attribute::BoneWeight, mesh.mBoneWeights);
}

/// The array of `attribute`, to be filled in. For UVs it is a further set.
inline Array &AddArray(Mesh &mesh, Attribute attribute) {
    const std::array<Array *, 8> arrays{ &mesh.mPositions, &mesh.mNormals, &mesh.mTangents, &mesh.mBinormals, nullptr,
        &mesh.mColors, &mesh.mBoneIndices, &mesh.mBoneWeights };
    return attribute == Attribute::Uv ? mesh.mUvs.emplace_back() : *arrays[static_cast<std::size_t>(attribute)];
}

/// No key, one key, or a key for each frame.
struct Channel {
    std::size_t mWidth;
    std::vector<float> mValues = {};

    bool Exists() const { return !mValues.empty(); }
    bool IsAnimated() const { return mValues.size() > mWidth; }
    const float *At(std::size_t frame) const { return &mValues[IsAnimated() ? frame * mWidth : 0]; }
};

struct Node {
    std::string mName;
    std::int32_t mIndex = kNone; ///< Of its mesh, light or camera.
    std::int32_t mMaterial = kNone;
    std::int32_t mParent = kNone;
    std::array<Channel, 4> mChannels{ { { 3 }, { 4 }, { 3 }, { 16 } } }; ///< In the order of kChannelLayouts.
    Bytes mUserData;
    std::size_t mOffset = 0;

    bool IsAnimated() const {
        return std::any_of(
                mChannels.begin(), mChannels.end(), [](const Channel &channel) { return channel.IsAnimated(); });
    }
};

enum ChannelKind : std::size_t { kPosition, kRotation, kScale, kMatrix };

struct Camera {
    std::int32_t mTarget = kNone;
    float mFov = 0.7853982F;
    float mFar = 1000;
    float mNear = 0.1F;
    std::vector<float> mFovKeys;
    std::size_t mOffset = 0;
};

enum class LightType : std::uint32_t { Point, Directional, Spot };

struct Light {
    std::int32_t mTarget = kNone;
    Float3 mColor{ 1, 1, 1 };
    LightType mType = LightType::Point;
    Float3 mAttenuation{ 1, 0, 0 };
    float mFalloffAngle = 3.1415927F;
    float mFalloffExponent = 0;
    std::size_t mOffset = 0;
};

inline constexpr int kGlOne = 1;
inline constexpr int kGlSourceAlpha = 0x302;
inline constexpr int kGlOneMinusSourceAlpha = 0x303;
inline constexpr int kGlAdd = 0x8006;
inline constexpr std::uint32_t kBlendingFlag = 1;

struct Material {
    std::string mName;
    std::map<Tag, std::int32_t> mTextures; ///< Only the slots in use.
    float mOpacity = 1;
    Float3 mAmbient{};
    Float3 mDiffuse{};
    Float3 mSpecular{};
    float mShininess = 0;
    std::string mEffectFile;
    std::string mEffectName;
    std::array<int, 6> mBlendModes{ kGlOne, kGlOne, 0, 0, kGlAdd, kGlAdd }; ///< In the order of their tags.
    Float4 mBlendColor{};
    Float4 mBlendFactor{};
    std::uint32_t mFlags = 0;
    Bytes mUserData;
    std::map<Tag, std::vector<float>> mPbr;
};

struct Document {
    std::string mExportOptions;
    std::string mHistory;
    bool mHasBindFrame = false; ///< Frame 0 is only the bind pose, and the clip starts at frame 1.
    bool mPlainRotations = false;
    bool mWasFixedPoint = false; ///< The file was. A document has floats, and is written with them.

    Float3 mClearColor{};
    Float3 mAmbientColor{};
    std::uint32_t mFrameCount = 0;
    std::uint32_t mFps = kDefaultFps;
    std::optional<float> mUnits;
    Bytes mUserData;

    std::vector<Camera> mCameras;
    std::vector<Light> mLights;
    std::vector<Material> mMaterials;
    std::vector<Mesh> mMeshes;
    std::vector<Node> mNodes; ///< Those of meshes, then of lights, then of cameras, then the rest.
    std::size_t mMeshNodeCount = 0;
    std::vector<std::string> mTextures;

    std::vector<Buffer> mStorage;

    std::size_t FirstLightNode() const { return mMeshNodeCount; }
    std::size_t FirstCameraNode() const { return mMeshNodeCount + mLights.size(); }
    std::size_t FirstPlainNode() const { return FirstCameraNode() + mCameras.size(); }
    std::size_t FirstClipFrame() const { return mHasBindFrame ? 1 : 0; }
    std::size_t ClipFrameCount() const { return mFrameCount - FirstClipFrame(); }
};

using Corners = std::array<std::uint32_t, 3>;

/// How many indices the faces take; without an index list, how many vertices.
inline std::uint64_t IndexCountOf(const Mesh &mesh) {
    if (!mesh.mStripLengths.empty()) {
        return mesh.mFaceCount + std::uint64_t{ mesh.CornersPerFace() - 1 } * mesh.mStripLengths.size();
    }
    return std::uint64_t{ mesh.mFaceCount } * (mesh.mPadded ? 3 : mesh.CornersPerFace());
}

/// Calls `use` with a function from a place in the index list to the vertex there.
template <class Use>
void WithIndices(const Mesh &mesh, Use use) {
    const std::uint8_t *const data = mesh.mIndices.mData.data();
    switch (mesh.mIndices.Exists() ? mesh.mIndices.ElementSize() : 0) {
    case 0: use([](std::size_t i) { return static_cast<std::uint32_t>(i); }); break;
    case 1: use([data](std::size_t i) -> std::uint32_t { return data[i]; }); break;
    case 2: use([data](std::size_t i) -> std::uint32_t { return Load<std::uint16_t>(data + 2 * i); }); break;
    default: use([data](std::size_t i) { return Load<std::uint32_t>(data + 4 * i); }); break;
    }
}

/// Calls `visit` with each face's Corners, of which the first CornersPerFace() count.
template <class Visit>
void ForEachFace(const Mesh &mesh, Visit visit) {
    const std::size_t last = mesh.CornersPerFace() - 1;
    const std::size_t second = std::min<std::size_t>(last, 1);
    WithIndices(mesh, [&](auto vertexAt) {
        std::size_t at = 0;
        for (const std::uint32_t length : mesh.mStripLengths) {
            for (std::uint32_t face = 0; face < length; ++face, ++at) {
                Corners corners{ vertexAt(at), vertexAt(at + second), vertexAt(at + last) };
                if (last == 2 && face % 2 == 1) {
                    std::swap(corners[0], corners[1]);
                }
                visit(corners);
            }
            at += last;
        }
        const std::size_t step = mesh.mPadded ? 3 : last + 1;
        for (const std::uint64_t end = IndexCountOf(mesh); at < end; at += step) {
            visit(Corners{ vertexAt(at), vertexAt(at + second), vertexAt(at + last) });
        }
    });
}

/// As ForEachFace(), for a skinned mesh: `visit` also gets the batch that owns the face.
template <class Visit>
void ForEachFaceInBatch(const Mesh &mesh, Visit visit) {
    std::uint32_t batch = 0;
    std::uint32_t face = 0;
    ForEachFace(mesh, [&](const Corners &corners) {
        while (batch + 1 < mesh.mBatchOffsets.size() && mesh.mBatchOffsets[batch + 1] <= face) {
            ++batch;
        }
        ++face;
        visit(Span<const std::uint32_t>(corners.data(), mesh.CornersPerFace()), batch);
    });
}

/// Calls `visit` with the slot and the weight of each bone that has some weight on `vertex`.
template <class Visit>
void ForEachInfluence(const Mesh &mesh, std::uint32_t vertex, Visit visit) {
    Element slots{};
    Element weights{ 1 };
    mesh.mBoneIndices.Decode(vertex, slots);
    if (mesh.mBoneWeights.Exists()) {
        mesh.mBoneWeights.Decode(vertex, weights);
    }
    for (std::size_t i = 0; i < mesh.mBoneIndices.Width(); ++i) {
        if (weights[i] > 0) {
            visit(slots[i], weights[i]);
        }
    }
}

} // namespace Assimp::Legacy::POD
