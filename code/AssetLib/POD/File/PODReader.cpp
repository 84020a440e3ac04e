// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODReader.h"

#include "AssetLib/POD/File/PODPose.h"
#include "AssetLib/POD/File/PODTags.h"
#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Limits.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Base/Memory.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace Assimp::Legacy::POD {
namespace {

// Walks POD's tagged blocks, and reads the values in them.

enum class RealType { Float, Fixed };

struct Block {
    Tag mTag = Tag::File;
    std::size_t mOffset = 0; ///< Of the start tag.
    Bytes mData;
    Warnings *mWarnings = nullptr;

    template <class... Parts>
    [[noreturn]] void Fail(const Parts &...parts) const {
        FailAtByte(mOffset, "block ", NumberOf(mTag), ' ', parts...);
    }

    /// Fails unless the block holds `count` 32-bit values or more.
    void Require(std::uint64_t count) const;

    std::size_t WordCount() const { return mData.size() / 4; }
    std::uint32_t Unsigned() const;
    std::int32_t Signed() const { return BitCast<std::int32_t>(Unsigned()); }
    std::vector<std::uint32_t> UnsignedList(std::uint64_t count) const;
    std::string Text() const { return std::string(TextInField(mData)); }

    /// Fails if it is not finite.
    float FiniteReal(RealType type, std::size_t index) const;

    /// Real files leave colours and the like uninitialised, so these read what is not finite as 0, with a warning.
    float Real(RealType type, std::size_t index = 0) const;
    std::vector<float> RealList(RealType type, std::size_t count) const;

    template <std::size_t Count>
    std::array<float, Count> Reals(RealType type) const {
        std::array<float, Count> values{};
        std::copy_n(RealList(type, Count).begin(), Count, values.begin());
        return values;
    }
};

Tag WithoutEndBit(Tag tag) {
    return static_cast<Tag>(NumberOf(tag) & ~kEndBit);
}

bool Ends(const Block &tag, const Block &container) {
    return NumberOf(tag.mTag) == (NumberOf(container.mTag) | kEndBit) && container.mTag != Tag::File;
}

float StoredReal(const Block &block, RealType type, std::size_t index) {
    block.Require(std::uint64_t{ index } + 1);
    const std::uint8_t *const at = &block.mData[4 * index];
    return type == RealType::Fixed ? static_cast<float>(FromFixed(at)) : Load<float>(at);
}

void Block::Require(std::uint64_t count) const {
    if (WordCount() < count) {
        Fail("should hold ", count * 4, " bytes, found ", mData.size());
    }
}

std::uint32_t Block::Unsigned() const {
    Require(1);
    return Load<std::uint32_t>(mData.data());
}

std::vector<std::uint32_t> Block::UnsignedList(std::uint64_t count) const {
    Require(count);
    std::vector<std::uint32_t> values(static_cast<std::size_t>(count));
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] = Load<std::uint32_t>(&mData[4 * i]);
    }
    return values;
}

float Block::Real(RealType type, std::size_t index) const {
    const float value = StoredReal(*this, type, index);
    if (!std::isfinite(value)) {
        mWarnings->Add(
                "byte ", mOffset, ": block ", NumberOf(mTag), " holds a number that is not finite; it is read as 0");
        return 0;
    }
    return value;
}

float Block::FiniteReal(RealType type, std::size_t index) const {
    const float value = StoredReal(*this, type, index);
    if (!std::isfinite(value)) {
        FailAtByte(mOffset + kTagSize + 4 * index, "block ", NumberOf(mTag), " holds a number that is not finite");
    }
    return value;
}

std::vector<float> Block::RealList(RealType type, std::size_t count) const {
    Require(count);
    std::vector<float> values(count);
    for (std::size_t i = 0; i < count; ++i) {
        values[i] = Real(type, i);
    }
    return values;
}

class BlockReader {
public:
    BlockReader(Bytes file, Warnings &warnings) : mFile(file), mWarnings(warnings) {}

    /// The next block in `parent`, or nothing at its end. After a container come the blocks in it.
    std::optional<Block> NextIn(const Block &parent) {
        while (parent.mTag != Tag::File || mAt < mFile.size()) {
            const Block block = NextTag(parent);
            const Tag tag = WithoutEndBit(block.mTag);
            if (tag == block.mTag) {
                return block;
            }
            if (Ends(block, parent)) {
                break;
            }
            if (IsContainer(tag)) {
                FailAtByte(
                        block.mOffset, "found the end of block ", NumberOf(tag), ", which is not the one that is open");
            }
        }
        return std::nullopt;
    }

    /// Passes over a block that means nothing where it is, with a warning.
    void Skip(const Block &block) {
        mWarnings.Add("block ", NumberOf(block.mTag), " is not understood, and is left out");
        if (IsContainer(block.mTag)) {
            Leave(block);
        }
    }

    /// Passes over the rest of `container`.
    void Leave(const Block &container) {
        while (!Ends(NextTag(container), container)) {
        }
    }

