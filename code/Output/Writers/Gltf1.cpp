// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Writers/Gltf1.h"

#include "Legacy/Base/Error.h"
#include "Output/Writers/AssimpWriter.h"

#include <algorithm>

namespace Assimp::Legacy::Output {

Buffer WriteBinaryGltf1(const Draft &draft, Context &context) {
    constexpr std::size_t kLengthOffset = 8;
    constexpr std::size_t kJsonLengthOffset = 12;
    constexpr std::size_t kHeaderSize = 20;
    Buffer file = WriteWithAssimp(draft, context);
    const std::size_t json = file.size() >= kHeaderSize ? Load<std::uint32_t>(file.data() + kJsonLengthOffset) : 0;
    const std::size_t padded = (json + 3) / 4 * 4;
    if (file.size() < kHeaderSize + padded) {
        Fail("the file that Assimp's exporter made is cut short");
    }
    std::fill_n(file.data() + kHeaderSize + json, padded - json, ' ');
    Store(file.data() + kJsonLengthOffset, static_cast<std::uint32_t>(padded));
    Store(file.data() + kLengthOffset, static_cast<std::uint32_t>(file.size()));
    return file;
}

} // namespace Assimp::Legacy::Output
