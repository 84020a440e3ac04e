// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Flatten/FlatScene.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

TEST(FlatScene, FindsTheFirstNodeOfAName) {
    SceneBuilder builder(kHandMade);
    for (const char *name : { "a", "twin", "b" }) {
        builder.AddNode(name);
    }
    const Scene scene = Finish(builder);
    scene->mRootNode->mChildren[1]->mName = "a";
    const FlatScene flat(*scene);
    EXPECT_THAT((std::array{ flat.Find("a"), flat.Find("b"), flat.Find("twin") }), ElementsAre(1U, 3U, std::nullopt));
}

} // namespace
} // namespace Assimp::Legacy::Test
