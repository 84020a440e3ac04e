// SPDX-License-Identifier: BSD-3-Clause

#include "support/Harness.h"

#include "Legacy/Base/Unicode.h"
#include "Legacy/Build/Lookup.h"
#include "LegacyExtras/FullExporter.h"
#include "Plugin/Formats.h"
#include "Plugin/Registry.h"
#include "support/rules/PodRules.h"

#include <assimp-legacy/registry.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>

#include <fstream>
#include <set>
#include <utility>

namespace Assimp::Legacy::Test {
namespace {

void CheckNodeNames(const aiNode &node, std::set<std::string> &names) {
    EXPECT_TRUE(names.insert(node.mName.C_Str()).second) << "two nodes are called " << node.mName.C_Str();
    EXPECT_EQ(ToUtf8(ViewOf(node.mName)), ViewOf(node.mName));
    for (const aiNode *child : SpanOf(node.mChildren, node.mNumChildren)) {
        EXPECT_EQ(child->mParent, &node);
        CheckNodeNames(*child, names);
    }
}

void CheckRules(const aiScene &scene) {
    std::set<std::string> names;
    CheckNodeNames(*scene.mRootNode, names);
    EXPECT_EQ(scene.mFlags, scene.HasMeshes() ? 0U : AI_SCENE_FLAGS_INCOMPLETE);
    for (const aiMesh *mesh : SpanOf(scene.mMeshes, scene.mNumMeshes)) {
        const Span<aiVector3D> normals = SpanOf(mesh->mNormals, mesh->mNumVertices);
        EXPECT_TRUE(std::all_of(mesh->mVertices, mesh->mVertices + mesh->mNumVertices, IsFinite<ai_real>));
        EXPECT_TRUE(std::all_of(
                normals.begin(), normals.end(), [](const aiVector3D &n) { return std::abs(n.Length() - 1) < 1e-5; }));
        for (const aiBone *bone : SpanOf(mesh->mBones, mesh->mNumBones)) {
            EXPECT_EQ(names.count(bone->mName.C_Str()), 1U);
        }
    }
}

Loaded LoadWith(IOSystem *io, const std::string &path, const Settings &settings) {
    Loaded loaded;
    Importer importer;
    Register(importer, { settings, [&](const std::string &warning) { loaded.mWarnings.push_back(warning); } });
    if (io != nullptr) {
        importer.SetIOHandler(io);
    }
    if (importer.ReadFile(path, aiProcess_ValidateDataStructure) == nullptr) {
        loaded.mError = importer.GetErrorString();
        return loaded;
    }
    loaded.mScene.reset(importer.GetOrphanedScene());
    if (FormatNaming(path) != nullptr) {
        CheckRules(*loaded.mScene);
    }
    return loaded;
}

} // namespace

aiScene &Loaded::operator*() const {
    if (!mScene) {
        throw std::logic_error("the import failed: " + mError);
    }
    return *mScene;
}

aiMesh &Loaded::Mesh(unsigned index) const {
    if (index >= (*this)->mNumMeshes) {
        throw std::logic_error(Concat("there is no mesh ", index));
    }
    return *mScene->mMeshes[index];
}

aiNode &Loaded::Node(const char *name) const {
    aiNode *const node = (*this)->mRootNode->FindNode(name);
    if (node == nullptr) {
        throw std::logic_error(Concat("there is no node ", name));
    }
    return *node;
}

Loaded LoadFrom(Disk &disk, const std::string &path, const Settings &settings) {
    Loaded loaded = LoadWith(NewMemoryIO(disk), path, settings);
    EXPECT_TRUE(disk.mOpenStreams == 0 || StartsWith(loaded.mError, "Invalid Ogre") || path == "a.glb");
    return loaded;
}

Loaded LoadFrom(const Files &files, const std::string &path, const Settings &settings) {
    Disk disk{ files };
    return LoadFrom(disk, path, settings);
}

Loaded Load(const std::string &extension, const std::string &content, const Settings &settings) {
    return LoadFrom(Files{ { "a." + extension, content } }, "a." + extension, settings);
}

Loaded LoadFile(const std::filesystem::path &path, const Settings &settings) {
    Loaded loaded = LoadWith(nullptr, path.string(), settings);
    // The Collada importer of Assimp 5.4 and 6.0 can leave a gap among the UV sets. Exporter::Export() then frees those
    // after it twice, before any code of ours can close it.
    for (aiMesh *mesh : loaded.mScene ? SpanOf(loaded->mMeshes, loaded->mNumMeshes) : Span<aiMesh *>()) {
        for (unsigned set = 1; set < AI_MAX_NUMBER_OF_TEXTURECOORDS; ++set) {
            if (mesh->mTextureCoords[set - 1] == nullptr) {
                delete[] std::exchange(mesh->mTextureCoords[set], nullptr);
            }
        }
    }
    return loaded;
}

const std::string &Saved::Content() const {
    if (!mError.empty()) {
        throw std::logic_error("the export failed: " + mError);
    }
    return mFiles.at(mPath);
}

Saved Save(const aiScene &scene, const std::string &id, const Settings &settings, const Files &existing) {
    Saved saved{ id == "glb2" ? "a.glb" : "a." + id, {}, {}, {} };
    Disk disk{ existing };
    Host host{ settings, [&](const std::string &warning) { saved.mWarnings.push_back(warning); } };
    ExportProperties properties;
    AttachHost(properties, host);
    Exporter exporter;
    Register(exporter);
    exporter.SetIOHandler(NewMemoryIO(disk));
    const Format *const ours = FormatNaming(saved.mPath);
    const aiReturn status =
            exporter.Export(&scene, ours != nullptr ? ours->mInfo.mId : id, saved.mPath, 0, &properties);
    saved.mError = exporter.GetErrorString();
    EXPECT_EQ(status == aiReturn_SUCCESS, saved.mError.empty());
    EXPECT_TRUE(disk.mOpenStreams == 0 || ours == nullptr);
    saved.mFiles = std::move(disk.mFiles);
    // A scene that came from the same format goes back as it came, whatever rules that breaks.
    if (ours != nullptr && saved.mError.empty() && !CameFrom(scene, ours->mInfo)) {
        EXPECT_THAT(Unwarned(BrokenFlatRules(id, saved.Content()), saved.mWarnings), IsEmpty()) << "in " << saved.mPath;
        if (id == "pod") {
            EXPECT_THAT(BrokenPodRules(saved.Content()), IsEmpty());
        }
    }
    return saved;
}

std::string SaveFile(const aiScene &scene, const std::string &id, const std::filesystem::path &path) {
    Exporter exporter;
    Register(exporter);
    exporter.Export(&scene, id, path.string());
    return exporter.GetErrorString();
}

std::string FailureOf(const std::function<void()> &work) {
    try {
        work();
    } catch (const Error &error) {
        return error.what();
    }
    return {};
}

std::string ReadText(const std::filesystem::path &path) {
    std::string content(std::filesystem::file_size(path), '\0');
    std::ifstream(path, std::ios::binary).read(content.data(), static_cast<std::streamsize>(content.size()));
    return content;
}

void WriteText(const std::filesystem::path &path, const std::string &content) {
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path, std::ios::binary) << content;
}

