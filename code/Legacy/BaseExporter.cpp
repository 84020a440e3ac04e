// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/BaseExporter.h"

#include "Legacy/Base/Error.h"
#include "Legacy/Base/Math.h"
#include "Legacy/Base/MeshFaces.h"
#include "Legacy/Build/Names.h"
#include "Legacy/IO/Files.h"

#include <assimp/Exceptional.h>
#include <assimp/Exporter.hpp>
#include <assimp/scene.h>

#include <algorithm>

namespace Assimp::Legacy {
namespace {

constexpr const char *kHostProperty = "ASSIMP_LEGACY_HOST";

/// Scenes built by hand reach an exporter without Assimp's validation.
void CheckMesh(const aiMesh &mesh) {
    const std::string name = Quote(ViewOf(mesh.mName));
    const Span<aiVector3D> positions = SpanOf(mesh.mVertices, mesh.mNumVertices);
    if (!std::all_of(positions.begin(), positions.end(), IsFinite<ai_real>)) {
        Fail("mesh ", name, " has a position that is not finite");
    }
    const auto checkVertex = [&](unsigned vertex) {
        if (vertex >= positions.size()) {
            Fail("mesh ", name, " uses vertex ", vertex, ", but has ", positions.size());
        }
    };
    for (const aiFace &face : FacesOf(mesh)) {
        if (face.mNumIndices == 0) {
            Fail("mesh ", name, " has a face without corners");
        }
        std::for_each(face.mIndices, face.mIndices + face.mNumIndices, checkVertex);
    }
    for (const aiBone *bone : SpanOf(mesh.mBones, mesh.mNumBones)) {
        for (const aiVertexWeight &weight : SpanOf(bone->mWeights, bone->mNumWeights)) {
            if (weight.mWeight > 0) {
                checkVertex(weight.mVertexId);
            }
        }
    }
}

void CheckScene(const aiScene &scene) {
    if (scene.mRootNode == nullptr) {
        Fail("the scene has no root node");
    }
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        CheckMesh(*mesh);
    }
}

} // namespace

void BaseExporter::AttachHost(ExportProperties &properties, Host &host) {
    properties.SetPropertyCallback(kHostProperty, [&host](void *) -> void * { return &host; });
}

void BaseExporter::WriteFile(const char *path, IOSystem *io, const aiScene *scene, const ExportProperties *properties) {
    const Host none;
    const bool hosted = properties->HasPropertyCallback(kHostProperty);
    const Host &host =
            hosted ? *static_cast<const Host *>(properties->GetPropertyCallback(kHostProperty)(nullptr)) : none;
    Job job(mFormat.mName, path, *io, *properties, host);
    const std::optional<std::string> failure = job.Run([&] {
        CheckScene(*scene);
        std::vector<SideFile> sideFiles;
        const Buffer content = Export(*scene, job, sideFiles);
        for (const SideFile &file : sideFiles) {
            WriteWholeFile(*io, file.mPath, file.mContent);
        }
        WriteModelFile(*io, path, content);
    });
    if (failure) {
        throw DeadlyExportError(*failure);
    }
}

} // namespace Assimp::Legacy
