// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODNodeReader.h"

namespace Assimp::Legacy::POD {
namespace {

struct ChannelBlocks {
    Block mKeys;
    Block mIndex;
    Block mStill; ///< The retired block for a value that does not change.
};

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
    for (std::size_t frame = 0; frame < frames; ++frame) {
        // An index counts numbers, not keys.
        const std::size_t start = indexed ? starts[frame] : frame * layout.mStored;
        if (start > keys.WordCount() - layout.mUsed) {
            blocks.mIndex.Fail(
                    "points at number ", start, " for frame ", frame, ", but the keys hold ", keys.WordCount());
        }
        for (std::size_t i = 0; i < layout.mUsed; ++i) {
            values.push_back(keys.FiniteReal(settings.mReals, start + i));
        }
    }
    return values;
}

} // namespace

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

} // namespace Assimp::Legacy::POD
