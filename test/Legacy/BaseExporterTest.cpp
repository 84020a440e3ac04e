// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The formats with the core alone, as a fork without the extras has them.
#include "Legacy/BaseExporter.h"

#include "AssetLib/POD/Export/PODExporter.h"
#include "AssetLib/POD/Import/PODImporter.h"
#include "support/Harness.h"

#include <assimp/Importer.hpp>

namespace Assimp::Legacy::Test {
namespace {

class CoreAlone : public testing::Test {
protected:
    CoreAlone() {
        mImporter.RegisterLoader(new PODImporter());
        mImporter.SetIOHandler(NewMemoryIO(mGame));
        mExporter.RegisterExporter({ "pod", "", "pod", ExportScene<PODExporter> });
        mExporter.SetIOHandler(NewMemoryIO(mMod));
    }

    const aiScene *Read() { return mImporter.ReadFile("hero.pod", 0); }

    Disk mGame{ { { "hero.pod", Sample("game/hero.pod") }, { "hero.pvr", Sample("game/hero.pvr") },
            { "hero_run.pod", Sample("game/hero_run.pod") } } };
    Disk mMod;
    Importer mImporter;
    Exporter mExporter;
};

TEST_F(CoreAlone, ReadsThePictureBesideAModelAndNoOtherFile) {
    mImporter.SetPropertyBool(AI_CONFIG_IMPORT_POD_FIND_CLIPS, true);
    mImporter.SetPropertyString(AI_CONFIG_IMPORT_POD_CLIP_FILES, "hero_run.pod");
    const aiScene *const scene = Read();
    ASSERT_NE(scene, nullptr);
    EXPECT_EQ(scene->mNumTextures, 1U);
    EXPECT_EQ(scene->mNumAnimations, 0U);
}

TEST_F(CoreAlone, WritesWhatTheExtrasWrite) {
    const aiScene *const scene = Read();
    mMod.mFiles["a.pod"] = "old";
    ASSERT_EQ(mExporter.Export(scene, "pod", "a.pod"), aiReturn_SUCCESS);
    EXPECT_EQ(mMod.mFiles, Save(*scene, "pod").mFiles);
    EXPECT_EQ(mMod.mFiles.size(), 2U);
    EXPECT_EQ(mMod.mOpenStreams, 0);
}

TEST_F(CoreAlone, ReplacesNoPicture) {
    mMod.mFiles["hero.pvr"] = "another";
    ASSERT_EQ(mExporter.Export(Read(), "pod", "a.pod"), aiReturn_SUCCESS);
    EXPECT_EQ(mMod.mFiles["hero.pvr"], "another");
    EXPECT_EQ(mMod.mFiles.count("hero.png"), 1U);
}

TEST_F(CoreAlone, SaysWhichFileItCannotWrite) {
    mMod.mWritesFailAt = 10;
    ASSERT_EQ(mExporter.Export(Read(), "pod", "a.pod"), aiReturn_FAILURE);
    EXPECT_STREQ(mExporter.GetErrorString(), "POD: cannot write \"hero.pvr\": a write failed");
}

} // namespace
} // namespace Assimp::Legacy::Test
