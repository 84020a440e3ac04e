// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Textures/PODTextureNames.h"

#include "Legacy/Base/Span.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Base/Unicode.h"
#include "Legacy/IO/Paths.h"

#include <algorithm>

namespace Assimp::Legacy::POD {
namespace {

using Endings = Span<const std::string_view>;

constexpr std::array<std::string_view, 6> kResolutions{ "_4x", "@3x", "_2x", "@2x", "-hd", "_1x" };
constexpr std::array<std::string_view, 5> kChipExtensions{ ".pvr", ".pvr.gz", ".pvr.ccz", ".ktx", ".tex.png" };
constexpr std::array<std::string_view, 5> kOrdinaryExtensions{ ".png", ".tga", ".bmp", ".jpg", ".jpeg" };

/// The length of the first of `endings` that `name` has after something else; 0 if it has none.
std::size_t EndingLength(std::string_view name, Endings endings) {
    for (const std::string_view ending : endings) {
        if (name.size() > ending.size() && EndsWithAnyCase(name, ending)) {
            return ending.size();
        }
    }
    return 0;
}

void AddSpellings(std::vector<std::string> &spellings, std::string_view name, Endings extensions) {
    for (const std::string_view extension : extensions) {
        spellings.push_back(Concat(WithoutExtension(name), extension));
        spellings.push_back(Concat(name, extension));
        for (const std::string_view resolution : kResolutions) {
            spellings.push_back(Concat(WithoutExtension(name), resolution, extension));
        }
    }
}

} // namespace

NameParts PartsOf(std::string_view path) {
    const std::string_view name = FileNameOf(path);
    const std::size_t chip = EndingLength(name, kChipExtensions);
    const std::string_view bare = chip > 0 ? name.substr(0, name.size() - chip) : WithoutExtension(name);
    const std::size_t stem = bare.size() - EndingLength(bare, kResolutions);
    return { bare.substr(0, stem), bare.substr(stem), name.substr(bare.size()) };
}

std::string TextureKeyOf(std::string_view path) {
    std::string_view stem = PartsOf(path).mStem;
    stem.remove_suffix(EndingLength(stem, kOrdinaryExtensions)); // As in "body.png.pvr".
    return LowerCase(ToUtf8(stem));
}

std::vector<std::string> SpellingsOf(std::string_view name) {
    std::vector<std::string> spellings{ std::string(name) };
    AddSpellings(spellings, name, kChipExtensions);
    AddSpellings(spellings, name, kOrdinaryExtensions);
    return spellings;
}

std::vector<std::string> CompanionSpellingsOf(std::string_view name, std::string_view file) {
    std::vector<std::string> spellings;
    const std::string_view extension = PartsOf(file).mExtension;
    if (EndingLength(file, kChipExtensions) == 0 && EndingLength(file, kOrdinaryExtensions) > 0) {
        AddSpellings(spellings, FileNameOf(name), { &extension, 1 });
    }
    AddSpellings(spellings, FileNameOf(name), kChipExtensions);
    return spellings;
}

bool HasPictureExtension(std::string_view file) {
    return EndingLength(file, kChipExtensions) > 0 || EndingLength(file, kOrdinaryExtensions) > 0;
}

bool IsFileOfTexture(std::string_view file, std::string_view name) {
    const std::string wanted = LowerCase(ToUtf8(file));
    const std::vector<std::string> spellings = SpellingsOf(LowerCase(ToUtf8(FileNameOf(name))));
    return std::find(spellings.begin(), spellings.end(), wanted) != spellings.end() && HasPictureExtension(file);
}

} // namespace Assimp::Legacy::POD
