// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Holds exported files to what the vendor's readers need, with a walker that shares no code with the reader.

#include "support/Harness.h"

namespace Assimp::Legacy::Test {
namespace {

struct Chunk {
    std::uint32_t mTag = 0;
    std::string mData = {};
    std::vector<Chunk> mChildren = {};

    static std::uint32_t WordIn(const std::string &bytes, std::size_t at) {
        std::uint32_t word = 0;
        for (std::size_t i = 4; i-- > 0;) {
            word = word * 256 + static_cast<unsigned char>(bytes.at(at + i));
        }
        return word;
    }

    /// Reads up to the end tag of this chunk.
    void Walk(const std::string &file, std::size_t &at) {
        while (mTag != 0 || at < file.size()) {
            const std::uint32_t tag = WordIn(file, at);
            const std::uint32_t length = WordIn(file, at + 4);
            at += 8 + length;
            if (tag >= 0x80000000) {
                EXPECT_EQ(std::pair(tag - 0x80000000, length), std::pair(mTag, 0U));
                return;
            }
            mChildren.emplace_back(Chunk{ tag, file.substr(at - length, length) }).Walk(file, at);
        }
    }

    std::vector<Chunk> All(std::uint32_t tag) const {
        std::vector<Chunk> found;
        std::copy_if(mChildren.begin(), mChildren.end(), std::back_inserter(found),
                [&](const Chunk &child) { return child.mTag == tag; });
        return found;
    }

    std::uint32_t Number(std::uint32_t tag) const { return WordIn(All(tag).at(0).mData, 0); }

    /// No chunk of one of these tags comes after one of a later.
    void ExpectOrder(const std::vector<std::uint32_t> &tags) const {
        std::vector<std::ptrdiff_t> ranks;
        for (const Chunk &child : mChildren) {
            if (const auto rank = std::find(tags.begin(), tags.end(), child.mTag); rank != tags.end()) {
                ranks.push_back(rank - tags.begin());
            }
        }
        EXPECT_TRUE(std::is_sorted(ranks.begin(), ranks.end())) << Join(tags);
    }
};

void CheckMeshChunk(const Chunk &mesh) {
    mesh.ExpectOrder({ 6002, 6010 });
    mesh.ExpectOrder({ 6004, 6005 });
    EXPECT_EQ(mesh.Number(6002), mesh.All(6010).size());
    EXPECT_EQ(mesh.Number(6005), 0U);
    for (std::uint32_t tag = 6006; tag <= 6013; ++tag) {
        mesh.ExpectOrder({ 6014, tag });
        for (const Chunk &attribute : mesh.All(tag)) {
            attribute.ExpectOrder({ 9000, 9003 });
            EXPECT_EQ(attribute.All(9003).at(0).mData.size(), 4U);
            EXPECT_TRUE(attribute.Number(9001) == 0 ||
                        std::size_t{ attribute.Number(9002) } * mesh.Number(6000) == mesh.All(6014).at(0).mData.size());
        }
    }
    const Chunk indices = mesh.All(6003).at(0);
    indices.ExpectOrder({ 9000, 9003 });
    EXPECT_THAT(indices.Number(9000), testing::AnyOf(3U, 17U));
    EXPECT_EQ(indices.All(9003).at(0).mData.size(), mesh.Number(6001) * (indices.Number(9000) == 3 ? 6U : 12U));
    for (const Chunk &bones : mesh.All(6015)) {
        EXPECT_EQ(bones.mData.size(), 4 * mesh.Number(6018) * mesh.Number(6019));
    }
}

void CheckNodeChunks(const Chunk &scene) {
    const std::vector<Chunk> nodes = scene.All(2013);
    const std::uint32_t meshNodes = scene.Number(2006);
    const std::uint32_t lights = scene.Number(2003);
    for (std::uint32_t i = 0; i < nodes.size(); ++i) {
        const Chunk &node = nodes[i];
        EXPECT_EQ(node.All(5002).size() + node.All(5003).size(), 2U);
        EXPECT_EQ(node.All(5013).size() + node.All(5014).size() + node.All(5015).size() + node.All(5016).size(), 0U);
        if (i < meshNodes) {
            EXPECT_LT(node.Number(5000), scene.Number(2004));
        } else {
            EXPECT_EQ(node.Number(5000),
                    i < meshNodes + lights ?
                            i - meshNodes :
                            (i < meshNodes + lights + scene.Number(2002) ? i - meshNodes - lights : UINT32_MAX));
        }
        for (const auto &[tag, flag, width] : std::vector<std::array<std::uint32_t, 3>>{
                     { 5007, 1, 3 }, { 5008, 2, 4 }, { 5009, 4, 7 }, { 5011, 8, 16 } }) {
            for (const Chunk &keys : node.All(tag)) {
                EXPECT_EQ(keys.mData.size(), 4 * width * ((node.Number(5012) & flag) != 0 ? scene.Number(2009) : 1));
            }
        }
    }
}

TEST(PODBlockOrder, IsWhatTheVendorsReadersNeed) {
    const std::vector<const char *> models{
        PROJECT_FOLDER "/models/flag.pod",
        PROJECT_FOLDER "/models/marker.poly",
        ASSIMP_MODELS "/X/anim_test.x",
        ASSIMP_MODELS "/Collada/teapot_instancenodes.DAE",
    };
    for (const char *model : models) {
        SCOPED_TRACE(model);
        Chunk file;
        std::size_t at = 0;
        file.Walk(Save(*LoadFile(model), "pod").Content(), at);
        file.ExpectOrder({ 1000, 1002, 1003, 1001 });
        EXPECT_EQ(file.All(1000).at(0).mData, std::string("AB.POD.2.0") + '\0');
        EXPECT_GT(file.All(1003).at(0).mData.size(), 1U);
        const Chunk scene = file.All(1001).at(0);
        for (const std::uint32_t value : { 2000, 2001, 2002, 2003, 2004, 2005, 2006, 2007, 2008, 2009, 2016, 2017 }) {
            EXPECT_EQ(scene.All(value).size(), 1U);
            scene.ExpectOrder({ value, 2010, 2011, 2015, 2012, 2013, 2014 });
        }
        for (const auto &[count, item] : std::map<std::uint32_t, std::uint32_t>{
                     { 2002, 2010 }, { 2003, 2011 }, { 2004, 2012 }, { 2005, 2013 }, { 2007, 2014 }, { 2008, 2015 } }) {
            EXPECT_EQ(scene.Number(count), scene.All(item).size());
        }
        for (const auto &[item, always] :
                std::map<std::uint32_t, std::uint32_t>{ { 2010, 8000 }, { 2011, 7000 }, { 2015, 3002 } }) {
            for (const Chunk &chunk : scene.All(item)) {
                EXPECT_EQ(chunk.All(always).size(), 1U);
            }
        }
        for (const Chunk &mesh : scene.All(2012)) {
            CheckMeshChunk(mesh);
        }
        CheckNodeChunks(scene);
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
