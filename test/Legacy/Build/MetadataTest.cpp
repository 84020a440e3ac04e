// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Metadata.h"
#include "Legacy/Build/Lookup.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

TEST(Metadata, HoldsTextOfAnyLength) {
    MetadataBuilder builder;
    builder.AddText("Key", Repeated("\xC3\xA7", 1500));
    const std::unique_ptr<aiMetadata> metadata = builder.Build();
    EXPECT_EQ(FindValue<aiString>(metadata.get(), "Key#1").value().length, 1022U);
    EXPECT_EQ(FindText(metadata.get(), "Key"), Repeated("\xC3\xA7", 1500));
}

TEST(Metadata, ReadsNumbersAsGltfReturnsThem) {
    aiMetadata metadata;
    metadata.Add("Plain", std::int32_t{ -7 });
    metadata.Add("Wide", std::uint64_t{ 7 });
    metadata.Add("TooWide", std::uint64_t{ 1 } << 31);
    metadata.Add("Double", 0.5);
    metadata.Add("TooLarge", 1e39);
    const auto integer = [&](const char *key) { return FindInteger(&metadata, key); };
    EXPECT_THAT((std::array{ integer("Plain"), integer("Wide"), integer("TooWide"), integer("Double") }),
            ElementsAre(-7, 7, std::nullopt, std::nullopt));
    EXPECT_EQ(FindFloat(&metadata, "Double"), 0.5F);
    EXPECT_EQ(FindFloat(&metadata, "TooLarge"), std::nullopt);
}

} // namespace
} // namespace Assimp::Legacy::Test
