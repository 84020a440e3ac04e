// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Convert/Originals.h"

#include "Legacy/Base/Error.h"
#include "Plugin/Formats.h"

#include <algorithm>

namespace Assimp::Legacy::Tool {
namespace {

/// "hero" for hero.pod, hero.pod.gz, hero.glb, and the hero.pod.glb that a folder's conversion may give.
std::string ModelNameOf(const fs::path &file) {
    const fs::path stem = file.stem();
    const fs::path unpacked = EndsWithAnyCase(stem.u8string(), ".gz") ? stem.stem() : stem;
    return (EndsWithAnyCase(unpacked.u8string(), ".pod") ? unpacked.stem() : unpacked).u8string();
}

} // namespace

Originals::Originals(const fs::path &game, const fs::path &leftOut) : mGame(game) {
    for (FoundFile &file : WalkFolder(game, leftOut).mFiles) {
        if (FormatNaming(file.mPath.u8string()) == FormatWithId("pod")) {
            mByName.emplace(LowerCase(ModelNameOf(file.mPath)), std::move(file));
        }
    }
}

bool Originals::IsEdit(const fs::path &file) {
    constexpr std::array kExtensions{ ".glb", ".gltf", ".fbx", ".obj", ".dae" };
    return std::any_of(kExtensions.begin(), kExtensions.end(),
            [&](const char *extension) { return EndsWithAnyCase(file.u8string(), extension); });
}

const FoundFile &Originals::Of(const fs::path &relative) const {
    const std::string name = ModelNameOf(relative);
    const auto [first, last] = mByName.equal_range(LowerCase(name));
    if (first == last) {
        Fail("there is no ", Quote(name + ".pod"), " in ", Quote(mGame.u8string()), " to put it back like");
    }
    const auto placeOf = [](const fs::path &file) { return file.parent_path().generic_u8string(); };
    const auto likeness = [&](const FoundFile &original) {
        const bool isInPlace = LowerCase(placeOf(original.mRelative)) == LowerCase(placeOf(relative));
        const bool isExact = placeOf(original.mRelative) == placeOf(relative) && ModelNameOf(original.mPath) == name;
        return std::pair(isInPlace, isExact);
    };
    const auto best = std::max_element(
            first, last, [&](const auto &a, const auto &b) { return likeness(a.second) < likeness(b.second); });
    const auto rival = std::find_if(
            std::next(best), last, [&](const auto &other) { return likeness(other.second) == likeness(best->second); });
    if (rival != last) {
        Fail("both ", Quote(best->second.mPath.u8string()), " and ", Quote(rival->second.mPath.u8string()),
                " could be its original; put it in a subfolder of the same name, or convert it alone");
    }
    return best->second;
}

} // namespace Assimp::Legacy::Tool
