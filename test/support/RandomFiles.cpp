// SPDX-License-Identifier: BSD-3-Clause

#include "support/RandomFiles.h"

#include "AssetLib/MESH/MESHWriter.h"
#include "AssetLib/PLG/PLGWriter.h"
#include "AssetLib/POLY/POLYWriter.h"
#include "support/PodFile.h"
#include "support/PolFile.h"

namespace Assimp::Legacy::Test {
namespace {

std::vector<float> RandomNumbers(Random &random, std::size_t count, double low = 0, double high = 1) {
    std::vector<float> values(count);
    std::generate(values.begin(), values.end(), [&] { return random.Between(low, high); });
    return values;
}

std::string RandomPol(Random &random) {
    constexpr std::uint32_t kPolygons = 6;
    constexpr std::uint32_t kUvFlag = 3;
    PolFile file{ std::vector<aiVector3D>(3 * kPolygons + 1), {} };
    std::generate(file.mVertices.begin(), file.mVertices.end(), [&] { return random.Point(50); });
    for (std::uint32_t i = 0; i < kPolygons; ++i) {
        file.mPolygons.push_back({ { 2 * i, 2 * i + 1, 2 * i + 2 } });
    }
    file.mFlag = random.Below(4);
    file.mComment = random.OneIn(2) ? "scan of 1996" : "10 \xB5m";
    for (std::size_t i = 0; file.mFlag % kUvFlag != 0 && i < (2 + file.mFlag) * file.mVertices.size(); ++i) {
        file.mColors.push_back(static_cast<std::uint8_t>(random.Below(256)));
    }
    file.mUvs = RandomNumbers(random, file.mFlag == kUvFlag ? 6 * kPolygons : 0);
    for (std::uint32_t first = 0; first < 4 && !random.OneIn(5); first += 2) {
        file.mGroups.push_back({ first, first + 1, random.OneIn(2) ? "lid" : "caf\xE9", random.Below(32),
                RandomNumbers(random, 14), random.OneIn(2) ? "" : "skin.png" });
    }
    return file.ToBytes();
}

std::string RandomPod(Random &random) {
    using namespace Pod;
    const auto maybe = [&](const std::string &blocks) { return random.OneIn(2) ? blocks : ""; };
    const auto frames = static_cast<std::int32_t>(1 + random.Below(3));
    std::string scene = Ints(2006, { 2 });
    scene += Ints(2009, { frames }) + maybe(Ints(2017, { 24 }));
    scene += maybe(Floats(2001, RandomNumbers(random, 3)));
    for (const char *name : { "spare", "cloth", "glass" }) {
        std::string material = Text(3000, name);
        for (const auto &[tag, count] : { std::pair(3002, 1), { 3003, 3 }, { 3004, 3 }, { 3005, 3 }, { 3006, 1 } }) {
            material += Floats(tag, RandomNumbers(random, count));
        }
        material += maybe(Text(3007, "fx.pfx") + Text(3008, "glow"));
        material += maybe(Ints(3018, { 1 }) + Ints(3020, { 1 }) + Ints(3026, { 1 }));
        scene += Group(2015, material + maybe(Data(3027, "own\1")));
    }
    for (int mesh = 0; mesh < 2; ++mesh) {
        const std::string positions = FloatAttribute(6006, 3, RandomNumbers(random, 9, -9, 9));
        scene += Mesh(3, 1, positions + maybe(FloatAttribute(6010, 2, RandomNumbers(random, 6))));
    }
    scene += Group(
            2011, Floats(7001, RandomNumbers(random, 3)) + Ints(7002, { static_cast<std::int32_t>(random.Below(2)) }));
    scene += Group(2010, Floats(8001, RandomNumbers(random, 1, 0.2, 1)) + Floats(8002, { 500 }) + Floats(8003, { 2 }));
    for (std::int32_t node = 0; node < 6; ++node) {
        const std::size_t keys = random.OneIn(2) ? frames : 1;
        std::string blocks =
                Ints(5002, { node < 2 ? node + 1 : -1 }) + Floats(5007, RandomNumbers(random, 3 * keys, -9, 9));
        const Rotation turn = random.Turn();
        blocks += Floats(5008, { ToFloat(turn.x), ToFloat(turn.y), ToFloat(turn.z), ToFloat(turn.w) }) +
                  Ints(5012, { keys > 1 ? 1 : 0 });
        blocks += maybe(Data(5017, "tag"));
        const std::int32_t index = node < 2 ? node : (node < 4 ? 0 : -1);
        scene += Node(Concat("node", node), index, node < 4 && random.OneIn(2) ? 4 + node % 2 : -1, blocks);
    }
    return File(scene);
}

} // namespace

MESH::Document RandomMesh(Random &random, unsigned mostCorners) {
    const double reach = std::pow(10, random.Below(9)) / 1000;
    MESH::Document document{ {}, std::vector<aiVector3D>(1 + random.Below(20)),
        std::vector<MESH::Property>(1 + random.Below(4)) };
    std::generate(document.mVertices.begin(), document.mVertices.end(), [&] { return random.Point(reach); });
    for (MESH::Property &property : document.mProperties) {
        property = { { random.Between(0, 1), random.Between(0, 1), random.Between(0, 1) }, random.Between(0, 1),
            random.Between(0, 1) };
    }
    for (unsigned facets = 1 + random.Below(12); facets > 0; --facets) {
        for (unsigned corners = 1 + random.Below(mostCorners); corners > 0; --corners) {
            document.mFacets.AddCorner(random.Below(document.mVertices.size()));
        }
        document.mFacets.EndFace(random.Below(document.mProperties.size()));
    }
    return document;
}

PLG::Document RandomPlg(Random &random, unsigned mostCorners) {
    PLG::Document document{ static_cast<PLG::Dialect>(random.Below(3)), random.OneIn(2), {} };
    const std::array descriptors{ random.Below(65536), random.Below(65536), random.Below(65536) };
    for (const char *name : { "lod_30", "lod_4", "part", "part" }) {
        PLG::Object &object =
                document.mObjects.emplace_back(PLG::Object{ name, std::vector<aiVector3D>(1 + random.Below(12)), {} });
        std::generate(object.mVertices.begin(), object.mVertices.end(), [&] { return random.Point(1000); });
        for (unsigned facets = random.Below(10); facets > 0; --facets) {
            const unsigned corners = 1 + random.Below(mostCorners);
            for (unsigned i = 0; i < corners; ++i) {
                object.mFacets.AddCorner(random.Below(object.mVertices.size()));
            }
            object.mFacets.EndFace(PLG::FacetKey(static_cast<PLG::Descriptor>(descriptors[random.Below(3)]), corners));
        }
    }
    return document;
}

POLY::Document RandomPoly(Random &random) {
    const auto share = [&] { return random.Between(0, 1); };
    const auto index = [&](std::size_t count) { return static_cast<std::int32_t>(random.Below(count)); };
    POLY::Document document;
    for (unsigned i = 0; i < 8; ++i) {
        document.mVertices.push_back({ random.Point(100), Narrow(Vector(share(), share(), share()).Normalize()) });
        document.mColors.emplace_back() = { share(), share(), share() };
    }
    document.mLights = { { share(), share(), random.Point(5) }, { share(), share(), {} } };
    for (unsigned i = 0; i < 3; ++i) {
        document.mMaterials.push_back({ { share(), share(), share() }, { share(), share(), share() },
                i == 0 ? 0 : share(), share(), share() });
    }
    const auto code = [&] {
        return POLY::Code{ static_cast<POLY::Type>(1 + random.Below(9)),
            random.OneIn(6) ? POLY::kNoStyle : POLY::kStyles[random.Below(5)],
            static_cast<std::uint8_t>(random.Below(4)) };
    };
    const std::array codes{ code(), code(), code(), code(), code() };
    for (unsigned objects = 1 + random.Below(25); objects > 0; --objects) {
        POLY::Object &object = document.mObjects.emplace_back(POLY::Object{ codes[random.Below(codes.size())] });
        if (object.mCode.VertexCount() > 0 || object.mCode.mType == POLY::Type::TextAttributes) {
            object.mFields = { index(3), index(2), index(8), index(8), index(8) };
        }
        if (object.mCode.mType == POLY::Type::Text) {
            document.mTexts.push_back(
                    std::vector<std::string>{ "", " LIGHT 1 ", "PO.SM. ! #", std::string(1600, 'l') }[random.Below(4)]);
        }
    }
    return document;
}

std::string RandomFile(std::string_view id, Random &random) {
    if (id == "pod" || id == "pol") {
        return id == "pod" ? RandomPod(random) : RandomPol(random);
    }
    if (id == "mesh") {
        return std::string(AsText(MESH::Write(RandomMesh(random, 3))));
    }
    return std::string(AsText(id == "plg" ? PLG::Write(RandomPlg(random, 3)) : POLY::Write(RandomPoly(random))));
}

} // namespace Assimp::Legacy::Test