std::string Replaced(std::string text, std::string_view from, std::string_view to) {
    EXPECT_NE(text.find(from), std::string::npos) << from;
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string Repeated(std::string_view text, std::size_t count) {
    std::string all;
    all.reserve(text.size() * count);
    while (count-- > 0) {
        all += text;
    }
    return all;
}

std::string Sample(const std::string &name) {
    return ReadText(PROJECT_FOLDER "/models/" + name);
}

Points PointsOf(const aiVector3D *array, const aiMesh &mesh) {
    return array != nullptr ? Points(array, array + mesh.mNumVertices) : Points();
}

Faces FaceIndicesOf(const aiMesh &mesh) {
    Faces faces;
    for (const aiFace &face : FacesOf(mesh)) {
        faces.emplace_back(face.mIndices, face.mIndices + face.mNumIndices);
    }
    return faces;
}

Folder::Folder() {
    const std::string name = Concat("assimp-legacy test ", std::random_device()());
    mPath = std::filesystem::u8path((std::filesystem::temp_directory_path() / name).generic_u8string());
    std::filesystem::create_directory(mPath);
}

Folder::~Folder() {
    std::error_code error;
    std::filesystem::remove_all(mPath, error);
}

Lines Folder::List(const std::string &folder) const {
    const std::filesystem::path top = *this / folder;
    Lines files;
    for (const auto &entry : std::filesystem::recursive_directory_iterator(top)) {
        if (!entry.is_directory()) {
            files.push_back(entry.path().lexically_relative(top).generic_u8string());
        }
    }
    std::sort(files.begin(), files.end());
    return files;
}

} // namespace Assimp::Legacy::Test
