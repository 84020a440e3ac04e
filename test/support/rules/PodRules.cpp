// SPDX-License-Identifier: BSD-3-Clause

#include "support/rules/PodRules.h"

#include "Legacy/Base/Bytes.h"
#include "Legacy/Base/Strings.h"
#include "support/PodBlocks.h"

#include <algorithm>
#include <cmath>
#include <set>

// Tags are plain numbers, as in the specification.
namespace Assimp::Legacy::Test {
namespace {

class PodRuleChecker {
public:
    explicit PodRuleChecker(const PodBlock &file) : mScene(file.Get(1001)), mNodes(mScene.All(2013)) {
        Require(file.Get(1000).mData == Concat("AB.POD.2.0", '\0'), "the version is not AB.POD.2.0");
        Require(file.All(1001).size() == 1, "there is not exactly one scene");
        CheckOrder(file, 1000, 1001);
        CheckScene();
        ForEach(2010, &PodRuleChecker::CheckCamera);
        ForEach(2011, &PodRuleChecker::CheckLight);
        ForEach(2012, &PodRuleChecker::CheckMesh);
        ForEach(2013, &PodRuleChecker::CheckKeys);
        ForEach(2014, &PodRuleChecker::CheckTexture);
        ForEach(2015, &PodRuleChecker::CheckMaterial);
        for (std::size_t node = 0; node < mNodes.size(); ++node) {
            CheckNode(static_cast<std::int64_t>(node));
        }
    }

    std::vector<std::string> Broken() const { return { mBroken.begin(), mBroken.end() }; }

private:
    template <class... Parts>
    bool Require(bool holds, const Parts &...parts) {
        if (!holds) {
            mBroken.insert(Concat(parts...));
        }
        return holds;
    }

    void ForEach(std::uint32_t tag, void (PodRuleChecker::*check)(const PodBlock &)) {
        for (const PodBlock *item : mScene.All(tag)) {
            (this->*check)(*item);
        }
    }

    void CheckOrder(const PodBlock &parent, std::uint32_t first, std::uint32_t second) {
        const std::vector<const PodBlock *> before = parent.All(first);
        const std::vector<const PodBlock *> after = parent.All(second);
        Require(after.empty() || (!before.empty() && before.back() < after.front()), first, " does not come before ",
                second);
    }

    void CheckCount(const PodBlock &parent, std::uint32_t count, std::uint32_t item) {
        CheckOrder(parent, count, item);
        Require(parent.Int(count) == static_cast<std::int64_t>(parent.All(item).size()), count,
                " is not the number of ", item);
    }

    /// `count` is the scene's tag for the number of items.
    void CheckIndex(const PodBlock &parent, std::uint32_t tag, std::uint32_t count, std::int64_t least = -1) {
        if (Require(parent.Has(tag), tag, " is missing")) {
            Require(parent.Int(tag) >= least && parent.Int(tag) < mScene.Int(count), tag, " is out of range");
        }
    }

    void CheckReals(const PodBlock &parent, std::uint32_t tag, float least = -HUGE_VALF, float most = HUGE_VALF) {
        for (const float value : parent.Floats(tag)) {
            Require(std::isfinite(value) && value >= least && value <= most, tag, " is out of range");
        }
    }

    void CheckText(const PodBlock &parent, std::uint32_t tag) {
        const std::string_view text = parent.Get(tag).mData;
        Require(!text.empty() && text.find('\0') == text.size() - 1, tag, " does not end at its first NUL");
    }

    void CheckScene() {
        CheckCount(mScene, 2002, 2010);
        CheckCount(mScene, 2003, 2011);
        CheckCount(mScene, 2004, 2012);
        CheckCount(mScene, 2005, 2013);
        CheckCount(mScene, 2007, 2014);
        CheckCount(mScene, 2008, 2015);
        CheckOrder(mScene, 2017, 2010);
        CheckOrder(mScene, 2017, 2013);
        CheckReals(mScene, 2000, 0, 1);
        CheckReals(mScene, 2001, 0, 1);
        Require(mScene.Int(2006) + mScene.Int(2003) + mScene.Int(2002) <= mScene.Int(2005),
                "a mesh, light or camera has no node");
        const std::vector<std::uint32_t> kinds{ 2010, 2011, 2015, 2012, 2013, 2014 };
        const auto rankOf = [&](const PodBlock &block) {
            const auto kind = std::find(kinds.begin(), kinds.end(), block.mTag);
            return kind == kinds.end() ? -1 : kind - kinds.begin();
        };
        const auto precedes = [&](const PodBlock &a, const PodBlock &b) { return rankOf(a) < rankOf(b); };
        Require(std::is_sorted(mScene.mChildren.begin(), mScene.mChildren.end(), precedes),
                "the scene's blocks are not in the vendor's order");
    }

