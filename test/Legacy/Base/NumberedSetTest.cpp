// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/NumberedSet.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

/// Adds and looks up random keys, and holds each answer against a std::map's.
template <class Hash>
void ExpectSameAsMap(unsigned steps) {
    Random random(steps);
    NumberedSet<unsigned, Hash> set;
    std::map<unsigned, std::uint32_t> numbers;
    for (unsigned step = 0; step < steps; ++step) {
        const unsigned key = random.Below(steps / 2);
        const auto next = static_cast<std::uint32_t>(set.Keys().size());
        const auto known = numbers.find(key);
        ASSERT_EQ(set.Find(key), known != numbers.end() ? std::optional(known->second) : std::nullopt);
        ASSERT_EQ(set.Add(key), numbers.emplace(key, next).first->second);
        if (random.OneIn(4)) {
            ASSERT_EQ(set.Keys().at(set.AddApart(key)), key);
        }
        set.Reserve(random.OneIn(50) ? random.Below(100) : 0);
    }
}

struct ThreeHashes {
    unsigned operator()(unsigned key) const { return key % 3; }
};

TEST(NumberedSet, GivesEachKeyItsFirstNumber) {
    ExpectSameAsMap<std::hash<unsigned>>(20000);
    ExpectSameAsMap<ThreeHashes>(1000);
}

TEST(NumberedSet, TakesTheTwoZerosAsOne) {
    RowSet<float, 2> rows;
    EXPECT_THAT((std::array{ rows.Add({ 0, 1 }), rows.Add({ 1, 0 }), rows.Add({ -0.0F, 1 }) }), ElementsAre(0, 1, 0));
}

} // namespace
} // namespace Assimp::Legacy::Test