    std::size_t OffsetOf(Bytes data) const { return static_cast<std::size_t>(data.data() - mFile.data()); }
    Warnings &Log() const { return mWarnings; }

private:
    /// The next start or end tag, with its data.
    Block NextTag(const Block &parent) {
        if (mFile.size() - mAt < kTagSize) {
            FailAtByte(mAt, "the file ends inside ",
                    parent.mTag == Tag::File ?
                            "a tag" :
                            Concat("block ", NumberOf(parent.mTag), ", which starts at byte ", parent.mOffset));
        }
        Block block{ Load<Tag>(&mFile[mAt]), mAt, {}, &mWarnings };
        // The vendor's readers take no notice of a container's length.
        const std::uint32_t length = IsContainer(WithoutEndBit(block.mTag)) ? 0 : Load<std::uint32_t>(&mFile[mAt + 4]);
        mAt += kTagSize;
        if (length > mFile.size() - mAt) {
            FailAtByte(block.mOffset, "block ", NumberOf(WithoutEndBit(block.mTag)), " should hold ", length,
                    " bytes, but the file ends after ", mFile.size() - mAt);
        }
        block.mData = mFile.Slice(mAt, length);
        mAt += length;
        return block;
    }

    Bytes mFile;
    Warnings &mWarnings;
    std::size_t mAt = 0;
};

// Reads a mesh block.

Array ReadArray(BlockReader &reader, const Block &container) {
    Array array;
    array.mOffset = container.mOffset;
    while (const std::optional<Block> block = reader.NextIn(container)) {
        switch (block->mTag) {
        case Tag::DataType: array.mType = static_cast<DataType>(block->Unsigned()); break;
        case Tag::Components: array.mComponents = block->Unsigned(); break;
        case Tag::Stride: array.mStride = block->Unsigned(); break;
        case Tag::Data:
            array.mData = block->mData;
            array.mOffset = reader.OffsetOf(block->mData);
            break;
        default: reader.Skip(*block);
        }
    }
    if (array.mType == DataType::None ||
            (container.mTag == Tag::Indices && array.mData.empty() && array.mStride == 0)) {
        array.mComponents = 0;
    }
    if (array.Exists() && array.mType > DataType::Half) {
        container.Fail("should have a data type from 1 to 19, found ", static_cast<std::uint32_t>(array.mType));
    }
    if (array.mComponents > kMostComponents) {
        container.Fail("should have at most ", kMostComponents, " components, found ", array.mComponents);
    }
    return array;
}

/// Points an interleaved array at its data, and checks that it holds every vertex.
void LocateArray(Array &array, const Mesh &mesh, const BlockReader &reader) {
    if (!array.Exists()) {
        return;
    }
    if (!mesh.mInterleaved.empty()) {
        // The offset has four bytes in real files, and one in the specification.
        const std::size_t size = array.mData.size();
        const std::size_t start =
                size == 4 ? Load<std::uint32_t>(array.mData.data()) : (size == 1 ? array.mData[0] : SIZE_MAX);
        if (start > mesh.mInterleaved.size()) {
            FailAtByte(array.mOffset, "expected an offset into the ", mesh.mInterleaved.size(),
                    " bytes of interleaved data");
        }
        array.mData = mesh.mInterleaved.From(start);
        array.mOffset = reader.OffsetOf(array.mData);
    } else if (array.mStride == 0) {
        array.mStride = static_cast<std::uint32_t>(array.ElementSize());
    }
    if (array.mStride < array.ElementSize()) {
        FailAtByte(
                array.mOffset, "expected a stride of at least ", array.ElementSize(), " bytes, found ", array.mStride);
    }
    const std::uint64_t needed = std::uint64_t{ mesh.mVertexCount - 1 } * array.mStride + array.ElementSize();
    if (needed > array.mData.size()) {
        FailAtByte(array.mOffset, mesh.mVertexCount, " vertices need ", needed, " bytes, found ", array.mData.size());
    }
}

void CheckFinite(const Array &array, std::uint32_t vertexCount, const char *what) {
    const bool half = array.mType == DataType::Half;
    for (std::size_t vertex = 0; (half || array.mType == DataType::Float) && vertex < vertexCount; ++vertex) {
        const std::uint8_t *const at = array.mData.data() + vertex * array.mStride;
        for (std::size_t i = 0; i < array.mComponents; ++i) {
            if (half ? BitField(Load<std::uint16_t>(at + 2 * i), 10, 5) == 31 :
                       !std::isfinite(Load<float>(at + 4 * i))) {
                FailAtByte(
                        array.mOffset + vertex * array.mStride, "the ", what, " of vertex ", vertex, " is not finite");
            }
        }
    }
}

