// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/PODPutBack/PODEdit.h"

#include "AssetLib/POD/File/PODPose.h"
#include "Legacy/Base/Error.h"
#include "Legacy/Build/Lookup.h"

#include <queue>
#include <set>
#include <tuple>

namespace Assimp::Legacy::POD::PutBack {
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
    Matcher(const Document &original, const NodeRoles &roles, const EditedScene &scene) :
            mOriginal(original), mRoles(roles), mScene(scene),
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
        GatherClues();
    }

    Matches Run() && {
        MatchByName();
        FindCarriers();
        // With no name to go by, a place alone says too little: most things are at the origin.
        if (!SharesMeshOrBone() && !HasAny(mRoles, &NodeRole::mHasSkin)) {
            MatchRenamed(kSameFaces);
        }
        mMatches.mAreRelated = SharesMeshOrBone();
        if (mMatches.mAreRelated) {
            MatchRenamed(kSamePlace);
            FindRenamedCarriers();
        }
        return std::move(mMatches);
    }

private:
    enum class Parent { IsTheMatch, HasTheName, IsAnother };

    /// What speaks for two nodes of different names being one. These add up.
    static constexpr int kSamePlace = 1;
    static constexpr int kSameFaces = 2;

    /// The lower, the likelier.
    struct Pairing {
        bool mLooksLikeCarrier;
        Parent mParent;
        bool mHasOtherName;
        double mDistance;
        std::int32_t mEdited;
        std::int32_t mOriginal;

        auto Rank() const { return std::tie(mLooksLikeCarrier, mParent, mHasOtherName, mDistance, mEdited, mOriginal); }
        bool operator>(const Pairing &other) const { return Rank() > other.Rank(); }
    };

    /// What is known of one of the scene's nodes.
    struct Clues {
        std::string mStem;
        std::int32_t mAbove = kNone; ///< Its nearest ancestor that has one of the original's names.
        NodeList mBelow = {}; ///< Those whose mAbove it is.
        NodeList mCandidates = {};
        Matrix mUnpose = {}; ///< Once it is matched, this moves it back from where an animation has left it.
    };

    void Pair(std::int32_t edited, std::int32_t original) {
        mMatches.mOriginalOf[edited] = original;
        mMatches.mEditedOf[original] = edited;
    }

    bool IsFree(std::int32_t edited) const {
        return mMatches.mOriginalOf[edited] == kNone && mMatches.mCarriedFor[edited] == kNone &&
               !mScene[edited].mIsLeftOut;
    }

    double Distance(std::int32_t edited, std::int32_t original) const {
        const std::int32_t above = mClues[edited].mAbove;
        const Vector place = (above == kNone ? Matrix() : mClues[above].mUnpose) * OriginOf(mScene[edited].mWorld);
        return ToFloat((place - OriginOf(mBind[original])).Length());
    }

    Parent CompareParents(std::int32_t above, std::int32_t parent) const {
        if (above == kNone || parent == kNone) {
            return above == parent ? Parent::IsTheMatch : Parent::IsAnother;
        }
        if (mMatches.mOriginalOf[above] == parent) {
            return Parent::IsTheMatch;
        }
        const std::string &stem = mClues[above].mStem;
        const bool hasName = stem == StemOf(mImportedNames[parent]) || stem == StemOf(mOriginal.mNodes[parent].mName);
        return hasName ? Parent::HasTheName : Parent::IsAnother;
    }

    Pairing Judge(std::int32_t edited, std::int32_t original) const {
        const EditedNode &node = mScene[edited];
        const std::int32_t above = mClues[edited].mAbove;
        const bool isBonesMesh = node.HasMeshes() && above != kNone && mScene[above].mIsBone &&
                                 mClues[above].mStem == mClues[edited].mStem;
        return { node.mHoldsSkin || isBonesMesh, CompareParents(above, mOriginal.mNodes[original].mParent),
            node.Name() != mImportedNames[original], Distance(edited, original), edited, original };
    }

    void GatherClues() {
        std::map<std::string, std::size_t> seen;
        for (const EditedNode &node : mScene.Nodes()) {
            Clues clues{ StemOf(node.Name()) };
            if (node.mParent != kNone) {
                clues.mAbove = mClues[node.mParent].mCandidates.empty() ? mClues[node.mParent].mAbove : node.mParent;
            }
            if (clues.mAbove != kNone) {
                mClues[clues.mAbove].mBelow.push_back(static_cast<std::int32_t>(mClues.size()));
            }
            if (const auto alike = mByStem.find(clues.mStem); alike != mByStem.end()) {
                const Span<const std::int32_t> nearby = Round(alike->second, seen[clues.mStem]++);
                clues.mCandidates.assign(nearby.begin(), nearby.end());
            }
            if (const auto exact = mByImportedName.find(node.Name()); exact != mByImportedName.end()) {
                clues.mCandidates.push_back(exact->second);
            }
            mClues.push_back(std::move(clues));
        }
    }

    /// Takes the likeliest pair each time. Each match says more of the nodes below it, which are then judged again.
    void MatchByName() {
        std::priority_queue<Pairing, std::vector<Pairing>, std::greater<>> pairings;
        const auto offer = [&](std::int32_t edited) {
            for (const std::int32_t original : mClues[edited].mCandidates) {
                pairings.push(Judge(edited, original));
            }
        };
        for (std::int32_t edited = 0; edited < mScene.Count(); ++edited) {
            offer(edited);
        }
        while (!pairings.empty()) {
            const Pairing best = pairings.top();
            pairings.pop();
            if (!IsFree(best.mEdited) || mMatches.mEditedOf[best.mOriginal] != kNone) {
                continue;
            }
            Pair(best.mEdited, best.mOriginal);
            Clues &clues = mClues[best.mEdited];
            const std::optional<Matrix> back = Inverse(mScene[best.mEdited].mWorld);
            if (back && !mScene[best.mEdited].mIsBone) {
                clues.mUnpose = mBind[best.mOriginal] * *back;
            } else if (clues.mAbove != kNone) {
                clues.mUnpose = mClues[clues.mAbove].mUnpose;
            }
            std::for_each(clues.mBelow.begin(), clues.mBelow.end(), offer);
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

    /// One for the same count of faces, and one for each bone that pulls on both.
    std::size_t Likeness(const aiMesh &mesh, const Mesh &old) const {
        const std::set<std::int32_t> bones(old.mBatchBones.begin(), old.mBatchBones.end());
        std::size_t likeness = old.mFaceCount == mesh.mNumFaces ? 1 : 0;
        for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
            const std::int32_t node = HasWeights(*bone) ? mScene.Find(ViewOf(bone->mName)) : kNone;
            likeness += node != kNone ? bones.count(mMatches.mOriginalOf[node]) : 0;
        }
        return likeness;
    }

    /// The mesh node that a skin is named after. Where long names were cut to one, it is the most like.
    std::int32_t OwnerOfSkin(const EditedNode &node) const {
        const aiMesh &mesh = *node.mMeshes[0];
        std::int32_t owner = kNone;
        for (const std::string_view name : { node.Name(), ViewOf(mesh.mName) }) {
            const auto alike = mMeshesByStem.find(StemOf(name));
            for (const auto other :
                    alike != mMeshesByStem.end() ? Round(alike->second, 0) : Span<const std::int32_t>()) {
                if (LacksItsMesh(other) &&
                        (owner == kNone || Likeness(mesh, MeshOf(other)) > Likeness(mesh, MeshOf(owner)))) {
                    owner = other;
                }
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
            const bool hasOldName = mMeshesByStem.count(mClues[edited].mStem) != 0 && node.mParent != kNone;
            const std::int32_t parent = hasOldName ? mMatches.mOriginalOf[node.mParent] : kNone;
            if (const std::int32_t owner = node.mHoldsSkin ? OwnerOfSkin(node) : parent; LacksItsMesh(owner)) {
                Carry(edited, owner);
            }
        }
    }

    /// A mesh of any name takes the place of one that its bone has lost.
    void FindRenamedCarriers() {
        for (std::int32_t edited = 1; edited < mScene.Count(); ++edited) {
            const EditedNode &node = mScene[edited];
            const std::int32_t owner = mScene[node.mParent].mIsBone ? mMatches.mOriginalOf[node.mParent] : kNone;
            const bool isRigid = node.HasMeshes() && !node.mHoldsSkin && !node.mIsBone && !node.mIsKeyed;
            if (IsFree(edited) && isRigid && LacksItsMesh(owner) && mRoles[owner].mHasRigidMesh) {
                Carry(edited, owner);
            }
        }
    }

    /// An original without meshes has only its nodes to share.
    bool SharesMeshOrBone() const {
        for (std::size_t node = 0; node < mRoles.size(); ++node) {
            const bool counts =
                    mRoles[node].mIsBone || node < mOriginal.mMeshNodeCount || mOriginal.mMeshNodeCount == 0;
            if (counts && (mMatches.mEditedOf[node] != kNone || mIsCarried[node])) {
                return true;
            }
        }
        return false;
    }

    int EvidenceFor(std::int32_t edited, std::int32_t original) const {
        constexpr double kShareOfReach = 1e-3;
        const EditedNode &node = mScene[edited];
        const NodeRole &role = mRoles[original];
        const bool sameKind = node.HasMeshes() ? LacksItsMesh(original) && !role.mHasSkin :
                                                 node.mIsBone && (role.mIsInSkeleton || role.mIsHelperJoint);
        if (!sameKind || mMatches.mEditedOf[original] != kNone) {
            return 0;
        }
        const bool sameFaces = node.mMeshes.size() == 1 && node.mMeshes[0]->mNumFaces == MeshOf(original).mFaceCount &&
                               (mOriginal.mNodes[original].mMaterial == kNone ||
                                       HasMaterialOf(mOriginal, original, *node.mMeshes[0], mScene.Scene()));
        const bool samePlace = Distance(edited, original) <= kShareOfReach * OriginOf(mBind[original]).Length();
        return (sameFaces ? kSameFaces : 0) + (samePlace ? kSamePlace : 0);
    }

    /// The one of `siblings` with the most evidence, if that is at least `least`; or kNone.
    std::int32_t LikeliestOf(Span<const std::int32_t> siblings, std::int32_t edited, int least) const {
        std::int32_t likeliest = kNone;
        int most = least - 1;
        for (const std::int32_t original : siblings) {
            const int evidence = EvidenceFor(edited, original);
            if (evidence > most) {
                likeliest = original;
                most = evidence;
            } else if (evidence == most && most < kSameFaces + kSamePlace) {
                likeliest = kNone;
            }
        }
        return likeliest;
    }

    void MatchRenamed(int leastEvidence) {
        std::map<std::int32_t, NodeList> missing; // By parent.
        for (std::size_t original = 0; original < mRoles.size(); ++original) {
            if (mMatches.mEditedOf[original] == kNone && !mIsCarried[original]) {
                missing[mOriginal.mNodes[original].mParent].push_back(static_cast<std::int32_t>(original));
            }
        }
        NodeList nearest(mScene.Count()); // The match of the node, or else of its nearest ancestor that has one.
        for (std::int32_t edited = 0; edited < mScene.Count(); ++edited) {
            const EditedNode &node = mScene[edited];
            const std::int32_t above = node.mParent == kNone ? kNone : nearest[node.mParent];
            if (IsFree(edited) && !node.mHoldsSkin) {
                if (const auto match = LikeliestOf(Round(missing[above], 0), edited, leastEvidence); match != kNone) {
                    Pair(edited, match);
                }
            }
            nearest[edited] = mMatches.mOriginalOf[edited] != kNone ? mMatches.mOriginalOf[edited] : above;
        }
    }

    const Document &mOriginal;
    const NodeRoles &mRoles;
    const EditedScene &mScene;
    std::vector<Matrix> mBind;
    Matches mMatches;
    std::vector<bool> mIsCarried;
    std::vector<std::string> mImportedNames;
    std::vector<Clues> mClues;
    std::map<std::string, std::int32_t, std::less<>> mByImportedName;
    std::map<std::string, NodeList> mByStem;
    std::map<std::string, NodeList> mMeshesByStem;
};

void RefuseStranger(const Edit &edit, const std::string &originalPath) {
    const std::vector<EditedNode> &nodes = edit.mScene.Nodes();
    if (HasAny(edit.mRoles, &NodeRole::mHasSkin)) {
        Fail("the original ", Quote(originalPath), " is a rig, and the scene has no mesh or bone of the same name; ",
                "convert the original to GLB, open that in the editor, and parent your mesh to its armature");
    }
    if (edit.mOriginal.mMeshNodeCount == 0 ||
            std::none_of(nodes.begin(), nodes.end(), [](const EditedNode &node) { return node.HasMeshes(); })) {
        Fail("the original ", Quote(originalPath),
                " has nothing in common with the scene: ", "no node has the same name, and one of the two has no mesh");
    }
}

/// Returns whether the rig was saved in Rest Position.
bool MuteFrozenBones(Edit &edit, Warnings &warnings) {
    EditedScene &scene = edit.mScene;
    const auto wasDriven = [&](std::int32_t node) {
        const std::int32_t old = edit.mMatches.mOriginalOf[node];
        return old != kNone && edit.mRoles[old].mIsDriven;
    };
    if (!AreBonesFrozen(scene)) {
        return false;
    }
    bool losesMotion = false;
    for (std::int32_t node = 0; node < scene.Count(); ++node) {
        if (scene[node].mIsBone) {
            scene.Mute(node);
            losesMotion = losesMotion || wasDriven(node);
        }
    }
    if (losesMotion) {
        warnings.Add("no animation moves a bone, as when an armature is exported in Rest Position, so the game's "
                     "motion is kept; if you have changed it, export again in Pose Position");
    }
    return true;
}

/// Matches by name, as the importer and an editor change it. Between like names the parent decides, then the exact
/// name, then the place. A bone or a mesh that was renamed is known by its parent, and its place or its faces.
Matches MatchNodes(const Document &original, const NodeRoles &roles, const EditedScene &scene) {
    return Matcher(original, roles, scene).Run();
}

} // namespace

