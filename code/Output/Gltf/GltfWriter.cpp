// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfWriter.h"

#include "Legacy/Base/Error.h"
#include "Output/Gltf/GltfAnimations.h"
#include "Output/Gltf/GltfCameras.h"
#include "Output/Gltf/GltfNodes.h"

namespace Assimp::Legacy::Output::Gltf {
namespace {

struct Parts {
    Buffer mJson;
    Buffer mBuffer;
};

Parts MakeParts(const Draft &draft, const std::optional<std::string> &bufferUri, Warnings &warnings) {
    Asset asset;
    const NodesByName nodes = IndexNodes(draft);
    std::vector<NodeLinks> links(draft.mNodes.size());
    Materials materials(draft, asset, warnings);
    AddMeshes(draft, nodes, links, materials, asset);
    AddCamerasAndLights(draft, nodes, links, asset, warnings);
    AddNodes(draft, links, asset);
    AddAnimations(draft, nodes, asset);
    return { asset.ToJson(bufferUri), std::move(asset.mBuffer) };
}

void AppendChunkHead(Buffer &head, std::size_t size, std::string_view type) {
    head.Put(static_cast<std::uint32_t>(size));
    head.Append(AsBytes(type));
}

} // namespace

Buffer WriteGlb(const Draft &draft, Context &context) {
    constexpr std::uint32_t kVersion = 2;
    constexpr std::size_t kLengthOffset = 8;
    auto [json, file] = MakeParts(draft, std::nullopt, context.mJob.Log());
    json.Append(AsBytes(std::string(PaddingAfter(json.size()), ' ')));
    Buffer head(AsBytes("glTF"));
    head.Put(kVersion);
    head.Put(std::uint32_t{ 0 });
    AppendChunkHead(head, json.size(), "JSON");
    json.Prepend(head);
    if (!file.empty()) {
        AppendChunkHead(json, file.size(), { "BIN\0", 4 });
    }
    file.Prepend(json);
    if (file.size() > UINT32_MAX) {
        Fail("the file would take ", file.size(), " bytes, and the format holds 4 GiB; a .gltf holds more");
    }
    Store(file.data() + kLengthOffset, static_cast<std::uint32_t>(file.size()));
    return std::move(file);
}

Buffer WriteGltf(const Draft &draft, Context &context) {
    const std::string bufferName = context.CompanionName(".bin");
    Parts parts = MakeParts(draft, UriOf(bufferName), context.mJob.Log());
    if (!parts.mBuffer.empty()) {
        context.mFiles.push_back({ bufferName, std::move(parts.mBuffer) });
    }
    return std::move(parts.mJson);
}

} // namespace Assimp::Legacy::Output::Gltf
