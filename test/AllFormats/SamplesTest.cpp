// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Base/Strings.h"
#include "Legacy/IO/Files.h"
#include "support/Harness.h"

#include <assimp-legacy/registry.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>

#include <clocale>
#include <cstdlib>

namespace Assimp::Legacy::Test {
namespace {

std::string Summary(const aiScene &scene, std::optional<double> seconds = std::nullopt) {
    const Facts facts = FactsOf(scene, seconds);
    const auto brief = [](double value) { return std::round(value * 100) / 100 + 0; };
    return Concat(facts.mPoints, ' ', facts.mLines, ' ', facts.mTriangles, ", area ", brief(facts.mArea), ", volume ",
            brief(facts.mVolume), ", up to ", brief(facts.mMax.x), ' ', brief(facts.mMax.y), ' ', brief(facts.mMax.z),
            ", red ", brief(facts.mColor.x));
}

const Settings kSummaries{
    { "pod", "0 0 896, area 4.42, volume 0.05, up to 1.5 2.61 0.35, red 0.85" },
    { "pol", "0 0 15, area 62, volume 0, up to 12 8 0, red 0.25" },
    { "plg", "0 1 18, area 25128.23, volume 269580, up to 40 95 31, red 0.74" },
    { "poly", "1 1 5, area 2134.21, volume 800, up to 30 40 20, red 0.53" },
    { "mesh", "0 0 6, area 96, volume 48, up to 3 4 3, red 0.81" },
};

TEST(Samples, ReadAsTheyWereMadeAndSurviveEveryStep) {
    for (const auto &[id, name] : kSamples) {
        SCOPED_TRACE(name);
        const std::string path = PROJECT_FOLDER "/models/" + name;
        const Loaded loaded = LoadFile(path);
        EXPECT_EQ(Summary(*loaded), kSummaries.at(id));
        EXPECT_THAT(loaded.mWarnings, IsEmpty());
        EXPECT_EQ(Summary(*Load(UpperCase(id) + ".gz", std::string(AsText(Gzip(AsBytes(Sample(name))))))),
                kSummaries.at(id));
        Importer importer;
        Register(importer);
        // Assimp's OptimizeMeshes leaks the meshes that no node draws, such as the house's other level of detail.
        const unsigned leaky = id == "plg" ? unsigned{ aiProcess_OptimizeMeshes } : 0;
        const aiScene *const processed = importer.ReadFile(path, aiProcessPreset_TargetRealtime_MaxQuality & ~leaky);
        ASSERT_NE(processed, nullptr) << importer.GetErrorString();
        EXPECT_EQ(Summary(*processed), kSummaries.at(id));
    }
}

TEST(Samples, ComeBackFromGltf) {
    for (const auto &[id, name] : kSamples) {
        const Loaded loaded = LoadFile(PROJECT_FOLDER "/models/" + name);
        const Saved saved = Save(*loaded, "glb2");
        EXPECT_THAT(saved.Content(), testing::Not(HasSubstr(":null"))) << name;
        EXPECT_NEAR(FactsOf(*saved.Reload()).mArea, FactsOf(*loaded).mArea, 0.01) << name;
    }
}

/// These files stand for what released versions have written. They are never regenerated.
TEST(ReleasedFiles, StillOpenWhole) {
    for (const auto &[id, name] : kSamples) {
        for (const char *version : { "0.1/", "0.2/", "0.3/", "0.4/" }) {
            EXPECT_EQ(Summary(*LoadFile(Concat(PROJECT_FOLDER "/test/released/", version, name))), kSummaries.at(id));
        }
    }
    const Loaded notes = LoadFile(PROJECT_FOLDER "/test/released/0.1/notes.pod");
    EXPECT_EQ(notes->mAnimations[0]->mDuration, 1);
    EXPECT_THAT(FactsOf(*notes, 0).mCorners,
            ElementsAre(Near(0, 0, 0), Near(1, 0, 0), Near(0, 1, 2), Near(0, 0, 0), Near(0, 1, 2), Near(1, 0, 0)));
    EXPECT_THAT(FactsOf(*notes, 1).mCorners.at(2), Near(-1, 0, 4));
}

TEST(ReleasedFiles, OfTheModdersTripStillOpenWhole) {
    const Settings withClips{ { AI_CONFIG_IMPORT_POD_FIND_CLIPS, "true" } };
    const Loaded sample = LoadFile(PROJECT_FOLDER "/models/game/hero.pod", withClips);
    for (const char *file : { "0.2/game/hero.pod", "0.2/hero.glb", "0.3/game/hero.pod", "0.3/hero.glb", "0.3/hero.fbx",
                 "0.4/game/hero.pod", "0.4/hero.glb", "0.4/hero.fbx", "0.4/new/elf.pod" }) {
        SCOPED_TRACE(file);
        const Loaded released = LoadFile(Concat(PROJECT_FOLDER "/test/released/", file), withClips);
        EXPECT_EQ(released->mNumAnimations, 2U);
        EXPECT_EQ(released->mNumTextures, 1U);
        EXPECT_EQ(GapBetween(FactsOf(*released, 0.2), FactsOf(*sample, 0.2), 1e-3), 0);
        EXPECT_THAT(released.mWarnings, IsEmpty());
    }
}

std::string AsUtf16(const std::string &text, bool bigEndian) {
    std::string wide = bigEndian ? "\xFE\xFF" : "\xFF\xFE";
    for (const char c : text) {
        wide += bigEndian ? std::string{ '\0', c } : std::string{ c, '\0' };
    }
    return wide;
}

TEST(Samples, ReadTheSameHoweverTheTextIsSaved) {
    for (const std::string id : { "plg", "poly", "mesh" }) {
        const std::string text = Sample(kSamples.at(id));
        const Lines otherWays{
            Replaced(text, "\n", "\r\n"),
            Replaced(text, "\n", "\r"),
            Replaced(text, "\n", " \n\t"),
            Replaced(text, "\n", "\n\n"),
            Replaced(text, " ", "\t"),
            "\xEF\xBB\xBF" + text,
            "\n" + text + "\x1A",
            text + std::string(5, '\0'),
            text.substr(0, text.size() - 1),
            LowerCase(text),
            UpperCase(text),
            AsUtf16(text, true),
            AsUtf16(text, false),
        };
        for (const std::string &saved : otherWays) {
            EXPECT_EQ(Summary(*Load(id, saved)), kSummaries.at(id)) << saved;
        }
    }
}

TEST(Samples, GiveTheSameResultsUnderADecimalComma) {
    const auto convertAll = [] {
        Lines results{ Load("pol", Sample("plate.pol").substr(0, 1100)).mError };
        for (const auto &[from, name] : kSamples) {
            for (const auto &[to, unused] : kSamples) {
                results.push_back(Save(*Load(from, Sample(name)), to).Content());
            }
        }
        return results;
    };
    const Lines expected = convertAll();
#if defined(__linux__) // It may have no locale but C.
    const Folder folder;
    ASSERT_EQ(std::system(Concat("localedef -i de_DE -f ISO-8859-1 '", (folder / "comma").string(), "'").c_str()), 0);
    setenv("LOCPATH", folder.Path().c_str(), 1);
    ASSERT_NE(std::setlocale(LC_ALL, "comma"), nullptr);
    unsetenv("LOCPATH");
#else
    ASSERT_TRUE(std::setlocale(LC_ALL, "de_DE.UTF-8") != nullptr || std::setlocale(LC_ALL, "German") != nullptr);
#endif
    struct Comma : std::numpunct<char> {
        char do_decimal_point() const override { return ','; }
        std::string do_grouping() const override { return "\3"; }
    };
    std::locale::global(std::locale(std::locale::classic(), new Comma));
    const std::string_view text = "1.25";
    double number = 0;
    RealFromChars(text.data(), text.data() + text.size(), number);
    EXPECT_EQ(number, 1.25);
    const std::string point = std::localeconv()->decimal_point;
    const Lines results = convertAll();
    std::locale::global(std::locale::classic());
    EXPECT_EQ(point, ",");
    EXPECT_TRUE(results == expected);
}

} // namespace
} // namespace Assimp::Legacy::Test
