// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Targets.h"

#include "Legacy/Flatten/FlatScene.h"
#include "Output/Gltf/GltfWriter.h"
#include "Output/Steps/Animations.h"
#include "Output/Steps/Bake.h"
#include "Output/Steps/Colors.h"
#include "Output/Steps/Faces.h"
#include "Output/Steps/Names.h"
#include "Output/Steps/Nodes.h"
#include "Output/Steps/Pictures.h"
#include "Output/Writers/AssimpWriter.h"
#include "Output/Writers/Collada.h"
#include "Output/Writers/Fbx.h"
#include "Output/Writers/Ply.h"

namespace Assimp::Legacy::Output {
namespace {

constexpr unsigned kEverything = ~0U;
constexpr unsigned kTextures = kDiffuseTextures | kOtherTextures;
constexpr unsigned kSimplyTextured = kNormals | kUvs | kDiffuseTextures | kOpacity;
constexpr unsigned kAllButTangentsAndMorphs = ~(kTangents | kMorphTargets);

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
    const Steps polygonsOnly{ LeaveOutPoints, LeaveOutLines };
    const Steps trianglesOnly = polygonsOnly + Steps{ TriangulatePolygons };
    const Steps baked{ LeaveOutUndrawnMeshes, Bake, RequireMeshes };
    const Steps plainNames{ PlainNames };

    const Steps gltf = pictures + Steps{ ForgetMissingPictures, NameEmbeddedPictures, TriangulatePolygons };
    const Steps fbx = polygonsOnly + Steps{ LeaveOutUndrawnMeshes, AimLightsAlongMinusY, SplitShears, BareTheRoot,
        JoinSkeletons, TakeMeshesOffBones, StateFbxUnits, TimesInSeconds };
    const Steps collada = picturesBeside + Steps{ LeaveOutPoints, KeepFirstAnimation, AimAlongMinusZ,
        TakeMeshesOffBones, SplitShears, BareTheRoot, TimesInSeconds };
    const Steps obj{ LeaveOutUndrawnMeshes, BakeWithNormals, RequireMeshes, EvenOutVertexColors, PlainNames };
    const Steps stl = trianglesOnly + Steps{ LeaveOutUndrawnMeshes, BakeWithFaceNormals, RequireMeshes };
    const Steps ply = picturesBeside + Steps{ LeaveOutLines, TriangulateHugePolygons } + baked +
                      Steps{ MaterialsAsVertexColors, PlainNames, PointsAsLooseVertices };
    const Steps texturedTriangles = picturesBeside + trianglesOnly + baked + plainNames;
    const Steps bareTriangles = Steps{ LeaveOutPictures } + trianglesOnly + baked + plainNames;

    constexpr unsigned kFbx = kAllButTangentsAndMorphs & ~(kCameras | kMoreColorSets);
    constexpr unsigned kObj = kSimplyTextured | kOtherTextures | kVertexColors;
    constexpr unsigned kPly = kNormals | kUvs | kMoreUvSets | kDiffuseTextures | kVertexColors;
    return {
        { "glb2", { "GLB", kEverything, gltf, WriteWithAssimp } },
        { "gltf2", { "glTF", kEverything, gltf, WriteWithAssimp } },
        { "fbx", { "FBX", kFbx | kMorphTargets, picturesInside + fbx, WriteBinaryFbx } },
        { "fbxa", { "FBX", kFbx | kMorphTargets, picturesBeside + fbx + plainNames, WriteTextFbx } },
        { "collada", { "Collada", kAllButTangentsAndMorphs, collada, WriteCollada } },
        { "obj", { "OBJ", kObj, picturesBeside + obj, WriteWithAssimp } },
        { "objnomtl", { "OBJ", kObj & ~(kTextures | kOpacity), obj, WriteWithAssimp } },
        { "stl stlb", { "STL", kNormals, stl, WriteWithAssimp } },
        { "ply", { "PLY", kPly, ply, WriteWithAssimp } },
        { "plyb", { "PLY", kPly, ply, WriteBinaryPly } },
        { "3ds", { "3DS", (kSimplyTextured & ~kNormals) | kOtherTextures, texturedTriangles, WriteWithAssimp } },
        { "x", { "X", kNormals | kUvs | kDiffuseTextures | kVertexColors, texturedTriangles, WriteWithAssimp } },
        { "x3d", { "X3D", kSimplyTextured | kVertexColors, texturedTriangles, WriteWithAssimp } },
        { "gltf glb", { "glTF 1", kSimplyTextured, texturedTriangles, WriteWithAssimp } },
        { "3mf", { "3MF", 0, bareTriangles + Steps{ LeaveOutMaterialColors }, WriteThroughDisk } },
        { "stp", { "STEP", 0, bareTriangles + Steps{ LeaveOutMaterialColors }, WriteWithAssimp } },
        { "pbrt", { "PBRT", kNormals | kUvs | kOpacity, bareTriangles, WriteWithAssimp } },
        { "assbin", { "assbin", kEverything, {}, WriteWithAssimp } },
        { "assxml", { "assxml", kEverything, plainNames, WriteWithAssimp } },
        { "assjson", { "assjson", kEverything, plainNames, WriteWithAssimp } },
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
