// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODBlockReader.h"

#include "AssetLib/POD/File/PODArray.h"

#include <cmath>

namespace Assimp::Legacy::POD {
namespace {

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

} // namespace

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

Block BlockReader::NextTag(const Block &parent) {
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

std::optional<Block> BlockReader::NextIn(const Block &parent) {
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
            FailAtByte(block.mOffset, "found the end of block ", NumberOf(tag), ", which is not the one that is open");
        }
    }
    return std::nullopt;
}

void BlockReader::Skip(const Block &block) {
    mWarnings.Add("block ", NumberOf(block.mTag), " is not understood, and is left out");
    if (IsContainer(block.mTag)) {
        Leave(block);
    }
}

void BlockReader::Leave(const Block &container) {
    while (!Ends(NextTag(container), container)) {
    }
}

} // namespace Assimp::Legacy::POD
