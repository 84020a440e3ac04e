// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/Metadata.h"
#include "Output/Rendering.h"
#include "support/Facts.h"
#include "support/RandomFiles.h"
#include <assimp-legacy/config.h>

namespace Assimp::Legacy::Test {
namespace {

/// All that a scene says, a subject on each line, in an order that does not depend on the scene's.
class Statement {
public:
    explicit Statement(const aiScene &scene) {
        AddNotes("scene", scene.mMetaData);
        AddNode(scene, *scene.mRootNode);
        for (const aiMaterial *material : SpanOf(scene.mMaterials, scene.mNumMaterials)) {
            AddMaterial(*material);
        }
        for (const aiLight *light : SpanOf(scene.mLights, scene.mNumLights)) {
            Add(Concat("light ", ViewOf(light->mName)),
                    { static_cast<ai_real>(light->mType), light->mColorDiffuse.r, light->mColorDiffuse.b,
                            light->mColorAmbient.r, light->mDirection.x, light->mDirection.y,
                            light->mAttenuationConstant, light->mAttenuationQuadratic });
        }
        for (const aiCamera *camera : SpanOf(scene.mCameras, scene.mNumCameras)) {
            Add(Concat("camera ", ViewOf(camera->mName)),
                    { camera->mHorizontalFOV, camera->mClipPlaneNear, camera->mClipPlaneFar });
        }
        for (const double seconds : { 0.0, 0.04, 1.0 }) {
            for (const auto &[name, world] : FactsOf(scene, seconds).mWorld) {
                const aiMatrix4x4 place = Narrow(world);
                Add(Concat("place of ", name, " at ", seconds),
                        { place.a1, place.b1, place.b2, place.c2, place.a4, place.b4, place.c4 });
            }
        }
    }

    /// The subjects on which the two differ by more than rounding.
    Lines DifferencesFrom(const Statement &other) const {
        const auto isNear = [](double a, double b) { return std::abs(a - b) <= 1e-4 * std::max(std::abs(a), 1.0); };
        Lines differences;
        for (const auto &[subject, numbers] : mNumbers) {
            const auto found = other.mNumbers.find(subject);
            if (found == other.mNumbers.end() ||
                    !std::equal(numbers.begin(), numbers.end(), found->second.begin(), found->second.end(), isNear)) {
                differences.push_back(Concat(subject, ": ", Join(numbers)));
            }
        }
        return differences;
    }

private:
    void Add(const std::string &subject, const std::vector<ai_real> &numbers) {
        mNumbers[subject].insert(mNumbers[subject].end(), numbers.begin(), numbers.end());
    }

    void AddText(const std::string &subject, const std::string &text) {
        const std::vector<ai_real> numbers = ParseNumbers<ai_real>(text);
        Add(numbers.empty() ? Concat(subject, ' ', text) : subject, numbers);
    }

    void AddNotes(std::string_view owner, const aiMetadata *notes) {
        for (unsigned i = 0; notes != nullptr && i < notes->mNumProperties; ++i) {
            const char *const key = notes->mKeys[i].C_Str();
            const aiVector3D vector = FindValue<aiVector3D>(notes, key).value_or(aiVector3D());
            if (!StartsWith(key, kSourceNotePrefix)) {
                AddText(Concat(owner, ' ', key),
                        FindText(notes, key).value_or(Concat(FindFloat(notes, key).value_or(vector.x), ' ', vector.z)));
            }
        }
    }

    void AddMaterial(const aiMaterial &material) {
        for (const aiMaterialProperty *property : SpanOf(material.mProperties, material.mNumProperties)) {
            const MaterialKey key{ property->mKey.C_Str(), property->mSemantic, property->mIndex };
            const bool isNumber = property->mType != aiPTI_String && property->mType != aiPTI_Buffer;
            AddText(Concat(MaterialNameOf(material), ' ', key.mName),
                    isNumber ? Join(GetReals(material, key)) : Escape(AsText(GetBytes(material, key))));
        }
    }

    void AddNode(const aiScene &scene, const aiNode &node) {
        AddNotes(ViewOf(node.mName), node.mMetaData);
        for (const unsigned index : SpanOf(node.mMeshes, node.mNumMeshes)) {
            AddFaces(ViewOf(node.mName), *scene.mMeshes[index],
                    MaterialNameOf(*scene.mMaterials[scene.mMeshes[index]->mMaterialIndex]));
        }
        for (const aiNode *child : SpanOf(node.mChildren, node.mNumChildren)) {
            Add(Concat(ViewOf(child->mName), " under ", ViewOf(node.mName)), {});
            AddNode(scene, *child);
        }
    }

    void AddFaces(std::string_view node, const aiMesh &mesh, const std::string &material) {
        for (const aiFace &face : FacesOf(mesh)) {
            const std::string subject = Concat(node, " draws ", face.mNumIndices, " corners in ", material);
            for (const unsigned vertex : CornersOf(face)) {
                for (const aiVector3D *values : { mesh.mVertices, mesh.mNormals, mesh.mTextureCoords[0] }) {
                    Add(subject, values != nullptr ?
                                         std::vector{ values[vertex].x, values[vertex].y, values[vertex].z } :
                                         std::vector<ai_real>());
                }
                const aiColor4D color = mesh.HasVertexColors(0) ? mesh.mColors[0][vertex] : aiColor4D(1);
                Add(subject, { color.r, color.g, color.b, color.a });
            }
        }
    }

    std::map<std::string, std::vector<ai_real>> mNumbers;
};

class ThroughGlb : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(, ThroughGlb, testing::Values("pod", "pol", "plg", "poly", "mesh"),
        [](const auto &test) { return test.param; });

TEST_P(ThroughGlb, ARandomFileSaysWhatItSaidBefore) {
    const std::string &id = GetParam();
    for (unsigned seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Files source{ { "a." + id, RandomFile(id, random) }, { "skin.png", RedAndBluePng() } };
        const Loaded loaded =
                LoadFrom(source, "a." + id, { { AI_CONFIG_IMPORT_MESH_KEEP_COORDINATES, Concat(seed % 2) } });
        const Statement before(*Render(*loaded, id).Reload());
        const Statement after(*Render(*Render(*loaded, "glb2", source).Reload(), id).Reload());
        ASSERT_THAT(before.DifferencesFrom(after), IsEmpty()) << "now " << Join(after.DifferencesFrom(before), "\n");
        ASSERT_THAT(after.DifferencesFrom(before), IsEmpty());
    }
}

} // namespace
} // namespace Assimp::Legacy::Test
