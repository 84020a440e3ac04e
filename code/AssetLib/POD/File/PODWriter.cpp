// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODWriter.h"

#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::POD {
namespace {

class BlockWriter {
public:
    void Data(Tag tag, Bytes data) {
        Start(tag, data.size());
        mFile.Append(data);
        End(tag);
    }

    void DataIfAny(Tag tag, Bytes data) {
        if (!data.empty()) {
            Data(tag, data);
        }
    }

    void Text(Tag tag, const std::string &text) { Data(tag, AsBytes({ text.c_str(), text.size() + 1 })); }

    void TextIfAny(Tag tag, const std::string &text) {
        if (!text.empty()) {
            Text(tag, text);
        }
    }

    /// Any integer or enumerator, in 32 bits.
    template <class Integer>
    void Number(Tag tag, Integer value) {
        List(tag, std::array{ static_cast<std::uint32_t>(value) });
    }
    void Real(Tag tag, float value) { List(tag, std::array{ value }); }

    template <class Words>
    void List(Tag tag, const Words &words) {
        Start(tag, 4 * words.size());
        for (const auto word : words) {
            mFile.Put(word + 0); // Adding zero turns a negative zero into a plain one.
        }
        End(tag);
    }

    template <class WriteContent>
    void Container(Tag tag, WriteContent writeContent) {
        Start(tag, 0);
        writeContent();
        End(tag);
    }

    Buffer Finish() { return std::move(mFile); }

private:
    void Start(Tag tag, std::size_t length) {
        if (length > INT32_MAX) {
            Fail("the model is too large: block ", NumberOf(tag), " would take ", length,
                    " bytes, and the format allows ", INT32_MAX);
        }
        mFile.Put(NumberOf(tag));
        mFile.Put(static_cast<std::uint32_t>(length));
    }

    void End(Tag tag) { Start(static_cast<Tag>(NumberOf(tag) | kEndBit), 0); }

