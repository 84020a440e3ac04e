// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/Exporter/Rig/PODMatchNodes.h"

#include "AssetLib/POD/Exporter/Sources/PODEditorNames.h"
#include "AssetLib/POD/Exporter/Sources/PODOriginal.h"
#include "AssetLib/POD/File/PODPose.h"

namespace Assimp::Legacy::POD::Like {
namespace {

/// No node is compared with more than this many others, so that the work stays linear.
constexpr std::size_t kMostCandidates = 64;

using NodeList = std::vector<std::int32_t>;

/// At most kMostCandidates of `all`, round its entry number `middle`.
Span<const std::int32_t> Round(const NodeList &all, std::size_t middle) {
    const std::size_t count = std::min(all.size(), kMostCandidates);
    return { all.data() + std::min(middle - std::min(middle, count / 2), all.size() - count), count };
}

class Matcher {
public:
    Matcher(const Document &original, const EditedScene &scene) :
            mOriginal(original), mScene(scene),
            mBind(BindMatrices(original)), mMatches{ NodeList(original.mNodes.size(), kNone),
                NodeList(scene.Count(), kNone), NodeList(scene.Count(), kNone) },
            mIsCarried(original.mNodes.size()) {
        UniqueNames names;
        for (const Node &node : original.mNodes) {
            const auto number = static_cast<std::int32_t>(mImportedNames.size());
            const std::string &imported = mImportedNames.emplace_back(names.Take(node.mName));
            mByImportedName.emplace(imported, number);
            mByStem[StemOf(imported)].push_back(number);
            if (StemOf(node.mName) != StemOf(imported)) {
                mByStem[StemOf(node.mName)].push_back(number);
            }
            if (mImportedNames.size() <= original.mMeshNodeCount) {
                mMeshesByStem[StemOf(imported)].push_back(number);
                mMeshesByStem[StemOf(imported + "_skin")].push_back(number);
            }
        }
        for (const EditedNode &node : scene.Nodes()) {
            mStems.push_back(StemOf(node.Name()));
        }
    }

    Matches Run() && {
        MatchByName();
        if (std::any_of(mMatches.mEditedOf.begin(), mMatches.mEditedOf.end(), [](auto n) { return n != kNone; })) {
            FindCarriers();
            MatchByPlace();
            MatchLastSkin();
        }
        return std::move(mMatches);
    }

private:
    /// The lower, the likelier.
    struct Pairing {
        bool mLooksLikeCarrier;
        bool mHasOtherParent;
        bool mHasOtherName;
        double mDistance;
        std::int32_t mEdited;
        std::int32_t mOriginal;

        auto Rank() const {
            return std::tie(mLooksLikeCarrier, mHasOtherParent, mHasOtherName, mDistance, mEdited, mOriginal);
        }
    };

    void Pair(std::int32_t edited, std::int32_t original) {
        mMatches.mOriginalOf[edited] = original;
        mMatches.mEditedOf[original] = edited;
    }

    bool IsFree(std::int32_t edited) const {
        return mMatches.mOriginalOf[edited] == kNone && mMatches.mCarriedFor[edited] == kNone;
    }

    double Distance(std::int32_t edited, std::int32_t original) const {
        return ToFloat((OriginOf(mScene[edited].mWorld) - OriginOf(mBind[original])).Length());
    }

    /// `above` is the nearest ancestor of `edited` that has one of the original's names.
    Pairing Judge(std::int32_t edited, std::int32_t above, std::int32_t original) const {
        const EditedNode &node = mScene[edited];
        const std::int32_t parent = mOriginal.mNodes[original].mParent;
        const bool sameParent = above == kNone || parent == kNone ?
                                        above == parent :
                                        mStems[above] == StemOf(mImportedNames[parent]) ||
                                                mStems[above] == StemOf(mOriginal.mNodes[parent].mName);
        const bool isBonesMesh =
                node.HasMeshes() && above != kNone && mScene[above].mIsBone && mStems[above] == mStems[edited];
        return { node.mHoldsSkin || isBonesMesh, !sameParent, node.Name() != mImportedNames[original],
            Distance(edited, original), edited, original };
    }

    void MatchByName() {
        std::vector<Pairing> pairings;
        NodeList named(mScene.Count()); // The node itself if it has one of the original's names, or else its nearest.
        std::map<std::string_view, std::size_t> seen;
        for (std::int32_t edited = 0; edited < mScene.Count(); ++edited) {
            const std::int32_t parent = mScene[edited].mParent;
            const std::int32_t above = parent == kNone ? kNone : named[parent];
            const auto alike = mByStem.find(mStems[edited]);
            named[edited] = alike == mByStem.end() ? above : edited;
            if (alike == mByStem.end()) {
                continue;
            }
            for (const std::int32_t original : Round(alike->second, seen[mStems[edited]]++)) {
                pairings.push_back(Judge(edited, above, original));
            }
            if (const auto exact = mByImportedName.find(mScene[edited].Name()); exact != mByImportedName.end()) {
                pairings.push_back(Judge(edited, above, exact->second));
            }
        }
        std::sort(pairings.begin(), pairings.end(), [](const auto &a, const auto &b) { return a.Rank() < b.Rank(); });
        for (const Pairing &pairing : pairings) {
            if (IsFree(pairing.mEdited) && mMatches.mEditedOf[pairing.mOriginal] == kNone) {
                Pair(pairing.mEdited, pairing.mOriginal);
            }
        }
    }

