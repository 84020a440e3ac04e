// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Writes POD files block by block, without the product's writer. Tags are plain numbers, as in the specification.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <string>
#include <vector>

namespace Assimp::Legacy::Test::Pod {

template <class T>
std::string Raw(const std::vector<T> &values) {
    std::string bytes(sizeof(T) * values.size(), '\0');
    for (std::size_t i = 0; i < values.size(); ++i) {
        Store(reinterpret_cast<std::uint8_t *>(&bytes[sizeof(T) * i]), values[i]);
    }
    return bytes;
}

std::string Data(std::uint32_t tag, const std::string &data);
std::string Group(std::uint32_t tag, const std::string &blocks);
std::string Ints(std::uint32_t tag, const std::vector<std::int32_t> &values);
std::string Floats(std::uint32_t tag, const std::vector<float> &values);
std::string Text(std::uint32_t tag, const std::string &text);

/// A data block: an attribute of a mesh, or its indices.
std::string Attribute(
        std::uint32_t tag, std::int32_t type, std::int32_t components, std::int32_t stride, const std::string &data);
std::string FloatAttribute(std::uint32_t tag, std::int32_t components, const std::vector<float> &values);
std::string Indices(const std::vector<std::uint16_t> &indices);

std::string Mesh(std::int32_t vertices, std::int32_t faces, const std::string &blocks);

/// (0, 0, 0), (1, 0, 0), (0, 1, 0), without indices.
std::string Triangle(const std::string &blocks = "");

std::string Node(
        const std::string &name, std::int32_t index = -1, std::int32_t parent = -1, const std::string &blocks = "");

/// The version block, `header`, and the scene.
std::string File(const std::string &scene, const std::string &header = "");

/// A file in which the node "shape" draws `mesh`.
std::string OneMesh(const std::string &mesh, const std::string &moreInScene = "", const std::string &moreInNode = "");

/// A file with a triangle whose material has this diffuse texture.
std::string Textured(const std::string &textureName);

/// A version 3 or a legacy PVR texture.
std::string Pvr3(const std::string &format, std::uint32_t width, std::uint32_t height, const std::string &pixels,
        std::uint32_t channelType = 0);
std::string Pvr2(std::uint32_t flags, std::uint32_t width, std::uint32_t height, const std::string &pixels);

} // namespace Assimp::Legacy::Test::Pod
