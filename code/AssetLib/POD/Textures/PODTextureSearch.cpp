// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Textures/PODTextureSearch.h"

#include "AssetLib/POD/PODFormat.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/IO/Paths.h"

#include <algorithm>

namespace Assimp::Legacy::POD {
namespace {

constexpr std::array kResolutions{ "", "_4x", "_2x", "@2x", "_1x" };
constexpr std::array kChipExtensions{ ".pvr", ".pvr.gz", ".pvr.ccz", ".ktx", ".tex.png" };
constexpr std::array kOrdinaryExtensions{ ".png", ".tga", ".bmp", ".jpg", ".jpeg" };

/// The names of the files with these extensions that may have been made from `name`, the likeliest first.
std::vector<std::string> SpellingsOf(std::string_view name, Span<const char *const> extensions) {
    std::vector<std::string> spellings;
    for (const char *extension : extensions) {
        for (const std::string_view resolution : kResolutions) {
            spellings.push_back(Concat(WithoutExtension(name), resolution, extension));
            if (resolution.empty()) {
                spellings.push_back(Concat(name, extension));
            }
        }
    }
    return spellings;
}

std::vector<std::string> AllSpellingsOf(std::string_view name) {
    std::vector<std::string> spellings = SpellingsOf(name, kChipExtensions);
    const std::vector<std::string> ordinary = SpellingsOf(name, kOrdinaryExtensions);
    spellings.insert(spellings.begin(), std::string(name));
    spellings.insert(spellings.end(), ordinary.begin(), ordinary.end());
    return spellings;
}

/// The file at `path`, and the files of the same texture for graphics chips that lie beside it.
std::vector<std::string> WithCompanions(const std::string &path, std::string_view name, Job &job) {
    std::vector<std::string> paths{ path };
    ModelFolder folder(job.IO(), path, &job.Listings());
    for (const std::string &spelling : SpellingsOf(FileNameOf(name), kChipExtensions)) {
        const std::optional<std::string> other = folder.Find(spelling);
        const auto isOther = [&](const std::string &known) { return LowerCase(known) == LowerCase(*other); };
        if (other && std::none_of(paths.begin(), paths.end(), isOther)) {
            paths.push_back(*other);
        }
    }
    return paths;
}

} // namespace

TextureSearch::TextureSearch(Job &job, std::string_view modelPath) : mJob(job) {
    mPlaces.push_back({ ModelFolder(job.IO(), modelPath, &job.Listings()), false });
    for (const std::string &line : job.Lines(kTextureFoldersOption)) {
        const bool isBelow = FileNameOf(line) == "*";
        const std::string path = isBelow || FileNameOf(line).empty() ? line : line + '/';
        mPlaces.push_back({ ModelFolder(job.IO(), path, &job.Listings()), isBelow });
    }
}

FoundTexture TextureSearch::Find(const std::string &name) {
    const std::vector<std::string> spellings = AllSpellingsOf(name);
    for (Place &place : mPlaces) {
        for (const std::string &spelling : spellings) {
            if (const std::optional<std::string> path = place.Find(spelling)) {
                return { WithCompanions(*path, name, mJob), spelling == name, &place != &mPlaces.front() };
            }
        }
    }
    return {};
}

bool IsFileOfTexture(std::string_view file, std::string_view name) {
    const std::string wanted = LowerCase(ToUtf8(file));
    const auto endsIt = [&](const char *extension) { return EndsWithAnyCase(wanted, extension); };
    const std::vector<std::string> spellings = AllSpellingsOf(LowerCase(ToUtf8(FileNameOf(name))));
    return std::find(spellings.begin(), spellings.end(), wanted) != spellings.end() &&
           (std::any_of(kChipExtensions.begin(), kChipExtensions.end(), endsIt) ||
                   std::any_of(kOrdinaryExtensions.begin(), kOrdinaryExtensions.end(), endsIt));
}

} // namespace Assimp::Legacy::POD
