// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODReader.h"
#include "AssetLib/POD/File/PODWriter.h"
#include "LegacyExtras/PODPutBack/PODRestoreLayout.h"
#include "LegacyExtras/PODPutBack/PODVertexColumns.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test::Trip {
namespace {

using POD::Attribute;
using POD::DataType;
using ::testing::DoubleNear;
using ::testing::Pointwise;

/// One triangle in floats, and an original for it to be like.
class PodLayout : public ::testing::Test {
protected:
    PodLayout() {
        mMesh.mVertexCount = mOld.mVertexCount = 3;
        mMesh.mFaceCount = mOld.mFaceCount = 1;
        mMesh.mPositions = Floats(3, { 0, 0, 0, 2, 0, 0, 0, 1, 0 });
        mOld.mIndices = Blank(DataType::UInt16, 1);
        mOld.mPositions = Blank(DataType::Float, 3);
    }

    POD::Array Floats(std::uint32_t components, const std::vector<float> &values) {
        Buffer &data = mStorage.emplace_back();
        std::for_each(values.begin(), values.end(), [&](float value) { data.Put(value); });
        return { DataType::Float, components, 4 * components, data };
    }

    POD::Array Blank(DataType type, std::uint32_t components, std::uint32_t stride = 0, std::size_t offset = 0) const {
        POD::Array array{ type, components, stride, Bytes(mZeros).From(offset) };
        array.mStride = stride != 0 ? stride : static_cast<std::uint32_t>(array.ElementSize());
        return array;
    }

    /// As a reader finds it in the file.
    POD::Mesh Restored() {
        POD::Document document;
        document.mMeshes = { POD::PutBack::RestoreLayout(
                mMesh, POD::PutBack::ColumnsOf(mMesh), mOld, "m", mStorage, mWarnings) };
        document.mNodes.resize(3);
        return POD::Read(mStorage.emplace_back(POD::Write(document)), mWarnings).mMeshes.at(0);
    }

    static std::vector<double> ValuesOf(const POD::Mesh &mesh, Attribute attribute) {
        return POD::PutBack::ColumnsOf(mesh).Find(attribute)->mValues;
    }