    bool LacksItsMesh(std::int32_t original) const {
        if (original == kNone || static_cast<std::size_t>(original) >= mOriginal.mMeshNodeCount) {
            return false;
        }
        const std::int32_t edited = mMatches.mEditedOf[original];
        return !mIsCarried[original] && (edited == kNone || !mScene[edited].HasMeshes());
    }

    const Mesh &MeshOf(std::int32_t original) const { return mOriginal.mMeshes[mOriginal.mNodes[original].mIndex]; }

    void Carry(std::int32_t edited, std::int32_t original) {
        mMatches.mCarriedFor[edited] = original;
        mIsCarried[original] = true;
    }

    /// The mesh node that a skin is named after. Where long names were cut to one, the count of faces decides.
    std::int32_t OwnerOfSkin(const EditedNode &node) const {
        const aiMesh &mesh = *mScene.Scene().mMeshes[node.mSource->mMeshes[0]];
        std::int32_t owner = kNone;
        for (const std::string_view name : { node.Name(), ViewOf(mesh.mName) }) {
            const auto alike = mMeshesByStem.find(StemOf(name));
            for (const auto original : alike != mMeshesByStem.end() ? Round(alike->second, 0) : Span<const int>()) {
                const bool isBetter = owner == kNone || (MeshOf(owner).mFaceCount != mesh.mNumFaces &&
                                                                MeshOf(original).mFaceCount == mesh.mNumFaces);
                owner = LacksItsMesh(original) && isBetter ? original : owner;
            }
        }
        return owner;
    }

    void FindCarriers() {
        for (std::int32_t edited = 0; edited < mScene.Count(); ++edited) {
            const EditedNode &node = mScene[edited];
            if (!IsFree(edited) || !node.HasMeshes() || node.mIsBone) {
                continue;
            }
            // Blender names it after the mesh, which is named after the first node that drew it.
            const bool hasOldName = mMeshesByStem.count(mStems[edited]) != 0 && node.mParent != kNone;
            const std::int32_t parent = hasOldName ? mMatches.mOriginalOf[node.mParent] : kNone;
            if (const std::int32_t owner = node.mHoldsSkin ? OwnerOfSkin(node) : parent; LacksItsMesh(owner)) {
                Carry(edited, owner);
            }
        }
    }

    void MatchByPlace() {
        constexpr double kSamePlace = 1e-3;
        const std::vector<bool> bones = BonesOf(mOriginal);
        std::map<std::int32_t, NodeList> missing; // By parent.
        for (std::size_t original = 0; original < bones.size(); ++original) {
            if (mMatches.mEditedOf[original] == kNone && !mIsCarried[original]) {
                missing[mOriginal.mNodes[original].mParent].push_back(static_cast<std::int32_t>(original));
            }
        }
        NodeList nearest(mScene.Count()); // The match of the node, or else of its nearest ancestor that has one.
        for (std::int32_t edited = 0; edited < mScene.Count(); ++edited) {
            const EditedNode &node = mScene[edited];
            const std::int32_t above = node.mParent == kNone ? kNone : nearest[node.mParent];
            const auto fits = [&](std::int32_t original) {
                const bool sameKind = node.HasMeshes() ? LacksItsMesh(original) : node.mIsBone && bones[original];
                return sameKind && mMatches.mEditedOf[original] == kNone &&
                       Distance(edited, original) <= kSamePlace * OriginOf(mBind[original]).Length();
            };
            const Span<const std::int32_t> siblings = Round(missing[above], 0);
            if (IsFree(edited) && !node.mHoldsSkin && std::count_if(siblings.begin(), siblings.end(), fits) == 1) {
                Pair(edited, *std::find_if(siblings.begin(), siblings.end(), fits));
            }
            nearest[edited] = mMatches.mOriginalOf[edited] != kNone ? mMatches.mOriginalOf[edited] : above;
        }
    }

    /// One skin gone and one new: the user has replaced it, or renamed it.
    void MatchLastSkin() {
        NodeList gone;
        NodeList added;
        for (std::int32_t original = 0; static_cast<std::size_t>(original) < mOriginal.mMeshNodeCount; ++original) {
            if (LacksItsMesh(original) && MeshOf(original).IsSkinned()) {
                gone.push_back(original);
            }
        }
        for (std::int32_t edited = 0; edited < mScene.Count(); ++edited) {
            if (IsFree(edited) && mScene[edited].mHoldsSkin && !mScene[edited].mIsBone) {
                added.push_back(edited);
            }
        }
        if (gone.size() == 1 && added.size() == 1) {
            Carry(added[0], gone[0]);
        }
    }

    const Document &mOriginal;
    const EditedScene &mScene;
    std::vector<Matrix> mBind;
    Matches mMatches;
    std::vector<bool> mIsCarried;
    std::vector<std::string> mImportedNames;
    std::vector<std::string> mStems; ///< Of the scene's nodes.
    std::map<std::string, std::int32_t, std::less<>> mByImportedName;
    std::map<std::string, NodeList> mByStem;
    std::map<std::string, NodeList> mMeshesByStem;
};

} // namespace

Matches MatchNodes(const Document &original, const EditedScene &scene) {
    return Matcher(original, scene).Run();
}

} // namespace Assimp::Legacy::POD::Like
