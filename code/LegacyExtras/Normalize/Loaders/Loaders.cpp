// SPDX-License-Identifier: BSD-3-Clause

#include "LegacyExtras/Normalize/Loaders/Loaders.h"

#include "Legacy/Build/Lookup.h"

#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/importerdesc.h>

namespace Assimp::Legacy {
namespace {

class ChangedStream final : public MemoryIOStream {
public:
    explicit ChangedStream(Bytes content) : MemoryIOStream(content.data(), content.size()) {}
};

/// A GLB of version 2 under any name, such as a VRM; and a file with glTF's name that the loader of version 1, which is
/// asked first, has declined, so that its error names the cause.
bool ClaimsAsGltf(const std::string &path, IOSystem &io) {
    constexpr std::string_view kSignature("glTF\2\0\0\0", 8);
    try {
        return EndsWithAnyCase(path, ".gltf") || AsText(ReadWholeFile(io, path, kSignature.size())) == kSignature;
    } catch (const Error &) {
        return false;
    }
}

struct Mend {
    std::string_view mLoader; ///< As Assimp names it.
    const char *mFormat; ///< As messages give it.
    void (*mLoad)(Job &, aiScene &, const RunLoader &);
    const char *mExtensions = nullptr; ///< In place of the loader's own.
    bool (*mClaims)(const std::string &, IOSystem &) = nullptr; ///< Files besides those that the loader claims.
};

constexpr std::array kMends{
    Mend{ kGltf2ImporterName, "glTF", LoadGltf, "gltf glb vrm", ClaimsAsGltf },
    Mend{ "Wavefront Object Importer", "OBJ", LoadObj },
    Mend{ "Stanford Polygon Library (PLY) Importer", "PLY", LoadPly },
    Mend{ "Stereolithography (STL) Importer", "STL", LoadStl },
};

/// A mended loader is known by its comment, because it may be from another copy of this code.
constexpr const char *kMendedComment = "Mended by assimp-legacy";

class MendedLoader final : public BaseImporter {
public:
    MendedLoader(BaseImporter *loader, const Mend &mend, Host host) :
            mLoader(loader), mMend(mend), mHost(std::move(host)), mDescription(*loader->GetInfo()) {
        mDescription.mComments = kMendedComment;
        mDescription.mFileExtensions = mend.mExtensions != nullptr ? mend.mExtensions : mDescription.mFileExtensions;
    }

    const aiImporterDesc *GetInfo() const override { return &mDescription; }

    void SetupProperties(const Importer *importer) override {
        mImporter = importer;
        mLoader->SetupProperties(importer);
    }

    bool CanRead(const std::string &path, IOSystem *io, bool checkSignature) const override {
        const bool isClaimed = mMend.mClaims != nullptr && io != nullptr && mMend.mClaims(path, *io);
        return isClaimed || mLoader->CanRead(path, io, checkSignature);
    }

private:
    /// Gives the names of members that are protected, and so cannot be used on another loader directly.
    struct Opened : BaseImporter {
        using BaseImporter::InternReadFile;
        using BaseImporter::m_progress;
    };

    void InternReadFile(const std::string &path, aiScene *scene, IOSystem *io) override {
        std::invoke(&Opened::m_progress, *mLoader) = m_progress;
        const auto run = [&](const std::string &shownPath, IOSystem &shownIO) {
            std::invoke(&Opened::InternReadFile, *mLoader, shownPath, scene, &shownIO);
        };
        Job job(mMend.mFormat, path, *io, *mImporter, mHost);
        std::exception_ptr loadersOwn; // It keeps its words.
        const std::optional<std::string> failure = job.Run([&] {
            try {
                mMend.mLoad(job, *scene, run);
            } catch (const DeadlyImportError &) {
                loadersOwn = std::current_exception();
            }
        });
        if (loadersOwn) {
            std::rethrow_exception(loadersOwn);
        }
        if (failure) {
            throw DeadlyImportError(*failure);
        }
    }

    std::unique_ptr<BaseImporter> mLoader;
    const Mend &mMend;
    Host mHost;
    aiImporterDesc mDescription;
    const Importer *mImporter = nullptr;
};

} // namespace

BaseImporter *Mended(BaseImporter *loader, const Host &host) {
    const auto textOf = [](const char *text) { return std::string_view(text != nullptr ? text : ""); };
    const aiImporterDesc *const info = loader->GetInfo();
    for (const Mend &mend : kMends) {
        if (info != nullptr && textOf(info->mName) == mend.mLoader && textOf(info->mComments) != kMendedComment) {
            return new MendedLoader(loader, mend, host);
        }
    }
    return loader;
}

IOStream *ChangedIO::Open(const char *path, const char *mode) {
    const std::optional<Bytes> content = mContentOf(path);
    return content ? new ChangedStream(*content) : ForwardingIO::Open(path, mode);
}

void ChangedIO::Close(IOStream *stream) {
    if (dynamic_cast<ChangedStream *>(stream) != nullptr) {
        delete stream;
    } else {
        ForwardingIO::Close(stream);
    }
}

} // namespace Assimp::Legacy
