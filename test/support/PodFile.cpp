// SPDX-License-Identifier: BSD-3-Clause

#include "support/PodFile.h"

namespace Assimp::Legacy::Test::Pod {
namespace {

std::string Words(const std::vector<std::uint32_t> &words) {
    return Raw(words);
}

} // namespace

std::string Data(std::uint32_t tag, const std::string &data) {
    return Words({ tag, static_cast<std::uint32_t>(data.size()) }) + data + Words({ tag | 0x80000000, 0 });
}

std::string Group(std::uint32_t tag, const std::string &blocks) {
    return Words({ tag, 0 }) + blocks + Words({ tag | 0x80000000, 0 });
}

std::string Ints(std::uint32_t tag, const std::vector<std::int32_t> &values) {
    return Data(tag, Raw(values));
}

std::string Floats(std::uint32_t tag, const std::vector<float> &values) {
    return Data(tag, Raw(values));
}

std::string Text(std::uint32_t tag, const std::string &text) {
    return Data(tag, text + '\0');
}

std::string Attribute(
        std::uint32_t tag, std::int32_t type, std::int32_t components, std::int32_t stride, const std::string &data) {
    return Group(tag, Ints(9000, { type }) + Ints(9001, { components }) + Ints(9002, { stride }) + Data(9003, data));
}

std::string FloatAttribute(std::uint32_t tag, std::int32_t components, const std::vector<float> &values) {
    return Attribute(tag, 1, components, 4 * components, Raw(values));
}

std::string Indices(const std::vector<std::uint16_t> &indices) {
    return Attribute(6003, 3, 1, 2, Raw(indices));
}

std::string Mesh(std::int32_t vertices, std::int32_t faces, const std::string &blocks) {
    return Group(2012, Ints(6000, { vertices }) + Ints(6001, { faces }) + blocks);
}

std::string Triangle(const std::string &blocks) {
    return Mesh(3, 1, FloatAttribute(6006, 3, { 0, 0, 0, 1, 0, 0, 0, 1, 0 }) + blocks);
}

std::string Node(const std::string &name, std::int32_t index, std::int32_t parent, const std::string &blocks) {
    return Group(2013, Ints(5000, { index }) + Text(5001, name) + Ints(5003, { parent }) + blocks);
}

std::string File(const std::string &scene, const std::string &header) {
    return Text(1000, "AB.POD.2.0") + header + Group(1001, scene);
}

std::string OneMesh(const std::string &mesh, const std::string &moreInScene, const std::string &moreInNode) {
    return File(Ints(2006, { 1 }) + mesh + Node("shape", 0, -1, moreInNode) + moreInScene);
}

std::string Textured(const std::string &textureName) {
    return OneMesh(Triangle(FloatAttribute(6010, 2, { 0, 0, 1, 0, 0, 1 })),
            Group(2015, Text(3000, "skin") + Ints(3001, { 0 })) + Group(2014, Text(4000, textureName)),
            Ints(5002, { 0 }));
}

std::string Pvr3(const std::string &format, std::uint32_t width, std::uint32_t height, const std::string &pixels,
        std::uint32_t channelType) {
    // Three bytes of metadata leave the pixels unaligned, as in real files.
    return "PVR\3" + Words({ 0 }) + (format + std::string(8, '\0')).substr(0, 8) +
           Words({ 0, channelType, height, width, 1, 1, 1, 1, 3 }) + "xyz" + pixels;
}

std::string Pvr2(std::uint32_t flags, std::uint32_t width, std::uint32_t height, const std::string &pixels) {
    return Words({ 52, height, width, 0, flags, 0, 0, 0, 0, 0, 0 }) + "PVR!" + Words({ 1 }) + pixels;
}

} // namespace Assimp::Legacy::Test::Pod
