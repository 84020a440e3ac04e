// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Images/Picture.h"

#include "Legacy/Base/Limits.h"
#include "Legacy/Images/Pvr.h"

#include <climits>
#include <memory>

// A private copy: the one in Assimp may be absent, and reads only PNG.
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_ONLY_BMP
#define STBI_ONLY_JPEG
#define STBI_ONLY_PNG
#define STBI_ONLY_TGA
#include <stb/stb_image.h>

namespace Assimp::Legacy {

Image DecodePicture(Bytes file) {
    if (IsPvr(file)) {
        return DecodePvr(file);
    }
    const auto size = static_cast<int>(std::min<std::size_t>(file.size(), INT_MAX));
    int width = 0;
    int height = 0;
    int channels = 0;
    if (stbi_info_from_memory(file.data(), size, &width, &height, &channels) == 0) {
        Fail("it is not a picture of a known kind");
    }
    kImageLimit.Check(static_cast<std::uint64_t>(width) * static_cast<std::uint64_t>(std::abs(height)));
    const std::unique_ptr<stbi_uc, void (*)(void *)> rows(
            stbi_load_from_memory(file.data(), size, &width, &height, &channels, sizeof(Rgba)), stbi_image_free);
    if (!rows || width == 0 || height == 0) {
        Fail("the picture is damaged");
    }
    Image image(static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height));
    const std::size_t rowSize = sizeof(Rgba) * image.mWidth;
    for (std::uint32_t y = 0; y < image.mHeight; ++y) {
        std::memcpy(&image.At(0, y), rows.get() + rowSize * (image.mHeight - 1 - y), rowSize);
    }
    return image;
}

} // namespace Assimp::Legacy
