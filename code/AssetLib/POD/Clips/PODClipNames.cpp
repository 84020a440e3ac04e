// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Clips/PODClipNames.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/IO/Paths.h"

namespace Assimp::Legacy::POD {

std::string_view PodExtensionOf(std::string_view path) {
    for (const std::string_view extension : { ".pod", ".pod.gz" }) {
        if (EndsWithAnyCase(path, extension)) {
            return path.substr(path.size() - extension.size());
        }
    }
    return {};
}

std::string_view PodStemOf(std::string_view path) {
    const std::string_view name = FileNameOf(path);
    return name.substr(0, name.size() - PodExtensionOf(name).size());
}

std::string ClipNameOf(std::string_view modelPath, std::string_view clipPath) {
    const std::string model = LowerCase(PodStemOf(modelPath));
    const std::string_view clip = PodStemOf(clipPath);
    const bool followsModel = clip.size() > model.size() + 1 && StartsWith(LowerCase(clip), model) &&
                              kClipSeparators.find(clip[model.size()]) != std::string_view::npos;
    return std::string(followsModel ? clip.substr(model.size() + 1) : clip);
}

} // namespace Assimp::Legacy::POD
