// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A POD file as a tree of numbered blocks, read without the product's reader.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace Assimp::Legacy::Test {

struct PodBlock {
    std::uint32_t mTag = 0;
    std::string_view mData = {};
    std::vector<PodBlock> mChildren = {};

    /// Nothing unless each start tag has its end tag, of length 0, and each block holds data or blocks but not both.
    static std::optional<PodBlock> Parse(std::string_view file);

    std::vector<const PodBlock *> All(std::uint32_t tag) const;
    bool Has(std::uint32_t tag) const { return !All(tag).empty(); }

    /// The first child with this tag; an empty block if there is none.
    const PodBlock &Get(std::uint32_t tag) const;

    /// The data of that child. Int() is 0 if it has none, as in the vendor's readers.
    std::vector<std::int32_t> Ints(std::uint32_t tag) const;
    std::vector<float> Floats(std::uint32_t tag) const;
    std::int64_t Int(std::uint32_t tag) const;
};

} // namespace Assimp::Legacy::Test