    void CheckCamera(const PodBlock &camera) {
        CheckIndex(camera, 8000, 2005);
        for (const std::uint32_t tag : { 8001, 8002, 8003, 8004 }) {
            CheckReals(camera, tag);
        }
        CheckKeyCount(camera, 8004, mScene.Int(2009));
    }

    void CheckLight(const PodBlock &light) {
        CheckIndex(light, 7000, 2005);
        Require(light.Int(7002) >= 0 && light.Int(7002) <= 2, "7002 is out of range");
        for (const std::uint32_t tag : { 7001, 7003, 7004, 7005, 7006, 7007 }) {
            CheckReals(light, tag);
        }
    }

    void CheckTexture(const PodBlock &texture) {
        CheckText(texture, 4000);
        Require(texture.Get(4000).mData.find_first_of("/\\") == std::string_view::npos,
                "a texture's name has a folder");
    }

    void CheckMaterial(const PodBlock &material) {
        CheckText(material, 3000);
        for (const std::uint32_t slot : { 3001, 3009, 3010, 3011, 3012, 3013, 3014, 3015, 3016, 3017, 3040, 3041 }) {
            if (slot == 3001 || material.Has(slot)) {
                CheckIndex(material, slot, 2007);
            }
        }
        Require(material.Has(3002), "3002 is missing");
        for (const std::uint32_t share : { 3002, 3006, 3028 }) {
            CheckReals(material, share, 0, 1);
        }
        for (const std::uint32_t color : { 3003, 3004, 3005 }) {
            CheckReals(material, color);
        }
    }

    void CheckNode(std::int64_t place) {
        const PodBlock &node = *mNodes[place];
        CheckText(node, 5001);
        CheckIndex(node, 5002, 2008);
        CheckIndex(node, 5003, 2005);
        const std::int64_t firstLight = mScene.Int(2006);
        const std::int64_t firstCamera = firstLight + mScene.Int(2003);
        if (place < firstCamera) {
            CheckIndex(node, 5000, place < firstLight ? 2004 : 2003, 0);
        } else if (place < firstCamera + mScene.Int(2002)) {
            CheckIndex(node, 5000, 2002, 0);
        }
        const auto count = static_cast<std::int64_t>(mNodes.size());
        std::int64_t steps = 0;
        for (; place >= 0 && place < count && steps <= count; ++steps) {
            place = mNodes[place]->Int(5003);
        }
        Require(steps <= count, "a node is its own ancestor");
    }

    void CheckKeyCount(const PodBlock &parent, std::uint32_t tag, std::int64_t numbers) {
        Require(!parent.Has(tag) || static_cast<std::int64_t>(parent.Get(tag).mData.size()) == 4 * numbers, tag,
                " has the wrong number of keys");
    }

    void CheckKeys(const PodBlock &node) {
        const std::vector<std::pair<std::uint32_t, int>> widths{ { 5007, 3 }, { 5008, 4 }, { 5009, 7 }, { 5011, 16 } };
        for (std::uint32_t bit = 0; bit < widths.size(); ++bit) {
            const auto [tag, width] = widths[bit];
            const bool isAnimated = (node.Int(5012) >> bit & 1) != 0;
            Require(!isAnimated || node.Has(tag), tag, " is missing");
            Require(!node.Has(5013 + bit), "an animation is indexed");
            CheckKeyCount(node, tag, width * (isAnimated ? mScene.Int(2009) : 1));
            CheckReals(node, tag);
        }
    }

    static std::int64_t SizeOfType(std::int64_t type) {
        const std::vector<int> sizes{ 0, 4, 4, 2, 4, 4, 4, 4, 4, 4, 1, 2, 2, 1, 1, 1, 2, 4 };
        return type >= 0 && type < static_cast<std::int64_t>(sizes.size()) ? sizes[type] : 0;
    }

    /// Whether the attribute exists, and all of it lies in the interleaved data.
    bool CheckAttribute(const PodBlock &mesh, const PodBlock &array) {
        CheckOrder(mesh, 6014, array.mTag);
        CheckOrder(array, 9000, 9003);
        if (array.Int(9001) == 0) {
            return false;
        }
        const std::int64_t size = array.Int(9001) * SizeOfType(array.Int(9000));
        const std::int64_t stride = array.Int(9002);
        const bool fits = size > 0 && array.Int(9003) >= 0 && array.Int(9003) + size <= stride &&
                          stride * mesh.Int(6000) == static_cast<std::int64_t>(mesh.Get(6014).mData.size());
        return Require(fits && array.Get(9003).mData.size() == 4, array.mTag, " does not lie in the interleaved data");
    }

