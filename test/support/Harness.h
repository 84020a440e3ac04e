// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Imports and exports in memory. Every scene that an import gives is checked against the rules for all formats.
#pragma once

#include "Legacy/Base/Error.h"
#include "Legacy/Build/MeshBuilder.h"
#include "Legacy/Flatten/Losses.h"
#include "support/Facts.h"
#include "support/MemoryIO.h"
#include "support/Scenes.h"
#include "support/rules/FlatRules.h"

#include <assimp-legacy/config.h>
#include <assimp-legacy/keys.h>
#include <gmock/gmock.h>

#include <filesystem>

template <class Real>
void PrintTo(const aiVector3t<Real> &v, std::ostream *out) {
    *out << '(' << v.x << ", " << v.y << ", " << v.z << ')';
}

namespace Assimp::Legacy::Test {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

using Settings = std::map<std::string, std::string>;
using Lines = std::vector<std::string>;
using Points = std::vector<aiVector3D>;

struct Loaded {
    Scene mScene;
    std::string mError;
    Lines mWarnings;

    /// These throw, and so fail the test, if the import failed or the item is not there.
    aiScene &operator*() const;
    aiScene *operator->() const { return &**this; }
    aiMesh &Mesh(unsigned index = 0) const;
    aiMaterial &MaterialOf(unsigned mesh = 0) const { return *mScene->mMaterials[Mesh(mesh).mMaterialIndex]; }
    aiNode &Node(const char *name) const;
};

Loaded LoadFrom(Disk &disk, const std::string &path, const Settings &settings = {});
Loaded LoadFrom(const Files &files, const std::string &path, const Settings &settings = {});

/// From the file "a.`extension`".
Loaded Load(const std::string &extension, const std::string &content, const Settings &settings = {});

/// From the real disk. For one of Assimp's own formats, the rules are not checked.
Loaded LoadFile(const std::filesystem::path &path, const Settings &settings = {});

struct Saved {
    std::string mPath;
    Files mFiles;
    std::string mError;
    Lines mWarnings;

    /// Throws if the export failed.
    const std::string &Content() const;
    Loaded Reload() const { return Content().empty() ? Loaded() : LoadFrom(mFiles, mPath); }
};

/// To the file "a.`id`", beside `existing`. The export of a foreign scene is held to its format's rules.
Saved Save(const aiScene &scene, const std::string &id, const Settings &settings = {}, const Files &existing = {});

/// To the real disk. Returns the error.
std::string SaveFile(const aiScene &scene, const std::string &id, const std::filesystem::path &path);

/// The message of the Error that `work` throws; empty if it throws none.
std::string FailureOf(const std::function<void()> &work);

std::string ReadText(const std::filesystem::path &path);
void WriteText(const std::filesystem::path &path, const std::string &content);
std::string Replaced(std::string text, std::string_view from, std::string_view to);
std::string Repeated(std::string_view text, std::size_t count);

/// The content of a file in models/, and the name of each format's sample there.
std::string Sample(const std::string &name);
inline const std::map<std::string, std::string> kSamples{ { "pod", "flag.pod" }, { "pol", "plate.pol" },
    { "plg", "house.plg" }, { "poly", "marker.poly" }, { "mesh", "pyramid.mesh" } };

Points PointsOf(const aiVector3D *array, const aiMesh &mesh);
inline Points PositionsOf(const aiMesh &mesh) {
    return PointsOf(mesh.mVertices, mesh);
}
Faces FaceIndicesOf(const aiMesh &mesh);

MATCHER_P2(IsNear, wanted, tolerance, "") {
    return (Vector(arg.x, arg.y, arg.z) - Vector(wanted.x, wanted.y, wanted.z)).Length() <= tolerance;
}

inline auto Near(double x, double y, double z, double tolerance = 1e-5) {
    return IsNear(Vector(x, y, z), tolerance);
}

/// An empty folder on disk, for the length of a test.
class Folder {
public:
    Folder();
    Folder(const Folder &) = delete;
    Folder &operator=(const Folder &) = delete;
    ~Folder();

    /// With slashes on every system, so that messages read alike.
    std::filesystem::path operator/(const std::string &name) const {
        return std::filesystem::u8path(mPath.u8string() + '/' + name);
    }

    const std::filesystem::path &Path() const { return mPath; }

    /// The files in and below `folder`, sorted, by their paths from it.
    Lines List(const std::string &folder = "") const;

private:
    std::filesystem::path mPath;
};

} // namespace Assimp::Legacy::Test
