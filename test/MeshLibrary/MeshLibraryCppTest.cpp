// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// mesh.h as C++ sees it. The library's behaviour is tested from C, in test/MeshLibrary.

#include "MeshLibrary/ReportDeclarations.h"

#include <gtest/gtest.h>

#include <array>

namespace {

/// Stands in for the library's walk, which the unit tests are not linked to.
int WalkTwoVertices(MESH /*m*/, void *p, int (*func)(void *, VERTEX)) {
    std::array<VERTEXNODE, 2> vertices{};
    return func(p, vertices.data()) + func(p, &vertices[1]);
}

TEST(MeshHeader, PassesTheReportsCallbackItsPointerAndEachNode) {
    int visits = 0;
    EXPECT_EQ(assimp_legacy_for_all(WalkTwoVertices, nullptr, &visits, CountNode), 4);
    EXPECT_EQ(visits, 2);
}

} // namespace
