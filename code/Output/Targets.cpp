// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Targets.h"

#include "Legacy/Flatten/FlatScene.h"
#include "Output/Gltf/GltfWriter.h"
#include "Output/Steps/Animations.h"
#include "Output/Steps/Bake.h"
#include "Output/Steps/Colors.h"
#include "Output/Steps/Euler.h"
#include "Output/Steps/Faces.h"
#include "Output/Steps/Names.h"
#include "Output/Steps/Nodes.h"
#include "Output/Steps/Pictures.h"
#include "Output/Writers/AssimpWriter.h"
#include "Output/Writers/Collada.h"
#include "Output/Writers/Fbx.h"
#include "Output/Writers/Gltf1.h"
#include "Output/Writers/Ply.h"

namespace Assimp::Legacy::Output {
namespace {

constexpr unsigned kEverything = ~0U;
constexpr unsigned kTextures = kDiffuseTextures | kOtherTextures;
constexpr unsigned kSimplyTextured = kNormals | kUvs | kDiffuseTextures | kOpacity;

using Steps = std::vector<Step>;

Steps operator+(Steps first, const Steps &second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

struct Row {
    const char *mIds; ///< Separated by spaces.
    Target mTarget;
};

/// docs/outputs.md gives the faults in Assimp that the steps get round.
std::vector<Row> AssimpRows() {
    const Steps pictures{ EmbedPictures, PicturesAsPngOrJpeg };
    const Steps picturesBeside = pictures + Steps{ WritePicturesBeside };
    const Steps picturesInside = pictures + Steps{ NameEmbeddedPictures };
    const Steps polygons{ LeaveOutPoints, LeaveOutLines, LeaveOutUndrawnMeshes };
    const Steps triangles = polygons + Steps{ TriangulatePolygons, RequireMeshes };
    const Steps bakedTriangles = triangles + Steps{ Bake, PlainNames };
    const Steps stillAndTextured = picturesBeside + bakedTriangles;
    const Steps stillAndBare = Steps{ LeaveOutPictures } + bakedTriangles;

    const Steps gltf = pictures + Steps{ ForgetMissingPictures, NameEmbeddedPictures, TriangulatePolygons };
    const Steps rigged{ SplitShears, BareTheRoot, JoinSkeletons, TakeMeshesOffBones };
    const Steps fbx = polygons + Steps{ AimLightsAlongMinusY } + rigged +
                      Steps{ StateFbxUnits, TimesInSeconds, AvoidGimbalLock, RoundDurationsUp };
    const Steps collada{ LeaveOutPoints, KeepFirstAnimation, AimAlongMinusZ, SplitShears, BareTheRoot,
        TakeMeshesOffBones, TimesInSeconds };
    const Steps obj{ LeaveOutUndrawnMeshes, BakeWithNormals, RequireMeshes, EvenOutVertexColors, PlainNames };
    const Steps stl = triangles + Steps{ LeaveOutMaterialColors, BakeWithFaceNormals };
    const Steps ply = picturesBeside + Steps{ LeaveOutLines, LeaveOutUndrawnMeshes, RequireMeshes,
        TriangulateHugePolygons, Bake, MaterialsAsVertexColors, PlainNames, PointsAsLooseVertices };
    const Steps pbrt = triangles + Steps{ LeaveOutPictures, AimAlongMinusZ, PlainNames };

    constexpr unsigned kFbx = ~(kTangents | kMoreColorSets | kCameras);
    constexpr unsigned kObj = kSimplyTextured | kOtherTextures | kVertexColors;
    constexpr unsigned kX = kNormals | kUvs | kDiffuseTextures | kVertexColors;
    constexpr unsigned k3ds = kUvs | kTextures | kOpacity;
    return {
        { "glb2", { "GLB", kEverything, gltf, WriteWithAssimp } },
        { "gltf2", { "glTF", kEverything, gltf, WriteWithAssimp } },
        { "fbx", { "FBX", kFbx, picturesInside + fbx, WriteBinaryFbx } },
        { "fbxa", { "FBX", kFbx, picturesBeside + fbx + Steps{ PlainNames }, WriteTextFbx } },
        { "collada", { "Collada", ~(kTangents | kMorphTargets), picturesBeside + collada, WriteCollada } },
        { "obj", { "OBJ", kObj, picturesBeside + obj, WriteWithAssimp } },
        { "objnomtl", { "OBJ", kObj & ~(kTextures | kOpacity), obj, WriteWithAssimp } },
        { "stl stlb", { "STL", kNormals, stl, WriteWithAssimp } },
        { "ply", { "PLY", kX | kMoreUvSets, ply, WriteWithAssimp } },
        { "plyb", { "PLY", kX | kMoreUvSets, ply, WriteBinaryPly } },
        { "3ds", { "3DS", k3ds, Steps{ TurnZUp } + stillAndTextured, WriteWithAssimp } },
        { "x", { "X", kX, stillAndTextured + Steps{ MaterialsAsVertexColors }, WriteWithAssimp } },
        { "x3d", { "X3D", kSimplyTextured | kVertexColors, stillAndTextured, WriteWithAssimp } },
        { "gltf", { "glTF 1", kSimplyTextured, stillAndTextured, WriteWithAssimp } },
        { "glb", { "glTF 1", kSimplyTextured, stillAndTextured, WriteBinaryGltf1 } },
        { "3mf", { "3MF", 0, stillAndBare + Steps{ LeaveOutMaterialColors }, WriteThroughDisk } },
        { "stp", { "STEP", kVertexColors, stillAndBare + Steps{ MaterialsAsVertexColors }, WriteWithAssimp } },
        { "pbrt", { "PBRT", kNormals | kUvs | kOpacity | kCameras | kLights, pbrt, WriteWithAssimp } },
        { "assbin", { "assbin", kEverything, {}, WriteWithAssimp } },
        { "assxml", { "assxml", kEverything, { PlainNames }, WriteWithAssimp } },
        { "assjson", { "assjson", kEverything, { PlainNames }, WriteWithAssimp } },
    };
}

/// These come first for a scene from the five formats. Any other may hold what only Assimp's exporter can write.
std::vector<Row> OwnRows() {
    const Steps gltf{ EmbedPictures, PicturesAsPngOrJpeg, ForgetMissingPictures, AimAlongMinusZ, SplitShears,
        GiveSkinsOwnNodes };
    return {
        { "glb2", { "GLB", ~kMorphTargets, gltf, Gltf::WriteGlb } },
        { "gltf2", { "glTF", ~kMorphTargets, gltf + Steps{ WritePicturesBeside }, Gltf::WriteGltf } },
    };
}

std::optional<Target> FindIn(const std::vector<Row> &rows, std::string_view id) {
    for (const Row &row : rows) {
        const std::vector<std::string_view> ids = Split(row.mIds);
        if (std::find(ids.begin(), ids.end(), id) != ids.end()) {
            return row.mTarget;
        }
    }
    return std::nullopt;
}

void WarnUnchecked(Draft & /*draft*/, Context &context) {
    context.mJob.Log().Add("what the exporter ", Quote(context.mId), " makes of these scenes has not been checked");
}

} // namespace

std::optional<Target> FindTarget(std::string_view id, bool isOurs) {
    const std::optional<Target> own = isOurs ? FindIn(OwnRows(), id) : std::nullopt;
    return own ? own : FindIn(AssimpRows(), id);
}

Target UncheckedTarget() {
    return { "Assimp", kEverything, { WarnUnchecked }, WriteWithAssimp };
}

} // namespace Assimp::Legacy::Output
