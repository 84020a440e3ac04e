// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxWriter.h"

#include "Output/Fbx/FbxAnimations.h"
#include "Output/Fbx/FbxDeformers.h"
#include "Output/Fbx/FbxHead.h"
#include "Output/Fbx/FbxMaterials.h"

#include <algorithm>

namespace Assimp::Legacy::Output::Fbx {
namespace {

/// Gives each model what its node draws. Nodes that draw the same share a geometry, unless something deforms it.
void AddMeshes(const Draft &draft, const NodesByName &nodes, const std::vector<Id> &materials,
        std::vector<Model> &models, Objects &objects) {
    Skins skins(draft, nodes, models, objects);
    std::map<Meshes, Geometry> geometries;
    for (std::size_t node = 0; node < models.size(); ++node) {
        Meshes meshes;
        for (const unsigned mesh : draft.mNodes[node].mMeshes) {
            meshes.push_back(draft.mMeshes[mesh].get());
        }
        if (meshes.empty()) {
            continue;
        }
        const auto deforms = [](const aiMesh *mesh) { return mesh->HasBones() || mesh->mNumAnimMeshes > 0; };
        const auto [entry, isNew] = geometries.try_emplace(meshes);
        Geometry &geometry = entry->second;
        if (isNew || std::any_of(meshes.begin(), meshes.end(), deforms)) {
            geometry = AddGeometry(meshes, objects);
            models[node].mShapes = AddMorphTargets(meshes, geometry.mId, objects);
        }
        if (meshes.front()->HasBones()) {
            skins.Add(*meshes.front(), node, geometry.mId);
        }
        objects.Connect(geometry.mId, models[node].mId);
        for (const unsigned material : geometry.mMaterials) {
            objects.Connect(materials[material], models[node].mId);
        }
    }
    skins.AddBindPose();
}

/// The list that older readers use in place of the stacks.
void WriteTakes(const std::vector<Take> &takes, Objects &objects) {
    Records &out = objects.Out();
    out.Block("Takes", {}, [&] {
        objects.Text("Current", "");
        for (const Take &take : takes) {
            std::string name = take.mName;
            std::replace_if(
                    name.begin(), name.end(), [&](char c) { return !out.IsBinary() && BreaksTextName(c); }, '_');
            out.Block("Take", { std::string_view(name) }, [&] {
                objects.Text("FileName", name + ".tak");
                out.Leaf("LocalTime", { take.mStart, take.mStop });
                out.Leaf("ReferenceTime", { take.mStart, take.mStop });
            });
        }
    });
}

Buffer WriteFile(Draft draft, Records &out, Warnings &warnings) {
    SettleTransforms(draft);
    const NodesByName nodes = IndexNodes(draft);
    Objects objects(out);
    std::vector<Take> takes;
    out.Block("Objects", {}, [&] {
        std::vector<Model> models = AddModels(draft, nodes, objects);
        AddMeshes(draft, nodes, AddMaterials(draft, objects, warnings), models, objects);
        takes = AddAnimations(draft, nodes, models, objects);
    });
    objects.WriteConnections();
    WriteTakes(takes, objects);
    return out.Finish([&] { WriteHead(draft, takes.empty() ? Take() : takes.front(), objects); });
}

} // namespace

Buffer WriteBinary(const Draft &draft, Context &context) {
    return WriteFile(draft, *MakeBinaryRecords(), context.mJob.Log());
}

Buffer WriteText(const Draft &draft, Context &context) {
    return WriteFile(draft, *MakeTextRecords(context.mJob.Log()), context.mJob.Log());
}

} // namespace Assimp::Legacy::Output::Fbx
