// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POD/PutBack/Rig/PODReadEdit.h"

#include "AssetLib/POD/PutBack/Editors/PODAttachments.h"
#include "AssetLib/POD/PutBack/Editors/PODEditorBones.h"
#include "AssetLib/POD/PutBack/Editors/PODEditorNodes.h"
#include "AssetLib/POD/PutBack/Editors/PODEditorPoses.h"
#include "Legacy/Base/Error.h"

namespace Assimp::Legacy::POD::PutBack {
namespace {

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

} // namespace

Edit ReadEdit(const aiScene &scene, const Original &original, Job &job) {
    Edit edit{ original.mModel, RolesOf(original), Editor::Of(scene), EditedScene(scene) };
    RefuseLossyFormat(edit.mEditor, scene, edit.mRoles);
    LeaveOutDefaultCube(edit.mEditor, edit.mScene, job.Log());
    if (const auto rests = RestsOfTopBones(edit.mEditor, edit.mScene); !rests.empty()) {
        edit.mScene.Correct(rests);
    }
    edit.mMatches = MatchNodes(edit.mOriginal, edit.mRoles, edit.mScene);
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
        job.Tell("the scene has no animation, so the game's motion is kept");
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