    /// The corners of the triangles; none if they break a rule.
    std::vector<std::int64_t> CheckedCornersOf(const PodBlock &mesh) {
        const PodBlock &indices = mesh.Get(6003);
        CheckOrder(indices, 9000, 9003);
        const std::int64_t size = SizeOfType(indices.Int(9000));
        const Bytes data = AsBytes(indices.Get(9003).mData);
        const bool isList = (indices.Int(9000) == 3 || indices.Int(9000) == 17) && mesh.Int(6005) == 0 &&
                            mesh.Int(6021) == 0 && static_cast<std::int64_t>(data.size()) == 3 * size * mesh.Int(6001);
        std::vector<std::int64_t> corners;
        Require(isList, "a mesh is not an indexed list of triangles");
        for (std::size_t at = 0; isList && at < data.size(); at += size) {
            const std::uint8_t *const index = data.data() + at;
            corners.push_back(size == 2 ? Legacy::Load<std::uint16_t>(index) : Legacy::Load<std::uint32_t>(index));
            if (!Require(corners.back() < mesh.Int(6000), "6003 is out of range")) {
                return {};
            }
        }
        return corners;
    }

    void CheckMesh(const PodBlock &mesh) {
        CheckCount(mesh, 6002, 6010);
        if (mesh.Has(6004)) {
            CheckOrder(mesh, 6004, 6005);
        }
        std::set<std::uint32_t> sound;
        for (const PodBlock &array : mesh.mChildren) {
            if (array.mTag >= 6006 && array.mTag <= 6013 && CheckAttribute(mesh, array)) {
                sound.insert(array.mTag);
            }
        }
        Require(mesh.Int(6000) == 0 || mesh.Get(6006).Int(9001) > 0, "6006 is missing");
        const std::vector<std::int64_t> corners = CheckedCornersOf(mesh);
        if (sound.count(6012) != 0 && CheckBatches(mesh)) {
            CheckSlots(mesh, corners);
        }
    }

    bool CheckBatches(const PodBlock &mesh) {
        const std::vector<std::int32_t> bones = mesh.Ints(6015);
        const std::vector<std::int32_t> counts = mesh.Ints(6016);
        const std::vector<std::int32_t> starts = mesh.Ints(6017);
        const auto batches = static_cast<std::size_t>(mesh.Int(6019));
        Require(mesh.Get(6012).Int(9001) == mesh.Get(6013).Int(9001), "6012 and 6013 differ in width");
        for (const std::int32_t bone : bones) {
            Require(bone >= 0 && bone < mScene.Int(2005), "6015 is out of range");
        }
        for (const std::int32_t count : counts) {
            Require(count > 0 && count <= mesh.Int(6018), "6016 is out of range");
        }
        const bool agree = batches > 0 && counts.size() == batches && starts.size() == batches &&
                           bones.size() == batches * static_cast<std::size_t>(mesh.Int(6018));
        return Require(agree, "the lists of bone batches differ in length") &&
               Require(starts.front() == 0 && std::is_sorted(starts.begin(), starts.end()) &&
                               starts.back() < mesh.Int(6001),
                       "6017 is out of range");
    }

    /// Only slots in bytes are looked into.
    void CheckSlots(const PodBlock &mesh, const std::vector<std::int64_t> &corners) {
        const PodBlock &slots = mesh.Get(6012);
        const std::vector<std::int32_t> counts = mesh.Ints(6016);
        const std::vector<std::int32_t> starts = mesh.Ints(6017);
        const std::string_view data = mesh.Get(6014).mData;
        const std::int64_t width = slots.Int(9000) == 10 ? slots.Int(9001) : 0;
        const std::int64_t stride = slots.Int(9002);
        const std::int64_t offset = slots.Int(9003);
        for (std::size_t corner = 0; corner < corners.size(); ++corner) {
            const auto next = std::upper_bound(starts.begin(), starts.end(), static_cast<std::int32_t>(corner / 3));
            for (const std::uint8_t slot : AsBytes(data.substr(corners[corner] * stride + offset, width))) {
                Require(slot < counts[next - starts.begin() - 1], "6012 is out of range");
            }
        }
    }

    const PodBlock &mScene;
    std::vector<const PodBlock *> mNodes;
    std::set<std::string> mBroken;
};

} // namespace

std::vector<std::string> BrokenPodRules(std::string_view file) {
    const std::optional<PodBlock> blocks = PodBlock::Parse(file);
    return blocks ? PodRuleChecker(*blocks).Broken() : std::vector<std::string>{ "the blocks do not nest" };
}

} // namespace Assimp::Legacy::Test