    Buffer mFile;
};

void WriteCamera(BlockWriter &out, const Camera &camera) {
    out.Number(Tag::CameraTarget, camera.mTarget);
    out.Real(Tag::Fov, camera.mFov);
    out.Real(Tag::FarPlane, camera.mFar);
    out.Real(Tag::NearPlane, camera.mNear);
    if (!camera.mFovKeys.empty()) {
        out.List(Tag::FovKeys, camera.mFovKeys);
    }
}

void WriteLight(BlockWriter &out, const Light &light) {
    out.Number(Tag::LightTarget, light.mTarget);
    out.List(Tag::LightColor, light.mColor);
    out.Number(Tag::LightType, light.mType);
    out.Real(Tag::ConstantAttenuation, light.mAttenuation[0]);
    out.Real(Tag::LinearAttenuation, light.mAttenuation[1]);
    out.Real(Tag::QuadraticAttenuation, light.mAttenuation[2]);
    out.Real(Tag::FalloffAngle, light.mFalloffAngle);
    out.Real(Tag::FalloffExponent, light.mFalloffExponent);
}

void WriteMaterial(BlockWriter &out, const Material &material) {
    out.Number(Tag::MaterialFlags, material.mFlags);
    out.Text(Tag::MaterialName, material.mName);
    for (std::uint32_t number = NumberOf(Tag::DiffuseTexture); number <= NumberOf(Tag::RoughnessTexture); ++number) {
        const auto tag = static_cast<Tag>(number);
        if (const auto slot = material.mTextures.find(tag); slot != material.mTextures.end()) {
            out.Number(tag, slot->second);
        } else if (IsTextureSlot(tag) && tag <= Tag::RefractionTexture) {
            out.Number(tag, kNone);
        }
    }
    out.Real(Tag::Opacity, material.mOpacity);
    out.List(Tag::Ambient, material.mAmbient);
    out.List(Tag::Diffuse, material.mDiffuse);
    out.List(Tag::Specular, material.mSpecular);
    out.Real(Tag::Shininess, material.mShininess);
    out.TextIfAny(Tag::EffectFile, material.mEffectFile);
    out.TextIfAny(Tag::EffectName, material.mEffectName);
    for (std::uint32_t i = 0; i < material.mBlendModes.size(); ++i) {
        out.Number(static_cast<Tag>(NumberOf(Tag::BlendSourceRgb) + i), material.mBlendModes[i]);
    }
    out.List(Tag::BlendColor, material.mBlendColor);
    out.List(Tag::BlendFactor, material.mBlendFactor);
    out.DataIfAny(Tag::MaterialUserData, material.mUserData);
    for (const auto &[tag, values] : material.mPbr) {
        out.List(tag, values);
    }
}

/// A mesh without vertices has no bytes to tell by, and gets the usual form.
bool IsInterleaved(const Mesh &mesh) {
    return !mesh.mInterleaved.empty() || mesh.mVertexCount == 0;
}

void WriteArray(BlockWriter &out, Tag tag, const Array &array, const Mesh &mesh) {
    out.Container(tag, [&] {
        out.Number(Tag::DataType, array.Exists() ? array.mType : DataType::Float);
        out.Number(Tag::Components, array.mComponents);
        out.Number(Tag::Stride, array.mStride);
        if (tag == Tag::Indices || !IsInterleaved(mesh)) {
            out.Data(Tag::Data, array.mData);
        } else {
            out.Number(Tag::Data, array.mOffset);
        }
    });
}

void WriteMesh(BlockWriter &out, const Mesh &mesh) {
    out.Number(Tag::VertexCount, mesh.mVertexCount);
    out.Number(Tag::FaceCount, mesh.mFaceCount);
    out.Number(Tag::UvCount, mesh.mUvs.size());
    out.Number(Tag::StripCount, 0);
    if (IsInterleaved(mesh)) {
        out.Data(Tag::Interleaved, mesh.mInterleaved);
    }
    out.Number(Tag::MaxBonesPerBatch, mesh.mMaxBonesPerBatch);
    out.Number(Tag::BatchCount, mesh.mBatchOffsets.size());
    if (mesh.IsSkinned()) {
        out.List(Tag::BatchBones, mesh.mBatchBones);
        out.List(Tag::BatchBoneCounts, mesh.mBatchBoneCounts);
        out.List(Tag::BatchOffsets, mesh.mBatchOffsets);
    }
    out.List(Tag::UnpackMatrix, mesh.mUnpackMatrix.value_or(kIdentityValues));
    WriteArray(out, Tag::Indices, mesh.mIndices, mesh);
    WriteArray(out, Tag::Positions, mesh.mPositions, mesh);
    WriteArray(out, Tag::Normals, mesh.mNormals, mesh);
    WriteArray(out, Tag::Tangents, mesh.mTangents, mesh);
    WriteArray(out, Tag::Binormals, mesh.mBinormals, mesh);
    for (const Array &uvs : mesh.mUvs) {
        WriteArray(out, Tag::Uvs, uvs, mesh);
    }
    WriteArray(out, Tag::Colors, mesh.mColors, mesh);
    WriteArray(out, Tag::BoneIndices, mesh.mBoneIndices, mesh);
    WriteArray(out, Tag::BoneWeights, mesh.mBoneWeights, mesh);
}

void WriteNode(BlockWriter &out, const Node &node) {
    out.Number(Tag::NodeIndex, node.mIndex);
    out.Text(Tag::NodeName, node.mName);
    out.Number(Tag::NodeMaterial, node.mMaterial);
    out.Number(Tag::NodeParent, node.mParent);
    std::uint32_t flags = 0;
    for (std::size_t kind = 0; kind < kChannelLayouts.size(); ++kind) {
        flags |= node.mChannels[kind].IsAnimated() ? kChannelLayouts[kind].mFlag : 0;
    }
    out.Number(Tag::AnimationFlags, flags);
    for (std::size_t kind = 0; kind < kChannelLayouts.size(); ++kind) {
        const ChannelLayout &layout = kChannelLayouts[kind];
        const std::vector<float> &values = node.mChannels[kind].mValues;
        std::vector<float> stored(values.size() / layout.mUsed * layout.mStored);
        for (std::size_t i = 0; i < values.size(); ++i) {
            stored[i / layout.mUsed * layout.mStored + i % layout.mUsed] = values[i];
        }
        if (!stored.empty()) {
            out.List(layout.mKeys, stored);
        }
    }
    out.DataIfAny(Tag::NodeUserData, node.mUserData);
}

void WriteTexture(BlockWriter &out, const std::string &name) {
    out.Text(Tag::TextureName, name);
}

template <class Item>
void WriteAll(BlockWriter &out, Tag tag, const std::vector<Item> &items, void (*write)(BlockWriter &, const Item &)) {
    for (const Item &item : items) {
        out.Container(tag, [&] { write(out, item); });
    }
}

void WriteScene(BlockWriter &out, const Document &document) {
    out.List(Tag::ClearColor, document.mClearColor);
    out.List(Tag::AmbientColor, document.mAmbientColor);
    out.Number(Tag::CameraCount, document.mCameras.size());
    out.Number(Tag::LightCount, document.mLights.size());
    out.Number(Tag::MeshCount, document.mMeshes.size());
    out.Number(Tag::NodeCount, document.mNodes.size());
    out.Number(Tag::MeshNodeCount, document.mMeshNodeCount);
    out.Number(Tag::TextureCount, document.mTextures.size());
    out.Number(Tag::MaterialCount, document.mMaterials.size());
    out.Number(Tag::FrameCount, document.mFrameCount);
    out.Number(Tag::SceneFlags, 0);
    out.Number(Tag::Fps, document.mFps);
    out.DataIfAny(Tag::SceneUserData, document.mUserData);
    if (document.mUnits) {
        out.Real(Tag::Units, *document.mUnits);
    }
    WriteAll(out, Tag::Camera, document.mCameras, WriteCamera);
    WriteAll(out, Tag::Light, document.mLights, WriteLight);
    WriteAll(out, Tag::Material, document.mMaterials, WriteMaterial);
    WriteAll(out, Tag::Mesh, document.mMeshes, WriteMesh);
    WriteAll(out, Tag::Node, document.mNodes, WriteNode);
    WriteAll(out, Tag::Texture, document.mTextures, WriteTexture);
}

std::string NotesOn(const Document &document) {
    std::string notes = document.mHasBindFrame ? Concat(kBindFrameNote, "1\n") : "";
    notes += document.mPlainRotations ? Concat(kPlainRotationsNote, "1\n") : "";
    for (std::size_t i = 0; i < document.mMeshes.size(); ++i) {
        if (document.mMeshes[i].mPadded) {
            notes += Concat(document.mMeshes[i].mPrimitive == Primitive::Points ? kPointsNote : kLinesNote, i, '\n');
        }
    }
    return notes;
}

} // namespace

Buffer Write(const Document &document) {
    BlockWriter out;
    out.Text(Tag::Version, std::string(kVersionText));
    out.TextIfAny(Tag::ExportOptions, NotesOn(document) + document.mExportOptions);
    out.Text(Tag::History, document.mHistory);
    out.Container(Tag::Scene, [&] { WriteScene(out, document); });
    return out.Finish();
}

} // namespace Assimp::Legacy::POD