bool HasMaterialOf(const Document &original, std::int32_t node, const aiMesh &mesh, const aiScene &scene) {
    const std::int32_t old = original.mNodes[node].mMaterial;
    return old != kNone && mesh.mMaterialIndex < scene.mNumMaterials &&
           StemOf(MaterialNameOf(*scene.mMaterials[mesh.mMaterialIndex])) == StemOf(original.mMaterials[old].mName);
}

Edit ReadEdit(const aiScene &scene, const Original &original, Job &job) {
    Edit edit{ original.mModel, original.Pattern().mModel, RolesOf(original), Editor::Of(scene), EditedScene(scene) };
    if (!original.IsEmpty()) {
        RefuseLossyFormat(edit.mEditor, scene, edit.mRoles);
    } else if (!scene.HasMeshes()) {
        Fail("a new model needs a mesh");
    }
    LeaveOutDefaultCube(edit.mEditor, edit.mScene, job.Log());
    if (const auto rests = RestsOfTopBones(edit.mEditor, edit.mScene); !rests.empty()) {
        edit.mScene.Correct(rests);
    }
    edit.mMatches = MatchNodes(edit.mOriginal, edit.mRoles, edit.mScene);
    if (original.IsEmpty()) {
        edit.mMatches.mAreRelated = true;
        return edit;
    }
    if (edit.IsReplacement()) {
        RefuseStranger(edit, original.mPath);
        for (std::int32_t node = 0; node < edit.mScene.Count(); ++node) {
            edit.mScene.Mute(node);
        }
        if (scene.HasAnimations()) {
            job.Log().Add("a model that replaces a prop stands still: its animations are left out");
        }
        return edit;
    }
    const bool moves = HasAny(edit.mRoles, &NodeRole::mIsDriven);
    if (moves && !scene.HasAnimations()) {
        job.Info("the scene has no animation, so the game's motion is kept");
    }
    if (MuteFrozenBones(edit, job.Log())) {
        return edit;
    }
    const auto mended = MendAttachments(edit.mEditor, edit.mOriginal, edit.mScene, edit.mMatches.mOriginalOf);
    if (!mended.empty()) {
        edit.mScene.Correct(mended);
        edit.mMatches = MatchNodes(edit.mOriginal, edit.mRoles, edit.mScene);
    }
    edit.mHasUnknownPose = moves && mended.empty();
    return edit;
}

} // namespace Assimp::Legacy::POD::PutBack
