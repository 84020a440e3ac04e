// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Textures/PODTextureNotes.h"

#include "AssetLib/POD/PODFormat.h"
#include "Legacy/Base/Strings.h"
#include "Legacy/Build/SourceNotes.h"

#include <algorithm>

namespace Assimp::Legacy::POD {
namespace {

/// A line for each file: the texture, the file, its container, its wrapping and its levels, with tabs between.
constexpr const char *kTextureFilesKey = "POD_TextureFiles";
constexpr const char *kBlendedByPictureKey = "POD_BlendedByPicture";

/// In the order of Container and of Wrapping.
constexpr std::array<std::string_view, 9> kContainerWords{ "pvr3", "pvr2", "ktx", "tex", "png", "jpeg", "bmp", "tga",
    "other" };
constexpr std::array<std::string_view, 3> kWrappingWords{ "plain", "gzip", "ccz" };

/// The value that `word` stands for; the last if it is none of `words`.
template <class Enum>
Enum ValueOfWord(Span<const std::string_view> words, std::string_view word) {
    return static_cast<Enum>(std::find(words.begin(), words.end() - 1, word) - words.begin());
}

} // namespace

void TextureNotes::AddTo(MetadataBuilder &metadata) const {
    std::string lines;
    std::string paths;
    for (const auto &[texture, files] : mFiles) {
        for (const auto &[name, form, path] : files) {
            lines += Concat(Escape(texture), '\t', Escape(name), '\t',
                    kContainerWords[static_cast<std::size_t>(form.mContainer)], '\t',
                    kWrappingWords[static_cast<std::size_t>(form.mWrapping)], '\t', form.mHasMips ? "mips" : "single",
                    '\n');
            paths += Escape(path) + '\n';
        }
    }
    std::string materials;
    for (const std::string &name : mBlendedByPicture) {
        materials += Concat('=', Escape(name), '\n'); // The mark keeps a line for an empty name.
    }
    metadata.AddTextIfAny(kTextureFilesKey, lines);
    metadata.AddTextIfAny(kSourceTexturePathsKey, paths);
    metadata.AddTextIfAny(kBlendedByPictureKey, materials);
}

TextureNotes TextureNotes::Of(const aiScene &scene) {
    const std::string filesText = FindSceneText(scene, kTextureFilesKey);
    const std::string pathsText =
            CameFrom(scene, kFormat) ? FindText(scene.mMetaData, kSourceTexturePathsKey).value_or("") : "";
    const std::vector<std::string_view> lines = Split(filesText, '\n');
    std::vector<std::string_view> paths = Split(pathsText, '\n');
    paths.resize(lines.size());

    TextureNotes notes;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (const std::vector<std::string_view> fields = Split(lines[i], '\t'); fields.size() == 5) {
            const PictureForm form{ ValueOfWord<Container>(kContainerWords, fields[2]),
                ValueOfWord<Wrapping>(kWrappingWords, fields[3]), fields[4] == "mips" };
            notes.mFiles[Unescape(fields[0])].push_back({ Unescape(fields[1]), form, Unescape(paths[i]) });
        }
    }
    const std::string materials = FindSceneText(scene, kBlendedByPictureKey);
    for (const std::string_view line : Split(materials, '\n')) {
        notes.mBlendedByPicture.insert(Unescape(line.substr(1)));
    }
    return notes;
}

std::string FindSceneText(const aiScene &scene, const char *key) {
    const aiMetadata *const root = scene.mRootNode != nullptr ? scene.mRootNode->mMetaData : nullptr;
    return FindText(scene.mMetaData, key).value_or(FindText(root, key).value_or(""));
}

} // namespace Assimp::Legacy::POD
