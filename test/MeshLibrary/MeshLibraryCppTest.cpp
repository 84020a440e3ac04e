// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// mesh.h as C++ sees it. The library's behaviour is tested from C.

#include "MeshLibrary/ReportDeclarations.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

TEST(MeshLibrary, TakesTheReportsDeclarationsInCpp) {
    const Folder folder;
    std::string path = (folder / "a.mesh").string();
    EXPECT_EQ(UseTheReportsDeclarations(path.data()), 0);
}

} // namespace
} // namespace Assimp::Legacy::Test