    const std::array<std::uint8_t, 128> mZeros{};
    std::vector<Buffer> mStorage;
    POD::Mesh mMesh;
    POD::Mesh mOld;
    Warnings mWarnings;
};

TEST(PodEncodeValues, EachTypeGivesBackWhatItHolds) {
    Random random(3);
    for (auto number = 1U; number <= static_cast<unsigned>(DataType::Half); ++number) {
        std::array<std::uint8_t, 16> bytes{};
        POD::Array array{ static_cast<DataType>(number), 1, 0, bytes };
        array.mComponents = array.Width() > 1 ? 1 : 4;
        const POD::PutBack::TypeRange range = POD::PutBack::RangeOf(array.mType);
        const auto any = [&] { return random.Between(std::max(range.mLeast, -9.0), std::min(range.mMost, 9.0)); };
        const POD::Element values{ range.mLeast, range.mMost, any(), any() };
        POD::Element back{};
        POD::PutBack::EncodeElement(array, values.data(), bytes.data());
        array.Decode(0, back);
        for (std::size_t i = 0; i < array.Width(); ++i) {
            EXPECT_NEAR(back[i], values[i], array.mType == DataType::Half ? 4e-3 : range.mStep / 2) << number;
        }
    }
}

TEST_F(PodLayout, InterleavedAttributesKeepTheirTypesAndPlaces) {
    mMesh.mUvs = { Floats(2, { 0, 0, 0, 1, 1, 0 }) };
    mMesh.mColors = Floats(4, { 1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 0.2F });
    mOld.mInterleaved = mZeros;
    mOld.mColors = Blank(DataType::Argb, 1, 32, 0);
    mOld.mUvs = { Blank(DataType::UInt16Normalized, 2, 32, 4) };
    mOld.mNormals = Blank(DataType::Dec3n, 1, 32, 8);
    mOld.mTangents = Blank(DataType::Int8Normalized, 3, 32, 12);
    mOld.mPositions = Blank(DataType::Fixed, 3, 32, 16);
    const POD::Mesh mesh = Restored();
    EXPECT_THAT(mWarnings.Lines(), IsEmpty());
    EXPECT_EQ(
            Escape(AsText(mesh.mInterleaved.Slice(32, 32))), Escape(std::string_view("\0\xFF\0\xFF"
                                                                                     "\0\0\xFF\xFF"
                                                                                     "\0\0\xF0\x1F"
                                                                                     "\0\x7F\0\0"
                                                                                     "\0\0\2\0\0\0\0\0\0\0\0\0\0\0\0\0",
                                                                     32)));
}

TEST_F(PodLayout, SeparateArraysStaySeparateAndAddedNormalsGo) {
    mMesh.mNormals = Floats(3, { 0, 0, 1, 0, 0, 1, 0, 0, 1 });
    mOld.mPositions = Blank(DataType::Int16, 3);
    const POD::Mesh mesh = Restored();
    EXPECT_TRUE(mesh.mInterleaved.empty());
    EXPECT_FALSE(mesh.mNormals.Exists());
    EXPECT_EQ(mesh.mPositions.mType, DataType::Int16);
    EXPECT_THAT(ValuesOf(mesh, Attribute::Position), ElementsAre(0, 0, 0, 2, 0, 0, 0, 1, 0));
}

TEST_F(PodLayout, TheUnpackMatrixStaysWhileThePositionsFitIt) {
    mOld.mPositions = Blank(DataType::Int16Normalized, 3);
    for (const float scale : { 4.0F, 0.5F }) {
        mOld.mUnpackMatrix = { scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, 1 };
        const POD::Mesh mesh = Restored();
        EXPECT_EQ(mesh.mUnpackMatrix == mOld.mUnpackMatrix, scale == 4);
        EXPECT_EQ(mesh.mPositions.mType, DataType::Int16Normalized);
        EXPECT_THAT(ValuesOf(mesh, Attribute::Position), Pointwise(DoubleNear(1e-4), { 0, 0, 0, 2, 0, 0, 0, 1, 0 }));
    }
    EXPECT_THAT(mWarnings.Lines(), IsEmpty());
}

TEST_F(PodLayout, WhatDoesNotFitIsKeptAndWarnedOf) {
    mMesh.mUvs = { Floats(2, { 0, 0, 3, 0, 0, -1 }) };
    mOld.mUvs = { Blank(DataType::UInt8Normalized, 2) };
    mOld.mColors = Blank(DataType::Abgr, 1);
    const POD::Mesh mesh = Restored();
    EXPECT_THAT(ValuesOf(mesh, Attribute::Uv), ElementsAre(0, 0, 3, 0, 0, -1));
    EXPECT_THAT(ValuesOf(mesh, Attribute::Color), ::testing::Each(1));
    EXPECT_THAT(mWarnings.Lines(),
            ElementsAre("mesh \"m\" lacks vertex colours that the original has",
                    "the UVs of mesh \"m\" do not fit the original's type, and are written as floats"));
}

TEST_F(PodLayout, ByteWeightsKeepTheirSumAndBatchesTheirSize) {
    constexpr float kThird = 1.0F / 3;
    mMesh.mBoneIndices = Floats(3, { 0, 1, 2, 0, 1, 0, 2, 0, 0 });
    mMesh.mBoneWeights = Floats(3, { kThird, kThird, kThird, 0.75, 0.25, 0, 1, 0, 0 });
    mMesh.mMaxBonesPerBatch = 3;
    mMesh.mBatchBones = { 2, 1, 0 };
    mMesh.mBatchBoneCounts = { 3 };
    mMesh.mBatchOffsets = mOld.mBatchOffsets = { 0 };
    mOld.mBoneIndices = Blank(DataType::UByte4, 1);
    mOld.mBoneWeights = Blank(DataType::UInt8, 4);
    mOld.mMaxBonesPerBatch = 5;
    const POD::Mesh mesh = Restored();
    EXPECT_THAT(mesh.mBatchBones, ElementsAre(2, 1, 0, 0, 0));
    EXPECT_THAT(ValuesOf(mesh, Attribute::BoneIndex), ElementsAre(0, 1, 2, 0, 0, 1, 0, 0, 2, 0, 0, 0));
    EXPECT_THAT(ValuesOf(mesh, Attribute::BoneWeight), ElementsAre(85, 85, 85, 0, 191, 64, 0, 0, 255, 0, 0, 0));
    mOld.mMaxBonesPerBatch = 2;
    mOld.mBoneIndices = mOld.mBoneWeights = Blank(DataType::UInt8, 2);
    EXPECT_EQ(Restored().mBoneWeights.mComponents, 3U);
    EXPECT_THAT(mWarnings.Lines(),
            ElementsAre("mesh \"m\" has 3 bones in a batch, where the original has 2",
                    "mesh \"m\" has up to 3 weights on a vertex, where the original has 2; if the game takes no more, "
                    "set EXPORT_POD_MAX_WEIGHTS to 2"));
}

} // namespace
} // namespace Assimp::Legacy::Test::Trip
