// SPDX-License-Identifier: BSD-3-Clause

#include "support/PodBlocks.h"

#include "Legacy/Base/Bytes.h"

namespace Assimp::Legacy::Test {
namespace {

template <class Word>
std::vector<Word> PodWordsOf(std::string_view data) {
    std::vector<Word> words;
    for (; data.size() >= sizeof(Word); data.remove_prefix(sizeof(Word))) {
        words.push_back(Legacy::Load<Word>(AsBytes(data).data()));
    }
    return words;
}

} // namespace

std::optional<PodBlock> PodBlock::Parse(std::string_view file) {
    constexpr std::uint32_t kEnd = 0x80000000;
    constexpr std::size_t kHeadSize = 8;
    std::vector<PodBlock> open(1);
    while (!file.empty()) {
        const std::vector<std::uint32_t> head = PodWordsOf<std::uint32_t>(file.substr(0, kHeadSize));
        if (head.size() < 2 || head[1] > file.size() - kHeadSize) {
            return std::nullopt;
        }
        if (head[0] < kEnd && open.back().mData.empty()) {
            open.push_back({ head[0], file.substr(kHeadSize, head[1]) });
        } else if (open.size() > 1 && head[0] == open.back().mTag + kEnd && head[1] == 0) {
            open[open.size() - 2].mChildren.push_back(std::move(open.back()));
            open.pop_back();
        } else {
            return std::nullopt;
        }
        file.remove_prefix(kHeadSize + head[1]);
    }
    return open.size() == 1 ? std::optional(std::move(open.front())) : std::nullopt;
}

std::vector<const PodBlock *> PodBlock::All(std::uint32_t tag) const {
    std::vector<const PodBlock *> found;
    for (const PodBlock &child : mChildren) {
        if (child.mTag == tag) {
            found.push_back(&child);
        }
    }
    return found;
}

const PodBlock &PodBlock::Get(std::uint32_t tag) const {
    static const PodBlock kAbsent;
    const std::vector<const PodBlock *> found = All(tag);
    return found.empty() ? kAbsent : *found.front();
}

std::vector<std::int32_t> PodBlock::Ints(std::uint32_t tag) const {
    return PodWordsOf<std::int32_t>(Get(tag).mData);
}

std::vector<float> PodBlock::Floats(std::uint32_t tag) const {
    return PodWordsOf<float>(Get(tag).mData);
}

std::int64_t PodBlock::Int(std::uint32_t tag) const {
    const std::vector<std::int32_t> values = Ints(tag);
    return values.empty() ? 0 : values.front();
}

} // namespace Assimp::Legacy::Test
