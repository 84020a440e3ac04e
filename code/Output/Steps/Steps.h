// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The steps that make a draft fit for a target. Each heading is a source file.
#pragma once

#include "LegacyExtras/Normalize/Draft.h"
#include "Output/Common/Context.h"

#include <functional>

namespace Assimp::Legacy::Output {

// Nodes.

struct SplitMatrix {
    Matrix mOuter;
    Matrix mInner; ///< A rotation.
};

/// `matrix` is mOuter * mInner, and neither shears.
SplitMatrix SplitShear(const Matrix &matrix);

/// Makes each camera and light look along -Z with Y up, from its node's origin. One that did not, or whose
/// node is a bone or carries another, gets a child node.
void AimAlongMinusZ(Draft &draft, Context &context);

/// The same for FBX, whose cameras look along +X and whose lights shine along -Y.
void AimAsFbxDoes(Draft &draft, Context &context);

/// For a format whose nodes scale, rotate and move: a still node that shears shares its transform with a new parent.
void SplitShears(Draft &draft, Context &context);

/// For a format in which every bone is a node, and every vertex of a skin follows one. A bone without a node goes, with
/// a warning, and a vertex without weights follows the node that draws it.
void CompleteSkins(Draft &draft, Context &context);

/// Fails at once if Assimp's Collada exporter, in any version, would take minutes or gigabytes over the skins.
void CheckSkinsForCollada(Draft &draft, Context &context);

/// For a format in which a node has one skin: a skinned mesh that shares its node gets a child of its own.
void GiveSkinsOwnNodes(Draft &draft, Context &context);

/// For glTF, which ignores where a skinned mesh hangs: each is alone on a child of the root that does nothing else.
void HangSkinsOnRoot(Draft &draft, Context &context);

/// For a format in which a node is one thing: meshes on a bone, above one, on a camera or on a light go to a child.
void TakeMeshesOffBones(Draft &draft, Context &context);

/// Engines want a skeleton to have one top. If several of the root's children lead to bones, they get one parent.
/// It comes after BareTheRoot.
void OneRootBone(Draft &draft, Context &context);

/// Makes each node between a bone and the root a bone too, without weights. Assimp's Collada exporter, in every
/// version, otherwise names a skeleton that lacks some of the joints.
void AncestorsAsBones(Draft &draft, Context &context);

/// For a format, or a user, for whom Z is up.
void TurnZUp(Draft &draft, Context &context);

/// By the user's factor.
void Scale(Draft &draft, Context &context);

/// For an exporter that passes over the root: one that has anything but children gets a bare root above it.
void BareTheRoot(Draft &draft, Context &context);

// Faces.

/// Cuts every polygon into triangles. Before version 6, Assimp's own step goes wrong where corners lie in line.
void TriangulatePolygons(Draft &draft, Context &context);

/// The same for those that are not convex only, since readers make a fan of a polygon.
void TriangulateConcavePolygons(Draft &draft, Context &context);

/// These two warn if there are any. A mesh that has nothing else goes too.
void LeaveOutPoints(Draft &draft, Context &context);
void LeaveOutLines(Draft &draft, Context &context);

/// Warns if there are any, such as the other levels of detail.
void LeaveOutUndrawnMeshes(Draft &draft, Context &context);

/// Fails if the draft has no mesh.
void RequireMeshes(Draft &draft, Context &context);

/// Each instance becomes a mesh of triangles in world space, on a node of its own under the root: skins at rest, and
/// mirrored faces right way out. Animations, cameras, lights and tangents go; the target's row warns of those. The
/// draft must have only polygons.
void Bake(Draft &draft, Context &context);

/// For a slicer, which wants a surface closed by its indices: as Bake(), but into one bare mesh, whose triangles share
/// every vertex that is in one place. The metadata goes too, with the source's path in it.
void JoinIntoOneSolid(Draft &draft, Context &context);

// Materials. One refers to a picture by a path, or as `*N` if it is embedded.

/// For a format that has no materials, and in which all vertices have a colour or none has: if any mesh or material
/// has a colour, every vertex gets one.
void MaterialsAsVertexColors(Draft &draft, Context &context);

/// Warns if a material has one.
void LeaveOutMaterialColors(Draft &draft, Context &context);

/// In the five formats a picture stands in for its material's colour, where other formats multiply the two. So a
/// material whose picture is embedded becomes white.
void UntintPictures(Draft &draft, Context &context);

/// For a format whose readers ignore the alpha of a diffuse picture: a see-through material gets that alpha as an
/// opacity map too. Warns of one that blends with nothing see-through to go by. It needs the pictures embedded.
void AlphaAsOpacityMaps(Draft &draft, Context &context);

/// Embeds the pictures that lie in the source model's folder. Warns of each that does not, unless the importer has.
void EmbedPictures(Draft &draft, Context &context);

/// Makes every embedded picture a PNG or a JPEG. One that cannot be decoded is left out, with a warning.
void PicturesAsPngOrJpeg(Draft &draft, Context &context);

/// For a format whose readers refuse a file that names a missing picture. The material's colour shows instead.
void ForgetMissingPictures(Draft &draft, Context &context);

/// Writes the embedded pictures beside the output, under safe names that replace nothing, and refers to them by those.
void WritePicturesBeside(Draft &draft, Context &context);

/// Gives the embedded pictures safe and distinct file names, and refers to them by those.
void NameEmbeddedPictures(Draft &draft, Context &context);

/// The target's row warns of that.
void LeaveOutPictures(Draft &draft, Context &context);

// Animations.

/// For an exporter that takes ticks for seconds. It also gives a channel's three tracks the same times.
void TimesInSeconds(Draft &draft, Context &context);

/// Warns if there are more.
void KeepFirstAnimation(Draft &draft, Context &context);

/// Takes the scale out of each joint that has no bone at or below it and no mesh, and gives it to the joint's children
/// and keys, so that everything stays in its place. Blender would keep that scale in the pose, and a mesh whose
/// automatic weights land on the joint would shrink.
void UnscaleHelperJoints(Draft &draft, Context &context);

/// Gives a joint one key at rest in each animation that leaves it alone. Blender would play that animation with
/// whatever pose the joint was left in, and export it so.
void KeyEveryJoint(Draft &draft, Context &context);

// Names.

/// The name that each name of a node, a mesh, a material or an animation had, where it has been changed.
using OldNames = std::map<std::string, std::string, std::less<>>;

/// Puts '_' for each character that is not `allowed`. Names that differed still do, and what referred to a node by
/// name still does. Each material gets a name of its own.
OldNames RestrictNames(Draft &draft, const std::function<bool(char)> &allowed);

/// For an exporter that writes names into text as they are: they lose what could end a line, a string or a tag, or
/// start a comment, and so do the paths of missing pictures. Warns if that changes any.
void PlainNames(Draft &draft, Context &context);

} // namespace Assimp::Legacy::Output
