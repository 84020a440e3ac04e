// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Walks POD's tagged blocks, and reads the values in them.
#pragma once

#include "AssetLib/POD/File/PODTags.h"
#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Base/Warnings.h"

#include <algorithm>

namespace Assimp::Legacy::POD {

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

class BlockReader {
public:
    BlockReader(Bytes file, Warnings &warnings) : mFile(file), mWarnings(warnings) {}

    /// The next block in `parent`, or nothing at its end. After a container come the blocks in it.
    std::optional<Block> NextIn(const Block &parent);

    /// Passes over a block that means nothing where it is, with a warning.
    void Skip(const Block &block);

    /// Passes over the rest of `container`.
    void Leave(const Block &container);

    std::size_t OffsetOf(Bytes data) const { return static_cast<std::size_t>(data.data() - mFile.data()); }
    Warnings &Log() const { return mWarnings; }

private:
    /// The next start or end tag, with its data.
    Block NextTag(const Block &parent);

    Bytes mFile;
    Warnings &mWarnings;
    std::size_t mAt = 0;
};

} // namespace Assimp::Legacy::POD
