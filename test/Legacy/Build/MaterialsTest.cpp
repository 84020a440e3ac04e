// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Materials.h"
#include "Legacy/Build/Lookup.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

TEST(Materials, AreReadByTheWholeKey) {
    aiMaterial material;
    SetReal(material, { AI_MATKEY_POD_EMISSION_LUMINANCE }, 500);
    EXPECT_EQ(GetReal(material, { AI_MATKEY_POD_EMISSION }), std::nullopt);
    SetReal(material, { AI_MATKEY_POD_EMISSION }, 2);
    EXPECT_EQ(GetReal(material, { AI_MATKEY_POD_EMISSION }), 2);
    EXPECT_EQ(GetInteger(material, { AI_MATKEY_POD_EMISSION }), 2);
}

} // namespace
} // namespace Assimp::Legacy::Test