void CheckIndices(Mesh &mesh, const Block &container) {
    Array &indices = mesh.mIndices;
    const std::uint64_t count = IndexCountOf(mesh);
    if (!indices.Exists()) {
        if (count > mesh.mVertexCount) {
            FailAtByte(container.mOffset, mesh.mFaceCount, " faces without indices need ", count, " vertices, found ",
                    mesh.mVertexCount);
        }
        return;
    }
    constexpr std::array kIndexTypes{ DataType::UInt8, DataType::UInt16, DataType::Int16, DataType::UInt32,
        DataType::Int32 };
    if (std::find(kIndexTypes.begin(), kIndexTypes.end(), indices.mType) == kIndexTypes.end()) {
        FailAtByte(indices.mOffset, "expected indices of an integer type, found type ",
                static_cast<std::uint32_t>(indices.mType));
    }
    indices.mComponents = 1;
    const std::size_t size = indices.ElementSize();
    if (count > indices.mData.size() / size) {
        FailAtByte(indices.mOffset, mesh.mFaceCount, " faces need ", count, " indices, found ",
                indices.mData.size() / size);
    }
    WithIndices(mesh, [&](auto vertexAt) {
        const auto isOutOfRange = [&](std::size_t i) { return vertexAt(i) >= mesh.mVertexCount; };
        if (const std::optional<std::size_t> bad = FindRare(static_cast<std::size_t>(count), isOutOfRange)) {
            FailAtByte(indices.mOffset + *bad * size, "expected a vertex index below ", mesh.mVertexCount, ", found ",
                    vertexAt(*bad));
        }
    });
}

/// The plain blocks of a mesh, which are understood together once all are in.
class MeshBlocks {
public:
    explicit MeshBlocks(const Block &container) : mContainer(container) {}

    void Add(const Block &block) { mBlocks[block.mTag] = block; }
    bool Has(Tag tag) const { return mBlocks.count(tag) != 0; }
    std::uint32_t Number(Tag tag) const { return Has(tag) ? Get(tag).Unsigned() : 0; }

    const Block &Get(Tag tag) const {
        if (!Has(tag)) {
            mContainer.Fail("lacks block ", NumberOf(tag));
        }
        return mBlocks.at(tag);
    }

private:
    const Block &mContainer;
    std::map<Tag, Block> mBlocks;
};

void ReadStrips(Mesh &mesh, const MeshBlocks &blocks) {
    if (const std::uint32_t count = blocks.Number(Tag::StripCount)) {
        mesh.mStripLengths = blocks.Get(Tag::StripLengths).UnsignedList(count);
        const std::uint64_t faces =
                std::accumulate(mesh.mStripLengths.begin(), mesh.mStripLengths.end(), std::uint64_t{ 0 });
        if (faces != mesh.mFaceCount) {
            blocks.Get(Tag::StripLengths).Fail("has strips of ", faces, " faces, but the mesh has ", mesh.mFaceCount);
        }
    }
}

void ReadBatches(Mesh &mesh, const MeshBlocks &blocks, Warnings &warnings) {
    const std::uint32_t count = blocks.Number(Tag::BatchCount);
    if (!mesh.mBoneIndices.Exists()) {
        return;
    }
    if (count == 0) {
        warnings.Add("a mesh has bone indices but no bone batches, so it is not skinned");
        return;
    }
    mesh.mMaxBonesPerBatch = blocks.Number(Tag::MaxBonesPerBatch);
    mesh.mBatchOffsets = blocks.Get(Tag::BatchOffsets).UnsignedList(count);
    mesh.mBatchBoneCounts = blocks.Get(Tag::BatchBoneCounts).UnsignedList(count);
    mesh.mBatchBones = blocks.Get(Tag::BatchBones).UnsignedList(std::uint64_t{ count } * mesh.mMaxBonesPerBatch);
    if (!std::is_sorted(mesh.mBatchOffsets.begin(), mesh.mBatchOffsets.end()) ||
            mesh.mBatchOffsets.back() > mesh.mFaceCount) {
        blocks.Get(Tag::BatchOffsets).Fail("should hold rising face numbers, up to ", mesh.mFaceCount);
    }
}

void ReadUnpackMatrix(Mesh &mesh, const MeshBlocks &blocks) {
    const Float16 matrix =
            blocks.Has(Tag::UnpackMatrix) ? blocks.Get(Tag::UnpackMatrix).Reals<16>(RealType::Float) : kIdentityValues;
    if (matrix != kIdentityValues && matrix != Float16{}) {
        mesh.mUnpackMatrix = matrix;
    }
}

void CheckGeometry(Mesh &mesh, const Block &container, const BlockReader &reader) {
    if (mesh.mVertexCount == 0 || !mesh.mPositions.Exists()) {
        container.Fail("has faces but no positions");
    }
    for (Array *array : { &mesh.mPositions, &mesh.mNormals, &mesh.mTangents, &mesh.mBinormals, &mesh.mColors,
                 &mesh.mBoneIndices, &mesh.mBoneWeights }) {
        LocateArray(*array, mesh, reader);
    }
    for (Array &uvs : mesh.mUvs) {
        LocateArray(uvs, mesh, reader);
    }
    CheckFinite(mesh.mPositions, mesh.mVertexCount, "position");
    if (mesh.mBoneWeights.Exists()) {
        CheckFinite(mesh.mBoneWeights, mesh.mVertexCount, "bone weight");
    }
    CheckIndices(mesh, container);
}

