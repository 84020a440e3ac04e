// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Gltf/GltfWriter.h"

#include "Legacy/Base/Error.h"
#include "Legacy/IO/Paths.h"
#include "Output/Gltf/GltfAnimations.h"
#include "Output/Gltf/GltfCameras.h"
#include "Output/Gltf/GltfNodes.h"

#include <sstream>

namespace Assimp::Legacy::Output::Gltf {
namespace {

struct Asset {
    std::string mJson; ///< Without the list of buffers.
    Buffer mBuffer;
};

/// Returns the buffer.
Buffer FillModel(const Draft &draft, tinygltf::Model &model, Warnings &warnings) {
    model.asset.generator = "assimp-legacy";
    Data data;
    const NodesByName nodes = IndexNodes(draft);
    Materials materials(draft, model, data, warnings);
    AddNodes(draft, model);
    AddMeshes(draft, nodes, materials, model, data);
    AddCamerasAndLights(draft, nodes, model, warnings);
    AddAnimations(draft, nodes, model, data);
    if (materials.HasUnlit()) {
        model.extensionsUsed.emplace_back("KHR_materials_unlit");
    }
    return std::move(data).Finish(model);
}

// tinygltf is not given the buffer: it would make two more copies, and can put it beside a .gltf only on the real disk.
Asset MakeAsset(const Draft &draft, Warnings &warnings) {
    tinygltf::Model model;
    Buffer buffer = FillModel(draft, model, warnings);
    std::ostringstream json;
    tinygltf::TinyGLTF writer;
    writer.SetImageWriter(nullptr, nullptr);
    if (!writer.WriteGltfSceneToStream(&model, json, false, false) || !json) {
        Fail("tinygltf could not write the scene");
    }
    return { json.str(), std::move(buffer) };
}

/// `moreMembers` follow the buffer's length.
void ListBuffer(Asset &asset, const std::string &moreMembers) {
    if (!asset.mBuffer.empty()) {
        const std::string list = Concat(R"(,"buffers":[{"byteLength":)", asset.mBuffer.size(), moreMembers, "}]");
        asset.mJson.insert(asset.mJson.rfind('}'), list);
    }
}

void AppendChunkHead(Buffer &head, std::size_t size, std::string_view type) {
    head.Put(static_cast<std::uint32_t>(size));
    head.Append(AsBytes(type));
}

} // namespace

Buffer WriteGlb(const Draft &draft, Context &context) {
    constexpr std::uint32_t kVersion = 2;
    constexpr std::size_t kLengthOffset = 8;
    Asset asset = MakeAsset(draft, context.mJob.Log());
    ListBuffer(asset, "");
    asset.mJson.append(PaddingAfter(asset.mJson.size()), ' ');
    Buffer head(AsBytes("glTF"));
    head.Put(kVersion);
    head.Put(std::uint32_t{ 0 });
    AppendChunkHead(head, asset.mJson.size(), "JSON");
    head.Append(AsBytes(asset.mJson));
    if (!asset.mBuffer.empty()) {
        AppendChunkHead(head, asset.mBuffer.size(), { "BIN\0", 4 });
    }
    Buffer file = std::move(asset.mBuffer);
    file.Prepend(head);
    if (file.size() > UINT32_MAX) {
        Fail("the file would take ", file.size(), " bytes, and the format holds 4 GiB; a .gltf holds more");
    }
    Store(file.data() + kLengthOffset, static_cast<std::uint32_t>(file.size()));
    return file;
}

Buffer WriteGltf(const Draft &draft, Context &context) {
    Asset asset = MakeAsset(draft, context.mJob.Log());
    const std::string &path = context.mJob.Path();
    const std::string bufferPath = Concat(EndsWithAnyCase(path, ".bin") ? path : WithoutExtension(path), ".bin");
    ListBuffer(asset, Concat(R"(,"uri":")", UriOf(FileNameOf(bufferPath)), '"'));
    if (!asset.mBuffer.empty()) {
        context.mFiles.push_back({ bufferPath, std::move(asset.mBuffer) });
    }
    return Buffer(AsBytes(asset.mJson));
}

} // namespace Assimp::Legacy::Output::Gltf
