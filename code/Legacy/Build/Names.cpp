// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Names.h"

#include "Legacy/Base/Unicode.h"

namespace Assimp::Legacy {
namespace {

std::string NameStem(std::string_view wanted) {
    constexpr std::size_t kRoomForSuffix = 24;
    const std::string text = ToUtf8(wanted.substr(0, wanted.find('\0')));
    return text.empty() ? "node" : std::string(CutUtf8(text, kLongestString - kRoomForSuffix));
}

} // namespace

aiString ToAiString(std::string_view text) {
    return aiString(std::string(CutUtf8(ToUtf8(text.substr(0, text.find('\0'))), kLongestString)));
}

std::string UniqueNames::Take(std::string_view wanted) {
    const std::string stem = NameStem(wanted);
    const auto take = [&](const std::string &name) {
        const std::size_t known = mTaken.Keys().size();
        return mTaken.Add(name) == known;
    };
    return take(stem) ? stem : mCounter.FirstFree(stem, "_", take);
}

bool UniqueNames::CameFrom(std::string_view name, std::string_view wanted) {
    const std::string stem = NameStem(wanted);
    return name == stem || (StartsWith(name, stem + '_') && ParseNumber<std::size_t>(name.substr(stem.size() + 1)));
}

} // namespace Assimp::Legacy
