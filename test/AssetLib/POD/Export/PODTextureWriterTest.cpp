// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/Materials/PODTextureWriter.h"
#include "Legacy/Build/SceneBuilder.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/Images/Png.h"
#include "Output/Rendering.h"
#include "support/Harness.h"
#include "support/PodFile.h"

#include <assimp/DefaultIOSystem.h>
#include <assimp/Exporter.hpp>

namespace Assimp::Legacy::Test::Pod {
namespace {

/// A game's folder with the texture "body.png" as a legacy file that says it has mip levels, and a mod's beside it.
class PODTextureWriter : public testing::Test {
protected:
    PODTextureWriter() {
        mShipped[12] = 1;
        WriteText(mFolder / "game/Body.pvr", mShipped);
        WriteText(mFolder / "game/a.pod", Textured("body.png"));
    }

    /// The files that `work` adds, by name, for a scene that embeds `picture` as "Body".
    Files Written(const Image &picture, const std::function<void(POD::TextureWriter &)> &work) {
        aiScene scene;
        std::vector<std::unique_ptr<aiTexture>> textures;
        textures.push_back(MakeTexture("Body", EncodePng(picture)));
        MoveAll(textures, scene.mTextures, scene.mNumTextures);
        DefaultIOSystem disk;
        const ExportProperties properties;
        const Host host;
        Publisher publisher(disk, (mFolder / "mod/a.pod").string());
        Job job("POD", publisher, properties, host);
        std::vector<SideFile> sideFiles;
        POD::TextureWriter writer(scene, false, job, sideFiles);
        work(writer);
        Files files;
        for (const SideFile &file : publisher.SideFiles()) {
            files[file.mPath] = AsText(file.mContent);
        }
        return files;
    }

    Folder mFolder;
    std::string mOriginal = (mFolder / "game/a.pod").string();
    std::string mShipped = Pvr2(0x16, 1, 2, "\x10\xF0\x80");
    Image mPixels = DecodePicture(AsBytes(mShipped));
    PictureForm mForm{ Container::LegacyPvr, Wrapping::None, true };
};

TEST_F(PODTextureWriter, PutsBackTheShippedBytesOfAnUnchangedOrLostPicture) {
    for (const char *reference : { "*0", "lost" }) {
        const Files files = Written(mPixels, [&](POD::TextureWriter &writer) {
            EXPECT_FALSE(writer.PutBack(mOriginal, "body.png", writer.PictureOf(reference)));
        });
        EXPECT_EQ(files, (Files{ { "Body.pvr", mShipped } }));
    }
}

TEST_F(PODTextureWriter, PutsBackARepaintedPictureInEachShippedForm) {
    WriteText(mFolder / "game/body.png", std::string(AsText(EncodePng(mPixels))));
    WriteText(mFolder / "mod/Body.pvr", "an earlier try");
    mPixels.At(0, 0) = { 255, 0, 0, 255 };
    const Files files = Written(mPixels, [&](POD::TextureWriter &writer) {
        EXPECT_TRUE(writer.PutBack(mOriginal, "body.png", writer.PictureOf("*0")));
    });
    EXPECT_EQ(files, (Files{ { "Body.pvr", std::string(AsText(EncodePicture(mPixels, mForm))) },
                             { "body.png", std::string(AsText(EncodePng(mPixels))) } }));
}

TEST_F(PODTextureWriter, GivesANewPictureTheFormOfTheOthersAndAFreeName) {
    const Lines names{ "gone.tga", "body.png" };
    const Files files = Written(mPixels,
            [&](POD::TextureWriter &writer) { EXPECT_EQ(writer.AddLike(mOriginal, names, "*0"), "Body_2.png"); });
    EXPECT_EQ(files, (Files{ { "Body_2.pvr", std::string(AsText(EncodePicture(mPixels, mForm))) } }));
}

TEST_F(PODTextureWriter, WritesAnyPictureAsPvrIfAsked) {
    const Image odd(3, 2);
    const Loaded loaded = LoadFile(mOriginal);
    const std::unique_ptr<aiTexture> texture = MakeTexture("body.png", EncodePng(odd));
    std::swap(loaded->mTextures[0]->pcData, texture->pcData);
    std::swap(loaded->mTextures[0]->mWidth, texture->mWidth);
    const Saved saved = Save(*loaded, "pod", { { AI_CONFIG_EXPORT_POD_PVR, "v3" } });
    EXPECT_EQ(saved.mFiles.at("Body.pvr"), AsText(EncodePicture(odd, { Container::Pvr3, Wrapping::None, true })));
    EXPECT_THAT(saved.mWarnings,
            ElementsAre("POD: texture \"body.png\" is 3 by 2 pixels; a game may need sides that are powers of two"));
}

TEST_F(PODTextureWriter, KnowsABlendThatCameFromThePicture) {
    const Loaded loaded =
            LoadFrom(Files{ { "a.pod", Textured("glass.pvr") }, { "glass.pvr", Pvr2(0x1B, 1, 1, "\x80") } }, "a.pod");
    const Loaded glb = Render(*loaded, "glb2").Reload();
    EXPECT_EQ(GetText(glb.MaterialOf(), { "$mat.gltf.alphaMode", 0, 0 }), "BLEND");
    EXPECT_EQ(GetInteger(Save(*glb, "pod").Reload().MaterialOf(), { AI_MATKEY_POD_FLAGS }), 0);
    const POD::TextureNotes notes = POD::TextureNotes::Of(*loaded);
    EXPECT_THAT(notes.mBlendedByPicture, ElementsAre(GetText(loaded.MaterialOf(), { AI_MATKEY_NAME })));
    EXPECT_THAT(POD::TextureNotes::Of(*LoadFile(mOriginal)).mBlendedByPicture, IsEmpty());
}

} // namespace
} // namespace Assimp::Legacy::Test::Pod
