// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Targets.h"

#include "Legacy/Flatten/Losses.h"
#include "Output/Fbx/FbxWriter.h"
#include "Output/Gltf/GltfWriter.h"
#include "Output/Steps/Steps.h"
#include "Output/Writers/AssimpWriters.h"
#include "Output/Writers/FlatWriters.h"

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
    const char *mId;
    Target mTarget;
};

/// A step's header gives its reason. `isOurs` is as for FindTarget().
std::vector<Row> Rows(bool isOurs) {
    const Steps pictures{ EmbedPictures, PicturesAsPngOrJpeg };
    const Steps untinted = isOurs ? pictures + Steps{ UntintPictures } : pictures;
    const Steps seeThrough = untinted + Steps{ AlphaAsOpacityMaps };
    const Steps beside{ WritePicturesBeside };
    const Steps polygons{ LeaveOutPoints, LeaveOutLines, LeaveOutUndrawnMeshes };
    const Steps surfaces = polygons + Steps{ RequireMeshes };
    const Steps baked = surfaces + Steps{ Bake, PlainNames };
    const Steps stillAndTextured = untinted + beside + baked;
    const Steps rigged{ SplitShears, CompleteSkins, BareTheRoot, OneRootBone, TakeMeshesOffBones };

    const Steps anyGltf =
            pictures + Steps{ ForgetMissingPictures, AimAlongMinusZ, SplitShears, CompleteSkins, HangSkinsOnRoot };
    const Steps gltf = isOurs ? anyGltf + Steps{ UnscaleHelperJoints, KeyEveryJoint } : anyGltf;
    const Steps fbx = polygons + Steps{ AimAsFbxDoes } + rigged + Steps{ GiveSkinsOwnNodes };
    const Steps collada = Steps{ LeaveOutPoints, TriangulateConcavePolygons, KeepFirstAnimation, AimAlongMinusZ } +
                          rigged + Steps{ AncestorsAsBones, TimesInSeconds, CheckSkinsForCollada };
    const Steps obj{ LeaveOutUndrawnMeshes, RequireMeshes, PlainNames };
    const Steps stl = surfaces + Steps{ LeaveOutMaterialColors };
    const Steps ply = pictures + beside + Steps{ LeaveOutLines, LeaveOutUndrawnMeshes, RequireMeshes };
    const Steps solid = stl + Steps{ LeaveOutPictures, JoinIntoOneSolid, RequireMeshes };
    const Steps pbrt = surfaces + Steps{ TriangulatePolygons, LeaveOutPictures, AimAlongMinusZ, PlainNames };

    constexpr unsigned kObj = kSimplyTextured | kOtherTextures | kVertexColors;
    constexpr unsigned kX = kNormals | kUvs | kDiffuseTextures | kVertexColors;
    constexpr unsigned k3ds = kUvs | kTextures | kOpacity;
    constexpr unsigned kFbx = ~(kTangents | kMaterialLayers);
    constexpr unsigned kCollada = kFbx & ~(kMorphTargets | kWrapModes);
    return {
        { "glb2", { "GLB", kEverything, gltf, Gltf::WriteGlb } },
        { "gltf2", { "glTF", kEverything, gltf + beside, Gltf::WriteGltf } },
        { "fbx", { "FBX", kFbx, seeThrough + Steps{ NameEmbeddedPictures } + fbx, Fbx::WriteBinary } },
        { "fbxa", { "FBX", kFbx, seeThrough + beside + fbx, Fbx::WriteText } },
        { "obj", { "OBJ", kObj, seeThrough + beside + obj, Flat::WriteObj } },
        { "objnomtl", { "OBJ", kObj & ~(kTextures | kOpacity), obj, Flat::WriteObjWithoutMaterials } },
        { "stl", { "STL", kNormals, stl, Flat::WriteTextStl } },
        { "stlb", { "STL", kNormals, stl, Flat::WriteBinaryStl } },
        { "ply", { "PLY", kX | kMoreUvSets, ply, Flat::WriteTextPly } },
        { "plyb", { "PLY", kX | kMoreUvSets, ply, Flat::WriteBinaryPly } },
        { "collada", { "Collada", kCollada, seeThrough + beside + collada, WriteCollada } },
        { "3ds", { "3DS", k3ds, stillAndTextured, WriteWithAssimp, Up::Z } },
        { "x", { "X", kX, stillAndTextured + Steps{ MaterialsAsVertexColors }, WriteWithAssimp } },
        { "x3d", { "X3D", kSimplyTextured | kVertexColors, stillAndTextured, WriteWithAssimp } },
        { "gltf", { "glTF 1", kSimplyTextured, stillAndTextured, WriteWithAssimp } },
        { "glb", { "glTF 1", kSimplyTextured, stillAndTextured, WriteBinaryGltf1 } },
        { "3mf", { "3MF", 0, solid, WriteThroughDisk } },
        { "stp", { "STEP", kVertexColors, Steps{ LeaveOutPictures } + baked + Steps{ MaterialsAsVertexColors },
                         WriteWithAssimp } },
        { "pbrt", { "PBRT", kNormals | kUvs | kOpacity | kCameras | kLights, pbrt, WriteWithAssimp } },
        { "assbin", { "assbin", kEverything, {}, WriteWithAssimp } },
        { "assxml", { "assxml", kEverything, { PlainNames }, WriteWithAssimp } },
        { "assjson", { "assjson", kEverything, { PlainNames }, WriteWithAssimp } },
    };
}

void WarnUnchecked(Draft & /*draft*/, Context &context) {
    context.mJob.Log().Add("what the exporter ", Quote(context.mId), " makes of these scenes has not been checked");
}

} // namespace

std::optional<Target> FindTarget(std::string_view id, bool isOurs) {
    for (Row &row : Rows(isOurs)) {
        if (id == row.mId) {
            return std::move(row.mTarget);
        }
    }
    return std::nullopt;
}

std::vector<std::pair<std::string, std::string>> OwnWriters() {
    constexpr std::array kThroughAssimp{ WriteWithAssimp, WriteCollada, WriteBinaryGltf1, WriteThroughDisk };
    std::vector<std::pair<std::string, std::string>> writers;
    for (const Row &row : Rows(false)) {
        if (std::count(kThroughAssimp.begin(), kThroughAssimp.end(), row.mTarget.mWrite) == 0) {
            writers.emplace_back(row.mId, LowerCase(row.mTarget.mName));
        }
    }
    return writers;
}

Target UncheckedTarget() {
    return { "Assimp", kEverything, { WarnUnchecked }, WriteWithAssimp };
}

} // namespace Assimp::Legacy::Output
