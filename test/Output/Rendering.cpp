// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Rendering.h"

#include "AssetLib/POL/POLFormat.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/Images/CommonImages.h"
#include "LegacyExtras/FullExporter.h"

#include <assimp-legacy/export.h>

namespace Assimp::Legacy::Test {
namespace {

std::string ExtensionOfId(const Exporter &exporter, const std::string &id) {
    for (std::size_t i = 0; i < exporter.GetExportFormatCount(); ++i) {
        if (exporter.GetExportFormatDescription(i)->id == id) {
            return exporter.GetExportFormatDescription(i)->fileExtension;
        }
    }
    return id;
}

} // namespace

Loaded Rendered::Reload() const {
    const Folder folder;
    WriteText(folder / mPath, Content());
    for (const auto &[path, content] : mFiles) {
        WriteText(folder / path, content);
    }
    return LoadFile(folder / mPath);
}

Rendered Render(const aiScene &scene, const std::string &id, const Files &existing, unsigned preprocessing,
        const Settings &settings) {
    Disk disk{ existing };
    Exporter exporter;
    exporter.SetIOHandler(NewMemoryIO(disk));
    Rendered rendered{ "out/a." + ExtensionOfId(exporter, id), {}, {}, {} };
    Host host{ settings, [&](const std::string &warning) { rendered.mWarnings.push_back(warning); } };
    ExportProperties properties;
    AttachHost(properties, host);
    const aiReturn status =
            Legacy::Export(exporter, &scene, id.c_str(), rendered.mPath.c_str(), preprocessing, &properties);
    rendered.mError = exporter.GetErrorString();
    EXPECT_EQ(status == aiReturn_SUCCESS, rendered.mError.empty());
    EXPECT_EQ(disk.mOpenStreams, 0);
    rendered.mFiles = std::move(disk.mFiles);
    return rendered;
}

Lines AssimpsIds() {
    const Exporter exporter;
    Lines ids;
    for (std::size_t i = 0; i < exporter.GetExportFormatCount(); ++i) {
        ids.emplace_back(exporter.GetExportFormatDescription(i)->id);
    }
    return ids;
}

std::unique_ptr<SceneBuilder> StartOurScene() {
    auto builder = std::make_unique<SceneBuilder>(POL::kFormat);
    builder->AddMaterial(Paint({ 1, 0, 0 }));
    return builder;
}

Scene OurSceneOf(std::unique_ptr<aiMesh> mesh, std::unique_ptr<aiMaterial> material) {
    SceneBuilder builder(POL::kFormat);
    builder.AddMaterial(std::move(material));
    builder.AddNode("thing").mMeshes = { builder.AddMesh(std::move(mesh)) };
    return Finish(builder);
}

std::unique_ptr<aiMesh> MappedTriangle() {
    const Points corners{ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } };
    std::unique_ptr<aiMesh> mesh = MeshOf(corners, { { 0, 1, 2 } });
    SetUvs(*mesh, corners);
    return mesh;
}

std::unique_ptr<aiMaterial> TexturedPaint(const std::string &texture) {
    std::unique_ptr<aiMaterial> material = Paint({ 0.25, 0, 0 });
    SetText(*material, { AI_MATKEY_TEXTURE_DIFFUSE(0) }, texture);
    return material;
}

Image RedAndBlue() {
    Image image(2, 1);
    image.mPixels = { { 255, 0, 0, 255 }, { 0, 0, 255, 255 } };
    return image;
}

std::string RedAndBluePng() {
    return std::string(AsText(EncodePng(RedAndBlue())));
}

std::string RedAndBlueTga() {
    const std::array<std::uint8_t, 18> header{ 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 1, 0, 24, 0 };
    const std::array<std::uint8_t, 6> blueGreenRed{ 0, 0, 255, 255, 0, 0 };
    return Concat(AsText(header), AsText(blueGreenRed));
}

Scene TexturedScene(const std::string &name, const Image &picture) {
    SceneBuilder builder(POL::kFormat);
    builder.AddMaterial(TexturedPaint(name));
    builder.AddTexture(MakeTexture(name, EncodePng(picture)));
    builder.AddNode("thing").mMeshes = { builder.AddMesh(MappedTriangle()) };
    return Finish(builder);
}

Scene TwoBonedTriangle() {
    const auto builder = StartOurScene();
    builder->AddNode("left");
    PendingNode &arm = builder->AddNode("arm");
    PendingNode &right = builder->AddNode("right");
    right.mParent = &arm;
    right.mTransform.a4 = 1;
    Animate(*builder, arm, { Pose(), Pose{ { 2, 0, 0 }, {} } });
    builder->SetTiming(1, 1);
    std::unique_ptr<aiMesh> mesh = MappedTriangle();
    AddBone(*mesh, "left", Matrix(), { { 0, 1 }, { 2, 1 } });
    AddBone(*mesh, "right", Pose{ { -1, 0, 0 }, {} }.ToMatrix(), { { 1, 1 } });
    builder->AddNode("skin").mMeshes = { builder->AddMesh(std::move(mesh)) };
    return Finish(*builder);
}

} // namespace Assimp::Legacy::Test
