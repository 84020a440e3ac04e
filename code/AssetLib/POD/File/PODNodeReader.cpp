// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/File/PODNodeReader.h"

#include "Legacy/Base/Math.h"

namespace Assimp::Legacy::POD {
namespace {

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
