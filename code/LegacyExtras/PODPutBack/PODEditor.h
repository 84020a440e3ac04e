// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Every guess about what an editor changes unasked. Each names the versions that have the habit. Those tried are
/// Blender 3.4, 4.3 and 5.2; "Blender" alone means all.
#pragma once

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Math.h"
#include "LegacyExtras/PODPutBack/PODEditedScene.h"
#include "LegacyExtras/PODPutBack/PODOriginal.h"
#include "LegacyExtras/PODPutBack/PODVertexColumns.h"

#include <assimp/scene.h>

#include <string>
#include <string_view>

namespace Assimp::Legacy::POD::PutBack {

/// Which program a scene has come from.
struct Editor {
    enum class Format { Other, Gltf, Fbx, Unknown };

    Format mFormat = Format::Unknown; ///< Unknown if the scene was made in memory, or read from a POD file.
    std::optional<int> mBlender; ///< Its major version, if its glTF add-on wrote the file.

    static Editor Of(const aiScene &scene);
};

/// Fails, with the advice to use glTF, if the scene's format cannot bring this original back. An FBX never can: Blender
/// writes it in other units, with a bone added at each end and each action once for each object. OBJ and the like hold
/// the pose on the screen without bones or keys, which will do for a still prop.
void RefuseLossyFormat(const Editor &editor, const aiScene &scene, const NodeRoles &roles);

/// Fails in the same way if `mesh`, which goes back to the original's `node`, has lost its picture to such a format.
/// Blender leaves a picture that it has from a GLB out of an OBJ.
void RefuseLostPicture(
        const Editor &editor, const aiScene &scene, const aiMesh &mesh, const Document &original, const Node &node);

// Rounding.

/// Blender keeps a bone as a head, a tail and a roll, in floats, which loses up to a tenth of a degree.
inline constexpr double kRadiansOfRounding = 3e-3;
inline constexpr double kShareOfRounding = 5e-4;

/// How one pose differs from another, track by track.
struct Difference {
    Vector mPosition;
    Rotation mRotation; ///< In the old pose's own space.
    Vector mScale;

    static Difference Between(const Pose &old, const Pose &edited);
    Pose AppliedTo(const Pose &old) const;
};

/// `slack` is RigNode::mSlack.
bool IsSamePosition(const Vector &a, const Vector &b, double slack);
bool IsSameRotation(const Rotation &a, const Rotation &b);
bool IsSameScale(const Vector &a, const Vector &b);

/// Whether the two turn, scale and shear alike.
bool HaveSameAxes(const Matrix &a, const Matrix &b);

inline bool IsSameTransform(const Matrix &a, const Matrix &b, double slack) {
    return HaveSameAxes(a, b) && IsSamePosition(OriginOf(a), OriginOf(b), slack);
}

/// As Pose::Of(), but with the signs of the scale that `like` has, so that the rotations can be compared.
Pose PoseLike(const Matrix &matrix, const Pose &like);

// Names. Blender cuts them short, numbers those that are alike, and adds an object's name to an animation's.

inline constexpr std::size_t kLongestEditorName = 63;

/// `name` without an editor's number at its end.
std::string_view WithoutNumber(std::string_view name);

/// What is the same in a name before and after an editor has had it.
std::string StemOf(std::string_view name);

/// An animation's name without the object's that Blender 3.4 adds when it exports each action apart, as in
/// "run_Armature". The object is `moved`, a node that the animation moves, or is above that.
std::string WithoutObject(std::string_view animation, std::int32_t moved, const EditedScene &scene);

// Nodes. Blender adds some of its own, and keeps those that our export has added.

/// Whether this is the root under which the importer has put the original's nodes. Whatever transform it has is the
/// user's, and is meant for the whole model.
bool IsImportersRoot(const EditedScene &scene, std::int32_t node);

/// Blender starts with a cube in the scene. This leaves it out, with a warning, if it is untouched and not alone.
void LeaveOutDefaultCube(const Editor &editor, EditedScene &scene, Warnings &warnings);

/// Blender gives the vertices that have no weights a bone of its own.
bool IsNeutralBone(const EditedNode &node);

/// For each of the scene's nodes, whether it only serves a camera, a light or a mesh. Blender drops the metadata that
/// marks our helpers, so they are known by their whole name: that of a node of the right kind, and then the suffix.
std::vector<bool> FindHelpers(const Document &original, const EditedScene &scene);

// Blender turns each bone's axes to suit itself, and its children and its skin the other way. Nothing looks
// different, but a clip made for the old axes no longer fits. Turning a bone at rest moves no vertex, so it never
// counts as an edit. Nor can a bone of Blender's have a scale at rest, or mirror.

/// How much of a bone's size has gone elsewhere, each as a factor that is not negative.
struct BoneSize {
    double mApplied = 1; ///< The scale that the user has applied to its armature.
    double mLeftOut = 1; ///< That which our glTF writer leaves out of a joint that no skin follows.