/// The mesh's arrays hold all its vertices, and its faces use no others.
Mesh ReadMesh(BlockReader &reader, const Block &container) {
    Mesh mesh;
    MeshBlocks blocks(container);
    while (const std::optional<Block> block = reader.NextIn(container)) {
        switch (block->mTag) {
        case Tag::Indices: mesh.mIndices = ReadArray(reader, *block); break;
        case Tag::Positions: mesh.mPositions = ReadArray(reader, *block); break;
        case Tag::Normals: mesh.mNormals = ReadArray(reader, *block); break;
        case Tag::Tangents: mesh.mTangents = ReadArray(reader, *block); break;
        case Tag::Binormals: mesh.mBinormals = ReadArray(reader, *block); break;
        case Tag::Uvs: mesh.mUvs.push_back(ReadArray(reader, *block)); break;
        case Tag::Colors: mesh.mColors = ReadArray(reader, *block); break;
        case Tag::BoneIndices: mesh.mBoneIndices = ReadArray(reader, *block); break;
        case Tag::BoneWeights: mesh.mBoneWeights = ReadArray(reader, *block); break;
        case Tag::Interleaved: mesh.mInterleaved = block->mData; break;
        case Tag::Adjacency:
            if (ReadArray(reader, *block).Exists()) {
                reader.Log().Add("a mesh's adjacency list is left out; it follows from the faces");
            }
            break;
        default:
            if (IsBetween(block->mTag, Tag::VertexCount, Tag::MeshType)) {
                blocks.Add(*block);
            } else {
                reader.Skip(*block);
            }
        }
    }
    if (blocks.Has(Tag::UvCount) && blocks.Number(Tag::UvCount) != mesh.mUvs.size()) {
        blocks.Get(Tag::UvCount)
                .Fail("announces ", blocks.Number(Tag::UvCount), " UV sets, but the mesh has ", mesh.mUvs.size());
    }
    const auto primitive = static_cast<Primitive>(blocks.Number(Tag::MeshType));
    if (primitive > Primitive::Nurbs) {
        blocks.Get(Tag::MeshType).Fail("should hold a mesh type from 0 to 4, found ", blocks.Number(Tag::MeshType));
    }
    if (primitive >= Primitive::Patches) {
        reader.Log().Add("a mesh of ", primitive == Primitive::Patches ? "patches" : "NURBS",
                " is left out; their layout is not documented");
        return {};
    }
    mesh.mPrimitive = primitive;
    mesh.mVertexCount = blocks.Number(Tag::VertexCount);
    mesh.mFaceCount = blocks.Number(Tag::FaceCount);
    if (mesh.mFaceCount == 0 && primitive != Primitive::Triangles) {
        // The specification counts only triangles as faces.
        const std::size_t corners =
                mesh.mIndices.Exists() ? mesh.mIndices.mData.size() / mesh.mIndices.ElementSize() : mesh.mVertexCount;
        mesh.mFaceCount = static_cast<std::uint32_t>(corners / mesh.CornersPerFace());
    }
    if (mesh.mFaceCount == 0) {
        reader.Log().Add("a mesh without faces is left out");
        return {};
    }
    ReadStrips(mesh, blocks);
    CheckGeometry(mesh, container, reader);
    ReadBatches(mesh, blocks, reader.Log());
    ReadUnpackMatrix(mesh, blocks);
    return mesh;
}

// Reads a node block.

/// What the scene says of how its blocks are to be read.
struct SceneSettings {
    RealType mReals;
    std::uint32_t mFrameCount;
};

struct ChannelBlocks {
    Block mKeys;
    Block mIndex;
    Block mStill; ///< The retired block for a value that does not change.
};

/// How many numbers one step of an index stands for. Real files count numbers; the specification counts keys.
std::size_t IndexStepOf(const std::vector<std::uint32_t> &index, const ChannelLayout &layout, const Block &keys) {
    const auto startsKey = [&](std::size_t entry) { return entry % layout.mStored == 0; };
    const auto numbersKey = [&](std::uint64_t entry) {
        return entry * layout.mStored + layout.mUsed <= keys.WordCount();
    };
    const bool countsKeys =
            !std::all_of(index.begin(), index.end(), startsKey) && std::all_of(index.begin(), index.end(), numbersKey);
    return countsKeys ? layout.mStored : 1;
}

/// Whether the scale key at number `start` has a quaternion after it that would turn the axes of an uneven scale.
bool Stretches(const Block &keys, std::size_t start, RealType type) {
    std::array<double, kChannelLayouts[kScale].mStored> key{};
    if (start + key.size() > keys.WordCount()) {
        return false;
    }
    for (std::size_t i = 0; i < key.size(); ++i) {
        const std::uint8_t *const at = keys.mData.data() + 4 * (start + i);
        key[i] = type == RealType::Fixed ? FromFixed(at) : Load<float>(at);
    }
    const Rotation stated(key[6], key[3], key[4], key[5]);
    constexpr double kNoticed = 1e-3;
    if (!std::isfinite(Dot(stated, stated)) || Dot(stated, stated) < kNoticed) {
        return false;
    }
    // The axes matter only if it makes a difference whether the scale or the turn comes first.
    const Matrix turn = Pose{ {}, Unit(stated) }.ToMatrix();
    const double size = std::max({ std::abs(key[0]), std::abs(key[1]), std::abs(key[2]) });
    for (unsigned entry = 0; entry < 9; ++entry) {
        const unsigned row = entry / 3;
        const unsigned column = entry % 3;
        if (std::abs(turn[row][column] * (key[row] - key[column])) > kNoticed * size) {
            return true;
        }
    }
    return false;
}

