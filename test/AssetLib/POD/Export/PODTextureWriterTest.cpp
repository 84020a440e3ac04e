// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Export/PODExportTextures.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Textures.h"
#include "Legacy/Images/CommonImages.h"
#include "Output/Rendering.h"
#include "support/Harness.h"
#include "support/PodFile.h"

namespace Assimp::Legacy::Test::Pod {
namespace {

/// A game's folder with the texture "body.png" as a legacy file that says it has mip levels.
class PODTextureWriter : public testing::Test {
protected:
    PODTextureWriter() {
        mShipped[12] = 1;
        WriteText(mFolder / "game/Body.pvr", mShipped);
        WriteText(mFolder / "game/a.pod", Textured("body.png"));
    }

    Folder mFolder;
    std::string mOriginal = (mFolder / "game/a.pod").string();
    std::string mShipped = Pvr2(0x16, 1, 2, "\x10\xF0\x80");
};

TEST_F(PODTextureWriter, KeepsEachSizeAndHeaderThroughGlb) {
    const ImageFormat marked{ Container::Pvr3, Wrapping::None, false, true, true, true };
    const std::string larger(AsText(EncodeImage(Image(2, 4), marked)));
    WriteText(mFolder / "game/body_2x.pvr", larger);
    const Saved saved = Save(*Render(*LoadFile(mOriginal), "glb2").Reload(), "pod");
    EXPECT_EQ(saved.mFiles.at("body_2x.pvr"), larger);
    EXPECT_EQ(saved.mFiles.at("Body.pvr"),
            AsText(EncodeImage(Image(1, 2), { Container::LegacyPvr, Wrapping::None, true })));
}

TEST_F(PODTextureWriter, WritesAnyPictureAsPvrIfAsked) {
    const Image odd(3, 2);
    const Loaded loaded = LoadFile(mOriginal);
    const std::unique_ptr<aiTexture> texture = MakeTexture("body.png", EncodePng(odd));
    std::swap(loaded->mTextures[0]->pcData, texture->pcData);
    std::swap(loaded->mTextures[0]->mWidth, texture->mWidth);
    const Saved saved = Save(*loaded, "pod", { { AI_CONFIG_EXPORT_POD_PVR, "v3" } });
    EXPECT_EQ(saved.mFiles.at("Body.pvr"), AsText(EncodeImage(odd, { Container::Pvr3, Wrapping::None, true })));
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
