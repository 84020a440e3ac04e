// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Normalize/EscapedNames.h"

#include "Legacy/Base/Strings.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/IO/Files.h"
#include "Legacy/IO/Paths.h"

#include <assimp/BaseImporter.h>
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <assimp/importerdesc.h>

namespace Assimp::Legacy {
namespace {

/// No file's name has a control character, so a URI that would give one was never escaped.
std::string FileNameFromUri(std::string_view uri) {
    const std::string name = Unescape(uri);
    return std::none_of(name.begin(), name.end(), IsControl) ? name : std::string(uri);
}

/// Reads what follows the model's folder in a path as a URI. Assimp's own exporter escapes nothing, so if there is no
/// such file the path is taken as it stands.
class UnescapingIO : public ForwardingIO {
public:
    UnescapingIO(IOSystem &io, std::string modelPath) : ForwardingIO(io), mModelPath(std::move(modelPath)) {}

    IOStream *Open(const char *path, const char *mode) override {
        IOStream *const stream = ForwardingIO::Open(Resolve(path).c_str(), mode);
        return stream != nullptr ? stream : ForwardingIO::Open(path, mode);
    }

    bool Exists(const char *path) const override {
        return ForwardingIO::Exists(Resolve(path).c_str()) || ForwardingIO::Exists(path);
    }

private:
    std::string Resolve(const std::string &path) const {
        const std::string_view folder = FolderOf(mModelPath);
        if (path == mModelPath || !StartsWith(path, folder)) {
            return path;
        }
        return Concat(folder, FileNameFromUri(path.substr(folder.size())));
    }

    std::string mModelPath;
};

/// Stands in for one of Assimp's loaders, and gives it an UnescapingIO.
class UnescapingLoader : public BaseImporter {
public:
    explicit UnescapingLoader(std::unique_ptr<BaseImporter> loader) : mLoader(std::move(loader)) {}

    const aiImporterDesc *GetInfo() const override { return mLoader->GetInfo(); }
    void SetupProperties(const Importer *importer) override { mLoader->SetupProperties(importer); }

    bool CanRead(const std::string &path, IOSystem *io, bool checkSignature) const override {
        return mLoader->CanRead(path, io, checkSignature);
    }

private:
    /// Gives the name of a member that is protected, and so cannot be called on another loader directly.
    struct Opened : BaseImporter {
        using BaseImporter::InternReadFile;
    };

    void InternReadFile(const std::string &path, aiScene *scene, IOSystem *io) override {
        UnescapingIO unescaping(*io, path);
        std::invoke(&Opened::InternReadFile, *mLoader, path, scene, &unescaping);
    }

    std::unique_ptr<BaseImporter> mLoader;
};

} // namespace

void UnescapeReferences(Draft &draft) {
    ChangeReferences(draft, FileNameFromUri);
}

void FindEscapedBuffers(Importer &importer) {
    for (std::size_t i = 0; i < importer.GetImporterCount(); ++i) {
        BaseImporter *const loader = importer.GetImporter(i);
        const aiImporterDesc *const info = loader->GetInfo();
        if (info != nullptr && info->mName != nullptr && info->mName == kGltf2ImporterName) {
            importer.UnregisterLoader(loader);
            importer.RegisterLoader(new UnescapingLoader(std::unique_ptr<BaseImporter>(loader)));
            return;
        }
    }
}

} // namespace Assimp::Legacy