std::vector<float> ReadChannel(
        const ChannelBlocks &blocks, const ChannelLayout &layout, bool animated, const SceneSettings &settings) {
    const Block &keys = blocks.mKeys.mData.empty() ? blocks.mStill : blocks.mKeys;
    if (keys.mData.empty()) {
        return {};
    }
    animated = animated && settings.mFrameCount > 0 && keys.WordCount() > layout.mStored;
    const bool indexed = animated && !blocks.mIndex.mData.empty();
    const std::size_t frames = animated ? settings.mFrameCount : 1;
    const std::vector<std::uint32_t> starts = blocks.mIndex.UnsignedList(indexed ? frames : 0);
    keys.Require(animated && !indexed ? std::uint64_t{ frames } * layout.mStored : layout.mUsed);
    std::vector<float> values;
    values.reserve(frames * layout.mUsed);
    const std::size_t step = IndexStepOf(starts, layout, keys);
    bool stretches = false;
    for (std::size_t frame = 0; frame < frames; ++frame) {
        const std::size_t start = indexed ? starts[frame] * step : frame * layout.mStored;
        if (start > keys.WordCount() - layout.mUsed) {
            blocks.mIndex.Fail(
                    "points at number ", start, " for frame ", frame, ", but the keys hold ", keys.WordCount());
        }
        for (std::size_t i = 0; i < layout.mUsed; ++i) {
            values.push_back(keys.FiniteReal(settings.mReals, start + i));
        }
        stretches = stretches || (layout.mKeys == Tag::ScaleKeys && Stretches(keys, start, settings.mReals));
    }
    if (stretches) {
        keys.mWarnings->Add("a node is scaled along turned axes; its own are used, as in the vendor's readers");
    }
    return values;
}

/// Each channel has no key, one, or one for each frame. A matrix leaves the other three empty.
Node ReadNode(BlockReader &reader, const Block &container, const SceneSettings &settings) {
    Node node;
    node.mOffset = container.mOffset;
    std::array<ChannelBlocks, kChannelLayouts.size()> channels;
    std::uint32_t flags = UINT32_MAX; // Old nodes have none: whichever keys they have are animated.
    while (const std::optional<Block> block = reader.NextIn(container)) {
        switch (block->mTag) {
        case Tag::NodeIndex: node.mIndex = block->Signed(); break;
        case Tag::NodeName: node.mName = block->Text(); break;
        case Tag::NodeMaterial: node.mMaterial = block->Signed(); break;
        case Tag::NodeParent: node.mParent = block->Signed(); break;
        case Tag::NodeUserData: node.mUserData = block->mData; break;
        case Tag::AnimationFlags: flags = block->Unsigned(); break;
        case Tag::OldPosition: channels[kPosition].mStill = *block; break;
        case Tag::OldRotation: channels[kRotation].mStill = *block; break;
        case Tag::OldScale: channels[kScale].mStill = *block; break;
        case Tag::OldMatrix: channels[kMatrix].mStill = *block; break;
        case Tag::PositionKeys: channels[kPosition].mKeys = *block; break;
        case Tag::RotationKeys: channels[kRotation].mKeys = *block; break;
        case Tag::ScaleKeys:
        case Tag::ScaleKeysInSpec: channels[kScale].mKeys = *block; break;
        case Tag::MatrixKeys: channels[kMatrix].mKeys = *block; break;
        case Tag::PositionIndex: channels[kPosition].mIndex = *block; break;
        case Tag::RotationIndex: channels[kRotation].mIndex = *block; break;
        case Tag::ScaleIndex: channels[kScale].mIndex = *block; break;
        case Tag::MatrixIndex: channels[kMatrix].mIndex = *block; break;
        default: reader.Skip(*block);
        }
    }
    const auto read = [&](ChannelKind kind) {
        const ChannelLayout &layout = kChannelLayouts[kind];
        const bool animated = (flags & layout.mFlag) != 0;
        node.mChannels[kind].mValues = ReadChannel(channels[kind], layout, animated, settings);
    };
    read(kMatrix);
    if (!node.mChannels[kMatrix].Exists()) {
        read(kPosition);
        read(kRotation);
        read(kScale);
    }
    return node;
}

// Checks all that one part of a scene says of another.

void CheckIndex(std::int32_t index, std::size_t count, std::size_t offset, const char *what) {
    if (index < 0 || static_cast<std::size_t>(index) >= count) {
        FailAtByte(offset, "expected a ", what, " index below ", count, ", found ", index);
    }
}

void CheckOptionalIndex(std::int32_t index, std::size_t count, std::size_t offset, const char *what) {
    if (index != kNone) {
        CheckIndex(index, count, offset, what);
    }
}