    double Whole() const { return mApplied * mLeftOut; }
};

struct BoneAxes {
    Matrix mAxes; ///< The bone's true transform is the scene's times this.
    Vector mLostScale{ 1, 1, 1 }; ///< At rest, it is times this too.
    BoneSize mSize;
};

/// Whether the node is as our glTF writer gives a helper joint since version 0.3: without its scale, and with its
/// children scaled to make up for that. `old` is its transform in the original.
bool HasSizeLeftOut(const Matrix &old, const EditedNode &edited, const NodeRole &role);

/// `old` is the bone's transform in the original. `now` is the scene's, in the same space.
BoneAxes AxesOfBone(
        const Matrix &old, const Matrix &now, const EditedNode &edited, const NodeRole &role, const BoneSize &above);

/// Whether `local` is a bone's transform at rest, which lacks `lostScale`, where `old` has it. Blender writes that
/// wherever an animation has no keys for the bone.
bool LacksScale(const Matrix &local, const Matrix &old, const Vector &lostScale);

/// Blender saves bones as posed if "Use Rest Position Armature" is off or, in 3.4, "Use Current Frame" is on.
/// EditedScene takes a bone's rest from its skin and its parent's; this gives that of each bone that has no parent.
std::map<std::int32_t, Matrix> RestsOfTopBones(const Editor &editor, const EditedScene &scene);

// Blender saves what is on the screen: an object is wherever its animation has left it, and an armature in Rest
// Position stands still in every animation. None of that is an edit, and nor is applying a transform.

/// Whether the scene has keys for bones, and all of them are at rest, as Blender writes them in Rest Position.
bool AreBonesFrozen(const EditedScene &scene);

/// For each of the scene's nodes, whether it is saved where one of the scene's animations starts.
std::vector<bool> FindNodesAtStart(const EditedScene &scene);

/// Applying an object's location, rotation or scale clears that, and moves its vertices and its children instead. An
/// empty just goes to the origin.
class AppliedTransforms {
public:
    /// `scene` must outlive this.
    explicit AppliedTransforms(const EditedScene &scene) : mScene(scene) {}

    /// `now`, with each part that was cleared taken from `old`; nothing if none was. Both are in one space, and `slack`
    /// is the distance there that rounding can explain. Fails if all calls together go over the limit on animation.
    std::optional<Matrix> Undo(const Matrix &old, const Matrix &now, double slack, std::int32_t node);

private:
    /// Each place in the world that a node on a bone has at rest or at a key.
    std::vector<Pose> WorldPosesOf(std::int32_t node);

    const EditedScene &mScene;
    std::uint64_t mWork = 0;
};

/// Deleting an object drops each child where its own transform alone puts it. Whether that has happened to `node`,
/// whose parent is gone and whose transform was `old`.
bool IsOrphan(const EditedNode &node, const Matrix &old, double slack);

// Blender 3.4 saves bones at rest and objects in the pose on the screen. It takes that pose out of an object that
// hangs on a bone, but in the wrong space if the armature is not at the origin, and it leaves it in that object's
// children. So a sword in a hand, which no one has touched, comes back somewhere else.
// Blender 4.3 does not.

/// Whether that may have happened to the node.
bool MayBeMisplaced(const Editor &editor, const EditedScene &scene, std::int32_t node);

/// The true transforms at rest of the scene's nodes that this has happened to. They follow from the animation that was
/// on the screen, which is the one that puts most of them back at their old distance from their parents.
/// Empty if none does better than leaving them. `originalOf` has the original's node for each of the scene's, or kNone.
std::map<std::int32_t, Matrix> MendAttachments(const Editor &editor, const Document &original, const EditedScene &scene,
        const std::vector<std::int32_t> &originalOf);

// Blender samples each animation at the rate of its scene, which is 24 frames a second unless the user or an add-on
// has set another, and cuts off the last part of a frame.

/// The time between the editor's samples.
class EditorStep {
public:
    /// Reads it from the scene's keys. If they are too sparse to be samples, it is a frame at `fallbackFps`.
    EditorStep(const aiScene &scene, double fallbackFps);

    /// Whether two keys so far apart are neighbouring samples.
    bool Spans(double seconds) const { return seconds <= (1 + kRounding) * mSeconds; }

    /// Whether sampling can have made an animation of one length from the other.
    bool Explains(double oldSeconds, double seconds) const {
        return Spans(oldSeconds - seconds) && seconds - oldSeconds < (1 - kRounding) * mSeconds;
    }

private:
    static constexpr double kRounding = 0.02;

    double mSeconds;
};

/// Between two keys, Blender blends a quaternion's four numbers one by one.
Rotation BlendAsBlender(const Rotation &from, const Rotation &to, double share);

/// Blender does not scale an armature's keys when its scale is applied, so each bone then strays from `rest` too little
/// or too far. This gives the position that was meant.
inline Vector BeforeApplyingScale(const Vector &position, const Vector &rest, double scale) {
    return rest + (position - rest) * scale;
}

// What becomes of vertices in Blender.
//
// - It leaves the faces of a mirrored skin inside out, though their normals are right.
// - It takes glTF's vertex colours to be linear, and version 0.2 wrote sRGB there. So those that no one has touched
//   come back too bright.
// - From version 4 on, it leaves out a vertex colour's alpha unless the material uses it.

/// Undoes each of these where the original's mesh `old` shows that it has happened. Colours are compared only if
/// `vertices` take that mesh's place.
void MendVertices(const Editor &editor, VertexColumns &vertices, const Mesh &old, bool isSameMesh,
        std::string_view name, Warnings &warnings);

} // namespace Assimp::Legacy::POD::PutBack
