// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Exporter/Geometry/PODWriteLayouts.h"

#include "AssetLib/POD/File/PODWriter.h"
#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::POD::Like {
namespace {

/// In the order in which Write() has them.
std::vector<Bytes> DataBlocksOf(const Mesh &mesh) {
    std::vector<Bytes> blocks{ mesh.mIndices.mData, mesh.mPositions.mData, mesh.mNormals.mData, mesh.mTangents.mData,
        mesh.mBinormals.mData };
    for (const Array &uvs : mesh.mUvs) {
        blocks.push_back(uvs.mData);
    }
    blocks.insert(blocks.end(), { mesh.mColors.mData, mesh.mBoneIndices.mData, mesh.mBoneWeights.mData });
    return blocks;
}

/// Copies a file tag by tag, and gives each mesh's blocks the data that Write() leaves out.
class LayoutFiller {
public:
    explicit LayoutFiller(const Document &document) : mNextMesh(document.mMeshes.data()) {}

    void Copy(std::uint32_t number, Bytes data) {
        const auto tag = static_cast<Tag>(number);
        if (tag == Tag::Mesh) {
            mMesh = mNextMesh++;
            mBlocks = DataBlocksOf(*mMesh);
            mNextBlock = 0;
        }
        const bool isSeparate = mMesh != nullptr && mMesh->mInterleaved.empty();
        Buffer matrix;
        if (tag == Tag::UnpackMatrix && mMesh != nullptr) {
            for (const float value : mMesh->mUnpackMatrix.value_or(kIdentityValues)) {
                matrix.Put(value);
            }
            data = matrix;
        } else if (tag == Tag::Data && isSeparate) {
            data = mBlocks[mNextBlock++];
        }
        if (data.size() > INT32_MAX) {
            Fail("the model is too large: block ", number, " would take ", data.size(), " bytes");
        }
        if (!isSeparate || (number & ~kEndBit) != NumberOf(Tag::Interleaved)) {
            mFile.Put(number);
            mFile.Put(static_cast<std::uint32_t>(data.size()));
            mFile.Append(data);
        }
    }

    Buffer Finish() && { return std::move(mFile); }

private:
    const Mesh *mNextMesh;
    const Mesh *mMesh = nullptr;
    std::vector<Bytes> mBlocks;
    std::size_t mNextBlock = 0;
    Buffer mFile;
};

} // namespace

Buffer WriteWithLayouts(const Document &document) {
    constexpr std::size_t kTagSize = 8;
    const Buffer plain = Write(document);
    LayoutFiller filler(document);
    for (Bytes rest = plain; !rest.empty();) {
        const std::size_t length = Load<std::uint32_t>(rest.data() + 4);
        filler.Copy(Load<std::uint32_t>(rest.data()), rest.Slice(kTagSize, length));
        rest = rest.From(kTagSize + length);
    }
    return std::move(filler).Finish();
}

} // namespace Assimp::Legacy::POD::Like