void CheckNodes(Document &document) {
    for (std::size_t i = 0; i < document.mNodes.size(); ++i) {
        Node &node = document.mNodes[i];
        CheckOptionalIndex(node.mParent, document.mNodes.size(), node.mOffset, "parent");
        if (i < document.FirstLightNode()) {
            CheckIndex(node.mIndex, document.mMeshes.size(), node.mOffset, "mesh");
            node.mMaterial = document.mMaterials.empty() ? kNone : node.mMaterial;
            CheckOptionalIndex(node.mMaterial, document.mMaterials.size(), node.mOffset, "material");
        } else if (i < document.FirstCameraNode()) {
            CheckIndex(node.mIndex, document.mLights.size(), node.mOffset, "light");
        } else if (i < document.FirstPlainNode()) {
            CheckIndex(node.mIndex, document.mCameras.size(), node.mOffset, "camera");
        }
    }
    ParentsFirst(document.mNodes);
}

void CheckSkin(const Mesh &mesh, std::size_t nodeCount) {
    const Array &slots = mesh.mBoneIndices;
    std::vector<std::uint32_t> checkedIn(mesh.mVertexCount, UINT32_MAX);
    ForEachFaceInBatch(mesh, [&](Span<const std::uint32_t> corners, std::uint32_t batch) {
        for (const std::uint32_t vertex : corners) {
            if (std::exchange(checkedIn[vertex], batch) == batch) {
                continue;
            }
            const std::size_t offset = slots.mOffset + std::size_t{ vertex } * slots.mStride;
            ForEachInfluence(mesh, vertex, [&](double slot, double /*weight*/) {
                if (!(slot >= 0 && slot < mesh.mMaxBonesPerBatch)) {
                    FailAtByte(offset, "expected a bone slot below ", mesh.mMaxBonesPerBatch, ", found ", slot);
                }
                const std::size_t row = std::size_t{ batch } * mesh.mMaxBonesPerBatch;
                const std::uint32_t bone = mesh.mBatchBones[row + static_cast<std::size_t>(slot)];
                CheckIndex(BitCast<std::int32_t>(bone), nodeCount, offset, "bone's node");
            });
        }
    });
}

/// Old exporters leave garbage in the slots that a material does not use.
void DropMissingTextures(Document &document, Warnings &warnings) {
    std::vector<std::string> names;
    for (Material &material : document.mMaterials) {
        const std::size_t count = material.mTextures.size();
        for (auto slot = material.mTextures.begin(); slot != material.mTextures.end();) {
            const bool exists = static_cast<std::size_t>(slot->second) < document.mTextures.size();
            slot = exists ? std::next(slot) : material.mTextures.erase(slot);
        }
        if (material.mTextures.size() < count) {
            names.push_back(material.mName);
        }
    }
    if (!names.empty()) {
        warnings.Add("texture slots whose numbers are not in the file's list are left empty, in ",
                names.size() == 1 ? "material " : "materials ", QuoteSome(names));
    }
}

/// Fails on an index that is out of range, but drops a reference to a texture that the file lacks, with a warning.
void CheckReferences(Document &document, std::size_t sceneOffset, Warnings &warnings) {
    const std::size_t nodeCount = document.mNodes.size();
    if (document.FirstPlainNode() > nodeCount) {
        FailAtByte(sceneOffset, "the meshes, lights and cameras need ", document.FirstPlainNode(), " nodes, found ",
                nodeCount);
    }
    CheckNodes(document);
    for (const Camera &camera : document.mCameras) {
        CheckOptionalIndex(camera.mTarget, nodeCount, camera.mOffset, "target");
    }
    for (const Light &light : document.mLights) {
        CheckOptionalIndex(light.mTarget, nodeCount, light.mOffset, "target");
    }
    for (const Mesh &mesh : document.mMeshes) {
        if (mesh.IsSkinned()) {
            CheckSkin(mesh, nodeCount);
        }
    }
    DropMissingTextures(document, warnings);
}

// Bytes to a POD document.

/// Reads ahead for the two values on which the meaning of other blocks depends.
SceneSettings ReadSceneSettings(BlockReader reader, const Block &scene) {
    constexpr std::uint32_t kFixedPointFlag = 1;
    std::optional<std::uint32_t> flags;
    std::optional<Block> frames;
    while (!flags || !frames) {
        const std::optional<Block> block = reader.NextIn(scene);
        if (!block) {
            break;
        }
        if (block->mTag == Tag::SceneFlags) {
            flags = block->Unsigned();
        } else if (block->mTag == Tag::FrameCount) {
            frames = block;
        } else if (IsContainer(block->mTag)) {
            reader.Leave(*block);
        }
    }
    if (frames) {
        kAnimationLimit.Check(frames->Unsigned(), "byte ", frames->mOffset, ": ");
    }
    return { (flags.value_or(0) & kFixedPointFlag) != 0 ? RealType::Fixed : RealType::Float,
        frames ? frames->Unsigned() : 0 };
}

Camera ReadCamera(BlockReader &reader, const Block &container, RealType reals) {
    Camera camera;
    camera.mOffset = container.mOffset;
    while (const std::optional<Block> block = reader.NextIn(container)) {
        switch (block->mTag) {
        case Tag::CameraTarget: camera.mTarget = block->Signed(); break;
        case Tag::Fov: camera.mFov = block->Real(reals); break;
        case Tag::FarPlane: camera.mFar = block->Real(reals); break;
        case Tag::NearPlane: camera.mNear = block->Real(reals); break;
        case Tag::FovKeys: camera.mFovKeys = block->RealList(reals, block->WordCount()); break;
        default: reader.Skip(*block);
        }
    }
    return camera;
}

Light ReadLight(BlockReader &reader, const Block &container, RealType reals) {
    Light light;
    light.mOffset = container.mOffset;
    while (const std::optional<Block> block = reader.NextIn(container)) {
        switch (block->mTag) {
        case Tag::LightTarget: light.mTarget = block->Signed(); break;
        case Tag::LightColor: light.mColor = block->Reals<3>(reals); break;
        case Tag::ConstantAttenuation: light.mAttenuation[0] = block->Real(RealType::Float); break;
        case Tag::LinearAttenuation: light.mAttenuation[1] = block->Real(RealType::Float); break;
        case Tag::QuadraticAttenuation: light.mAttenuation[2] = block->Real(RealType::Float); break;
        case Tag::FalloffAngle: light.mFalloffAngle = block->Real(RealType::Float); break;
        case Tag::FalloffExponent: light.mFalloffExponent = block->Real(RealType::Float); break;
        case Tag::LightType:
            light.mType = static_cast<LightType>(block->Unsigned());
            if (light.mType > LightType::Spot) {
                block->Fail("should hold a light type from 0 to 2, found ", block->Unsigned());
            }
            break;
        default: reader.Skip(*block);
        }
    }
    return light;
}

Material ReadMaterial(BlockReader &reader, const Block &container, RealType reals) {
    Material material;
    while (const std::optional<Block> block = reader.NextIn(container)) {
        switch (const Tag tag = block->mTag) {
        case Tag::MaterialName: material.mName = block->Text(); break;
        case Tag::Opacity: material.mOpacity = block->Real(reals); break;
        case Tag::Ambient: material.mAmbient = block->Reals<3>(reals); break;
        case Tag::Diffuse: material.mDiffuse = block->Reals<3>(reals); break;
        case Tag::Specular: material.mSpecular = block->Reals<3>(reals); break;
        case Tag::Shininess: material.mShininess = block->Real(reals); break;
        case Tag::EffectFile: material.mEffectFile = block->Text(); break;
        case Tag::EffectName: material.mEffectName = block->Text(); break;
        case Tag::BlendColor: material.mBlendColor = block->Reals<4>(reals); break;
        case Tag::BlendFactor: material.mBlendFactor = block->Reals<4>(reals); break;
        case Tag::MaterialFlags: material.mFlags = block->Unsigned(); break;
        case Tag::MaterialUserData: material.mUserData = block->mData; break;
        default:
            if (IsTextureSlot(tag)) {
                if (block->Signed() >= 0) {
                    material.mTextures[tag] = block->Signed();
                }
            } else if (IsBetween(tag, Tag::BlendSourceRgb, Tag::BlendEquationAlpha)) {
                material.mBlendModes[NumberOf(tag) - NumberOf(Tag::BlendSourceRgb)] = block->Signed();
            } else if (IsBetween(tag, Tag::Metallicity, Tag::Anisotropy)) {
                material.mPbr[tag] =
                        block->RealList(RealType::Float, std::clamp<std::size_t>(block->WordCount(), 1, 4));
            } else {
                reader.Skip(*block);
            }
        }
    }
    return material;
}

std::string ReadTexture(BlockReader &reader, const Block &container) {
    std::string name;
    while (const std::optional<Block> block = reader.NextIn(container)) {
        if (block->mTag == Tag::TextureName) {
            name = block->Text();
        } else {
            reader.Skip(*block);
        }
    }
    return name;
}

template <class Item>
void AddItem(std::vector<Item> &items, Item item, const Block &block) {
    kItemLimit.Check(items.size() + 1, "byte ", block.mOffset, ": ");
    items.push_back(std::move(item));
}

void CheckCount(const Block &count, const Document &document) {
    const auto check = [&](Tag tag, std::size_t found, const char *what) {
        if (count.mTag == tag && count.Unsigned() != found) {
            count.Fail("announces ", count.Unsigned(), ' ', what, ", but the scene has ", found);
        }
    };
    check(Tag::CameraCount, document.mCameras.size(), "cameras");
    check(Tag::LightCount, document.mLights.size(), "lights");
    check(Tag::MeshCount, document.mMeshes.size(), "meshes");
    check(Tag::NodeCount, document.mNodes.size(), "nodes");
    check(Tag::TextureCount, document.mTextures.size(), "textures");
    check(Tag::MaterialCount, document.mMaterials.size(), "materials");
    if (count.mTag == Tag::MeshNodeCount && document.mMeshNodeCount > document.mNodes.size()) {
        count.Fail("announces ", count.Unsigned(), " mesh nodes, but the scene has ", document.mNodes.size(), " nodes");
    }
}

void ReadScene(BlockReader &reader, const Block &scene, Document &document) {
    const SceneSettings settings = ReadSceneSettings(reader, scene);
    document.mFrameCount = settings.mFrameCount;
    document.mWasFixedPoint = settings.mReals == RealType::Fixed;
    std::map<Tag, Block> counts;
    std::uint64_t animatedNodes = 0;
    while (const std::optional<Block> block = reader.NextIn(scene)) {
        switch (block->mTag) {
        case Tag::ClearColor: document.mClearColor = block->Reals<3>(settings.mReals); break;
        case Tag::AmbientColor: document.mAmbientColor = block->Reals<3>(settings.mReals); break;
        case Tag::Fps: document.mFps = block->Signed() > 0 ? block->Unsigned() : kDefaultFps; break;
        case Tag::SceneUserData: document.mUserData = block->mData; break;
        case Tag::Camera: AddItem(document.mCameras, ReadCamera(reader, *block, settings.mReals), *block); break;
        case Tag::Light: AddItem(document.mLights, ReadLight(reader, *block, settings.mReals), *block); break;
        case Tag::Mesh: AddItem(document.mMeshes, ReadMesh(reader, *block), *block); break;
        case Tag::Texture: AddItem(document.mTextures, ReadTexture(reader, *block), *block); break;
        case Tag::Material: AddItem(document.mMaterials, ReadMaterial(reader, *block, settings.mReals), *block); break;
        case Tag::Node:
            AddItem(document.mNodes, ReadNode(reader, *block, settings), *block);
            if (document.mNodes.back().IsAnimated()) {
                kAnimationLimit.Check(++animatedNodes * settings.mFrameCount, "byte ", block->mOffset, ": ");
            }
            break;
        case Tag::Units:
            if (block->WordCount() == 1) {
                document.mUnits = Load<float>(block->mData.data());
            } else {
                reader.Skip(*block);
            }
            break;
        case Tag::MeshNodeCount: document.mMeshNodeCount = block->Unsigned(); [[fallthrough]];
        default:
            if (IsBetween(block->mTag, Tag::CameraCount, Tag::FrameCount) || block->mTag == Tag::SceneFlags) {
                counts[block->mTag] = *block;
            } else {
                reader.Skip(*block);
            }
        }
    }
    for (const auto &[tag, count] : counts) {
        CheckCount(count, document);
    }
}

/// The free text may follow the scene. Anything else there, such as an archive's padding, does the scene no harm.
void ReadTrailer(BlockReader &reader, Document &document) {
    try {
        while (const std::optional<Block> block = reader.NextIn({})) {
            if (block->mTag != Tag::ExportOptions && block->mTag != Tag::History) {
                block->Fail("is not expected here");
            }
            (block->mTag == Tag::History ? document.mHistory : document.mExportOptions) = block->Text();
        }
    } catch (const Error &error) {
        reader.Log().Add("what follows the scene is left out: ", error.what());
    }
}

void MarkAsPadded(Document &document, std::size_t index, Primitive primitive) {
    if (index < document.mMeshes.size()) {
        Mesh &mesh = document.mMeshes[index];
        if (mesh.mPrimitive == Primitive::Triangles && mesh.mStripLengths.empty()) {
            mesh.mPrimitive = primitive;
            mesh.mPadded = true;
        }
    }
}

/// Takes this project's notes off the start of the export options.
void ApplyNotes(Document &document) {
    std::string_view rest = document.mExportOptions;
    for (std::size_t end = 0; (end = rest.find('\n')) != std::string_view::npos; rest.remove_prefix(end + 1)) {
        const std::string_view line = rest.substr(0, end);
        const std::string_view name = line.substr(0, line.find('=') + 1);
        const std::size_t value = ParseNumber<std::size_t>(line.substr(name.size())).value_or(SIZE_MAX);
        if (name == kBindFrameNote) {
            document.mHasBindFrame = value == 1 && document.mFrameCount > 1;
        } else if (name == kPlainRotationsNote) {
            document.mPlainRotations = value == 1;
        } else if (name == kPointsNote || name == kLinesNote) {
            MarkAsPadded(document, value, name == kPointsNote ? Primitive::Points : Primitive::Lines);
        } else {
            break;
        }
    }
    document.mExportOptions = std::string(rest);
}

} // namespace

bool HasSignature(Bytes head) {
    return head.size() >= kTagSize && Load<Tag>(head.data()) == Tag::Version &&
           StartsWith(AsText(head.From(kTagSize)), "AB.POD.");
}

Document Read(Bytes file, Warnings &warnings) {
    if (!HasSignature(file)) {
        FailAtByte(0, "expected the version block of a PowerVR POD file, found ", Quote(AsText(file).substr(0, 16)));
    }
    Document document;
    BlockReader reader(file, warnings);
    std::optional<Block> scene;
    while (!scene) {
        const std::optional<Block> block = reader.NextIn({});
        if (!block) {
            FailAtByte(file.size(), "the file ends before its scene");
        }
        switch (block->mTag) {
        case Tag::ExportOptions: document.mExportOptions = block->Text(); break;
        case Tag::History: document.mHistory = block->Text(); break;
        case Tag::Scene: scene = block; break;
        case Tag::Version:
            if (block->Text() != kVersionText) {
                FailAtByte(block->mOffset, "expected version ", kVersionText, ", found ", Quote(block->Text()));
            }
            break;
        default: reader.Skip(*block);
        }
    }
    ReadScene(reader, *scene, document);
    ReadTrailer(reader, document);
    ApplyNotes(document);
    CheckReferences(document, scene->mOffset, warnings);
    return document;
}

} // namespace Assimp::Legacy::POD
